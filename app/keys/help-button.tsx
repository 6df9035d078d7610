import { Keyboard } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import type { ReactNode } from "react";
import { IconButton } from "../ui/button.tsx";
import { useCommands } from "./use-commands.ts";

const HelpDialog = lazy(() => import("./help-dialog.tsx"));

export function HelpButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const open = (): void => setOpen(true);
  useCommands({ openHelp: open });
  return (
    <>
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        shortcut="?"
        tipAlign="start"
        onClick={open}
      />
      <Suspense>{isOpen && <HelpDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}

import { Keyboard } from "lucide-react";
import { lazy, Suspense } from "react";
import type { ReactNode } from "react";
import { IconButton } from "../ui/button.tsx";
import { useLazyOverlay } from "../ui/use-lazy-overlay.ts";
import { useCommands } from "./use-commands.ts";

const HelpDialog = lazy(() => import("./help-dialog.tsx"));

export function HelpButton(): ReactNode {
  const { isOpen, open, close } = useLazyOverlay();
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
      <Suspense>{isOpen && <HelpDialog onClose={close} />}</Suspense>
    </>
  );
}

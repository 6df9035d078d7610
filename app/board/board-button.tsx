import { LayoutDashboard } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useCommands } from "../shortcuts/use-commands.ts";
import { Button } from "../ui/button.tsx";

interface BoardButtonProps extends Pick<ComponentProps<"button">, "ref"> {
  isOpen: boolean;
  onToggle: () => void;
}

export function BoardButton({ ref, isOpen, onToggle }: BoardButtonProps): ReactNode {
  useCommands({ toggleBoard: onToggle });
  return (
    <Button
      ref={ref}
      icon={LayoutDashboard}
      variant="quiet"
      aria-pressed={isOpen}
      onClick={onToggle}
    >
      Board
    </Button>
  );
}

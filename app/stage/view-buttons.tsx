import { Crosshair, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
import { useCommands } from "../shortcuts/use-commands.ts";
import { IconButton } from "../ui/button.tsx";
import { useInputsWithHandles, useStageView } from "./stage-view.ts";

export function ViewButtons(): ReactNode {
  const { showsHandles, showsSafeAreas } = useStageView();
  const hasHandles = useInputsWithHandles().length > 0;
  const toggleHandles = (): void => useStageView.setState({ showsHandles: !showsHandles });
  const toggleSafeAreas = (): void => useStageView.setState({ showsSafeAreas: !showsSafeAreas });
  useCommands({ toggleSafeAreas, ...(hasHandles && { toggleHandles }) });

  return (
    <>
      {hasHandles && (
        <IconButton
          icon={Crosshair}
          label="Handles"
          shortcut="H"
          tipSide="below"
          aria-pressed={showsHandles}
          onClick={toggleHandles}
        />
      )}
      <IconButton
        icon={Smartphone}
        label="Safe areas"
        shortcut="G"
        tipSide="below"
        aria-pressed={showsSafeAreas}
        onClick={toggleSafeAreas}
      />
    </>
  );
}

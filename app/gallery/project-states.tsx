import { FolderPlus, SearchX, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "../ui/empty-state.tsx";
import { Notice } from "../ui/notice.tsx";

const FIRST_DESIGN = `import engine from "framewright/canvas";

export const settings = { engine };

export const handler = ({ getCanvas, done }) => {
  const ctx = getCanvas(1080, 1080).getContext("2d");
  ctx.fillStyle = "tomato";
  ctx.fillRect(140, 140, 800, 800);
  done();
};`;

export function EmptyProject(): ReactNode {
  return (
    <EmptyState icon={FolderPlus} title="No designs yet">
      <p>
        Save this as <code>functions/hello/index.js</code> in the project, and it opens here.
      </p>
      <pre>{FIRST_DESIGN}</pre>
    </EmptyState>
  );
}

export function UnknownDesign({ name }: { name: string }): ReactNode {
  return (
    <EmptyState icon={SearchX} title={`No design is named “${name}”`} isProblem>
      <p>It may have been renamed or removed. Choose one from the list.</p>
    </EmptyState>
  );
}

export function NoConnection(): ReactNode {
  return (
    <EmptyState icon={Unplug} title="No connection to the server" isProblem>
      <p>
        Start it again with <code>framewright dev</code>. The studio reconnects by itself.
      </p>
    </EmptyState>
  );
}

export function LostConnectionNotice(): ReactNode {
  return (
    <Notice tone="warning">
      <strong>Lost the connection to the server.</strong> Changes to the code will show once it is
      back.
    </Notice>
  );
}

import { useEffect } from "react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { Project } from "../../src/host/project.ts";
import { addressOf, useAddressedDesign } from "../gallery/address.ts";
import { DesignList } from "../gallery/design-list.tsx";
import { EmptyProject, NoConnection, UnknownDesign } from "../gallery/project-states.tsx";
import { Loading } from "../ui/loading.tsx";
import styles from "./layout.module.css";
import { Sidebar } from "./sidebar.tsx";
import { Workspace } from "./workspace.tsx";

export function Studio({ project }: { project: Project }): ReactNode {
  const { info, isOffline } = useStore(project.store);
  const addressed = useAddressedDesign();
  const design = addressed ?? info?.designs[0] ?? null;

  useEffect(() => {
    document.title = design === null ? "Framewright" : `${design} · Framewright`;
    // Pins the first design, so that adding one that sorts before it does not switch away.
    if (addressed === null && design !== null) location.replace(addressOf(design));
  }, [addressed, design]);

  function placeholder(): ReactNode {
    if (isOffline) return <NoConnection />;
    if (!info) return <Loading>Opening the project…</Loading>;
    if (design === null || info.designs.length === 0) return <EmptyProject />;
    return <UnknownDesign name={design} />;
  }

  return (
    <div className={styles.studio}>
      <Sidebar title={info?.name ?? "Framewright"}>
        <DesignList projectId={info?.id ?? ""} designs={info?.designs ?? []} current={design} />
      </Sidebar>
      {design !== null && info?.designs.includes(design) ? (
        <Workspace
          key={`${info.id}/${design}`}
          project={project}
          projectId={info.id}
          design={design}
          isOffline={isOffline}
        />
      ) : (
        <main className={styles.placeholder}>{placeholder()}</main>
      )}
    </div>
  );
}

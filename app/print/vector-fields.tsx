import { FolderOpen } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import type { Format } from "../../src/design/output/formats.ts";
import { NONE } from "../../src/design/print/paper.ts";
import { takes } from "../../src/design/print/print-options.ts";
import type { TextMode } from "../../src/design/print/print-options.ts";
import { assertCmykProfile, assertProfileSize } from "../../src/design/print/profile.ts";
import { toProblem } from "../../src/design/problems/problem.ts";
import { Field } from "../export/field.tsx";
import { pickPrint, usePicks } from "../export/picks.ts";
import { IconButton } from "../ui/button.tsx";
import styles from "./print.module.css";

function ProfileField({ own }: { own: string | undefined }): ReactNode {
  const picked = usePicks((state) => state.print.profile);
  const [file, setFile] = useState(picked instanceof File ? picked : null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const profiles = { [NONE]: NONE, design: undefined, file: file ?? undefined };

  async function open(chosen: File): Promise<void> {
    try {
      assertProfileSize(chosen.name, chosen.size);
      assertCmykProfile(chosen.name, new Uint8Array(await chosen.arrayBuffer()));
      setFile(chosen);
      setRefusal(null);
      pickPrint({ profile: chosen });
    } catch (error) {
      const { headline, detail = "" } = toProblem(error);
      setRefusal(`${headline} ${detail}`);
    }
  }

  return (
    <>
      <Field<keyof typeof profiles>
        label="Profile"
        value={picked instanceof File ? "file" : own && !picked ? "design" : NONE}
        onChange={(kind) => pickPrint({ profile: profiles[kind] })}
        choices={[
          { value: NONE, label: "None (RGB)" },
          ...(own ? [{ value: "design" as const, label: "The design's (CMYK)" }] : []),
          ...(file ? [{ value: "file" as const, label: file.name }] : []),
        ]}
      >
        <IconButton
          icon={FolderOpen}
          label="Open a CMYK profile"
          tipAlign="end"
          onClick={() => input.current?.click()}
        />
        <input
          ref={input}
          type="file"
          accept=".icc,.icm"
          hidden
          onChange={({ target }) => {
            if (target.files?.[0]) void open(target.files[0]);
            // Else choosing the same file again would be no change.
            target.value = "";
          }}
        />
      </Field>
      {refusal && (
        <p role="alert" className={styles.refusal}>
          {refusal}
        </p>
      )}
    </>
  );
}

/** They stand where a video has its quality and codec. */
export function VectorFields({
  format,
  manifest,
}: {
  format: Format;
  manifest: Manifest;
}): ReactNode {
  const text = usePicks((state) => state.print.text);
  const mayCopy = format.id === "svg" && manifest.capabilities.ownSvg === "always";
  return (
    <>
      <Field<TextMode | undefined>
        label="Text"
        value={text ?? (mayCopy ? undefined : "live")}
        onChange={(picked) => pickPrint({ text: picked })}
        choices={[
          ...(mayCopy ? [{ value: undefined, label: "As the design's own SVG has it" }] : []),
          { value: "live", label: "Live, to edit and search" },
          { value: "outlines", label: "Outlines, the same everywhere" },
        ]}
      />
      {takes(format, "profile") ? (
        <ProfileField own={manifest.print?.profile} />
      ) : (
        <Field
          label="Profile"
          value={NONE}
          onChange={() => {}}
          choices={[{ value: NONE, label: "None (RGB)" }]}
        />
      )}
    </>
  );
}

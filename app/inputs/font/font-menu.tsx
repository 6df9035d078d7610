import { Check } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode, RefObject } from "react";
import {
  Autocomplete,
  Header,
  Input,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  SearchField,
} from "react-aria-components";
import type { InputValue } from "../../../src/design/manifest/manifest.ts";
import { nameKey } from "../../../src/design/table/table.ts";
import { messageOf, say } from "../../session/messages.tsx";
import { usePlace } from "../../session/place-context.ts";
import { Button } from "../../ui/button.tsx";
import fieldStyles from "../../ui/field.module.css";
import { Picker } from "../../ui/picker.tsx";
import styles from "./font.module.css";
import {
  CAN_LIST_FONTS,
  fileOf,
  isListingAllowed,
  listMachineFonts,
  localFamily,
} from "./machine-fonts.ts";
import type { MachineFont } from "./machine-fonts.ts";
import { fontName, listProjectFonts } from "./project-fonts.ts";
import type { ProjectFont } from "./project-fonts.ts";
import { useFont } from "./use-font.ts";

interface FontMenuProps {
  triggerRef: RefObject<HTMLElement | null>;
  font: InputValue;
  /** The input's default. */
  own: string;
  onChange: (font: InputValue) => void;
  onClose: () => void;
}

/** A machine may have thousands. The search finds the others. */
const MOST_SHOWN = 200;

function Option(props: { id: string; name: string; family: string }): ReactNode {
  return (
    <ListBoxItem
      id={props.id}
      textValue={props.name}
      className={styles.option}
      style={{ fontFamily: props.family }}
    >
      <Check />
      <span>{props.name}</span>
    </ListBoxItem>
  );
}

function ProjectOption({ value, name }: ProjectFont): ReactNode {
  return <Option id={value} name={name} family={useFont(value).family} />;
}

export default function FontMenu({
  triggerRef,
  font,
  own,
  onChange,
  onClose,
}: FontMenuProps): ReactNode {
  const { project, projectId, design } = usePlace();
  const [projectFonts, setProjectFonts] = useState<ProjectFont[] | null>(null);
  const [machineFonts, setMachineFonts] = useState<MachineFont[] | null>(null);
  const [search, setSearch] = useState("");
  useEffect(() => {
    void listProjectFonts({ project, projectId, design }).then(setProjectFonts);
    void isListingAllowed().then(async (isAllowed) => {
      if (isAllowed) setMachineFonts(await listMachineFonts());
    });
  }, [project, projectId, design]);
  if (!projectFonts) return null;

  const matches = (name: string): boolean => nameKey(name).includes(nameKey(search));
  const ownFont = { value: own, name: fontName(own) };
  const inProject = [ownFont, ...projectFonts.filter(({ name }) => name !== ownFont.name)].filter(
    ({ name }) => matches(name),
  );
  const onMachine = (machineFonts ?? []).filter(({ fullName }) => matches(fullName));
  const idOf = ({ postscriptName }: MachineFont): string => `machine:${postscriptName}`;
  const chosen = onMachine.find(({ fullName }) => font instanceof File && font.name === fullName);

  async function choose(id: string): Promise<void> {
    const local = onMachine.find((each) => idOf(each) === id);
    onClose();
    onChange(local ? await fileOf(local, await local.blob()) : id);
  }

  return (
    <Picker
      label="Fonts"
      triggerRef={triggerRef}
      placement="bottom start"
      className={styles.menu}
      onClose={onClose}
    >
      <Autocomplete inputValue={search} onInputChange={setSearch}>
        {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- the popover was opened to choose here */}
        <SearchField className={styles.search} aria-label="Search the fonts" autoFocus>
          <Input className={fieldStyles.field} placeholder="Search" />
        </SearchField>
        <ListBox
          className={styles.list}
          aria-label="Fonts"
          selectionMode="single"
          escapeKeyBehavior="none"
          selectedKeys={chosen ? [idOf(chosen)] : typeof font === "string" ? [font] : []}
          renderEmptyState={() => <p className={styles.note}>No font has that name.</p>}
          onSelectionChange={([id]) =>
            typeof id === "string"
              ? void choose(id).catch((error: unknown) => say(messageOf(error)))
              : onClose()
          }
        >
          {inProject.length > 0 && (
            <ListBoxSection>
              <Header className={styles.title}>This project</Header>
              {inProject.map((each) => (
                <ProjectOption key={each.value} {...each} />
              ))}
            </ListBoxSection>
          )}
          {onMachine.length > 0 && (
            <ListBoxSection>
              <Header className={styles.title}>This computer</Header>
              {onMachine.slice(0, MOST_SHOWN).map((each) => (
                <Option
                  key={idOf(each)}
                  id={idOf(each)}
                  name={each.fullName}
                  family={localFamily(each)}
                />
              ))}
            </ListBoxSection>
          )}
        </ListBox>
      </Autocomplete>
      {onMachine.length > MOST_SHOWN && (
        <p className={styles.note}>Search to find the other {onMachine.length - MOST_SHOWN}.</p>
      )}
      {machineFonts?.length === 0 && (
        <p className={styles.note}>
          The browser did not list this computer's fonts. Allow it in the site's settings, or upload
          a file.
        </p>
      )}
      {CAN_LIST_FONTS && !machineFonts && (
        <Button
          variant="quiet"
          className={styles.allow}
          onClick={() => void listMachineFonts().then(setMachineFonts)}
        >
          Show this computer's fonts
        </Button>
      )}
    </Picker>
  );
}

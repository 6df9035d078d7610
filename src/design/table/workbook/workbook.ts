// Opens an .xlsx, and says how to save the spreadsheets' other files.
import { ProblemError } from "../../problems/problem.ts";
import { quote, suggest } from "../../problems/wording.ts";
import { nameKey, tableError } from "../table.ts";
import type { Sheet } from "../table.ts";
import { EPOCH_1904_DAYS, readFormats } from "./number-formats.ts";
import { assertUnpackedSize, readLines, readStrings } from "./sheet.ts";
import { walkXml } from "./xml.ts";
import { damagedWorkbook, listZip } from "./zip.ts";
import type { ZipEntry } from "./zip.ts";

/** A part of the archive that another refers to. `type` is such as "worksheet". */
interface Link {
  id: string;
  type: string;
  path: string;
}

interface SheetEntry {
  name: string;
  path: string;
  isHidden: boolean;
}

interface Index {
  sheets: SheetEntry[];
  epochDays: number;
}

const SAVE_AS = 'save it as .xlsx or "CSV UTF-8".';

/** By an entry that only their archives have. */
const OTHER_KINDS: [entry: RegExp, what: string, fix: string][] = [
  [
    /\.iwa$|(^|\/)index\.(zip|xml)$|^\.iwph$/,
    "This is a Numbers file.",
    "In Numbers, choose File, Export To, and save it as Excel (.xlsx) or CSV.",
  ],
  [/^content\.xml$/, "This is an OpenDocument file.", `Open it, and ${SAVE_AS}`],
  [/^xl\/workbook\.bin$/, "This is a binary workbook (.xlsb).", `Open it, and ${SAVE_AS}`],
];

function lockedWorkbook(): Error {
  return tableError("The workbook has a password.", `Open it, remove the password, and ${SAVE_AS}`);
}

/** Office's older container holds an .xls, or a newer workbook that has a password. */
function refuseContainer(bytes: Uint8Array): never {
  if (/Encrypt(edPackage|ionInfo)/.test(new TextDecoder("utf-16le").decode(bytes)))
    throw lockedWorkbook();
  throw tableError(
    "This is an .xls workbook, or one with a password.",
    `Open it, and without a password ${SAVE_AS}`,
  );
}

class Archive {
  readonly #entries: Map<string, ZipEntry>;
  #unpackedBytes = 0;

  constructor(bytes: Uint8Array) {
    this.#entries = listZip(bytes);
    if ([...this.#entries.values()].some(({ isEncrypted }) => isEncrypted)) throw lockedWorkbook();
    const paths = [...this.#entries.keys()];
    const other = OTHER_KINDS.find(([entry]) => paths.some((path) => entry.test(path)));
    if (other) throw tableError(other[1], other[2]);
  }

  has(path: string): boolean {
    return this.#entries.has(path);
  }

  /** The limit is checked for all of them before any is unpacked. One that is missing is undefined. */
  read(...paths: string[]): Promise<(Uint8Array | undefined)[]> {
    const entries = paths.map((path) => this.#entries.get(path));
    for (const entry of entries) this.#unpackedBytes += entry?.size ?? 0;
    assertUnpackedSize(this.#unpackedBytes);
    return Promise.all(entries.map(async (entry) => entry?.read()));
  }

  /** With "", those of the archive itself. */
  async linksOf(path: string): Promise<Link[]> {
    const [xml] = await this.read(path.replace(/[^/]*$/, "_rels/$&.rels"));
    const links: Link[] = [];
    if (!xml) return links;
    walkXml(xml, {
      open(name, attribute) {
        if (name !== "Relationship") return;
        const { pathname } = new URL(attribute("Target") ?? "", `file:///${path}`);
        links.push({
          id: attribute("Id") ?? "",
          type: attribute("Type")?.split("/").at(-1) ?? "",
          path: decodeURI(pathname).slice(1).toLowerCase(),
        });
      },
    });
    return links;
  }
}

function readIndex(xml: Uint8Array, links: Link[]): Index {
  const sheets: SheetEntry[] = [];
  let epochDays = 0;
  walkXml(xml, {
    open(name, attribute) {
      if (name === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? ""))
        epochDays = EPOCH_1904_DAYS;
      const link = name === "sheet" && links.find(({ id }) => id === attribute("id"));
      // A sheet may be a chart alone.
      if (!link || link.type !== "worksheet") return;
      const isHidden = /hidden/i.test(attribute("state") ?? "");
      sheets.push({ name: attribute("name") ?? "", path: link.path, isHidden });
    },
  });
  return { sheets, epochDays };
}

function chooseSheet(sheets: SheetEntry[], wanted: string | undefined): SheetEntry {
  if (sheets.length === 0)
    throw tableError("The file has no sheet of cells.", `In a spreadsheet, ${SAVE_AS}`);
  if (wanted === undefined) return sheets.find(({ isHidden }) => !isHidden) ?? sheets[0]!;
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => nameKey(name) === nameKey(wanted));
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw tableError(`The workbook has no sheet ${quote(wanted)}.`, suggest(wanted, names));
}

function pathOf(links: Link[], type: string, usual: string): string {
  return links.find((link) => link.type === type)?.path ?? usual;
}

async function openIndex(archive: Archive): Promise<Index & { links: Link[] }> {
  const indexPath = pathOf(await archive.linksOf(""), "officeDocument", "xl/workbook.xml");
  if (!archive.has(indexPath))
    throw tableError("This is a ZIP archive, not a workbook.", `Unpack the table, or ${SAVE_AS}`);
  const [links, [index]] = [await archive.linksOf(indexPath), await archive.read(indexPath)];
  return { ...readIndex(index!, links), links };
}

export async function shownSheets(bytes: Uint8Array): Promise<string[]> {
  const { sheets } = await openIndex(new Archive(bytes));
  return sheets.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
}

async function readWorkbook(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet> {
  const archive = new Archive(bytes);
  const { sheets, epochDays, links } = await openIndex(archive);
  const { name, path } = chooseSheet(sheets, wanted);
  const [cells, strings, styles] = await archive.read(
    path,
    pathOf(links, "sharedStrings", "xl/sharedstrings.xml"),
    pathOf(links, "styles", "xl/styles.xml"),
  );
  if (!cells) throw damagedWorkbook();
  const { lines, isAllZero } = readLines(cells, {
    strings: strings ? readStrings(strings) : [],
    formats: styles ? readFormats(styles) : [],
    epochDays,
  });
  const others = sheets.filter((sheet) => !sheet.isHidden && sheet.name !== name);
  const notices = [
    wanted === undefined &&
      others.length > 0 &&
      `The sheet ${quote(name)} was read, and not ${others.map((sheet) => quote(sheet.name)).join(" or ")}.`,
    isAllZero &&
      "Every formula's stored result is 0. If a program wrote the workbook, open it in a spreadsheet and save it.",
  ].filter((notice) => notice !== false);
  return { lines, notices };
}

/** `bytes` start as a ZIP archive does, or as Office's older container. */
export async function openSheet(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet> {
  if (bytes[0] !== "P".charCodeAt(0)) refuseContainer(bytes);
  return readWorkbook(bytes, wanted).catch((error: unknown) => {
    throw error instanceof ProblemError ? error : damagedWorkbook();
  });
}

import { createStore, get, promisifyRequest } from "idb-keyval";
import { EMPTY_LOOK, isFromNewerVersion, toStoredLook } from "../../src/design/look/look.ts";
import type { Look } from "../../src/design/look/look.ts";
import { quote } from "../../src/design/problems/wording.ts";
import { withoutLargeUploads } from "./large-uploads.ts";
import { isStorageFull } from "./quota.ts";
import { salvageLook } from "./salvage-look.ts";

/** The place where one design's look is kept. */
export interface LookSlot {
  /** As it was when the slot was opened. */
  look: Look;
  /** Never rejects: a failure goes to the slot's `onWarning`. */
  save: (look: Look) => Promise<void>;
}

/** A browser can leave a database unanswered for good. */
const READ_LIMIT_MS = 2000;
const DENIED = "This browser is not storing your changes, so a reload will lose them.";
const FULL =
  "This browser's storage is full, so a reload will lose your changes. Delete some saved looks, or export this one as a file.";
const NEWER =
  "A newer Framewright stored the values for this design. They are left as they are, and changes made here are not stored.";

const looks = createStore("framewright", "looks");

function tooLarge({ name }: File): string {
  return `${quote(name)} is too large to be remembered, so a reload will lose it. To keep it, put it in the project's static folder.`;
}

function read(key: IDBValidKey): Promise<unknown> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("Storage did not answer.")), READ_LIMIT_MS);
    get(key, looks).then(resolve, reject);
  });
}

function write(key: IDBValidKey, entry: unknown): Promise<unknown> {
  return looks("readwrite", (store) => {
    store.put(entry, key);
    // Left to commit by itself, the write would be lost to a reload that comes at once.
    store.transaction.commit();
    return promisifyRequest(store.transaction);
  });
}

/** Begins to open the database, which is slow the first time. A slot reports any failure. */
export function openLookStorage(): void {
  read([]).catch(() => {});
}

/** Never rejects. An entry that could not be read is never overwritten. */
export async function openLookSlot(
  projectId: string,
  design: string,
  onWarning: (warning: string | null) => void,
): Promise<LookSlot> {
  const key = [projectId, design];
  const unusable = (warning: string): LookSlot => {
    onWarning(warning);
    return { look: EMPTY_LOOK, save: () => Promise.resolve() };
  };

  async function save(look: Look): Promise<void> {
    try {
      const { kept, leftOut } = withoutLargeUploads(look);
      await write(key, toStoredLook({ ...kept, design }));
      onWarning(leftOut ? tooLarge(leftOut) : null);
    } catch (error) {
      onWarning(isStorageFull(error) ? FULL : DENIED);
    }
  }

  try {
    const entry = await read(key);
    return isFromNewerVersion(entry) ? unusable(NEWER) : { look: salvageLook(entry), save };
  } catch {
    return unusable(DENIED);
  }
}

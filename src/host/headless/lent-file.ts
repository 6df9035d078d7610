import { LENT_FILE_FIELD } from "../../protocol/render.ts";

const field = Object.assign(document.createElement("input"), {
  type: "file",
  id: LENT_FILE_FIELD,
  hidden: true,
});
document.body.append(field);

/**
 * The file that Node has just put into the page's field, which stays on the disk and is read as it is
 * needed. Null if the browser may not read there, as one in Ubuntu's container.
 */
export async function lentFile(): Promise<File | null> {
  const file = field.files?.[0];
  const start = await file
    ?.slice(0, 1)
    .arrayBuffer()
    .catch(() => null);
  return start?.byteLength ? file! : null;
}

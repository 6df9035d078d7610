import { SVG_TYPE } from "../../../design/files/file-kind.ts";
import { wrapMethod } from "../../environment/patch.ts";

const blobs = new Map<string, Blob>();

/** The blob that an object URL stands for, without the copy that fetching it would make. */
export function blobOfUrl(url: string): Blob | undefined {
  return blobs.get(url);
}

export function installObjectUrls(): void {
  wrapMethod(URL, "createObjectURL", (create) => (object: Blob | MediaSource) => {
    const url = create.call(URL, object);
    if (object instanceof Blob && !object.type.startsWith(SVG_TYPE)) blobs.set(url, object);
    return url;
  });
  wrapMethod(URL, "revokeObjectURL", (revoke) => (url: string) => {
    blobs.delete(url);
    revoke.call(URL, url);
  });
}

import type { StaticFiles } from "../static-files.ts";
import { installDrawnFootage } from "./drawn-footage.ts";
import { installElementMembers } from "./elements/element-members.ts";
import { connectMediaFiles } from "./files/media-file.ts";
import { installObjectUrls } from "./files/object-urls.ts";
import { installWebAudio } from "./web-audio.ts";

/** Puts `<video>`, `<audio>` and animated images on the frame clock. The sandbox's page lets the browser load none. */
export function installMedia(files: StaticFiles): void {
  connectMediaFiles(files);
  installObjectUrls();
  installElementMembers();
  installDrawnFootage();
  installWebAudio();
}

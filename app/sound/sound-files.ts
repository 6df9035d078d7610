import type { SoundSource } from "../../src/design/look/soundtrack.ts";

const ENDINGS = "mp3 wav m4a aac flac ogg oga opus mp4 m4v mov webm".split(" ");

/** What a file dialog offers. */
export const SOUND_FILES = ["audio/*", ...ENDINGS.map((ending) => `.${ending}`)].join();

export function maySound({ name, type }: File): boolean {
  return /^(audio|video)\//.test(type) || ENDINGS.includes(name.split(".").at(-1)!.toLowerCase());
}

export function soundName(source: SoundSource): string {
  return typeof source === "string" ? source.replace(/^.*\/|[?#].*$/g, "") : source.name;
}

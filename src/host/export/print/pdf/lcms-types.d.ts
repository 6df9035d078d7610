declare module "lcms-wasm" {
  /** A profile or a transform; 0 where it could not be made. */
  type Handle = number;

  interface Lcms {
    cmsOpenProfileFromMem(bytes: Uint8Array, length: number): Handle;
    cmsCreate_sRGBProfile(): Handle;
    cmsGetProfileInfoASCII(
      profile: Handle,
      info: number,
      language: string,
      country: string,
    ): string;
    cmsCreateTransform(
      from: Handle,
      fromFormat: number,
      to: Handle,
      toFormat: number,
      intent: number,
      flags: number,
    ): Handle;
    cmsDoTransform(transform: Handle, input: Uint8Array, pixels: number): Uint8Array<ArrayBuffer>;
  }

  export function instantiate(options: { locateFile(): string }): Promise<Lcms>;
  export const cmsInfoDescription: number;
  export const cmsFLAGS_BLACKPOINTCOMPENSATION: number;
  export const INTENT_RELATIVE_COLORIMETRIC: number;
  export const TYPE_RGB_8: number;
  export const TYPE_CMYK_8: number;
}

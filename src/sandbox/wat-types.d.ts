/** WebAssembly text, which the build compiles. */
declare module "*.wat" {
  const binary: Uint8Array<ArrayBuffer>;
  export default binary;
}

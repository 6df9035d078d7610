import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Rolldown } from "vite";
import { expect, test } from "vitest";

/** What an application downloads for using these exports: minified, and its gzipped bytes. */
async function bundle(namesByFolder: Record<string, string>) {
  const imports = Object.entries(namesByFolder).map(([folder, names]) => {
    const entry = fileURLToPath(new URL(`../${folder}/index.ts`, import.meta.url));
    return `export { ${names} } from ${JSON.stringify(entry)};`;
  });
  const code = imports.join("\n");
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? code : null),
      },
    ],
    build: { write: false, rolldownOptions: { input: "entry", preserveEntrySignatures: "strict" } },
  })) as Rolldown.RolldownOutput;
  return { code: output[0].code, bytes: gzipSync(output[0].code).length };
}

test("Vec3 alone is under 5 kB gzipped, and brings no matrix", async ({ annotate }) => {
  const { code, bytes } = await bundle({ math: "Vec3" });
  await annotate(`${bytes} bytes`);
  expect(bytes).toBeLessThan(5_000);
  expect(code).toContain("catmullRom");
  expect(code).not.toContain("determinant");
});

test("a shader-only design is under 40 kB gzipped, and brings no camera or geometry", async ({
  annotate,
}) => {
  const { code, bytes } = await bundle({ "engines/webgl": "default", gl: "ScreenShader" });
  await annotate(`${bytes} bytes`);
  expect(bytes).toBeLessThan(40_000);
  expect(code).toContain("gl_VertexID");
  expect(code).not.toMatch(/frustumPlanes|sphereGeometry|lightDirection/);
});

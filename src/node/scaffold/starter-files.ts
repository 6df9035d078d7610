import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_FOLDER, packageManifest } from "../package-paths.ts";
import { ownSource } from "./own-source.ts";

/** Each has a folder in `starters/`, and needs these packages besides ours and TypeScript. */
const PACKAGES: Record<string, string[]> = {
  canvas: [],
  svg: [],
  react: ["@types/react"],
  p5: [],
  webgl: [],
  three: ["@types/three", "three"],
};
export const ENGINES = Object.keys(PACKAGES);
export const STARTER_DESIGN = "hello";

const STARTERS = join(PACKAGE_FOLDER, "starters");
/** The layout that the starters share moves in beside the one that is chosen. */
const SHARED_FILE = "ripple.ts";

const TSCONFIG = `{
  "compilerOptions": {
    "target": "es2023",
    "lib": ["es2023", "dom", "dom.iterable"],
    "module": "preserve",
    "moduleResolution": "bundler",
    "jsx": "react-jsx",
    "types": ["framewright/assets"],
    "strict": true,
    "allowImportingTsExtensions": true,
    "verbatimModuleSyntax": true,
    "skipLibCheck": true,
    "noEmit": true
  },
  "exclude": ["dist", "node_modules", "static"]
}
`;

function packageJson(folderName: string, engine: string): string {
  const { dependencies, devDependencies } = packageManifest();
  const versions = { ...dependencies, ...devDependencies };
  const words = folderName
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const manifest = {
    name: words?.join("-") ?? "designs",
    private: true,
    type: "module",
    scripts: {
      dev: "framewright dev --open",
      build: "framewright build --out dist",
      check: "tsc && framewright check",
    },
    devDependencies: {
      ...Object.fromEntries(PACKAGES[engine]!.map((name) => [name, versions[name]])),
      framewright: ownSource(),
      typescript: devDependencies.typescript,
    },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function readme(folderName: string): string {
  return `# ${folderName}

A Framewright project. Each folder of \`functions/\` is a design. Put fonts and images in \`static/\`,
and a design finds them at \`/static/\`. It starts with the font Anton, under the SIL Open Font License,
and a beat that was made for Framewright, which you may use in anything.

\`\`\`sh
npm run dev     # the studio, which reloads as you save
npm run check   # types, errors and purity
npm run build   # a studio for any static server, in dist/
npx framewright render ${STARTER_DESIGN} --out ${STARTER_DESIGN}.webm
\`\`\`

The manual is in \`node_modules/framewright/docs/\`. Start with \`tutorial.md\`.
`;
}

function designFiles(engine: string): [string, string][] {
  return readdirSync(join(STARTERS, engine)).flatMap((name) => {
    const source = readFileSync(join(STARTERS, engine, name), "utf8");
    const own = source.replace(`"../${SHARED_FILE}"`, `"./${SHARED_FILE}"`);
    const files: [string, string][] = [[name, own]];
    if (own !== source)
      files.push([SHARED_FILE, readFileSync(join(STARTERS, SHARED_FILE), "utf8")]);
    return files;
  });
}

function staticFiles(): [string, Buffer][] {
  const folder = join(STARTERS, "static");
  return readdirSync(folder).map((name) => [`static/${name}`, readFileSync(join(folder, name))]);
}

/** The content of each file of a new project, by its path. */
export function starterFiles(folderName: string, engine: string): Map<string, string | Buffer> {
  return new Map<string, string | Buffer>([
    ["package.json", packageJson(folderName, engine)],
    ["tsconfig.json", TSCONFIG],
    ["README.md", readme(folderName)],
    ["AGENTS.md", readFileSync(join(STARTERS, "AGENTS.md"), "utf8")],
    [".gitignore", "node_modules/\ndist/\n"],
    ...staticFiles(),
    ...designFiles(engine).map(
      ([name, text]) => [`functions/${STARTER_DESIGN}/${name}`, text] as const,
    ),
  ]);
}

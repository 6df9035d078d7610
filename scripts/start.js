import { join } from "node:path";
import { ensureBuild, ensurePackages, ROOT } from "./workspace.js";

ensurePackages();
ensureBuild();
const { main } = await import("../dist/command/main.js");
await main(["dev", join(ROOT, "examples"), ...process.argv.slice(2)]);

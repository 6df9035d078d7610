import { ensureBuild } from "./workspace.js";

ensureBuild();

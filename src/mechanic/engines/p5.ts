import engine from "../../engines/p5/index.ts";
import { wrapEngine } from "./wrap-engine.ts";

export default wrapEngine(engine);

import engine from "../../engines/svg/index.ts";
import { wrapEngine } from "./wrap-engine.ts";

export default wrapEngine(engine);

// The main entry under the node, bun and deno conditions, where generating code files no Content-Security-Policy report.
import { enableGeneratedCode } from "./codegen/accelerator.js";

enableGeneratedCode();

export * from "./index.js";

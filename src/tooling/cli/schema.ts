import { toJSONSchema } from "../../formats/json-schema/index.js";
import { TARGETS } from "../../formats/json-schema/json-schema.js";
import { command, flagChoice } from "./command.js";
import { BadUsage } from "./failure.js";
import { loadType } from "./load-type.js";
import { deliver } from "./output.js";

/** `wireclass schema`. */
export const schema = command({
  summary: "Print the JSON Schema of a model",
  help: `Usage: wireclass schema <module>#<Class> [options]

Prints the JSON Schema of an exported model or type.
A TypeScript module is loaded with your project's tsx.

Options:
      --target <name>  draft-2020-12 (default), draft-07, openapi-3.0 or openapi-3.1
      --io <side>      input (default): what the model reads; output: what it writes
  -o, --out <file>     Write the schema to a file, replacing what is there

Example:
  wireclass schema order.ts#Order --target openapi-3.0
`,
  flags: { target: { type: "string" }, io: { type: "string" }, out: { type: "string", short: "o" } },
  async run([reference, ...extra], given, { stdout }) {
    if (extra.length) throw new BadUsage("schema takes one <module>#<Class>");
    const target = flagChoice("target", given.target, TARGETS) ?? "draft-2020-12";
    const io = flagChoice("io", given.io, ["input", "output"]) ?? "input";
    const document = toJSONSchema(await loadType(reference), { target, io });
    await deliver(`${JSON.stringify(document, null, 2)}\n`, given.out, stdout);
    return 0;
  },
});

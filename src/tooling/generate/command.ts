import { statSync } from "node:fs";
import { basename } from "node:path";
import { escapeControls, joinWithOr, quote } from "../../runtime/core/messages.js";
import { command, flagChoice, type Given, type Streams } from "../cli/command.js";
import { BadData, BadUsage } from "../cli/failure.js";
import { deliver } from "../cli/output.js";
import { modelsOfTypes } from "./declarations/models.js";
import { arrange } from "./module/arrange.js";
import { classOf, type ExportNode, type Models } from "./module/form.js";
import { printModule } from "./module/print.js";
import { warningsOf } from "./module/warnings.js";
import { isClassName } from "./naming/exports.js";
import { isReserved } from "./naming/globals.js";
import { capitalised, keyWords } from "./naming/identifiers.js";
import { modelsOfSamples } from "./samples/models.js";
import { parseOverrules } from "./samples/overrules.js";
import { readSamples } from "./samples/read.js";
import { modelsOfSchemas } from "./schema/models.js";

const FLAGS = {
  from: { type: "string" },
  name: { type: "string", short: "n" },
  out: { type: "string", short: "o" },
  only: { type: "string", multiple: true },
  record: { type: "string", multiple: true },
  class: { type: "string", multiple: true },
  side: { type: "string" },
  "unknown-keys": { type: "string" },
  frozen: { type: "boolean" },
} as const;

type Options = Given<typeof FLAGS>;

/** What a module can be made from, and the options that serve only some sources. */
const SOURCES = {
  samples: ["name", "record", "class"],
  schema: ["name", "only", "side"],
  openapi: ["only", "side"],
  types: ["only"],
} as const;

type Source = keyof typeof SOURCES;

const listOf = (given: string | readonly string[] | undefined): string[] => [given ?? []].flat();

function sourceOf(files: readonly string[], options: Options): Source {
  const sources = Object.keys(SOURCES) as Source[];
  const source =
    flagChoice("from", options.from, sources) ??
    (files.some((file) => /\.(?:[cm]?ts|tsx)$/i.test(file)) ? "types" : "samples");
  for (const flag of Object.keys(options)) {
    const served = sources.filter((each) => SOURCES[each].some((name) => name === flag));
    if (served.length && !served.includes(source)) {
      throw new BadUsage(`--${flag} does not go with --from ${source}; it is for --from ${joinWithOr(served)}`);
    }
  }
  return source;
}

function checkName(name: string | undefined): asserts name is string {
  if (name === undefined) throw new BadUsage("name the root class, as in --name Order");
  if (isClassName(name) && !isReserved(name)) return;
  const proper = isClassName(name) ? name : capitalised(keyWords(name));
  const better = !isClassName(proper) ? "Order" : isReserved(proper) ? `Api${proper}` : proper;
  const problem = isClassName(name) ? "would shadow a global or an import" : "is not a class name with a capital first";
  throw new BadUsage(`${quote(name)} ${problem}; try --name ${better}`);
}

function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
    return first.isFile() && first.ino === second.ino && first.dev === second.dev;
  } catch {
    // Reading or writing it will say what is wrong.
    return false;
  }
}

async function modelsOf(source: Source, files: string[], options: Options, streams: Streams): Promise<Models> {
  const { name } = options;
  if (source === "samples") {
    checkName(name);
    const overrules = (["record", "class"] as const).flatMap((flag) =>
      listOf(options[flag]).flatMap((text) => parseOverrules(flag, text)),
    );
    return { declarations: modelsOfSamples(await readSamples(files, streams), name, overrules), files };
  }
  const only = options.only && listOf(options.only).flatMap((names) => names.split(",").map((each) => each.trim()));
  if (name !== undefined) checkName(name);
  const side = flagChoice("side", options.side, ["server", "client", "both"]);
  const models = await (source === "types"
    ? modelsOfTypes(files, streams.stdin)
    : modelsOfSchemas(files, streams.stdin, { isOpenApi: source === "openapi", name, side }));
  return { ...models, declarations: arrange(models.declarations, only || undefined), ...(only && { notes: [] }) };
}

/** Whoever forgets `--from` meets a failure about samples. */
function withSchemaHint(thrown: unknown, files: readonly string[]): unknown {
  const looksLikeOne = files.some((file) => /\.ya?ml$|schema|openapi|swagger/i.test(basename(file)));
  if (looksLikeOne && (thrown instanceof BadUsage || thrown instanceof BadData)) {
    thrown.message += "\nFiles are read as samples; for a schema, add --from schema or --from openapi.";
  }
  return thrown;
}

/** How to use the module, shown on the root of the samples or of a schema, or else on the last class that has a name. */
function firstCall({ declarations }: Models): string {
  const stated = declarations.filter(({ origin, exportedAs }) => origin && !exportedAs);
  const shown = stated.filter(({ origin }) => origin?.where.endsWith("#")).at(-1) ?? stated.filter(classOf).at(-1);
  const { name, exportedAs = name, body } = shown ?? (declarations.at(-1) as ExportNode);
  if (body.kind === "class") return `${exportedAs}.fromJSON(text)`;
  return `fromJSON(${body.kind === "enum" ? `t.enum(${exportedAs})` : exportedAs}, text)`;
}

/** `wireclass generate`. */
export const generate = command({
  summary: "Write models from samples, JSON Schema, OpenAPI or TypeScript types",
  help: `Usage: wireclass generate <samples...> --name <Class> [options]
       wireclass generate <files...> --from schema|openapi [options]
       wireclass generate <types.ts...> [options]

Prints a TypeScript module of models. A file named - is standard input.

Samples are JSON or JSON Lines files, and each document is one sample.
The more of them, the better it can tell what is optional or nullable.
A JSON Schema or an OpenAPI document is JSON or YAML. From TypeScript, it
takes the exported interfaces, aliases and enums. What a model cannot express
is a comment in the module, and a line on standard error.

Options:
      --from <source>        samples, schema, openapi or types. By default,
                             types for a .ts file and samples for any other
  -n, --name <Class>         The name of the root of samples or of a schema
  -o, --out <file>           Write the module to a file, replacing what is there
      --only <A,B>           Keep these schemas or types, and what they need
      --record <path>        In samples, the objects at this path are a record,
                             as in --record 'packages.*.bin'. It may be repeated
      --class <path>         In samples, the objects at this path are a class
      --side <side>          Who uses a schema's models. A server (the default)
                             reads no readOnly field and writes no writeOnly one,
                             a client does the reverse, and both leaves out nothing
      --unknown-keys <mode>  reject or ignore, for every class
      --frozen               Make instances frozen and their properties readonly

Examples:
  wireclass generate order.json --name Order --out order.ts
  wireclass generate openapi.yaml --from openapi --only Pet,Order --out api.ts
  wireclass generate types.ts --out models.ts
`,
  flags: FLAGS,
  async run(files, options, streams) {
    const { out, frozen } = options;
    const source = sourceOf(files, options);
    const noun = source === "samples" ? "sample" : "source";
    if (!files.length) throw new BadUsage(`name a ${noun} file, or - for standard input`);
    const unknownKeys = flagChoice("unknown-keys", options["unknown-keys"], ["reject", "ignore"]);
    const models = await modelsOf(source, files, options, streams).catch((thrown) => {
      throw source === "samples" && !options.from ? withSchemaHint(thrown, files) : thrown;
    });
    if (out && models.files.some((file) => isSameFile(file, out)))
      throw new BadUsage(`--out would replace the ${noun} ${out}`);
    const isFile = await deliver(
      printModule(models, { frozen, unknownKeys, keepsKeys: source === "types" }),
      out,
      streams.stdout,
    );
    for (const warning of warningsOf(models)) streams.stderr.write(`${escapeControls(warning)}\n`);
    if (isFile) streams.stderr.write(`Wrote ${out}. Read a document with ${firstCall(models)}.\n`);
    return 0;
  },
});

import { statSync } from "node:fs";
import { basename } from "node:path";
import { escapeControls, joinWithOr, quote } from "../../runtime/core/messages.js";
import { command, flagChoice, type Given, type Streams } from "../cli/command.js";
import { BadData, BadUsage } from "../cli/failure.js";
import { deliver } from "../cli/output.js";
import { modelsOfTypes } from "./declarations/models.js";
import { arrange } from "./module/arrange.js";
import { classOf, type Models } from "./module/form.js";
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
  operations: { type: "boolean" },
  side: { type: "string" },
  "no-defaults": { type: "boolean" },
  dates: { type: "string" },
  "unknown-keys": { type: "string" },
  frozen: { type: "boolean" },
} as const;

type Options = Given<typeof FLAGS>;

/** What a module can be made from, and the options that serve only some sources. */
const SOURCES = {
  samples: ["name", "record", "class", "dates"],
  schema: ["name", "only", "side", "no-defaults", "dates"],
  openapi: ["only", "operations", "side", "no-defaults", "dates"],
  types: ["only"],
} as const;

type Source = keyof typeof SOURCES;

const listOf = (given: string | readonly string[] | undefined): string[] => [given ?? []].flat();

const unknownKeysOf = (options: Options): "reject" | "ignore" | undefined =>
  flagChoice("unknown-keys", options["unknown-keys"], ["reject", "ignore"]);

function sourceOf(files: readonly string[], options: Options): Source {
  const sources = Object.keys(SOURCES) as Source[];
  const source =
    flagChoice("from", options.from, sources) ??
    (files.some((file) => /\.(?:[cm]?ts|tsx)$/i.test(file)) ? "types" : "samples");
  for (const flag of Object.keys(options)) {
    const served = sources.filter((each) => SOURCES[each].some((name) => name === flag));
    if (served.length && !served.includes(source)) {
      throw new BadUsage(`--${flag} needs --from ${joinWithOr(served)}, but the files are read as ${source}`);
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
  const dates = flagChoice("dates", options.dates, ["date", "string"]) ?? "date";
  if (source === "samples") {
    checkName(name);
    const overrules = (["record", "class"] as const).flatMap((flag) =>
      listOf(options[flag]).flatMap((text) => parseOverrules(flag, text)),
    );
    return { declarations: modelsOfSamples(await readSamples(files, streams), name, overrules, dates), files };
  }
  const only = options.only && listOf(options.only).flatMap((names) => names.split(",").map((each) => each.trim()));
  if (name !== undefined) checkName(name);
  const side = flagChoice("side", options.side, ["server", "client", "both"]);
  const models = await (source === "types"
    ? modelsOfTypes(files, streams.stdin)
    : modelsOfSchemas(files, streams.stdin, {
        isOpenApi: source === "openapi",
        hasOperations: !!options.operations,
        appliesDefaults: !options["no-defaults"],
        unknownKeys: unknownKeysOf(options),
        name,
        side,
        dates,
      }));
  return arrange(models, only || undefined);
}

/** Without `--from`, a schema is read as a sample, and the error would not say why. */
function withSchemaHint(thrown: unknown, files: readonly string[]): unknown {
  const looksLikeOne = files.some((file) => /\.ya?ml$|schema|openapi|swagger/i.test(basename(file)));
  if (looksLikeOne && (thrown instanceof BadUsage || thrown instanceof BadData)) {
    thrown.message += "\nFiles are read as samples; for a schema, add --from schema or --from openapi.";
  }
  return thrown;
}

/** How to use the module, shown on the root of the samples or of a schema, on a response, or on the last class. */
function firstCall({ declarations, groups = [] }: Models): string {
  const stated = declarations.filter(({ origin, exportedAs }) => origin && !exportedAs);
  const responses = new Set(groups.map(({ prefix }) => `${prefix}Response`));
  const shown =
    stated.filter(({ origin }) => origin?.where.endsWith("#")).at(-1) ??
    stated.find(({ name }) => responses.has(name)) ??
    stated.filter(classOf).at(-1) ??
    declarations.at(-1);
  if (!shown) return "It has no models.";
  const { name, exportedAs = name, body } = shown;
  const type = body.kind === "enum" ? `t.enum(${exportedAs})` : exportedAs;
  return `Read a document with ${body.kind === "class" ? `${type}.fromJSON(text)` : `fromJSON(${type}, text)`}.`;
}

/** `wireclass generate`. */
export const generate = command({
  summary: "Write models from samples, JSON Schema, OpenAPI or TypeScript types",
  help: `Usage: wireclass generate <samples...> --name <Class> [options]
       wireclass generate <files...> --from schema|openapi [options]
       wireclass generate <types.ts...> [options]

Prints a TypeScript module of models. A file named - is standard input.

Samples are JSON or JSON Lines files, and each document is one sample. More
samples show better which keys are optional or nullable. A JSON Schema or an
OpenAPI document is JSON or YAML. From TypeScript files, the exported
interfaces, type aliases and enums become models.

If a model cannot express something, the module has a comment there, and a
warning goes to standard error.

Options:
      --from <source>        samples, schema, openapi or types. The default is
                             types for a .ts file, and samples for any other
  -o, --out <file>           Write the module to this file, replacing it
  -n, --name <Class>         Name the root class of samples or of a schema
      --only <A,B>           Keep only these schemas, types or operation ids,
                             and the models that they need
      --unknown-keys <mode>  reject or ignore unknown keys, in every class
      --frozen               Freeze instances, and make properties readonly
      --dates <type>         date (the default), or string to keep dates as
                             checked strings. Not for TypeScript files

Options for JSON Schema and OpenAPI:
      --operations           Also write models for each OpenAPI operation: its
                             path parameters, query, body and responses
      --no-defaults          Put each default in a comment and keep the property
                             optional, so that a client does not send it
      --side <side>          server (the default) does not read readOnly fields
                             or write writeOnly ones. client does the opposite.
                             both reads and writes every field

Options for samples, which may be repeated:
      --record <path>        Make the objects at this path a record, as in
                             --record 'packages.*.bin'
      --class <path>         Make the objects at this path a class

Examples:
  wireclass generate order.json --name Order --out order.ts
  wireclass generate types.ts --out models.ts
  wireclass generate openapi.yaml --from openapi --only Pet,Order --out api.ts
  wireclass generate openapi.yaml --from openapi --operations --only createPet \\
    --side client --no-defaults --out api.ts
`,
  flags: FLAGS,
  async run(files, options, streams) {
    const { out, frozen } = options;
    const source = sourceOf(files, options);
    const noun = source === "samples" ? "sample" : "source";
    if (!files.length) throw new BadUsage(`name a ${noun} file, or - for standard input`);
    const unknownKeys = unknownKeysOf(options);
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
    if (isFile) streams.stderr.write(`Wrote ${out}. ${firstCall(models)}\n`);
    return 0;
  },
});

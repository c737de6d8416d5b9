import { statSync } from "node:fs";
import { quote } from "../../core/wording.js";
import { Digits } from "../../text/print.js";
import { command, type Streams } from "../command.js";
import { documentsIn, parseIn } from "../documents.js";
import { BadData, BadUsage } from "../failure.js";
import { chunksOf, isLinesFile, labelOf } from "../input.js";
import { deliver } from "../output.js";
import { isReserved } from "./class-names.js";
import { observe, Place } from "./evidence.js";
import { capitalised, isIdentifier, keyWords } from "./identifiers.js";
import { generateModule } from "./module.js";

/** A capital first also rules out every keyword, and all that the module imports in lower case. */
const isClassName = (name: string): boolean => isIdentifier(name) && !/^[\p{Ll}_$]/u.test(name);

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

async function readSamples(files: readonly string[], { stdin }: Streams): Promise<Place> {
  const root = new Place();
  const number = (digits: string): Digits => new Digits(digits);
  let total = 0;
  for (const file of files) {
    const label = labelOf(file);
    const before = total;
    for await (const documents of documentsIn(chunksOf(file, stdin), label)) {
      for (const document of documents) observe(root, parseIn(label, document, { number }));
      total += documents.length;
    }
    if (total === before && !isLinesFile(file)) throw new BadData(`${label}: the input is empty`);
  }
  if (!total) throw new BadData("the samples hold no document");
  return root;
}

/** `wireclass generate`. */
export const generate = command({
  summary: "Write model classes from sample JSON",
  help: `Usage: wireclass generate <samples...> --name <Class> [options]

Prints a TypeScript module of models that read every sample and write it back.
Samples are JSON or JSON Lines files, and each document is one sample.
The more of them, the better it can tell what is optional or nullable.
A file named - is standard input.

Options:
  -n, --name <Class>  The name of the root class
  -o, --out <file>    Write the module to a file, replacing what is there
      --frozen        Make instances frozen and their properties readonly

Example:
  wireclass generate order.json --name Order --out order.ts
`,
  flags: { name: { type: "string", short: "n" }, out: { type: "string", short: "o" }, frozen: { type: "boolean" } },
  async run(files, { name, out, frozen }, streams) {
    if (!files.length) throw new BadUsage("name a sample file, or - for standard input");
    checkName(name);
    if (out && files.some((file) => isSameFile(file, out))) throw new BadUsage(`--out would replace the sample ${out}`);
    const { source, root, isClass } = generateModule(await readSamples(files, streams), { name, frozen });
    if (await deliver(source, out, streams.stdout)) {
      const call = isClass ? `${root}.fromJSON(text)` : `fromJSON(${root}, text)`;
      streams.stderr.write(`Wrote ${out}. Read a document with ${call}.\n`);
    }
    return 0;
  },
});

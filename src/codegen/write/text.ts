import { BOOLEAN, type Codec, NUMBER, STRING } from "../../runtime/core/type.js";
import { asAnyCodec, isLeaf, isShaped, type LeafCodec, partOf, unreachable } from "../../runtime/model/kinds.js";
import { writeConstrained } from "../constraints.js";
import { isPlainScalar } from "../containers.js";
import { writingStep } from "../handover.js";
import { dateForm } from "../leaves.js";
import type { Generated } from "../mode.js";
import { argumentsAt, deeper, givingUp, MAX_INLINED, type Site } from "../site.js";
import { lines } from "../source.js";
import { asIsTest } from "./as-is.js";
import { asList, writeData } from "./data.js";
import { formatNumber } from "./format-number.js";
import { escaped, flattened, ITEMS_IN_A_PART, printData } from "./json-text.js";
import { writerOf } from "./object.js";
import { writeUnion } from "./union.js";

/** Statements that leave a value's text in its variable, or a number that prints as it. */
export interface TextCode {
  readonly statements: string;
  /** The quote that still has to go around it. The caller joins it to the text on either side, to save two concatenations. */
  readonly quote: '"' | "";
}

/** The expression that prints what a function writes as data. */
export function printing({ source, opened }: Site, write: Generated | string, variable: string): string {
  const writer = typeof write === "string" ? write : source.constant(write, "walk");
  return `${source.constant(printData, "printed")}(${writer}, ${variable}, depth + ${opened})`;
}

function neverNeedsEscapes(codec: LeafCodec): boolean {
  switch (codec.kind) {
    case "literal":
    case "enum":
      return codec.values.every((value) => escaped(`${value}`) === value);
    case "date":
      return dateForm(codec) !== "pattern";
    case "uuid":
    case "time":
    case "isoDate":
    case "isoDateTime":
    case "bigint":
    case "decimal":
    case "duration":
    case "bytes":
      return true;
    default:
      return false;
  }
}

function leafText(site: Site, codec: LeafCodec, variable: string): TextCode {
  const { source } = site;
  const data = writeData(site, codec, variable);
  if (codec.forms === STRING) {
    const escaping = !neverNeedsEscapes(codec) && `${variable} = ${source.constant(escaped, "escaped")}(${variable});`;
    return { statements: lines(data, escaping), quote: '"' };
  }
  let text = `${variable} = JSON.stringify(${variable});`;
  if (codec.forms === BOOLEAN) text = `${variable} = ${variable} ? "true" : "false";`;
  else if (codec.kind === "bigint" || codec.kind === "decimal") text = `${variable} = ${variable}.text ?? ${variable};`;
  else if (codec.forms === NUMBER)
    text = `${variable} = ${source.constant(formatNumber, "formatNumber")}(${variable});`;
  const statements = lines(data, text);
  if (codec.kind !== "bigint") return { statements, quote: "" };
  const isId = `typeof ${variable} === "bigint" && BigInt.asIntN(65, ${variable}) === ${variable}`;
  return { statements: lines(`if (${isId}) ${variable} = "" + ${variable};`, "else {", statements, "}"), quote: "" };
}

/** From this many items, one call of `JSON.stringify` is quicker than joining them. */
const MIN_FOR_ENGINE = 8;

function listText(site: Site, item: Codec, variable: string): string {
  const { source } = site;
  const [done, part, index, each] = ["done", "part", "index", "item"].map((hint) => source.name(hint)) as [
    string,
    string,
    string,
    string,
  ];
  const { statements, quote } = writeText(deeper(site), item, each);
  return lines(
    `let ${done} = "", ${part} = '[${quote}';`,
    `for (let ${index} = 0; ${index} < ${variable}.length; ${index}++) {`,
    `let ${each} = ${variable}[${index}];`,
    // An encoder may take undefined.
    !isLeaf(item) && `if (${each} === undefined) ${givingUp(site)}`,
    statements,
    `if (${index} === 0) ${part} += ${each};`,
    `else if (${index} % ${ITEMS_IN_A_PART} !== 0) ${part} = ${part} + '${quote},${quote}' + ${each};`,
    `else { ${done} += ${source.constant(flattened, "flattened")}(${part}); ${part} = '${quote},${quote}' + ${each}; }`,
    "}",
    `${variable} = ${variable}.length === 0 ? "[]" : ${done} + ${part} + '${quote}]';`,
  );
}

/** Statements that leave a value's whole text in its variable, quotes included. */
export function wholeText(site: Site, codec: Codec, variable: string): string {
  const { statements, quote } = writeText(site, codec, variable);
  return lines(statements, quote && `${variable} = '"' + ${variable} + '"';`);
}

/** Writes the value in a variable as JSON text. It gives up on `undefined`, which has none. */
export function writeText(site: Site, type: Codec, variable: string): TextCode {
  const { source, mode } = site;
  const codec = asAnyCodec(type);
  if (codec.constraint) {
    const { statements, quote } = writeText(site, codec.constraint.base, variable);
    return { statements: writeConstrained(site, codec.constraint, variable, statements), quote };
  }
  if (isLeaf(codec)) return leafText(site, codec, variable);
  const bare = (...statements: (string | false)[]): TextCode => ({ statements: lines(...statements), quote: "" });
  if (isShaped(codec) || site.opened >= MAX_INLINED) {
    return bare(
      `${variable} = ${source.lazy(() => writerOf(mode, codec, true), "write")}(${argumentsAt(site, variable)});`,
    );
  }
  const list = asList(site, codec, variable);
  if (list) {
    const joined = lines(list.prepare, listText(site, list.item, variable));
    const isAsIs = asIsTest(codec);
    if (!isAsIs) return bare(joined);
    const isLarge = `${variable}?.length >= ${isLeaf(list.item) ? MIN_FOR_ENGINE : 1}`;
    const test = `${isLarge} && ${source.constant(isAsIs, "isAsIs")}(${variable})`;
    return bare(`if (${test}) ${variable} = JSON.stringify(${variable});`, "else {", joined, "}");
  }
  const walk = `${variable} = ${printing(site, writingStep(mode, codec), variable)};`;
  switch (codec.kind) {
    case "optional":
    case "catch":
    case "check":
      return writeText(site, partOf(codec), variable);
    case "nullable":
    case "nullish":
      return bare(
        `if (${variable} === null) ${variable} = "null";`,
        "else {",
        wholeText(site, partOf(codec), variable),
        "}",
      );
    case "union":
      return bare(writeUnion(site, codec, variable, wholeText, walk));
    case "tuple":
    case "record":
    case "map": {
      // An object puts its integer keys first, so its text comes from the object.
      const write = source.lazy(() => writerOf(mode, codec, false), "write");
      return bare(`${variable} = ${printing(site, write, variable)};`);
    }
    case "unknown":
      return bare(
        `if (${variable} === null) ${variable} = "null";`,
        `else if (${isPlainScalar(variable)}) ${variable} = JSON.stringify(${variable});`,
        `else ${walk}`,
      );
    case "array":
    case "set":
    case "custom":
    case "json":
    case "separated":
    case "hooked":
    case "file":
      return bare(walk);
    default:
      return unreachable(codec);
  }
}

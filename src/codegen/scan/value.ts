import { ARRAY, BOOLEAN, type Codec, NULL, NUMBER, OBJECT, STRING } from "../../runtime/core/type.js";
import {
  type AnyCodec,
  asAnyCodec,
  type CodecOf,
  isLeaf,
  isShaped,
  type LeafCodec,
  partOf,
  unreachable,
} from "../../runtime/model/kinds.js";
import { readableForms } from "../../runtime/model/union/choice.js";
import { readConstrained } from "../constraints.js";
import { soleMembers, switchOnTag } from "../dispatch.js";
import { readingStep } from "../handover.js";
import { dateForm } from "../leaves.js";
import { readerOf } from "../read/object.js";
import { readValue } from "../read/value.js";
import { MAX_INLINED, type Site } from "../site.js";
import { asLiteral, lines } from "../source.js";
import { scanCollection } from "./collections.js";
import { peekTag, scanBy, scanUnknown } from "./detour.js";
import { scannerOf } from "./scanner.js";
import { cursor } from "./tokens/cursor.js";
import { KeyFinder, Target } from "./tokens/keys.js";
import { scanId, scanNumber } from "./tokens/numbers.js";
import { scanString, scanTimestamp } from "./tokens/strings.js";
import { isContainerNext, scanBoolean, scanScalar, takesNull } from "./tokens/structure.js";

/** The expression that calls a function of the tokenizer. */
export function calling({ source }: Site, step: (...given: never[]) => unknown, ...given: (string | number)[]): string {
  return `${source.constant(step, "step")}(${given.join(", ")})`;
}

/** The statement that a scanning function starts with. */
export function bindCursor({ source }: Site): string {
  return `const { bytes, view } = ${source.constant(cursor, "cursor")};`;
}

/** The test that an array or an object is next. */
export function isNext({ source }: Site, opener: "[" | "{"): string {
  return `bytes[${source.constant(cursor, "cursor")}.at] === ${opener.charCodeAt(0)} /* ${opener} */`;
}

function readerAt({ source, mode, lenient = false }: Site, codec: AnyCodec): string {
  return source.lazy(() => readerOf(mode, codec, lenient), "read");
}

/** The expression that leaves the next value to the type's reader of parsed data. It is right for any type and value. */
export function byReader(site: Site, codec: AnyCodec): string {
  return calling(site, scanBy, readerAt(site, codec), `depth + ${site.opened}`);
}

/**
 * The reader for a scanner's whole value. A scanner chooses by the first of two tags and parsing keeps the last, so the
 * reader of the type that chose must choose again.
 */
export function outermostReader(site: Site, codec: AnyCodec): string {
  return `(chooser || ${readerAt(site, codec)})`;
}

/** The statement with which a scanner leaves its whole value to a reader. */
export function returnByReader(site: Site, codec: AnyCodec): string {
  return `return ${calling(site, scanBy, outermostReader(site, codec), "depth")};`;
}

/** The expression that has a type's own scanner read the next value. */
function byScanner({ source, mode, opened, lenient = false }: Site, codec: AnyCodec, chooser: string = "0"): string {
  return `${source.lazy(() => scannerOf(mode, codec, lenient), "scan")}(${chooser}, depth + ${opened}, call)`;
}

/** Statements that read the next value by `quickly`. If that gives up, the walker reads it again, and may recover. */
export function scanOrRecover(site: Site, codec: AnyCodec, variable: string, quickly: string): string {
  const { source, mode, lenient = false } = site;
  const [start, place] = [source.name("start"), `${source.constant(cursor, "cursor")}.at`];
  const walk = source.constant(
    readingStep(mode, lenient, (wire, at) => codec.read(wire, at)),
    "walk",
  );
  return lines(
    `const ${start} = ${place};`,
    "try {",
    quickly,
    `} catch { ${place} = ${start}; ${variable} = ${calling(site, scanBy, walk, `depth + ${site.opened}`)}; }`,
  );
}

/** Statements that read any scalar as the type's reader does. An array or object is for `container`. */
function scalarOr(site: Site, codec: AnyCodec, variable: string, container: string): string {
  const read = isLeaf(codec)
    ? readValue(site, codec, variable)
    : `${variable} = ${readerAt(site, codec)}(${variable}, depth + ${site.opened}, call);`;
  return lines(
    `if (${calling(site, isContainerNext)}) {`,
    container,
    `} else { ${variable} = ${calling(site, scanScalar)};`,
    read,
    "}",
  );
}

const SCAN_OF_FORM = new Map<number, () => unknown>([
  [STRING, scanString],
  [NUMBER, scanNumber],
  [BOOLEAN, scanBoolean],
]);

function scanLeaf(site: Site, codec: LeafCodec, variable: string): string {
  const scan = site.lenient ? undefined : SCAN_OF_FORM.get(readableForms(codec));
  const general = scan
    ? lines(`${variable} = ${calling(site, scan)};`, readValue(site, codec, variable))
    : scalarOr(site, codec, variable, `${variable} = ${byReader(site, codec)};`);
  if (codec.kind === "bigint")
    return lines(`if ((${variable} = ${calling(site, scanId)}) === undefined) {`, general, "}");
  if (codec.kind !== "date" || dateForm(codec) !== "timestamp") return general;
  const parsed = `!Number.isNaN(time = ${calling(site, scanTimestamp)})`;
  return lines(`if (${parsed}) ${variable} = new Date(time);`, "else {", general, "}");
}

/** Statements that choose by the value under one key of the next object, wherever that key stands. */
export function switchOnKey<Chosen>(
  site: Site,
  key: string,
  targets: ReadonlyMap<unknown, Chosen>,
  scan: (target: Chosen) => string,
  otherwise: string,
): string {
  const finder = site.source.constant(new KeyFinder(new Map([[key, 0]]), Target.Skip), "tagKey");
  return switchOnTag(site.source, calling(site, peekTag, finder, "depth"), targets, scan, otherwise);
}

/** Only what needs no trial is scanned, as in the reader. */
function scanUnion(site: Site, codec: CodecOf<"union">, variable: string): string {
  const { taking, discriminant } = codec.choice();
  const otherwise = `${variable} = ${byReader(site, codec)};`;
  const scanForm = (form: number): string => {
    const [first, second] = taking(form);
    // In lenient mode a dictionary reads `[]` too, so there the members need a trial.
    if (form === ARRAY && site.lenient && taking(OBJECT).length) return otherwise;
    if (first && !second) return scanValue(site, asAnyCodec(first), variable);
    if (form !== OBJECT || !discriminant) return otherwise;
    const scan = (chosen: Codec): string =>
      `${variable} = ${byScanner(site, asAnyCodec(chosen), readerAt(site, codec))};`;
    return switchOnKey(site, discriminant.key, soleMembers(discriminant.members), scan, otherwise);
  };
  const container = lines(`if (${isNext(site, "[")}) {`, scanForm(ARRAY), "} else {", scanForm(OBJECT), "}");
  return scalarOr(site, codec, variable, container);
}

function scanAnyJson(site: Site, codec: AnyCodec, variable: string): string {
  const { maxDepth } = site.mode.options;
  const reader = readerAt(site, codec);
  const given = [reader, `depth + ${site.opened}`, maxDepth === undefined ? "undefined" : asLiteral(maxDepth)];
  return lines(
    `if (${calling(site, isContainerNext)}) ${variable} = ${calling(site, scanUnknown, ...given)};`,
    `else if (typeof (${variable} = ${calling(site, scanScalar)}) === "number"`,
    `&& Math.abs(${variable}) > Number.MAX_SAFE_INTEGER) ${variable} = ${reader}(${variable}, depth + ${site.opened}, call);`,
  );
}

/** Statements that read the next value into a variable, and move past it. */
export function scanValue(site: Site, codec: AnyCodec, variable: string): string {
  const { constraint } = codec;
  if (constraint)
    return readConstrained(site, constraint, variable, scanValue(site, asAnyCodec(constraint.base), variable));
  if (isLeaf(codec)) return scanLeaf(site, codec, variable);
  if (codec.kind === "unknown") return scanAnyJson(site, codec, variable);
  if (isShaped(codec) || site.opened >= MAX_INLINED) return `${variable} = ${byScanner(site, codec)};`;
  switch (codec.kind) {
    case "optional":
    case "nullable":
    case "nullish": {
      const inside = scanValue(site, partOf(codec), variable);
      if (!(codec.forms & NULL)) return inside;
      return lines(`if (${calling(site, takesNull)}) ${variable} = null;`, "else {", inside, "}");
    }
    case "array":
    case "set":
    case "tuple":
    case "record":
    case "map":
      return scanCollection(site, codec, variable);
    case "union":
      return scanUnion(site, codec, variable);
    case "check":
      return scanValue(site, partOf(codec), variable);
    case "catch":
      return scanOrRecover(site, codec, variable, scanValue(site, partOf(codec), variable));
    case "custom":
    case "json":
    case "separated":
    case "hooked":
    case "file":
      return `${variable} = ${byReader(site, codec)};`;
    default:
      return unreachable(codec);
  }
}

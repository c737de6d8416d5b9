import { type Codec, NUMBER, STRING } from "../../runtime/core/type.js";
import { asAnyCodec, isLeaf, isShaped, partOf, unreachable } from "../../runtime/model/kinds.js";
import { readableForms } from "../../runtime/model/union/choice.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { writeConstrained } from "../constraints.js";
import { convertList, convertTuple, isInside, isPlainScalar, requireList, storeEntry } from "../containers.js";
import { isLiteralObject } from "../dispatch.js";
import { writeLeaf, writingStep } from "../handover.js";
import { shortcutOr, writeShortcut } from "../leaves.js";
import { argumentsAt, deeper, givingUp, MAX_INLINED, type Site } from "../site.js";
import { forOwnKeys, lines } from "../source.js";
import { asIsTest } from "./as-is.js";
import { bareDigits } from "./json-text.js";
import { writerOf } from "./object.js";
import { writeUnion } from "./union.js";

/** The expression that has the walker write one value as data. */
function walkerWrite(site: Site, codec: Codec, variable: string): string {
  return `${site.source.constant(writingStep(site.mode, codec), "walk")}(${argumentsAt(site, variable)})`;
}

/** The item type of what is written as a JSON array, and statements that leave an array of the items in the variable. */
export function asList(site: Site, type: Codec, variable: string): { item: Codec; prepare: string } | undefined {
  const codec = asAnyCodec(type);
  const spread = (Class: string): string =>
    `if (${variable} instanceof ${Class}) ${variable} = [...${variable}]; else ${givingUp(site)}`;
  if (codec.kind === "array") {
    return { item: partOf(codec), prepare: requireList(site, variable, codec) };
  }
  if (codec.kind === "set" && !codec.options?.sorted) return { item: partOf(codec), prepare: spread("Set") };
  if (codec.kind === "map" && codec.inPairs()) return { item: tupleOf(codec.parts ?? []), prepare: spread("Map") };
  return undefined;
}

function writeItem(site: Site, codec: Codec, variable: string): string {
  // An encoder may take undefined, and may turn a value into it.
  const refusal = !isLeaf(codec) && `if (${variable} === undefined) ${givingUp(site)}`;
  return lines(refusal, writeData(deeper(site), codec, variable), refusal);
}

function writeEntries(site: Site, codec: Codec, variable: string): string {
  const { source } = site;
  const [object, key, item] = [source.name("entries"), source.name("key"), source.name("item")];
  const isMap = codec.kind === "map";
  const keyType = partOf(codec);
  const walk = `${variable} = ${walkerWrite(site, codec, variable)};`;
  // A key of bare digits needs the walker's own way of holding them.
  if (
    isMap &&
    !(isLeaf(keyType) && (keyType.forms === STRING || (keyType.forms === NUMBER && readableForms(keyType) === NUMBER)))
  )
    return walk;
  const loop = isMap
    ? lines(
        `for (let [${key}, ${item}] of ${variable}) {`,
        writeData(site, keyType, key),
        `if (Object.hasOwn(${object}, ${key})) ${givingUp(site)}`,
      )
    : lines(forOwnKeys(key, variable), `let ${item} = ${variable}[${key}];`, `if (${item} === undefined) continue;`);
  return lines(
    `if (${isMap ? `${variable} instanceof Map` : isLiteralObject(variable)}) {`,
    `const ${object} = {};`,
    loop,
    writeItem(site, partOf(codec, -1), item),
    storeEntry(site, object, key, item),
    "}",
    `${variable} = ${object};`,
    `} else ${walk}`,
  );
}

/** Statements that replace the value in a variable with its JSON data. */
export function writeData(site: Site, type: Codec, variable: string): string {
  const { source, mode } = site;
  const codec = asAnyCodec(type);
  const { constraint } = codec;
  if (constraint) return writeConstrained(site, constraint, variable, writeData(site, constraint.base, variable));
  if (isLeaf(codec)) {
    const slow = `${source.constant(writeLeaf, "writeLeaf")}(${source.constant(codec, "type")}, ${variable}, call)`;
    return shortcutOr(writeShortcut(source, codec, variable), variable, slow);
  }
  if (isShaped(codec) || site.opened >= MAX_INLINED) {
    return `${variable} = ${source.lazy(() => writerOf(mode, codec, false), "write")}(${argumentsAt(site, variable)});`;
  }
  const list = asList(site, codec, variable);
  if (list) {
    const copy = lines(
      list.prepare,
      convertList(site, variable, (item) => writeItem(site, list.item, item)),
    );
    const isAsIs = asIsTest(codec);
    if (!isAsIs) return copy;
    // Data that is only going to be printed may share an array with the program.
    const isShared = `call === ${source.constant(bareDigits, "printing")} && ${source.constant(isAsIs, "isAsIs")}(${variable})`;
    return lines(`if (!(${isShared})) {`, copy, "}");
  }
  const walk = `${variable} = ${walkerWrite(site, codec, variable)};`;
  switch (codec.kind) {
    case "optional":
    case "nullable":
    case "nullish":
      return lines(`if (${isInside(codec, variable)}) {`, writeData(site, partOf(codec), variable), "}");
    case "tuple":
      return convertTuple(site, codec, variable, writeItem, walkerWrite(site, codec, variable));
    case "record":
    case "map":
      return writeEntries(site, codec, variable);
    case "union":
      return writeUnion(site, codec, variable, writeData, walk);
    case "catch":
    case "check":
      return writeData(site, partOf(codec), variable);
    case "array":
    case "set":
    case "json":
    case "separated":
    case "custom":
    case "hooked":
    case "file":
      return walk;
    case "unknown":
      return `if (!(${isPlainScalar(variable)})) ${walk}`;
    default:
      return unreachable(codec);
  }
}

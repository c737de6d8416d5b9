import { ARRAY, BOOLEAN, type Codec, NUMBER, OBJECT, STRING } from "../../runtime/core/type.js";
import { asAnyCodec, isLeaf, isShaped, partOf, unreachable } from "../../runtime/model/kinds.js";
import type { UnionCodec } from "../../runtime/model/union/union.js";
import type { ArrayCodec } from "../../runtime/types/collections/array.js";
import type { MapCodec } from "../../runtime/types/collections/map.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { JSON_NUMBER } from "../../runtime/types/numbers/digits.js";
import { resolve } from "../../runtime/types/resolve.js";
import { readConstrained } from "../constraints.js";
import {
  convertList,
  convertTuple,
  isInside,
  isPlainScalar,
  refuseUndefined,
  requireList,
  storeEntry,
} from "../containers.js";
import { isLiteralObject, soleMembers, switchOnTag } from "../dispatch.js";
import { readingStep, readLeaf } from "../handover.js";
import { mayBeBigInt, readShortcut, shortcutOr } from "../leaves.js";
import { argumentsAt, deeper, MAX_INLINED, type Site } from "../site.js";
import { forOwnKeys, lines, ownValue } from "../source.js";
import { readerOf } from "./object.js";

/** The expression that has the walker read one value. */
export function walkerRead(site: Site, codec: Codec, variable: string): string {
  const step = readingStep(site.mode, !!site.lenient, (wire, at) => codec.read(wire, at));
  return `${site.source.constant(step, "walk")}(${argumentsAt(site, variable)})`;
}

/** The expression that has a leaf's own type read it. */
export function leafRead({ source, lenient }: Site, codec: Codec, variable: string, spelled: string = "call"): string {
  return `${source.constant(readLeaf, "readLeaf")}(${source.constant(codec, "type")}, ${variable}, ${!!lenient}, ${spelled})`;
}

function readItem(site: Site, codec: Codec, variable: string): string {
  return lines(refuseUndefined(site, codec, variable), readValue(deeper(site), codec, variable));
}

/** Reads every item of an array into a new one, or into what `wrap` makes of it. */
function readList(site: Site, item: unknown, variable: string, wrap: string = "", bounded?: ArrayCodec): string {
  return lines(
    requireList(site, variable, bounded),
    convertList(site, variable, (each) => readItem(site, resolve(item), each)),
    wrap && `${variable} = new ${wrap}(${variable});`,
  );
}

/** Reads every value of an object into `empty`. `store` gives the statements that put one there. */
function readEntries(
  site: Site,
  codec: Codec,
  variable: string,
  empty: string,
  store: (into: string, key: string, item: string) => string,
): string {
  const { source } = site;
  const [into, key, item] = [source.name("entries"), source.name("key"), source.name("item")];
  return lines(
    `if (${isLiteralObject(variable)}) {`,
    `const ${into} = ${empty};`,
    forOwnKeys(key, variable),
    `let ${item} = ${variable}[${key}];`,
    `if (${item} === undefined) continue;`,
    readValue(deeper(site), resolve(codec.parts?.at(-1)), item),
    store(into, key, item),
    "}",
    `${variable} = ${into};`,
    `} else ${variable} = ${walkerRead(site, codec, variable)};`,
  );
}

function readMap(site: Site, codec: MapCodec, variable: string): string {
  if (codec.inPairs()) return readList(site, tupleOf(codec.parts), variable, "Map");
  const keyType = resolve(codec.parts[0]);
  const { forms } = keyType;
  if (!isLeaf(keyType) || (forms !== STRING && forms !== NUMBER))
    return `${variable} = ${walkerRead(site, codec, variable)};`;
  return readEntries(site, codec, variable, "new Map()", (map, key, item) => {
    const name = site.source.name("name");
    const asNumber = forms === NUMBER;
    return lines(
      `const ${name} = ${key};`,
      asNumber && `if (${site.source.constant(JSON_NUMBER, "number")}.test(${key})) ${key} = +${key};`,
      shortcutOr(
        readShortcut(site.source, keyType, key),
        key,
        leafRead(site, keyType, key, asNumber ? name : "undefined"),
      ),
      `${map}.set(${key}, ${item});`,
    );
  });
}

/** Only what needs no trial is done here: a member that gives up may still fit, so the next one cannot be tried. */
function readUnion(site: Site, codec: UnionCodec, variable: string): string {
  const { taking, discriminant } = codec.choice();
  const walk = walkerRead(site, codec, variable);
  const branches: string[] = [];
  for (const form of [STRING, NUMBER, BOOLEAN]) {
    const [first] = taking(form);
    const shortcut = first && isLeaf(first) && readShortcut(site.source, first, variable);
    const isForm = `typeof ${variable} === "${form === STRING ? "string" : form === NUMBER ? "number" : "boolean"}"`;
    if (shortcut) branches.push(`if (${isForm}) { ${shortcutOr(shortcut, variable, walk)} }`);
  }
  for (const form of [ARRAY, OBJECT]) {
    const [first, second] = taking(form);
    // In lenient mode a dictionary reads `[]` too, so there the members need a trial.
    const isForm =
      form === ARRAY
        ? `Array.isArray(${variable})${site.lenient ? ` && ${variable}.length` : ""}`
        : isLiteralObject(variable);
    const read = (chosen: Codec): string => readValue(site, chosen, variable);
    if (first && !second) branches.push(lines(`if (${isForm}) {`, read(first), "}"));
    else if (form === OBJECT && discriminant) {
      const tag = ownValue(variable, discriminant.key);
      const choice = switchOnTag(site.source, tag, soleMembers(discriminant.members), read, `${variable} = ${walk};`);
      branches.push(lines(`if (${isForm}) {`, choice, "}"));
    }
  }
  return [...branches, `${variable} = ${walk};`].join(" else ");
}

/** Statements that read a value by `quickly`, and hand it to the walker, which may recover, only if that gives up. */
function readOrRecover(site: Site, codec: Codec, variable: string, quickly: string): string {
  const wire = site.source.name("wire");
  return lines(
    `const ${wire} = ${variable};`,
    "try {",
    quickly,
    `} catch { ${variable} = ${walkerRead(site, codec, wire)}; }`,
  );
}

/** Statements that replace the wire value in a variable with what it reads as. */
export function readValue(site: Site, type: Codec, variable: string): string {
  const { source, mode } = site;
  const codec = asAnyCodec(type);
  const { constraint } = codec;
  if (constraint) return readConstrained(site, constraint, variable, readValue(site, constraint.base, variable));
  if (isLeaf(codec))
    return shortcutOr(readShortcut(source, codec, variable), variable, leafRead(site, codec, variable));
  if (isShaped(codec) || site.opened >= MAX_INLINED) {
    const reader = source.lazy(() => readerOf(mode, codec, !!site.lenient), "read");
    return `${variable} = ${reader}(${argumentsAt(site, variable)});`;
  }
  const walk = (): string => `${variable} = ${walkerRead(site, codec, variable)};`;
  const [part] = codec.parts ?? [];
  switch (codec.kind) {
    case "optional":
    case "nullable":
    case "nullish":
      return lines(`if (${isInside(codec, variable)}) {`, readValue(site, partOf(codec), variable), "}");
    case "check":
      return readValue(site, partOf(codec), variable);
    case "catch":
      return readOrRecover(site, codec, variable, readValue(site, partOf(codec), variable));
    case "array": {
      const read = readList(site, part, variable, "", codec);
      return codec.options?.skipInvalid ? readOrRecover(site, codec, variable, read) : read;
    }
    // Only the walker guards a Set or a Map against bigints whose hashes collide.
    case "set":
      return mayBeBigInt(partOf(codec)) ? walk() : readList(site, part, variable, "Set");
    case "map":
      return mayBeBigInt(partOf(codec)) ? walk() : readMap(site, codec, variable);
    case "tuple":
      return convertTuple(site, codec, variable, readItem, walkerRead(site, codec, variable));
    case "record":
      return readEntries(site, codec, variable, "{}", (record, key, item) => storeEntry(site, record, key, item));
    case "union":
      return readUnion(site, codec, variable);
    case "json":
    case "separated":
    case "custom":
    case "hooked":
    case "file":
      return walk();
    case "unknown":
      return `if (!(${isPlainScalar(variable)})) ${walk()}`;
    default:
      return unreachable(codec);
  }
}

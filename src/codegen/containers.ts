import { setOwn } from "../runtime/core/objects.js";
import { ABSENT, type Codec, NULL } from "../runtime/core/type.js";
import type { ArrayCodec } from "../runtime/types/collections/array.js";
import { formsOf, resolve } from "../runtime/types/resolve.js";
import { givingUp, type Site } from "./site.js";
import { asLiteral, lines } from "./source.js";

/** The test that a value is not one that `t.optional`, `t.nullable` or `t.nullish` lets pass. */
export function isInside({ forms }: Codec, variable: string): string {
  return [forms & NULL && `${variable} !== null`, forms & ABSENT && `${variable} !== undefined`]
    .filter(Boolean)
    .join(" && ");
}

/** The test for a scalar that `t.unknown` reads and writes as it is. */
export function isPlainScalar(variable: string): string {
  const isSafe = `typeof ${variable} === "number" && Math.abs(${variable}) <= ${Number.MAX_SAFE_INTEGER}`;
  return `${variable} === null || typeof ${variable} === "string" || typeof ${variable} === "boolean" || (${isSafe})`;
}

/** The statement that gives up on `undefined`, where the type would let it pass and the container cannot. */
export function refuseUndefined(site: Site, codec: Codec, variable: string): string | undefined {
  return formsOf(codec) & ABSENT || !codec.forms ? `if (${variable} === undefined) ${givingUp(site)}` : undefined;
}

/** The statement that sets any key of an object. A store of its own lets the engine learn the keys of this one place. */
export function storeEntry({ source }: Site, object: string, key: string, item: string): string {
  const carefully = `${source.constant(setOwn, "setOwn")}(${object}, ${key}, ${item});`;
  return `if (${key} === "__proto__") ${carefully} else ${object}[${key}] = ${item};`;
}

/** The test that a list's length breaks its bounds. */
export function breaksBounds({ options = {} }: ArrayCodec, length: string): string | undefined {
  const { minItems, maxItems } = options;
  const tests = [
    minItems && `${length} < ${asLiteral(minItems)}`,
    maxItems !== undefined && `${length} > ${asLiteral(maxItems)}`,
  ];
  return tests.filter(Boolean).join(" || ") || undefined;
}

/** The statement that gives up on anything but an array, within the bounds of `codec` if one is given. */
export function requireList(site: Site, variable: string, codec?: ArrayCodec): string {
  const outOfBounds = codec && breaksBounds(codec, `${variable}.length`);
  return `if (!Array.isArray(${variable})${outOfBounds ? ` || ${outOfBounds}` : ""}) ${givingUp(site)}`;
}

/** Statements that read or write each member of a full tuple by `convert`. Any other value becomes `otherwise`. */
export function convertTuple(
  site: Site,
  codec: Codec,
  variable: string,
  convert: (site: Site, member: Codec, variable: string) => string,
  otherwise: string,
): string {
  const items = (codec.parts ?? []).map((part) => ({ type: resolve(part), name: site.source.name("item") }));
  const isFull = items.map((_, index) => ` && ${variable}[${index}] !== undefined`).join("");
  return lines(
    `if (Array.isArray(${variable}) && ${variable}.length === ${items.length}${isFull}) {`,
    ...items.map(({ type, name }, index) => lines(`let ${name} = ${variable}[${index}];`, convert(site, type, name))),
    `${variable} = [${items.map(({ name }) => name).join(", ")}];`,
    `} else ${variable} = ${otherwise};`,
  );
}

/** Statements that replace the array in a variable with a new one. `convert` gives the statements for one item. */
export function convertList({ source }: Site, variable: string, convert: (item: string) => string): string {
  const [list, index, item] = [source.name("list"), source.name("index"), source.name("item")];
  return lines(
    // V8 marks `new Array(length)` as having holes for good, and `JSON.stringify` is slower on such an array.
    `const ${list} = ${variable}.constructor === Array ? ${variable}.slice() : new Array(${variable}.length);`,
    `for (let ${index} = 0; ${index} < ${list}.length; ${index}++) {`,
    `let ${item} = ${variable}[${index}];`,
    convert(item),
    `${list}[${index}] = ${item};`,
    "}",
    `${variable} = ${list};`,
  );
}

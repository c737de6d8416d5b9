import { type AnyCodec, asAnyCodec, type CodecOf, partOf, partsOf, unreachable } from "../../runtime/model/kinds.js";
import { mapOf } from "../../runtime/types/collections/map.js";
import { requiredLength, tupleOf } from "../../runtime/types/collections/tuple.js";
import { numberType } from "../../runtime/types/numbers/number.js";
import { breaksBounds, storeEntry } from "../containers.js";
import { mayBeBigInt } from "../leaves.js";
import { readerOf } from "../read/object.js";
import { deeper, givingUp, type Site } from "../site.js";
import { lines } from "../source.js";
import { Byte } from "./tokens/byte.js";
import { continues, opens, scanKey } from "./tokens/structure.js";
import { byReader, calling, isNext, scanOrRecover, scanValue } from "./value.js";

type Collection = CodecOf<"array" | "set" | "tuple" | "record" | "map">;

function forEachMember(site: Site, opener: number, ...statements: string[]): string {
  return lines(
    `if (${calling(site, opens, opener)}) do {`,
    ...statements,
    `} while (${calling(site, continues, opener)});`,
  );
}

/** An array that is pushed to gets room for 17 items. So the first two wait in variables, and a pair takes no more. */
function scanList(site: Site, item: AnyCodec, variable: string): string {
  const [count, first, second, each, list] = ["count", "first", "second", "item", "list"].map((hint) =>
    site.source.name(hint),
  );
  return lines(
    `let ${count} = 0, ${first} = 0, ${second} = 0, ${list};`,
    forEachMember(
      site,
      Byte.OpenArray,
      `let ${each};`,
      scanValue(deeper(site), item, each as string),
      `if (++${count} > 3) ${list}.push(${each});`,
      `else if (${count} === 1) ${first} = ${each};`,
      `else if (${count} === 2) ${second} = ${each};`,
      `else ${list} = [${first}, ${second}, ${each}];`,
    ),
    `${variable} = ${count} > 2 ? ${list} : ${count} === 2 ? [${first}, ${second}] : ${count} === 1 ? [${first}] : [];`,
  );
}

function scanTuple(site: Site, members: readonly AnyCodec[], variable: string): string {
  const more = site.source.name("more");
  const length = site.source.name("length");
  const items = members.map(() => site.source.name("item"));
  const fewest = requiredLength(members);
  const steps = members.map((member, index) =>
    lines(
      `let ${items[index]};`,
      `if (${more}) {`,
      scanValue(deeper(site), member, items[index] as string),
      `${length}++; ${more} = ${calling(site, continues, Byte.OpenArray)};`,
      "}",
    ),
  );
  return lines(
    `let ${length} = 0, ${more} = ${calling(site, opens, Byte.OpenArray)};`,
    ...steps,
    `if (${more} || ${length} < ${fewest}) ${givingUp(site)}`,
    `${variable} = [${items.join(", ")}];`,
    fewest < members.length && `${variable}.length = ${length};`,
  );
}

/** Reads an object's values into a new one. `stored` gives what stands there for a value. */
function scanEntries(site: Site, item: AnyCodec, variable: string, stored: (item: string) => string): string {
  const [key, each] = [site.source.name("key"), site.source.name("item")];
  return lines(
    `${variable} = {};`,
    forEachMember(
      site,
      Byte.OpenObject,
      `let ${key} = ${calling(site, scanKey)}, ${each};`,
      scanValue(deeper(site), item, each),
      storeEntry(site, variable, key, stored(each)),
    ),
  );
}

/** The reader gets each key with the index of its value, and so orders, checks and converts the keys as it always does. */
function scanMap(site: Site, codec: CodecOf<"map">, variable: string): string {
  const { source, mode, lenient = false } = site;
  const items = source.name("items");
  const readKeys = source.lazy(
    () => readerOf(mode, asAnyCodec(mapOf(codec.parts[0], numberType)), lenient),
    "readKeys",
  );
  return lines(
    `const ${items} = [];`,
    scanEntries(site, partOf(codec, 1), variable, (each) => `${items}.push(${each}) - 1`),
    `${variable} = ${readKeys}(${variable}, depth + ${site.opened}, call);`,
    `for (const [key, index] of ${variable}) ${variable}.set(key, ${items}[index]);`,
  );
}

/** The bracket that a collection opens with, and the statements that read it. Nothing for one that needs the walker. */
function formOf(site: Site, codec: Collection, variable: string): ["[" | "{", string] | undefined {
  const listAs = (Class: string, item: AnyCodec): ["[", string] | undefined =>
    mayBeBigInt(partOf(codec))
      ? undefined
      : ["[", lines(scanList(site, item, variable), `${variable} = new ${Class}(${variable});`)];
  switch (codec.kind) {
    case "array": {
      const outOfBounds = breaksBounds(codec, `${variable}.length`);
      const scan = lines(
        scanList(site, partOf(codec), variable),
        outOfBounds && `if (${outOfBounds}) ${givingUp(site)}`,
      );
      return ["[", codec.options?.skipInvalid ? scanOrRecover(site, codec, variable, scan) : scan];
    }
    case "set":
      return listAs("Set", partOf(codec));
    case "tuple":
      return ["[", scanTuple(site, partsOf(codec), variable)];
    case "record":
      return ["{", scanEntries(site, partOf(codec), variable, (each) => each)];
    case "map":
      return codec.inPairs() ? listAs("Map", asAnyCodec(tupleOf(codec.parts))) : ["{", scanMap(site, codec, variable)];
    default:
      return unreachable(codec);
  }
}

/** Statements that read the next value as a collection. Any other bracket is for the reader, which may be lenient. */
export function scanCollection(site: Site, codec: Collection, variable: string): string {
  const otherwise = `${variable} = ${byReader(site, codec)};`;
  const form = formOf(site, codec, variable);
  return form ? lines(`if (${isNext(site, form[0])}) {`, form[1], `} else ${otherwise}`) : otherwise;
}

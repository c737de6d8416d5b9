import type { Codec } from "../../runtime/core/type.js";
import { asAnyCodec, isLeaf, partOf, partsOf } from "../../runtime/model/kinds.js";
import { breaksBounds } from "../containers.js";
import { writeShortcut } from "../leaves.js";
import { FunctionSource, lines } from "../source.js";

/** Arrays nest no deeper than this here, which also ends a recursive type. */
const MAX_LEVELS = 4;

/** Statements that return false unless the value in a variable is its own JSON data. Nothing for a type where it never is. */
function check(source: FunctionSource, type: Codec, variable: string, levels: number): string | undefined {
  const codec = asAnyCodec(type);
  if (isLeaf(codec)) {
    const shortcut = writeShortcut(source, codec, variable);
    return shortcut && !shortcut.result ? `if (!(${shortcut.test})) return false;` : undefined;
  }
  if (levels === MAX_LEVELS || codec.constraint) return undefined;
  const isNoList = `!Array.isArray(${variable}) || ${variable}.toJSON !== undefined`;
  const checkItem = (item: Codec, index: string | number): string | undefined => {
    const name = source.name("item");
    const inner = check(source, item, name, levels + 1);
    return inner && lines(`const ${name} = ${variable}[${index}];`, inner);
  };
  if (codec.kind === "tuple") {
    const items = partsOf(codec).map(checkItem);
    const opening = `if (${isNoList} || ${variable}.length !== ${items.length}) return false;`;
    return items.every(Boolean) ? lines(opening, ...items) : undefined;
  }
  if (codec.kind !== "array") return undefined;
  const index = source.name("index");
  const item = checkItem(partOf(codec), index);
  return (
    item &&
    lines(
      `if (${isNoList} || ${breaksBounds(codec, `${variable}.length`) ?? false}) return false;`,
      `for (let ${index} = 0; ${index} < ${variable}.length; ${index}++) {`,
      item,
      "}",
    )
  );
}

/**
 * For arrays of plain scalars, nested or not: the test that a value is valid and can be printed as it is, with no copy.
 * Absent for any other type.
 */
export function asIsTest(codec: Codec): ((value: unknown) => boolean) | undefined {
  if (codec.kind !== "array") return undefined;
  const source = new FunctionSource();
  const statements = check(source, codec, "value", 0);
  return statements === undefined ? undefined : source.build("value", lines(statements, "return true;"), false);
}

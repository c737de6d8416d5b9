import type { Site } from "../site.js";
import { asLiteral, lines } from "../source.js";
import { Byte } from "./tokens/byte.js";
import { cursor } from "./tokens/cursor.js";
import { type KeyFinder, Target } from "./tokens/keys.js";

/** Statements that read the value of one key. */
export interface KeyCase {
  readonly statements: string;
  /** Set where they ask the finder for the key's rank. */
  readonly asksRank: boolean;
}

/** A key that generated code looks for by itself. */
interface PrintedKey {
  readonly target: number;
  /** Its quotes and its colon included. */
  readonly text: string;
  /** The statement that tells the key's case its rank, if it asks. */
  readonly setRank: string;
}

function viewOf(text: string): DataView {
  return new DataView(new TextEncoder().encode(text).buffer);
}

/** Opens a block that runs where a key and then its value are next, after `lead` bytes, and moves to that value. */
function ifNext(place: string, lead: number, text: string): string {
  // Eight bytes compare as one double.
  const [method, width] = text.length >= 8 ? (["getFloat64", 8] as const) : (["getInt32", 4] as const);
  const tests: string[] = [];
  for (let next = 0; next < text.length; next += width) {
    const offset = Math.min(next, text.length - width);
    tests.push(
      `view.${method}(${place} + ${lead + offset}, true) === ${asLiteral(viewOf(text)[method](offset, true))}`,
    );
  }
  const length = lead + text.length;
  return `if (${tests.join(" && ")} && bytes[${place} + ${length}] > ${Byte.Space}) { ${place} += ${length};`;
}

/** A `switch` on the first four bytes of the key after the next byte. `goTo` gives the statements that leave for a key's case. */
function switchOnStart(place: string, keys: readonly PrintedKey[], goTo: (key: PrintedKey) => string): string {
  const tests = new Map<number, string>();
  for (const key of keys) {
    const start = viewOf(key.text).getInt32(0, true);
    tests.set(start, lines(tests.get(start), `${ifNext(place, 1, key.text)} ${goTo(key)} }`));
  }
  const cases = [...tests].map(([start, statements]) => `case ${start}: ${statements} break;`);
  return lines(`switch (view.getInt32(${place} + 1, true)) {`, ...cases, "}");
}

/** With more keys than this, a `switch` on them makes a function too large to be worth it. */
const MAX_SWITCHED = 16;

/**
 * The loop over the keys of the next object, with one case for each of the finder's targets. It tries the quickest way
 * first: the next declared key as `stringify` writes it, to whose case it falls through; then any key written so; and
 * last the finder, which takes all that JSON allows.
 */
export function forEachKey({ source }: Site, finder: KeyFinder, cases: readonly KeyCase[]): string {
  const [keys, place] = [source.constant(finder, "keys"), `${source.constant(cursor, "cursor")}.at`];
  const [target, previous, loop] = [source.name("target"), source.name("previous"), source.name("object")];
  const [start, search] = [cases.length, cases.length + 1];
  const printed = cases.map(({ asksRank }, index): PrintedKey | undefined => {
    const key = finder.plainKeyOf(index);
    if (!key?.name) return undefined;
    return { target: index, text: `"${key.name}":`, setRank: asksRank ? `${keys}.rank = ${key.rank};` : "" };
  });
  const expect = (index: number): string => {
    const key = printed[index];
    const otherwise = `{ ${previous} = ${index - 1}; ${target} = ${search}; continue ${loop}; }`;
    return key ? `${ifNext(place, 0, (index ? "," : "{") + key.text)} ${key.setRank} } else ${otherwise}` : otherwise;
  };
  const switched = printed.filter((key) => key !== undefined);
  return lines(
    `${loop}: for (let ${target} = ${start}, ${previous} = 0; ; ) switch (${target}) {`,
    `case ${Target.Edge}: break ${loop};`,
    `case ${start}: ${expect(0)}`,
    ...cases.map(({ statements }, index) =>
      lines(
        `case ${index}: {`,
        statements,
        "}",
        index + 1 < cases.length ? expect(index + 1) : `${previous} = ${index};`,
      ),
    ),
    `case ${search}:`,
    `if (${previous} >= 0 && bytes[${place}] === ${Byte.CloseObject}) { ${place}++; break ${loop}; }`,
    switched.length <= MAX_SWITCHED &&
      lines(
        `if (bytes[${place}] === (${previous} < 0 ? ${Byte.OpenObject} : ${Byte.Comma}))`,
        switchOnStart(place, switched, (key) => `${key.setRank} ${target} = ${key.target}; continue ${loop};`),
      ),
    `${target} = ${keys}.next(${previous}, depth);`,
    "}",
  );
}

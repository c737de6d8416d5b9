import type fc from "fast-check";
import { arbitraryRolls, Dice } from "./arbitrary-dice.js";
import { put } from "./arbitrary-snapshot.js";

/** A number that only text can spell. */
class Digits {
  constructor(readonly text: string) {}
}

const WRONG_KINDS = [
  () => null,
  () => "",
  () => "invalid",
  () => 0,
  () => -13,
  () => 1.5,
  () => true,
  () => [],
  () => ({}),
  () => [[null]],
];
const DIGITS = [
  "9007199254740993",
  "-9223372036854775809",
  "1e999",
  "-0",
  "1.0",
  "19.90",
  "1E2",
  "1e21",
  "7".repeat(400),
];
const STRINGS = [
  ...["2023-02-29T00:00:00Z", "2024-06-01T24:00:00Z", "2024-13-01T00:00:00.000Z", "2024-06-01T12:00:60Z", "01/02/2024"],
  ...["2024-06-01T12:00:00", "2024-06-01t12:00:00.123456+05:30", "2024-06-01 12:00", "2024/01/15", "2024-06-01"],
  ...["Sat, 01 Jun 2024 12:00:00 GMT", " 4.5 ", "+1e3", "0x10", "1,5", "007", "NaN", "yes", "OFF", "1", "-_8", "QQ="],
  ...["P1M", "PT", "9".repeat(4400), "\0\u001b[2J", "x".repeat(300)],
];
const EXTRA_KEYS = ["extra", "__proto__", "constructor", "toString", "0", ""];

const isObject = (node) =>
  typeof node === "object" && node !== null && !(node instanceof Digits) && !Array.isArray(node);

/** The same scalar as a careless sender might spell it. */
function respell(dice: Dice, node: unknown): unknown {
  if (typeof node === "boolean") return dice.pick([`${node}`, Number(node), node ? "Yes" : "no"]);
  if (typeof node === "number") return dice.pick([`${node}`, ` ${node} `, -node, node + 0.5, node * 1000 || 1001]);
  if (typeof node !== "string") return [node];
  return dice.pick([
    node.toUpperCase(),
    node.replace("T", " "),
    node.replace(/Z$|=+$/, ""),
    node.slice(0, -1),
    `${node}\n`,
    node + node,
    /^-?[1-9]\d*(\.\d+)?$/.test(node) ? new Digits(node) : 42,
  ]);
}

function damageObject(dice: Dice, object, otherKeys: readonly string[]): void {
  const key = dice.pick(Object.keys(object));
  const action = key === undefined ? "add" : dice.pick(["remove", "add", "rename", "repeat"]);
  if (action === "add") {
    put(object, dice.pick([...EXTRA_KEYS, ...otherKeys]), dice.pick(WRONG_KINDS)());
    return;
  }
  const value = object[key];
  if (action !== "repeat") delete object[key];
  const spellings = [
    key.toUpperCase(),
    key.toLowerCase(),
    ` ${key} `,
    key.replace(/[_-]/g, ""),
    key.slice(1),
    ...otherKeys,
  ];
  if (action !== "remove") put(object, dice.pick(spellings), value);
}

function damageNode(dice: Dice, node, otherKeys: readonly string[]): unknown {
  if (isObject(node) && !dice.oneIn(5)) damageObject(dice, node, otherKeys);
  else if (Array.isArray(node) && node.length && !dice.oneIn(3)) {
    dice.pick([() => node.pop(), () => node.push(node[0]), () => node.push(null), () => node.reverse()])();
  } else {
    return dice.pick([
      () => dice.pick(WRONG_KINDS)(),
      () => respell(dice, node),
      () => respell(dice, node),
      () => dice.pick(STRINGS),
      () => new Digits(dice.pick(DIGITS)),
      () => null,
    ])();
  }
  return node;
}

/** Every place in a tree, as its holder and key. */
function placesIn(holder, key: string): [any, string][] {
  const node = holder[key];
  const keys = Array.isArray(node) || isObject(node) ? Object.keys(node) : [];
  return [...keys.flatMap((inner) => placesIn(node, inner)), [holder, key]];
}

function print(node): string {
  if (node instanceof Digits) return node.text;
  if (Array.isArray(node)) return `[${node.map(print).join(",")}]`;
  if (!isObject(node)) return JSON.stringify(node);
  return `{${Object.keys(node).map((key) => `${JSON.stringify(key)}:${print(node[key])}`)}}`;
}

/** Valid JSON that may no longer fit its model, as text and as `JSON.parse` gives it. */
export interface Damaged {
  text: string;
  wire: unknown;
}

/** Makes one to three changes to a copy of some JSON text. `otherKeys` are more keys to try, such as aliases. */
export function damage(dice: Dice, valid: string, otherKeys: readonly string[] = []): Damaged {
  const root = { document: JSON.parse(valid) };
  for (let left = dice.pick([1, 1, 1, 2, 3]); left > 0; left--) {
    const [holder, key] = dice.pick(placesIn(root, "document"));
    put(holder, key, damageNode(dice, holder[key], otherKeys));
  }
  const text = print(root.document);
  return { text, wire: JSON.parse(text) };
}

/** Damaged copies of valid wire data. The data itself is left alone. */
export const arbitraryDamage = (wire: unknown): fc.Arbitrary<Damaged> =>
  arbitraryRolls(60).map((rolls) => damage(new Dice(rolls), JSON.stringify(wire)));

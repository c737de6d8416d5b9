import type { Dice } from "../support/arbitrary-dice.js";

/** JSON whose scalars and keys are kept as they were written, so that no digit is lost and a key can come twice. */
type Node = string | { items: Node[] } | { members: [key: string, value: Node][] };

/** Parses compact JSON. */
export function treeOf(text: string): Node {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[[\]{}]|[^[\]{},:"]+/gs);
  let next = 0;
  const until = <T>(closer: string, take: () => T): T[] => {
    const taken = [];
    while (tokens[next] !== closer) taken.push(take());
    next++;
    return taken;
  };
  const node = (): Node => {
    const token = tokens[next++];
    if (token === "[") return { items: until("]", node) };
    return token === "{" ? { members: until("}", () => [tokens[next++], node()]) } : token;
  };
  return node();
}

const SCALARS = [
  ...["null", "true", "false", "0", "-0", "1.50", "-1.5e-3", "1E400", "18446744073709551615"],
  ...['""', '"a"', '"}]\\"\\\\"', '"é語😀"', '"\\ud800\\u0000"', '"a string that is longer than a word or two"'],
];

/** Any JSON value. */
export function anyNode(dice: Dice, depth = 3): Node {
  const kind = depth ? dice.below(4) : 0;
  const inner = () => anyNode(dice, depth - 1);
  if (kind === 2) return { items: dice.list(0, 3, inner) };
  return kind === 3 ? { members: dice.list(0, 3, () => [dice.pick(SCALARS.slice(9)), inner()]) } : dice.pick(SCALARS);
}

/** Changes the members of one object. */
type Change = (members: [string, Node][], dice: Dice) => [string, Node][];

const inserted = <T>(list: T[], dice: Dice, item: T): T[] => {
  const index = dice.below(list.length + 1);
  return [...list.slice(0, index), item, ...list.slice(index)];
};

export const shuffle: Change = (members, dice) => members.reduce((list, member) => inserted(list, dice, member), []);

export const addUnknown: Change = (members, dice) =>
  dice.oneIn(2) ? inserted(members, dice, [dice.pick(['"other"', '"ötHer"', '"o"']), anyNode(dice)]) : members;

/** Sends a key again, as it is, in capitals or as one of `aliases`, with its own value, a neighbour's or any other. */
export const repeatKey =
  (aliases: string[]): Change =>
  (members, dice) => {
    if (!members.length || dice.oneIn(2)) return members;
    const [key, value] = dice.pick(members);
    const keys = [
      key,
      key,
      JSON.stringify(JSON.parse(key).toUpperCase()),
      ...aliases.map((alias) => JSON.stringify(alias)),
    ];
    const again = dice.pick([value, value, dice.pick(members)[1], "null", '""', anyNode(dice, 1)]);
    const kept = dice.oneIn(4) ? members.filter(([other]) => other !== key) : members;
    return inserted(kept, dice, [dice.pick(keys), again]);
  };

/** Writes some of a string's characters as escapes. */
function withEscapes(token: string, dice: Dice): string {
  const spell = (unit: string) =>
    dice.oneIn(3) || /[\ud800-\udfff]/.test(unit)
      ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
      : JSON.stringify(unit).slice(1, -1);
  return `"${JSON.parse(token).split("").map(spell).join("")}"`;
}

/** Prints a tree with the changes made to each object, and with white space and escapes wherever JSON allows them. */
export function respell(node: Node, dice: Dice, ...changes: Change[]): string {
  const spaces = dice.pick([[""], ["", " "], ["", " ", "\t", "\r\n", "\n         "]]);
  const spaced = (text: string) => dice.pick(spaces) + text + dice.pick(spaces);
  const print = (part: Node): string => {
    if (typeof part === "string") return spaced(part[0] === '"' && dice.oneIn(8) ? withEscapes(part, dice) : part);
    if ("items" in part) return spaced(`[${part.items.map(print).join(",") || spaced("")}]`);
    const members = changes.reduce((list, change) => change(list, dice), part.members);
    return spaced(`{${members.map(([key, value]) => `${print(key)}:${print(value)}`).join(",") || spaced("")}}`);
  };
  return print(node);
}

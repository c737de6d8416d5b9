// Breaks long lines of generated code at their brackets, commas and `|`, much as Prettier and Biome do.

import { LINE_WIDTH } from "./text.js";

/** Generated code has no division, so a slash outside a string starts a regular expression. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\/(?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])+\/|, | \| | \|\| |=>| [<>]=? |[([{<>}\])]/g;

/** Breaking brackets that hold less than this gains nothing. */
const SHORTEST_CONTENT = 20;

interface Outline {
  /** The offsets of each outermost pair of brackets. */
  readonly brackets: [open: number, close: number][];
  /** The text between the outermost occurrences of the separator. */
  readonly pieces: string[];
}

function outline(code: string, separator?: string): Outline {
  const { brackets, pieces }: Outline = { brackets: [], pieces: [] };
  let [depth, open, start] = [0, 0, 0];
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (/^[([{<]$/.test(token) && !depth++) open = index;
    else if (/^[)\]}>]$/.test(token) && !--depth) brackets.push([open, index]);
    else if (token === separator && !depth) {
      pieces.push(code.slice(start, index));
      start = index + token.length;
    }
  }
  return { brackets, pieces: [...pieces, code.slice(start)] };
}

const fits = (code: string, indent: string): boolean => indent.length + code.length <= LINE_WIDTH;

/** One line for each alternative of a union type. `end` follows the last. */
function alternativeLines(types: readonly string[], end: string, indent: string): string[] {
  return types.flatMap((type, index) => lines(`| ${type}${index === types.length - 1 ? end : ""}`, indent));
}

/** The lines for one item between brackets, which may be a union type, or a function with several conditions. */
function itemLines(item: string, end: string, indent: string): string[] {
  if (fits(item + end, indent)) return [indent + item + end];
  const [, label, type = item] = /^(\[key: string\]:) (.*)/.exec(item) ?? [];
  const types = outline(type, " | ").pieces;
  if (types.length > 1) {
    return label
      ? [indent + label, ...alternativeLines(types, end, `${indent}  `)]
      : alternativeLines(types, end, indent);
  }
  const [head, ...body] = outline(item + end, "=>").pieces;
  const conditions = outline(body.join("=>").trim(), " || ").pieces;
  if (conditions.length < 2) return lines(item + end, indent);
  const last = conditions.length - 1;
  return [
    `${indent}${head}=>`,
    ...conditions.flatMap((condition, index) => lines(index < last ? `${condition} ||` : condition, `${indent}  `)),
  ];
}

function lines(code: string, indent: string): string[] {
  if (fits(code, indent)) return [indent + code];
  // The first brackets that run past the end of the line, or else the longest.
  const candidates = outline(code).brackets.filter(([open, close]) => close - open >= SHORTEST_CONTENT);
  const chosen =
    candidates.find(([, close]) => indent.length + close >= LINE_WIDTH) ??
    candidates.sort(([a, b], [c, d]) => d - c - (b - a))[0];
  if (!chosen) {
    const [, start, value] = /^(export \w+ \S+ =) (.*)/.exec(code) ?? [];
    return start ? [start, `  ${value}`] : [indent + code];
  }
  let [open, close] = chosen;
  const followsName = /[^\s([{<!]/.test(code.charAt(open - 1));
  // In `Enum["member"]`, the brackets hold no list.
  if (followsName && code[open] === "[") return [indent + code];
  // A sole object or array argument opens on the line of its call.
  const argument = code.slice(open + 1, close);
  const isHugged =
    followsName && code[open] === "(" && outline(argument).brackets[0]?.join() === `0,${argument.length - 1}`;
  if (isHugged) [open, close] = [open + 1, close - 1];
  // Neither type arguments nor parentheses around a type may end in a comma.
  const endsInComma = code[open] === "(" ? followsName : code[open] !== "<";
  const items = outline(code.slice(open + 1, close).trim(), ", ").pieces;
  // What follows may need breaking too, as a long default after a long type does. Spaces take the place of the
  // closing brackets there, so that the rest is balanced.
  const closing = code.slice(close, chosen[1] + 1);
  const rest = lines(" ".repeat(closing.length) + code.slice(chosen[1] + 1), indent);
  return [
    indent + code.slice(0, open + 1),
    ...items.flatMap((item, index) =>
      itemLines(item, endsInComma || index < items.length - 1 ? "," : "", `${indent}  `),
    ),
    indent + closing + (rest[0] ?? "").slice(indent.length + closing.length),
    ...rest.slice(1),
  ];
}

/** A statement or a decorator, on as many lines as it needs, with its line end. */
export function wrapCode(code: string, indent = ""): string {
  return `${lines(code, indent).join("\n")}\n`;
}

/** The same for code with a type in it: `start`, then the alternatives of the type, then `end`. */
export function wrapTyped(start: string, types: readonly string[], end: string, indent = ""): string {
  const code = `${start} ${types.join(" | ")}${end}`;
  if (fits(code, indent) || types.length < 2) return wrapCode(code, indent);
  return `${[indent + start, ...alternativeLines(types, end, `${indent}  `)].join("\n")}\n`;
}

// Text from a source enters a module only through this file, so that it cannot end a string or a comment.

import { escapeControls, escapeUnit, joinWithOr } from "../../../runtime/core/messages.js";
import { isObject } from "../../../runtime/core/objects.js";
import { isSafeName } from "../naming/identifiers.js";

export const LINE_WIDTH = 120;

/** A key as it is written in an object literal or a class. */
export function keyText(key: string): string {
  // In an object literal, any other spelling of this key sets the prototype.
  if (key === "__proto__") return '["__proto__"]';
  return isSafeName(key) ? key : dataText(key);
}

/** An object literal, from its keys and the source text of their values. */
export function objectText(entries: readonly (readonly [string, string])[]): string {
  return entries.length ? `{ ${entries.map(([key, text]) => `${keyText(key)}: ${text}`).join(", ")} }` : "{}";
}

/** JSON data as an expression. */
export function dataText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(dataText).join(", ")}]`;
  if (isObject(value)) return objectText(Object.entries(value).map(([key, item]) => [key, dataText(item)]));
  return typeof value === "bigint" ? `${value}n` : escapeControls(JSON.stringify(value));
}

/** A regular expression as an expression. */
export function regExpText({ source, flags }: RegExp): string {
  // The compiler checks a literal, by stricter rules than a runtime has for the older syntax, and by its own target.
  const isPlain = flags === "u" && /^[ -~]+$/.test(source) && !/\(\?[-ims<]|\\p/i.test(source);
  return isPlain ? `/${source}/u` : `new RegExp(${dataText(source)}${flags && `, "${flags}"`})`;
}

/** Names for a message, as `a, b or c`. Of a long list it gives the first few, and a count. */
export function shortList(names: readonly string[], most = 5): string {
  return joinWithOr(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

/** One line of a comment. Compilers and bundlers obey some words in comments, so those lose their sign too. */
export function commentText(line: string): string {
  return escapeControls(line.replaceAll("\t", "  "))
    .replace(/\p{Cs}/gu, escapeUnit)
    .replaceAll("*/", "*\\/")
    .replace(/[@#](?=ts-|jsx|internal|license|preserve|__|source(?:Mapping)?URL)/g, "$&\u200b");
}

function wrapped(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const lines = [""];
  for (const word of line.split(/(?<=\S)(?= )/)) {
    // A word that starts with @ would become a tag at the start of a line.
    if (lines.at(-1) && `${lines.at(-1)}${word}`.length > width && !/^ +@/.test(word)) lines.push(word.trimStart());
    else lines[lines.length - 1] += word;
  }
  return lines;
}

/** A `//` comment, on as many lines as it needs, with its line end. */
export function lineComment(text: string, indent: string): string {
  return wrapped(commentText(text), LINE_WIDTH - indent.length - 3)
    .map((line) => `${indent}// ${line}\n`)
    .join("");
}

/** A doc comment with its line end, or nothing. */
export function docComment(doc: string | undefined, indent: string): string {
  const lines = (doc?.trim() ?? "").split(/\r\n|[\n\r\u2028\u2029]/).map((line) => commentText(line.trimEnd()));
  const short = `${indent}/** ${lines[0]} */`;
  if (lines.length === 1 && short.length <= LINE_WIDTH) return lines[0] ? `${short}\n` : "";
  const body = lines.flatMap((line) => wrapped(line, LINE_WIDTH - indent.length - 3));
  return `${indent}/**\n${body.map((line) => `${indent} *${line && ` ${line}`}\n`).join("")}${indent} */\n`;
}

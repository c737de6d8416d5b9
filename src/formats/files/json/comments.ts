import { syntaxError } from "../../../runtime/json/position.js";

const LINE_COMMENT = /[^\r\n]*/y;

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === "/") {
    LINE_COMMENT.lastIndex = start;
    LINE_COMMENT.test(text);
    return LINE_COMMENT.lastIndex;
  }
  const end = text.indexOf("*/", start + 2);
  if (end < 0) throw syntaxError(text, start, "this comment is never closed");
  return end + 2;
}

/**
 * Converts JSON with comments to plain JSON, by overwriting each comment and trailing comma with spaces. Offsets stay
 * the same, so errors keep their line and column.
 */
export function withoutComments(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  /** The latest character outside comments and white space. */
  let previous = "[";
  /** The offset of a comma that follows a value, while only comments and white space have followed it. */
  let comma = -1;
  const blanks: [start: number, end: number][] = [];
  for (let offset = 0; offset < text.length; offset++) {
    const char = text.charAt(offset);
    if (char <= " ") continue;
    if (char === "/" && (text[offset + 1] === "/" || text[offset + 1] === "*")) {
      const end = endOfComment(text, offset);
      blanks.push([offset, end]);
      offset = end - 1;
      continue;
    }
    if (comma >= 0 && (char === "]" || char === "}")) blanks.push([comma, comma + 1]);
    comma = char === "," && !"[{,:".includes(previous) ? offset : -1;
    previous = char;
    if (char === '"')
      while (++offset < text.length && !'"\r\n'.includes(text.charAt(offset))) offset += +(text[offset] === "\\");
  }
  for (const [start, end] of blanks.sort(([a], [b]) => a - b)) {
    pieces.push(
      text.slice(copied, start),
      text.slice(start, end).replace(/[^\r\n]+/g, (run) => " ".repeat(run.length)),
    );
    copied = end;
  }
  return pieces.join("") + text.slice(copied);
}

import { quote } from "../../../runtime/core/messages.js";
import * as t from "../../../t.js";
import type { LeafNode } from "../module/form.js";
import { BIGINT, BYTES, bytesLeaf, checkedLeaf, DATE, DAY, optionsText, STRING } from "../module/leaves.js";
import { regExpText } from "../module/text.js";
import type { Conjunction } from "./conjunction.js";
import { enforce, lengthsOf, type SchemaSite, unchecked } from "./site.js";

const FORMATS = new Map<unknown, LeafNode>([
  ["date-time", DATE],
  ["date", DAY],
  ["time", checkedLeaf("t.time()", "string", t.time())],
  ["uuid", checkedLeaf("t.uuid()", "string", t.uuid())],
  ["email", checkedLeaf("t.email()", "string", t.email())],
  ["int64", BIGINT],
  ["uint64", BIGINT],
  ["byte", BYTES],
  ["base64", BYTES],
  ["base64url", bytesLeaf("base64url")],
  ["base16", bytesLeaf("hex")],
]);

function compiled(pattern: string): RegExp | undefined {
  // JSON Schema asks for Unicode patterns, but many were written for the older syntax, which takes `\-` and `\_`.
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch {}
  }
  return undefined;
}

function patternsOf(all: Conjunction, site: SchemaSite): RegExp[] {
  const patterns = new Map<string, RegExp>();
  for (const part of all.having("pattern")) {
    const source = `${part.get("pattern")}`;
    const pattern = compiled(source);
    // In the older syntax these escapes would match plain letters.
    if (pattern && (pattern.unicode || !/(?<!\\)\\[pPAzZhQ]/.test(source))) patterns.set(source, pattern);
    else {
      const text = `the pattern ${quote(source)} is not checked, because JavaScript does not support its syntax`;
      site.notes.push(part.warning(text, "pattern syntax"));
    }
  }
  return [...patterns.values()];
}

function formatOf(all: Conjunction, site: SchemaSite): LeafNode | undefined {
  const stated = ["contentEncoding", "format"].flatMap((keyword) =>
    all.having(keyword).map((part) => ({ keyword, part, name: part.get(keyword) })),
  );
  const chosen = stated.map(({ name }) => FORMATS.get(name)).find(Boolean);
  for (const { keyword, part, name } of stated) {
    // `password` only tells a form to hide the text, and `int-or-string` has given the type already.
    if (name === "password" || name === "int-or-string" || (chosen && FORMATS.get(name) === chosen)) continue;
    site.notes.push(part.warning(`the ${keyword} ${quote(name)} is not checked`));
  }
  return chosen;
}

/** The type for the strings that fit; `undefined` where none does. */
export function stringLeaf(all: Conjunction, site: SchemaSite): LeafNode | undefined {
  const [minLength, maxLength] = lengthsOf(all, "Length");
  if ((minLength ?? 0) > (maxLength ?? Infinity)) return undefined;
  unchecked(all, site, "contentSchema");
  const format = formatOf(all, site);
  if (format && format.type !== "string") {
    unchecked(all, site, "minLength", "maxLength", "pattern");
    return format;
  }
  const patterns = patternsOf(all, site);
  const pattern = format ? undefined : patterns.shift();
  for (const further of patterns) {
    enforce(all, site, "pattern", {
      test: `${regExpText(further)}.test(value)`,
      message: `must match ${further}`,
      holds: (wire: string) => further.test(wire),
    });
  }
  if (!format) {
    const options = optionsText({ minLength, maxLength, pattern: pattern && regExpText(pattern) });
    return options
      ? checkedLeaf(`t.string(${options})`, "string", t.string({ minLength, maxLength, pattern }))
      : STRING;
  }
  // The formats that stay strings are ASCII, so their length is their count of characters.
  if (minLength) {
    enforce(all, site, "minLength", {
      test: `value.length >= ${minLength}`,
      message: `must be at least ${minLength} characters long`,
      holds: (wire: string) => wire.length >= minLength,
    });
  }
  if (maxLength !== undefined) {
    enforce(all, site, "maxLength", {
      test: `value.length <= ${maxLength}`,
      message: `must be at most ${maxLength} characters long`,
      holds: (wire: string) => wire.length <= maxLength,
    });
  }
  return format;
}

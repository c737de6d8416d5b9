import { quote } from "../../../runtime/core/messages.js";
import * as t from "../../../t.js";
import type { Check, LeafNode } from "../module/form.js";
import {
  asStringDate,
  BIGINT,
  BINARY,
  BYTES,
  bytesLeaf,
  DATE,
  DAY,
  leafOf,
  optionsText,
  STRING,
  withChecks,
} from "../module/leaves.js";
import { sizeChecks } from "../module/size-checks.js";
import { regExpText } from "../module/text.js";
import type { Conjunction } from "./conjunction.js";
import { bigintLeaf, decimalLeaf } from "./numbers.js";
import type { ModelOptions } from "./options.js";
import { lengthsOf, type SchemaSite, unchecked } from "./site.js";

const FORMATS = new Map<unknown, LeafNode>([
  ["date-time", DATE],
  ["date", DAY],
  ["time", leafOf("t.time()", "string", t.time())],
  ["uuid", leafOf("t.uuid()", "string", t.uuid())],
  ["email", leafOf("t.email()", "string", t.email())],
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

function formatOf(all: Conjunction, site: SchemaSite, dates: ModelOptions["dates"]): LeafNode | undefined {
  const stated = ["contentEncoding", "format"].flatMap((keyword) =>
    all.having(keyword).map((part) => ({ keyword, part, name: part.get(keyword) })),
  );
  const chosen = stated.map(({ name }) => FORMATS.get(name)).find(Boolean);
  for (const { keyword, part, name } of stated) {
    // `password` only tells a form to hide the text, and `int-or-string` has given the type already.
    if (name === "password" || name === "int-or-string" || (chosen && FORMATS.get(name) === chosen)) continue;
    site.notes.push(part.warning(`the ${keyword} ${quote(name)} is not checked`));
  }
  return chosen && dates === "string" ? asStringDate(chosen) : chosen;
}

/** Whether a string holds raw bytes, as OpenAPI 3.0 or 3.1 says that. */
function isBinary(all: Conjunction): boolean {
  if (all.get("format") === "binary" || all.get("contentEncoding") === "binary") return true;
  return !all.has("contentEncoding") && !/^text\/|json$|xml$|^$/.test(`${all.get("contentMediaType") ?? ""}`);
}

function patternCheck(pattern: RegExp): Check {
  const holds = (wire: string): boolean => pattern.test(wire);
  return { test: `${regExpText(pattern)}.test(value)`, rule: "pattern", message: `must match ${pattern}`, holds };
}

/** The type for the strings that fit; `undefined` where none does. */
export function stringLeaf(all: Conjunction, site: SchemaSite, dates: ModelOptions["dates"]): LeafNode | undefined {
  const [minLength, maxLength] = lengthsOf(all, "Length");
  if ((minLength ?? 0) > (maxLength ?? Infinity)) return undefined;
  unchecked(all, site, "contentSchema");
  const format = decimalLeaf(all, site) ?? formatOf(all, site, dates);
  if (format && format.type !== "string") {
    unchecked(all, site, "minLength", "maxLength", "pattern");
    return format === BIGINT ? bigintLeaf(all, site, "string") : format;
  }
  const patterns = patternsOf(all, site);
  if (format) return withChecks(format, [...sizeChecks("Length", minLength, maxLength), ...patterns.map(patternCheck)]);
  const [pattern, ...further] = patterns;
  const options = optionsText({ minLength, maxLength, pattern: pattern && regExpText(pattern) });
  if (!options) return isBinary(all) ? BINARY : STRING;
  const base = leafOf(`t.string(${options})`, "string", t.string({ minLength, maxLength, pattern }));
  return withChecks(base, further.map(patternCheck));
}

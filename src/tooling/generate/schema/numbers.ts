import { quote } from "../../../runtime/core/messages.js";
import * as t from "../../../t.js";
import type { Check, LeafNode } from "../module/form.js";
import { BARE_BIGINT, checkedLeaf, NUMBER, optionsText } from "../module/leaves.js";
import type { Conjunction } from "./conjunction.js";
import type { Schema } from "./schema.js";
import { enforce, numbersOf, type SchemaSite, unchecked } from "./site.js";

interface Bound {
  readonly keyword: string;
  readonly limit: number | bigint;
  readonly isExclusive: boolean;
}

const SIDES = {
  min: { keyword: "minimum", exclusive: "exclusiveMinimum", sign: 1, operator: ">", words: ["at least", "more than"] },
  max: { keyword: "maximum", exclusive: "exclusiveMaximum", sign: -1, operator: "<", words: ["at most", "less than"] },
} as const;

type Side = (typeof SIDES)[keyof typeof SIDES];

/** These formats say how a number is stored. */
const WIDTHS = /^(?:u?int(?:8|16|32|64)?|integer|float|double)$/;

/** The bound that a format such as `int32` sets. Those of 64 bits are left out, but for the 0 of an unsigned one. */
function widthBound(part: Schema, { sign }: Side): Bound[] {
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)?$/.exec(part.text("format") ?? "") ?? [];
  const bound = (limit: number): Bound[] => [{ keyword: "format", limit, isExclusive: false }];
  if (unsigned && sign > 0) return bound(0);
  if (!bits || bits === "64") return [];
  const size = 2 ** (Number(bits) - (unsigned ? 0 : 1));
  return bound(sign > 0 ? -size : size - 1);
}

/** Tests a multiple in decimal, since a double holds no exact multiple of a step such as 0.01. */
function multipleCheck(step: number | bigint, isLong: boolean): Check | undefined {
  const [, whole, fraction = ""] = /^(\d{1,15})(?:\.(\d{1,6}))?$/.exec(`${step}`) ?? [];
  if (!whole || !step || (isLong && fraction)) return undefined;
  const [units, places, message] = [Number(whole + fraction), fraction.length, `must be a multiple of ${step}`];
  if (isLong) return { test: `value % ${step}n === 0n`, message, holds: (wire) => BigInt(wire) % BigInt(step) === 0n };
  const holds = (wire: number): boolean =>
    Number(Number(wire).toFixed(places)) === wire && Math.round(wire * 10 ** places) % units === 0;
  if (!places) return { test: `value % ${step} === 0`, message, holds };
  const isShort = `Number(value.toFixed(${places})) === value`;
  const test = units === 1 ? isShort : `(${isShort} && Math.round(value * 1e${places}) % ${units} === 0)`;
  return { test, message, holds };
}

/** The tightest bound on one side. That of an integer is inclusive, and whole. */
function boundOf(all: Conjunction, side: Side, isInteger: boolean): Bound | undefined {
  const { keyword, exclusive, sign } = side;
  const bounds = all.parts.flatMap((part) =>
    [keyword, exclusive].flatMap((each): Bound | [] => {
      const limit = part.get(each);
      if (typeof limit !== "number" && typeof limit !== "bigint") return [];
      // In OpenAPI 3.0, `exclusiveMinimum: true` qualifies `minimum`.
      const isExclusive = each === exclusive || part.get(exclusive) === true;
      if (!isInteger) return { keyword: each, limit, isExclusive };
      const whole = BigInt(typeof limit === "bigint" ? limit : sign * Math.ceil(sign * limit));
      const isOnLimit = !(whole < limit || whole > limit);
      return { keyword: each, limit: isExclusive && isOnLimit ? whole + BigInt(sign) : whole, isExclusive: false };
    }),
  );
  if (isInteger) bounds.push(...all.parts.flatMap((part) => widthBound(part, side)));
  return bounds.sort((a, b) => sign * (Number(b.limit) - Number(a.limit)) || +b.isExclusive - +a.isExclusive)[0];
}

/** The type for the numbers that fit; `undefined` where none does. */
export function numberLeaf(all: Conjunction, site: SchemaSite, isWhole: boolean): LeafNode | undefined {
  const isLong = all.parts.some((part) => /^u?int64$/.test(part.text("format") ?? ""));
  const isInteger = isWhole || all.parts.some((part) => /^u?int\d*$/.test(part.text("format") ?? ""));
  const [low, high] = [boundOf(all, SIDES.min, isInteger), boundOf(all, SIDES.max, isInteger)];
  if (low && high && low.limit > high.limit) return undefined;
  const literal = (number: number | bigint): string => (isLong ? `${BigInt(number)}n` : `${Number(number)}`);
  for (const [bound, { sign, operator, words }] of [
    [low, SIDES.min],
    [high, SIDES.max],
  ] as const) {
    if (!bound || !(isLong || bound.isExclusive)) continue;
    enforce(all, site, bound.keyword, {
      test: `value ${operator}${bound.isExclusive ? "" : "="} ${literal(bound.limit)}`,
      message: `must be ${words[+bound.isExclusive]} ${bound.limit}`,
      holds: (wire) =>
        sign * (Number(wire) - Number(bound.limit)) > 0 || (!bound.isExclusive && Number(wire) === Number(bound.limit)),
    });
  }
  for (const step of numbersOf(all, "multipleOf")) {
    const check = multipleCheck(step, isLong);
    if (check) enforce(all, site, "multipleOf", check);
    else unchecked(all, site, "multipleOf");
  }
  for (const part of all.having("format")) {
    const format = `${part.get("format")}`;
    // With several types, the format is that of the strings.
    if (WIDTHS.test(format) || format === "int-or-string" || all.kinds?.includes("string")) continue;
    site.notes.push(part.warning(`the format ${quote(format)} is not checked`));
  }
  if (isLong) return BARE_BIGINT;
  const bounds = { min: low && Number(low.limit), max: high && Number(high.limit) };
  const options = optionsText(bounds);
  if (isInteger) return checkedLeaf(`t.integer(${options})`, "number", t.integer(bounds));
  return options ? checkedLeaf(`t.number(${options})`, "number", t.number(bounds)) : NUMBER;
}

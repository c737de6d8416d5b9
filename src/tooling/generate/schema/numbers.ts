import { quote } from "../../../runtime/core/messages.js";
import * as t from "../../../t.js";
import type { Check, LeafNode } from "../module/form.js";
import { BIGINT, leafOf, NUMBER, optionsText, withChecks } from "../module/leaves.js";
import { dataText } from "../module/text.js";
import type { Conjunction } from "./conjunction.js";
import type { Schema } from "./schema.js";
import { numbersOf, type SchemaSite, unchecked } from "./site.js";

interface Bound {
  readonly limit: number | bigint;
  readonly isExclusive: boolean;
}

const SIDES = {
  min: { keyword: "minimum", exclusive: "exclusiveMinimum", sign: 1 },
  max: { keyword: "maximum", exclusive: "exclusiveMaximum", sign: -1 },
} as const;

type Side = (typeof SIDES)[keyof typeof SIDES];

/** These formats say how a number is stored. */
const WIDTHS = /^(?:u?int(?:8|16|32|64)?|integer|float|double)$/;

/** The bound that a format such as `int32` sets. Those of 64 bits are left out, but for the 0 of an unsigned one. */
function widthBound(part: Schema, { sign }: Side): Bound[] {
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)?$/.exec(part.text("format") ?? "") ?? [];
  const bound = (limit: number): Bound[] => [{ limit, isExclusive: false }];
  if (unsigned && sign > 0) return bound(0);
  if (!bits || bits === "64") return [];
  const size = 2 ** (Number(bits) - (unsigned ? 0 : 1));
  return bound(sign > 0 ? -size : size - 1);
}

/** The tightest bound on one side. That of an integer is inclusive, and whole. */
function boundOf(all: Conjunction, side: Side, isInteger: boolean): Bound | undefined {
  const { keyword, exclusive, sign } = side;
  const bounds = all.parts.flatMap((part) =>
    [keyword, exclusive].flatMap((each): Bound | [] => {
      const limit = part.get(each);
      if (typeof limit !== "bigint" && (typeof limit !== "number" || !Number.isFinite(limit))) return [];
      // In OpenAPI 3.0, `exclusiveMinimum: true` qualifies `minimum`.
      const isExclusive = each === exclusive || part.get(exclusive) === true;
      if (!isInteger) return { limit, isExclusive };
      const whole = BigInt(typeof limit === "bigint" ? limit : sign * Math.ceil(sign * limit));
      const isOnLimit = !(whole < limit || whole > limit);
      return { limit: isExclusive && isOnLimit ? whole + BigInt(sign) : whole, isExclusive: false };
    }),
  );
  if (isInteger) bounds.push(...all.parts.flatMap((part) => widthBound(part, side)));
  return bounds.sort(
    (a, b) => sign * (+(b.limit > a.limit) - +(b.limit < a.limit)) || +b.isExclusive - +a.isExclusive,
  )[0];
}

/** The bounds on both sides; `undefined` where no number is between them. */
function boundsOf(
  all: Conjunction,
  isInteger: boolean,
): { low: Bound | undefined; high: Bound | undefined } | undefined {
  const [low, high] = [boundOf(all, SIDES.min, isInteger), boundOf(all, SIDES.max, isInteger)];
  const isEmpty =
    low && high && (low.isExclusive || high.isExclusive ? low.limit >= high.limit : low.limit > high.limit);
  return isEmpty ? undefined : { low, high };
}

function stepsOf(all: Conjunction): (number | bigint)[] {
  return [...new Set(numbersOf(all, "multipleOf"))].filter((step) => step > 0 && step < Infinity);
}

/** A check for each whole step, and a warning if there is any other. `suffix` makes a literal of the value's type. */
function stepChecks(
  steps: readonly (number | bigint)[],
  suffix: "" | "n",
  all: Conjunction,
  site: SchemaSite,
): Check[] {
  const whole = steps.filter((step) => typeof step === "bigint" || Number.isSafeInteger(step));
  if (whole.length < steps.length) unchecked(all, site, "multipleOf");
  return whole.map((step) => ({
    test: `value % ${step}${suffix} === 0${suffix}`,
    rule: "multipleOf",
    message: `must be a multiple of ${step}`,
    holds: (wire: number | string) => Number.isInteger(Number(wire)) && BigInt(wire) % BigInt(step) === 0n,
  }));
}

/** The type for an `int64`, which is written as a number or as a string. */
export function bigintLeaf(all: Conjunction, site: SchemaSite, as: "number" | "string"): LeafNode | undefined {
  const bounds = boundsOf(all, true);
  if (!bounds) return undefined;
  const [min, max] = [bounds.low, bounds.high].map((bound) => bound && BigInt(bound.limit));
  const literal = (limit: bigint | undefined): string | undefined => (limit === undefined ? limit : dataText(limit));
  const options = optionsText({ as: as === "number" ? '"number"' : undefined, min: literal(min), max: literal(max) });
  const base = options ? leafOf(`t.bigint(${options})`, "bigint", t.bigint({ min, max })) : BIGINT;
  return withChecks(base, stepChecks(stepsOf(all), "n", all, site));
}

/**
 * The type for a string of the format `decimal`, if the schema treats it as a number by giving it bounds or a step.
 * Otherwise it is left as a string, since no standard says which strings that format allows.
 */
export function decimalLeaf(all: Conjunction, site: SchemaSite): LeafNode | undefined {
  const bounds = all.get("format") === "decimal" ? boundsOf(all, false) : undefined;
  const steps = stepsOf(all);
  if (!bounds || !(bounds.low || bounds.high || steps.length)) return undefined;
  if (bounds.low?.isExclusive) unchecked(all, site, "exclusiveMinimum");
  if (bounds.high?.isExclusive) unchecked(all, site, "exclusiveMaximum");
  // A step such as 0.01 limits the digits after the point.
  const places = steps
    .map((step) => /^1e(?:\+0|-(\d+))$/.exec(Number(step).toExponential()))
    .map((match) => (match ? Number(match[1] ?? 0) : undefined));
  if (places.includes(undefined)) unchecked(all, site, "multipleOf");
  const scale = places.filter((each) => each !== undefined).sort((a, b) => a - b)[0];
  const [min, max] = [bounds.low, bounds.high].map((bound) => bound && `${bound.limit}`);
  const options = optionsText({ min: min && dataText(min), max: max && dataText(max), scale });
  return leafOf(`t.decimal(${options})`, "string", t.decimal({ min, max, scale }));
}

/** The type for the numbers that fit; `undefined` where none does. */
export function numberLeaf(all: Conjunction, site: SchemaSite, isWhole: boolean): LeafNode | undefined {
  for (const part of all.having("format")) {
    const format = `${part.get("format")}`;
    // With several types, the format is that of the strings.
    if (WIDTHS.test(format) || format === "int-or-string" || all.kinds?.includes("string")) continue;
    site.notes.push(part.warning(`the format ${quote(format)} is not checked`));
  }
  if (all.parts.some((part) => /^u?int64$/.test(part.text("format") ?? ""))) return bigintLeaf(all, site, "number");
  const isInteger = isWhole || all.parts.some((part) => /^u?int\d*$/.test(part.text("format") ?? ""));
  const bounds = boundsOf(all, isInteger);
  if (!bounds) return undefined;
  const { low, high } = bounds;
  const [step, ...further] = stepsOf(all).sort((a, b) => Number(a) - Number(b));
  const rules = {
    [low?.isExclusive ? "exclusiveMin" : "min"]: low && Number(low.limit),
    [high?.isExclusive ? "exclusiveMax" : "max"]: high && Number(high.limit),
    multipleOf: step === undefined ? step : Number(step),
  };
  const options = optionsText(rules);
  const kind = isInteger ? "integer" : "number";
  const base =
    options || isInteger
      ? leafOf(`t.${kind}(${options})`, "number", (isInteger ? t.integer : t.number)(rules))
      : NUMBER;
  return withChecks(base, stepChecks(further, "", all, site));
}

import { register, t } from "wireclass";
import type { Dice } from "./arbitrary-dice.js";
import type { Plan, Spec } from "./arbitrary-plan.js";
import { snapshot } from "./arbitrary-snapshot.js";

const DAY = 86_400_000;
const STRINGS = [
  "",
  "a",
  "two words",
  "42",
  "true",
  "null",
  'a"b\\c',
  "\n\t\0",
  "é😀",
  "\ud800",
  "\u2028",
  "a long one, past 13",
];
const NUMBERS = [0, 1, -1, 0.1, -2.5, 1e21, 1e-7, 5e-324, Number.MAX_VALUE, 2 ** 53, -(2 ** 63), 123456789012345670000];
const BIGINTS = [0n, -7n, 2n ** 53n - 1n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n), 10n ** 40n + 1n];
// No long one rounds to a sample of another type: `migrate` may refuse two numbers that it cannot tell apart.
const DECIMALS = ["0", "-1.5", "19.90", "1e3", "0.1250000000000000005511", "12345678901234567890"];
const INSTANTS = [0, -1, 951_782_400_000, 1_717_243_200_123, -62_135_596_800_000, 253_402_300_799_999];
const FAR_INSTANTS = [8.64e15, -8.64e15, -62_198_755_200_000];
const LEVELS = { 0: "Low", 5: "High", Low: 0, High: 5 };
const PATTERNS = [
  ["dd/MM/yyyy", DAY],
  ["d MMM yyyy, H:mm", 60_000],
  ["yyyyMMdd'T'HHmmss", 1000],
  ["M.d.yyyy HH:mm:ss.SSS", 1],
  ["EEE MMM dd HH:mm:ss xx yyyy", 1000],
  ["yyyy-MM-dd HH:mm:ss.SSSSSSXXX", 1],
] as const;

/** A class that is no model, and has a registered type. */
class Celsius {
  constructor(readonly degrees: number) {}
}
register(Celsius, t.custom(Number, { decoder: (wire) => new Celsius(wire), encoder: (value) => value.degrees }));

/** `wire` lists the kinds of JSON that the type reads, and `holds` the kinds of its values. */
function scalar(type, source: string, wire: string, holds: string, make: (dice: Dice) => unknown): Spec {
  return {
    type,
    source,
    wire: wire.split(" "),
    holds: holds.split(" "),
    sample(dice) {
      const value = make(dice);
      return { value, back: value };
    },
  };
}

export function built(name: string, args: unknown[], wire: string, holds: string, make: (dice: Dice) => unknown): Spec {
  return scalar(t[name](...args), `t.${name}(${args.map((arg) => snapshot(arg)).join(", ")})`, wire, holds, make);
}

const text = (name: string, args: unknown[], values: string[]) =>
  built(name, args, "string", "string", (dice) => dice.pick(values));

export const anyString = (dice: Dice): string => dice.pick(STRINGS);
/** Never -13, which the generated rules and setters refuse. */
function anyInteger(dice: Dice): number {
  const integer = dice.below(2001) - 1000;
  return integer === -13 ? 13 : integer;
}
const anyNumber = (dice: Dice): number => (dice.oneIn(2) ? anyInteger(dice) / 100 : dice.pick(NUMBERS));
const anyBytes = (dice: Dice): Uint8Array => Uint8Array.from(dice.list(0, 7, () => dice.below(256)));

function anyDate(plan: Plan, dice: Dice, step: number, far = true): Date {
  const edges = far && plan.allows("farDates") ? [...INSTANTS, ...FAR_INSTANTS] : INSTANTS;
  const time = dice.oneIn(2) ? dice.below(1_000_000) * 4_102_441 : dice.pick(edges);
  return new Date(Math.floor(time / step) * step);
}

/** One of `values`, which is about to be written as bare digits. */
function bare(plan: Plan, dice: Dice, values: readonly unknown[]) {
  const fits = (value) => `${Number(value)}` === `${value}` && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER;
  const value = dice.pick(plan.allows("bareDigits") ? values : values.filter(fits));
  dice.bareDigits ||= !fits(value);
  return value;
}

/** Any JSON, as `t.unknown()` holds it. */
export function anyJson(plan: Plan, dice: Dice, depth = 2): unknown {
  const child = () => anyJson(plan, dice, depth - 1);
  return dice.pick([
    () => anyString(dice),
    () => anyNumber(dice),
    () => dice.pick([null, true, false]),
    () => (plan.allows("bareDigits") && dice.oneIn(3) ? bare(plan, dice, BIGINTS.slice(3)) : 7),
    () => dice.list(0, depth, child),
    () => Object.fromEntries(dice.list(0, depth, () => [dice.pick(plan.dataKeys), child()])),
  ])();
}

export function literalSpec(...values): Spec {
  const kinds = values.map((value) => (value === null ? "null" : typeof value)).join(" ");
  return built("literal", values, kinds, kinds, (dice) => dice.pick(values));
}

export const stringSpec = scalar(String, "String", "string", "string", anyString);
export const numberSpec = scalar(Number, "Number", "number", "number", anyNumber);
export const booleanSpec = scalar(Boolean, "Boolean", "boolean", "boolean", (dice) => dice.oneIn(2));

export const unknownSpec = (plan: Plan): Spec =>
  built(
    "unknown",
    [],
    "string number boolean null array object",
    "string number bigint boolean null array object",
    (dice) => anyJson(plan, dice),
  );

function dateSpec(plan: Plan): Spec {
  const { dice } = plan;
  const variant = (options, wire: string, step: number, far?: boolean) =>
    built("date", [options], wire, "date", (dice) => anyDate(plan, dice, step, far));
  const [pattern, step] = dice.pick(PATTERNS);
  return dice.pick([
    () => variant({ as: "day" }, "string", DAY),
    () => variant({ as: "seconds" }, "number", dice.pick([1000, 1])),
    () => variant({ as: "milliseconds" }, "number", 1),
    () => variant({ zone: "utc" }, "string", 1),
    () => (plan.allows("datePatterns") ? variant({ pattern }, "string", step, false) : variant({}, "string", 1)),
  ])();
}

/** A number as a string, by an encoder that makes a string of anything. In a union it would take any plain value. */
const carelessSpec = scalar(
  t.custom(String, { decoder: Number, encoder: String }),
  "t.custom(String, { decoder: Number, encoder: String })",
  "string",
  "number array object",
  anyNumber,
);

function tidySpec({ dice }: Plan): Spec {
  const options = dice.pick([{ trim: true }, { case: "lower" }, { trim: true, case: "upper" }]);
  const [name, rules, values] = dice.pick([
    ["string", {}, ["", "two words", "é😀"]],
    ["string", { minLength: 1, maxLength: 3 }, ["a", "a b"]],
    ["email", {}, ["ada@example.com"]],
    ["uuid", {}, ["123e4567-e89b-12d3-a456-426614174000"]],
  ]);
  return text(
    name,
    [{ ...rules, ...options }],
    values.map((value) => (options.case === "upper" ? value.toUpperCase() : value)),
  );
}

/** A type with bounds or another check. Its samples lie on the bounds, so that most damage breaks them. */
function checkedSpec(plan: Plan): Spec {
  const of = (name: string, args: unknown[], wire: string, holds: string, values: unknown[]) => () =>
    built(name, args, wire, holds, (dice) => structuredClone(dice.pick(values)));
  const dates = [new Date(-DAY), new Date(11_016 * DAY)];
  const expressible = [
    of("number", [{ exclusiveMin: 0, exclusiveMax: 1 }], "number", "number", [5e-324, 0.5, 1 - 2 ** -53]),
    of("integer", [{ min: -9, exclusiveMin: -10, exclusiveMax: 16, multipleOf: 3 }], "number", "number", [-9, 0, 15]),
    of("isoDate", [], "string", "string", ["2000-02-29", "0001-01-01", "9999-12-31"]),
    of("isoDateTime", [], "string", "string", ["2024-02-29T23:59:59.123456789+05:30", "1970-01-01t00:00:00z"]),
    of("isoDateTime", [{ offset: "optional" }], "string", "string", ["2024-02-29T00:00:00", "1970-01-01T00:00:00Z"]),
    of("enum", [{ Read: 1, Write: 2, Own: 12 }, { flags: true }], "number", "number", [0, 3, 13, 15]),
  ];
  const others = [
    of("number", [{ multipleOf: 0.01 }], "number", "number", [0.07, -19.99, 1000]),
    of("bigint", [{ min: -7n, max: 2n ** 64n }], "string number", "bigint", [-7n, 0n, 2n ** 64n]),
    of("decimal", [{ min: "-1.50", max: "1e3", scale: 1 }], "string number", "string", ["-1.5", "19.90", "1e3"]),
    of("date", [{ min: dates[0], max: dates[1] }], "string", "date", dates),
    of("date", [{ as: "seconds", min: dates[0] }], "number", "date", dates),
    of("date", [{ as: "day", max: dates[1] }], "string", "date", dates),
    of("string", [{ newlines: "lf", maxLength: 3 }], "string", "string", ["a\nb", "a\rb", ""]),
  ];
  return plan.dice.pick(plan.allows("inexpressible") ? [...expressible, ...others] : expressible)();
}

/** A type with no other type inside. */
export function scalarSpec(plan: Plan): Spec {
  const { dice } = plan;
  const digits = (name: string, holds: string, values: readonly unknown[]) =>
    dice.oneIn(2)
      ? built(name, [{ as: "number" }], "string number", holds, (dice) => bare(plan, dice, values))
      : built(name, [], "string number", holds, (dice) => dice.pick(values));
  return dice.pick([
    () => stringSpec,
    () => numberSpec,
    () => booleanSpec,
    () => scalar(Date, "Date", "string", "date", (dice) => anyDate(plan, dice, 1)),
    () => scalar(BigInt, "BigInt", "string number", "bigint", (dice) => dice.pick(BIGINTS)),
    () => scalar(Uint8Array, "Uint8Array", "string", "bytes", anyBytes),
    () => scalar(URL, "URL", "string", "url", (dice) => new URL(dice.pick(["https://example.com/a b?c#d", "urn:x:1"]))),
    () => stringSpec,
    () => dateSpec(plan),
    () => checkedSpec(plan),
    () => checkedSpec(plan),
    () => digits("bigint", "bigint", BIGINTS),
    () => digits("decimal", "string", DECIMALS),
    () => built("bytes", [{ as: dice.pick(["base64", "base64url", "hex"]) }], "string", "bytes", anyBytes),
    () => built("integer", [], "number", "number", (dice) => dice.pick([anyInteger(dice), 2 ** 53 - 1])),
    () => built(dice.pick(["number", "integer"]), [{ min: -1000, max: 1000 }], "number", "number", anyInteger),
    () =>
      built("number", [{ nonFinite: true }], "number string", "number", (dice) =>
        dice.pick([1.5, NaN, Infinity, -Infinity]),
      ),
    () =>
      built("duration", [], "string", "number", (dice) => dice.pick([0, 1005, -90_000, 0.5, 3 * DAY + 1, 2 ** 53 - 1])),
    () =>
      dice.pick([
        () => text("string", [], STRINGS),
        () => text("string", [{ minLength: 1, maxLength: 3 }], ["a", "abc", "😀😀😀"]),
        () => text("string", [{ pattern: /^[a-z]+\d$/ }], ["a1", "zebra9"]),
      ])(),
    () =>
      dice.pick([
        () => text("uuid", [], ["123e4567-e89b-12d3-a456-426614174000", "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"]),
        () => text("email", [], ["ada@example.com", "o'neil+x@mail.example.org"]),
        () => text("time", [], ["09:30", "23:59:59.999", "00:00:00+05:30"]),
      ])(),
    () =>
      literalSpec(...dice.pick([["open", "closed"], [1, 2.5], [true], ['"\\', "__proto__", 0, false], ["x", null]])),
    () =>
      dice.oneIn(2)
        ? built("enum", [LEVELS], "number", "number", (dice) => dice.pick([0, 5]))
        : text("enum", [{ Red: "red", Green: "GREEN" }], ["red", "GREEN"]),
    () =>
      plan.allows("hooks")
        ? scalar(Celsius, "Celsius", "number", "object", (dice) => new Celsius(anyNumber(dice)))
        : numberSpec,
    () => (plan.allows("hooks") ? carelessSpec : numberSpec),
    () => (plan.allows("tidying") ? tidySpec(plan) : stringSpec),
    () =>
      dice.pick([
        () => text("url", [], ["https://example.com/a?b#c", "http://localhost:8080"]),
        () => text("url", [{ protocols: ["postgres", "wss"] }], ["postgres://ada@db/shop", "wss://example.com/"]),
        () => built("enum", [LEVELS, { by: "name" }], "string", "number", (dice) => dice.pick([0, 5])),
        () => text("enum", [{ Red: "Green", Green: "Red" }, { by: "name" }], ["Red", "Green"]),
      ])(),
  ])();
}

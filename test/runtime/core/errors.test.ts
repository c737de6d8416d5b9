import { describe, expect, test } from "vitest";
import { DecodeError, DefinitionError, define, EncodeError, fromJSON, fromPlain, Model, t, toJSON } from "wireclass";
import { anotherCopy } from "../../support/another-copy.js";
import { explained, issuesOf, textIssuesOf, thrownBy, writeIssuesOf } from "../../support/issues.js";

const messageOf = (type, wire, options?) => thrownBy(DecodeError, () => fromPlain(type, wire, options)).message;

/** A type whose hooks throw what `make` gives. */
function throwing(make) {
  const hook = (value) => {
    throw make(value);
  };
  return t.custom(String, { decoder: hook, encoder: hook });
}

describe("the error classes", () => {
  test("one error lists every problem, each with its path and its fix", () => {
    const fields = { items: [t.object({ price: Number })], placedAt: Date, coupon: t.optional(String) };
    const Order = define(class Order extends Model {}, fields, { letterCase: "snake" });
    const wire = {
      items: [{ price: 1 }, { price: 2 }, { price: "9.90" }],
      placed_at: "2024-02-30T10:00:00Z",
      cupon: "x",
    };
    expect(String(thrownBy(DecodeError, () => Order.fromJSON(wire))).split("\n")).toEqual([
      "DecodeError: 3 problems in Order",
      '  $.items[2].price: must be a number (got the string "9.90"; use { strict: false } to accept it)',
      '  $.placed_at: must be a date that is in the calendar (got the string "2024-02-30T10:00:00Z")',
      '  $.cupon: is not allowed (did you mean "coupon"? use { unknownKeys: "ignore" } to skip it)',
    ]);
  });

  test("each is an Error of its own name, and of no other class", () => {
    const classes = [DecodeError, EncodeError, DefinitionError];
    const errors = [() => fromPlain(Number, "x"), () => toJSON(5), () => fromPlain(Set, [])].map((action) =>
      thrownBy(Error, action),
    );
    expect(errors.map((error) => error.stack.split(":")[0])).toEqual(["DecodeError", "EncodeError", "DefinitionError"]);
    expect(errors.map((error) => classes.filter((Class) => error instanceof Class))).toEqual(
      classes.map((Class) => [Class]),
    );
    expect(
      [null, undefined, "x", new Error(), { name: "DecodeError" }].filter((other) => other instanceof DecodeError),
    ).toEqual([]);
  });

  test("a user's subclass is told from its parent", () => {
    class BodyError extends DecodeError {}
    expect([new BodyError([]) instanceof DecodeError, new DecodeError([]) instanceof BodyError]).toEqual([true, false]);
  });

  test("instanceof holds across two copies of the package", () => {
    const copy = anotherCopy();
    expect(copy.DecodeError).not.toBe(DecodeError);
    expect(thrownBy(Error, () => copy.fromPlain(t.set(Number), ["x"]))).toBeInstanceOf(DecodeError);
    expect(new copy.EncodeError([])).not.toBeInstanceOf(DecodeError);
  });

  test("the first thing that a hook threw is the cause, and otherwise there is none", () => {
    const type = t.tuple(
      Number,
      throwing((text) => text),
    );
    expect(thrownBy(DecodeError, () => fromPlain(type, ["x", "boom"])).cause).toBe("boom");
    expect(thrownBy(DecodeError, () => fromPlain(Number, "x"))).not.toHaveProperty("cause");
  });

  test("a getter that throws in the input is an issue", () => {
    const wire = Object.defineProperty({}, "a", { enumerable: true, get: () => JSON.parse("{") });
    expect(issuesOf(t.record(Number), wire)).toMatchObject([{ code: "custom", cause: expect.any(SyntaxError) }]);
  });
});

describe("messages", () => {
  test.each([
    [[], "an array"],
    [{ toString: 1 }, "an object"],
    [Object.create(null), "an object"],
    [new Map(), "an instance of Map"],
    [Promise.resolve(), "a Promise; await it first"],
    [Symbol("x"), "a symbol"],
    [() => {}, "a function"],
    [5n, "the bigint 5"],
    [undefined, "undefined"],
  ])("name what came: %#", (wire, name) => {
    expect(explained(issuesOf(Boolean, wire)[0])).toBe(`must be a boolean (got ${name})`);
  });

  test("a path quotes any key that is not a plain word", () => {
    const message = messageOf(t.record(t.record([Boolean])), { "unit price": { 0: [5] } });
    expect(message).toBe('1 problem\n  $["unit price"]["0"][0]: must be a boolean (got the number 5)');
  });

  test.each([
    ["a wrong kind", Boolean],
    ["a wrong value", Date],
    ["a literal", t.literal("a")],
    ["a rule", t.string({ maxLength: 1 })],
    ["a bigint", t.integer()],
    ["a hook's own words", throwing((text) => new Error(`cannot read ${text}`))],
  ])("%s quotes 40 characters of a value", (_name, type) => {
    expect(messageOf(type, "1".repeat(300), { strict: false }).match(/1{2,}…?/g)).toEqual([`${"1".repeat(40)}…`]);
  });

  test("a long key is cut in the message, and whole in the issue", () => {
    const key = "k".repeat(300);
    expect(messageOf(t.record(Number), { [key]: true })).toContain(`$["${"k".repeat(40)}…"]`);
    expect(issuesOf(t.record(Number), { [key]: true })[0].path).toEqual([key]);
  });

  test("control characters are escaped in values, in keys and in what a hook threw", () => {
    const text = "\n\u001b\u007f\u009b\u2028\u202e";
    const escaped = "\\u001b\\u007f\\u009b\\u2028\\u202e";
    expect(messageOf(t.record(Number), { [text]: "x" })).toContain(`$["\\n${escaped}"]`);
    expect(messageOf(Boolean, text)).toContain(`"\\n${escaped}"`);
    expect(messageOf(throwing(Error), text)).toContain(`threw: \\u000a${escaped}`);
  });

  test.each([
    ["Boolean", Boolean, '"s3cret"'],
    ["Number", Number, "333333333333333333333"],
    ["a bound", t.integer({ max: 1 }), "333"],
    ["BigInt", BigInt, '"s3cret"'],
    ["t.decimal", t.decimal(), '"s3cret"'],
    ["a rule", t.string({ minLength: 12, pattern: /x/ }), '"s3cret"'],
    ["Date", Date, '"s3cret"'],
    ["t.duration", t.duration(), '"s3cret"'],
    ["Uint8Array", Uint8Array, '"s3cret"'],
    ["URL", URL, '"s3cret"'],
    ["t.literal", t.literal("a"), '"s3cret"'],
    ["t.union", t.union(Boolean, [Number]), '"s3cret"'],
    ["a nested value", [t.object({ pin: Boolean })], '[{"pin":"s3cret"}]'],
    ["a hook", throwing(Error), '"s3cret"'],
  ])("%s never quotes the value of an excluded field, and still quotes the next one", (_name, type, text) => {
    const Login = define(class extends Model {}, { password: { type, exclude: "output" }, user: Boolean });
    const { message, issues } = thrownBy(DecodeError, () => fromJSON(Login, `{"password":${text},"user":"ada"}`));
    expect(issues[0].path[0]).toBe("password");
    expect(message).not.toMatch(/s3cret|333/);
    expect(message).toContain('"ada"');
  });
});

describe("limits", () => {
  const nest = (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth));

  test("reading and writing stop after 100 issues", () => {
    const wrong = Array(1000).fill("x");
    expect(messageOf([Boolean], wrong).split("\n")[0]).toBe("100 problems (stopped there)");
    expect(issuesOf(t.record(t.union(Boolean, Number)), { ...wrong })).toHaveLength(100);
    expect(writeIssuesOf(wrong, { type: [Boolean] })).toHaveLength(100);
  });

  test("nesting stops past 512 levels, or past maxDepth, with a short message", () => {
    const type = t.unknown();
    expect(toJSON(fromPlain(type, nest(512)), { type })).toEqual(nest(512));
    expect(issuesOf(type, nest(513))).toMatchObject([{ code: "limit" }]);
    expect(writeIssuesOf(nest(513), { type })).toMatchObject([{ code: "limit" }]);
    expect(textIssuesOf(type, "[[[]]]", { maxDepth: 2 })).toMatchObject([{ path: [0, 0], code: "limit" }]);
    expect(messageOf(type, nest(513)).length).toBeLessThan(200);
  });

  test("a maxDepth beyond the stack still gives an issue", () => {
    expect(issuesOf(t.unknown(), nest(100_000), { maxDepth: Infinity })).toMatchObject([{ code: "limit" }]);
  });

  test("a cycle is one issue with its path, and an object reached twice is none", () => {
    const type = t.unknown();
    const loop = { list: [] };
    expect(toJSON([loop, loop], { type })).toEqual([{ list: [] }, { list: [] }]);
    loop.list.push(loop, loop);
    expect(writeIssuesOf(loop, { type })).toMatchObject([{ path: ["list", 0], code: "cycle" }]);
    expect(issuesOf(type, loop)).toMatchObject([{ path: ["list", 0], code: "cycle" }]);
  });
});

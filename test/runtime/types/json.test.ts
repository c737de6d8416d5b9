import { describe, expect, test, vi } from "vitest";
import { define, fromJSON, fromPlain, Model, patch, stringify, t, toJSON, tryFromJSON } from "wireclass";
import { explained, issuesOf, mistakeIn, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

const Order = define(
  class Order extends Model {},
  {
    orderId: t.bigint({ as: "number" }),
    total: t.decimal({ as: "number" }),
    pin: { type: t.optional(String), exclude: "output" },
  },
  { letterCase: "snake" },
);
const Envelope = define(class Envelope extends Model {}, { body: t.json(Order), id: t.optional(BigInt) });

describe("reading and writing", () => {
  const body = '{"order_id":9007199254740993,"total":19.90}';

  test("no digit is lost inside the string or beside it, whether the input is text or parsed", () => {
    const text = `{"body":${JSON.stringify(body)},"id":9007199254740995}`;
    const envelope = Envelope.fromJSON(text);
    expect(envelope.body).toBeInstanceOf(Order);
    expect([envelope.body.orderId, envelope.body.total, envelope.id]).toEqual([
      9007199254740993n,
      "19.90",
      9007199254740995n,
    ]);
    expect(Envelope.fromJSON({ body }).body).toEqual(envelope.body);
    expect(toJSON(envelope)).toEqual({ body, id: "9007199254740995" });
  });

  test("the inner text is compact, however the outer is laid out", () => {
    expect(stringify(Envelope.fromJSON({ body }), { indent: 1, sortKeys: true })).toBe(
      `{\n "body": ${JSON.stringify(body)}\n}`,
    );
  });

  test("an excluded field stays out of the string", () => {
    const envelope = Envelope.fromJSON({ body: '{"order_id":1,"total":2,"pin":"1234"}' });
    expect([envelope.body.pin, toJSON(envelope)]).toEqual(["1234", { body: '{"order_id":1,"total":2}' }]);
  });

  test.each([
    [t.json(t.nullable(Number)), null, "null"],
    [t.nullable(t.json(Number)), null, null],
    [t.json(String), "a", '"a"'],
    [t.json(t.json([String])), ["a"], '"[\\"a\\"]"'],
    [t.map(t.json([Number]), Number), new Map([[[1, 2], 3]]), { "[1,2]": 3 }],
    [t.union(t.object({ a: Number }), t.json(t.object({ b: Number }))), { b: 1 }, '{"b":1}'],
    [t.union(t.json([Number]), String), "[plain]", "[plain]"],
  ])("goes with other types: %#", (type, value, wire) => {
    expect(toJSON(value, { type })).toEqual(wire);
    expect(fromPlain(type, wire)).toEqual(value);
  });

  test("a patch replaces the whole value, and changes nothing if it does not fit", () => {
    const envelope = Envelope.fromJSON({ body });
    expect(() => patch(envelope, { body: '{"total":1}' })).toThrow("$.body.order_id: is required");
    expect(envelope.body.total).toBe("19.90");
    expect(patch(envelope, { body: '{"order_id":1,"total":2.50}' }).body).toMatchObject({ orderId: 1n, total: "2.50" });
  });

  test("the call's options hold inside", () => {
    const onUnknownKey = vi.fn();
    const envelope = Envelope.fromJSON({ body: '{"ORDER_ID":" 1 ","total":2,"x":0}' }, { strict: false, onUnknownKey });
    expect([envelope.body.orderId, onUnknownKey.mock.calls]).toEqual([1n, [[["body", "x"]]]]);
    expect(
      issuesOf(Envelope, { body: '{"order_id":1,"total":2,"total":3}' }, { duplicateKeys: "reject" }),
    ).toMatchObject([{ path: ["body", "total"], code: "duplicate_key" }]);
  });
});

describe("issues", () => {
  test("paths go on inside, both ways", () => {
    expect(issuesOf(Envelope, { body: '{"order_id":1.5,"total":1}' })).toMatchObject([
      { path: ["body", "order_id"], rule: "integer" },
    ]);
    expect(writeIssuesOf([[1, "x"]], { type: [t.json([Number])] })).toMatchObject([{ path: [0, 1], code: "type" }]);
  });

  test("broken JSON is one bad value, and the rest is still read", () => {
    const issues = issuesOf(Envelope, { body: '{"total":1,}', id: true });
    expect(issues).toMatchObject([{ path: ["body"], code: "value", rule: "json" }, { path: ["id"] }]);
    expect(explained(issues[0])).toBe(
      'must be valid JSON (line 1, column 12: expected a key in double quotes, got "}"; JSON allows no trailing comma)',
    );
    expect(fromPlain(t.catch(t.json([Number]), []), "[1,")).toEqual([]);
  });

  test("a value that is already parsed is refused, in lenient mode too", () => {
    expect(explained(issuesOf(t.json([Number]), [1], { strict: false })[0])).toBe(
      "must be a string (got an array; t.json is for JSON inside a string)",
    );
  });

  test.each(['{"§":§}', '{"§":"§"}', '{"§":1,"§":2}'])("nothing of an excluded %s is shown", (text) => {
    const Vault = define(class extends Model {}, { keys: { type: t.json(t.record(Number)), exclude: "output" } });
    const issues = issuesOf(Vault, { keys: text }, { duplicateKeys: "reject" });
    expect(issues).toMatchObject([{ path: ["keys"] }]);
    expect(JSON.stringify(issues)).not.toContain("§");
  });

  test("nesting counts from the root of the document", () => {
    const type = [t.json(t.unknown())];
    expect(fromJSON(type, '["[[]]"]', { maxDepth: 3 })).toEqual([[[]]]);
    expect(textIssuesOf(type, '["[[]]"]', { maxDepth: 2 })).toMatchObject([{ code: "limit" }]);
    expect(issuesOf(type, ["[".repeat(200_000)])).toMatchObject([{ path: [0], code: "limit" }]);
  });

  test("a string cannot be absent inside, and a mistake in the inner type names the property", () => {
    expect(writeIssuesOf(undefined, { type: t.json(t.optional(Number)) })).toMatchObject([{ code: "missing" }]);
    const Job = define(class Job extends Model {}, { input: t.json(Set) });
    expect(mistakeIn(() => Job.fromJSON({}))).toBe("Job.input: Set needs a type inside: t.set(T)");
  });
});

test("unions of strings within strings are not tried once for each way down", () => {
  const decoder = vi.fn((text) => text);
  const level = (name) => t.object({ next: t.json(() => type), [name]: t.optional(Number) });
  const type = t.union(
    level("a"),
    level("b"),
    t.object({ end: t.custom(String, { decoder, encoder: String }), n: Number }),
  );
  let wire: object = { end: "x", n: "wrong" };
  for (let depth = 0; depth < 12; depth++) wire = { next: JSON.stringify(wire) };
  expect(tryFromJSON(type, wire).ok).toBe(false);
  expect(decoder.mock.calls.length).toBeLessThan(20);
});

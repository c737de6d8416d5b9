import { describe, expect, test } from "vitest";
import { field, fromJSON, fromPlain, Model, stringify, t, toJSON } from "wireclass";
import { explained, issuesOf, writeIssuesOf } from "../../support/issues.js";

const LENIENT = { strict: false };
const places = (issues) => issues.map(({ path, code }) => [...path, code].join(" "));

/** A number type that counts how often it is read or written. */
function counted() {
  const counter = { calls: 0 };
  const hook = (value) => {
    counter.calls++;
    return value;
  };
  return [t.custom(Number, { decoder: hook, encoder: hook }), counter];
}

class Circle extends Model {
  @field(t.literal("circle")) kind = "circle";
  @field(Number) radius;
}
class Box extends Model {
  @field(t.literal("box", "square")) kind;
  @field(Number) side;
}

describe("members that share a literal field", () => {
  const shape = t.union(Circle, Box);

  test("the field picks the member, both ways", () => {
    const text = '[{"kind":"square","side":2},{"kind":"circle","radius":1}]';
    const shapes = fromJSON([shape], text);
    expect(shapes.map((each) => each.constructor)).toEqual([Box, Circle]);
    expect(stringify(shapes, { type: [shape] })).toBe(text);
  });

  test("the issues are that member's own, even where another is closer", () => {
    expect(places(issuesOf(shape, { kind: "box", radius: 1 }))).toEqual(["side missing", "radius unknown_key"]);
  });

  test("an unknown tag is one issue that lists the known ones", () => {
    expect(issuesOf(shape, { kind: "star", points: 5 })).toEqual([
      {
        path: ["kind"],
        code: "value",
        rule: "oneOf",
        params: { values: ["circle", "box", "square"] },
        message: 'must be "circle", "box" or "square"',
        hint: 'got the string "star"',
      },
    ]);
  });

  test("an absent tag is missing, unless a member has a default for it", () => {
    const required = t.union(Box, t.object({ kind: t.literal("dot") }));
    expect(issuesOf(required, { side: 1 })).toEqual([
      {
        path: ["kind"],
        code: "missing",
        rule: "missing",
        params: { values: ["box", "square", "dot"] },
        message: 'is required, and must be "box", "square" or "dot"',
      },
    ]);
    expect(fromPlain(shape, { radius: 1 })).toBeInstanceOf(Circle);
  });

  test("lenient mode finds the member through another letter case", () => {
    expect(fromPlain(shape, { KIND: "Box", side: "2" }, LENIENT)).toStrictEqual(
      Box.fromValues({ kind: "box", side: 2 }),
    );
    expect(places(issuesOf(shape, { kind: "BOX", side: [] }, LENIENT))).toEqual(["side type"]);
  });

  test("no other member is tried, however many there are", () => {
    const [number, counter] = counted();
    const type = t.union(...Array.from({ length: 200 }, (_, index) => t.object({ n: number, v: t.literal(index) })));
    expect(toJSON(fromPlain(type, { n: 1, v: 199 }), { type })).toEqual({ n: 1, v: 199 });
    expect(counter.calls).toBe(2);
  });

  test("members with one value of the field are told apart by their keys", () => {
    const type = t.union(Circle, Box, t.object({ kind: t.literal("circle"), diameter: Number }));
    expect(fromPlain(type, { kind: "circle", diameter: 2 })).toStrictEqual({ kind: "circle", diameter: 2 });
  });

  test("members of other kinds, and of nested unions, stand beside them", () => {
    const type = [t.union(String, t.union(Circle, t.literal(null)), Box)];
    expect(toJSON(fromPlain(type, ["a", null, { radius: 1 }]), { type })).toEqual([
      "a",
      null,
      { kind: "circle", radius: 1 },
    ]);
  });
});

describe("members with no such field", () => {
  test("the first that fits wins", () => {
    const wire = "1970-01-01T00:00:00Z";
    expect(fromPlain([t.union(Date, String)], [wire, "soon"])).toEqual([new Date(0), "soon"]);
    expect(fromPlain(t.union(String, Date), wire)).toBe(wire);
    expect(fromJSON([t.union(Number, BigInt)], "[1,9007199254740993]")).toEqual([1, 9007199254740993n]);
  });

  test("an exact fit comes before a lenient one", () => {
    expect(fromPlain([t.union(Boolean, Number, String)], ["1", 1, true], LENIENT)).toEqual(["1", 1, true]);
    expect(fromPlain([t.union(Boolean, Number)], ["1", "2"], LENIENT)).toEqual([true, 2]);
    expect(fromPlain(t.union([Number], [String]), ["1"], LENIENT)).toEqual(["1"]);
  });

  test("a member that would drop a key comes after one that keeps it, both ways", () => {
    const type = t.union(t.object({ a: Number }, { unknownKeys: "ignore" }), t.object({ a: Number, b: Number }));
    expect(fromPlain(type, { a: 1, b: 2 })).toEqual({ a: 1, b: 2 });
    expect(toJSON({ a: 1, b: 2 }, { type })).toEqual({ a: 1, b: 2 });
    expect(fromPlain(type, { a: 1, c: 3 })).toEqual({ a: 1 });
  });

  test("an instance is written as its own class, though its parent comes first", () => {
    class Ring extends Circle {
      @field(Number) hole = 1;
    }
    const ring = Ring.fromValues({ radius: 2 });
    expect(toJSON(ring, { type: t.union(Circle, Ring) })).toEqual({ kind: "circle", radius: 2, hole: 1 });
  });

  test("a value of no member's kind is one issue that lists the kinds, both ways", () => {
    const type = t.union(String, Number, [String]);
    const issue = {
      path: [],
      code: "type",
      rule: "type",
      params: { expected: ["string", "number", "array"] },
      message: "must be a string, a number or an array",
      hint: "got the boolean true",
    };
    expect(issuesOf(type, true)).toEqual([issue]);
    expect(writeIssuesOf(true, { type })).toEqual([issue]);
  });

  test("literal members are listed together", () => {
    expect(explained(issuesOf(t.union(t.literal("a"), t.literal("b")), "c")[0])).toBe(
      'must be "a" or "b" (got the string "c")',
    );
  });

  test("otherwise the issues are the closest member's", () => {
    const type = t.union(String, t.object({ iban: String }), t.object({ number: String, month: Number, year: Number }));
    expect(places(issuesOf(type, { number: 4, month: "x", year: "y" }))).toEqual([
      "number type",
      "month type",
      "year type",
    ]);
    expect(places(issuesOf(t.union(Number, Date), "2023-02-29T00:00:00Z"))).toEqual(["value"]);
  });

  test("a member that was dropped reports no unknown key", () => {
    const seen = [];
    const type = t.union(t.object({ a: Number }), t.object({ b: Number }));
    fromPlain(type, { b: 1, c: 2 }, { unknownKeys: "ignore", onUnknownKey: (path) => seen.push(path) });
    expect(seen).toEqual([["c"]]);
  });
});

describe("recursive unions", () => {
  const DEPTH = 18;

  /** Every member walks the child before it finds out whether it fits. */
  function chain() {
    const [number, counter] = counted();
    const member = (key) => t.object({ n: number, child: t.nullable(() => type), [key]: Boolean });
    const type = t.union(member("a"), member("b"), member("c"));
    return [type, counter];
  }
  const nest = (depth, leaf) => (depth ? { n: 1, child: nest(depth - 1, leaf), c: true } : leaf);

  test.each([
    ["reading", (type) => expect(fromPlain(type, nest(DEPTH, null))).toEqual(nest(DEPTH, null))],
    ["writing", (type) => expect(toJSON(nest(DEPTH, null), { type })).toEqual(nest(DEPTH, null))],
    [
      "lenient reading",
      (type) =>
        expect(fromPlain(type, nest(DEPTH, { n: "1", child: null, c: 1 }), LENIENT)).toEqual(nest(DEPTH + 1, null)),
    ],
    [
      "refusing input",
      (type) => expect(issuesOf(type, nest(DEPTH, 5))).toMatchObject([{ path: Array(DEPTH).fill("child") }]),
    ],
    ["refusing a value", (type) => expect(writeIssuesOf(nest(DEPTH, 5), { type })).toHaveLength(1)],
  ])("%s calls a hook a few times a level", (_name, check) => {
    const [type, counter] = chain();
    check(type);
    expect(counter.calls).toBeGreaterThanOrEqual(DEPTH);
    // Invalid input is walked twice where generated code gives up on it.
    expect(counter.calls).toBeLessThan(DEPTH * 20);
  });

  test("so do unions that nest without recursion", () => {
    const [number, counter] = counted();
    let [type, wire] = [number, 1];
    for (let level = 0; level < 12; level++) {
      type = t.union(t.tuple(type, String), t.tuple(type, Boolean));
      wire = [wire, true];
    }
    expect(fromPlain(type, wire)).toEqual(wire);
    expect(counter.calls).toBeLessThan(10);
  });

  test("they reach the nesting limit before the stack's", () => {
    const [type] = chain();
    expect(stringify(fromPlain(type, nest(512, null)), { type })).toBe(JSON.stringify(nest(512, null)));
    expect(explained(issuesOf(type, nest(513, null))[0])).toBe(
      "is nested more than 512 levels deep (raise maxDepth to allow it)",
    );
  });

  const json = t.union(
    Number,
    [() => json],
    t.record(() => json),
  );

  test("one object in two places gives two results, and two issues", () => {
    const shared = [1];
    const [first, second] = fromPlain(json, [shared, shared]);
    expect(first).not.toBe(second);
    const wrong = ["x"];
    expect(places(issuesOf(json, [wrong, wrong]))).toEqual(["0 0 type", "1 0 type"]);
  });

  test("a long key is not copied for each value below it", () => {
    const key = "k".repeat(5_000_000);
    expect(fromPlain(json, { [key]: Array.from({ length: 10_000 }, () => []) })[key]).toHaveLength(10_000);
  });
});

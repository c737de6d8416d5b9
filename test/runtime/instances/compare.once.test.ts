import { describe, expect, test } from "vitest";
import { define, equals, fromPlain, Model, register, reuse, t } from "wireclass";

const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);

class Color {
  #hex;
  constructor(hex) {
    this.#hex = hex;
  }
  toString() {
    return this.#hex;
  }
}
const hooks = { decoder: (hex) => new Color(hex), encoder: String };
const ColorType = t.custom(String, hooks);
const Tag = model({ name: String });
const Row = model({
  id: Number,
  tags: [Tag],
  at: t.optional(Date),
  cache: { type: t.optional(String), exclude: true },
});
const row = (id, ...tags) => fromPlain(Row, { id, tags: tags.map((name) => ({ name })), at: "2024-06-01T12:00:00Z" });
const tag = (name) => Tag.fromValues({ name });

/** A ring of objects, each of which points both ways. */
function ring(length, last = 0) {
  const nodes = Array.from({ length }, (_, index) => ({ value: index === length - 1 ? last : 0 }));
  for (const [index, node] of nodes.entries())
    Object.assign(node, { next: nodes[(index + 1) % length], previous: nodes.at(index - 1) });
  return nodes[0];
}

describe("equals", () => {
  test.each([
    ["models", () => row(1, "a"), () => row(1, "b")],
    ["a subclass", () => tag("a"), () => model({}, {}, Tag).fromValues({ name: "a" })],
    ["a model and a plain object", () => tag("a"), () => ({ name: "a" })],
    ["dates", () => new Date(1), () => new Date(2)],
    ["URLs", () => new URL("https://a.example"), () => new URL("https://b.example")],
    ["bytes", () => Uint8Array.of(1, 2), () => Uint8Array.of(1, 3)],
    ["NaN", () => [Number.NaN], () => [0]],
    ["a bigint and a number", () => new Set([1n]), () => new Set([1])],
    ["arrays", () => [1, 2], () => [2, 1]],
    ["null and absence", () => ({ a: null }), () => ({})],
    ["keys", () => ({ a: 1 }), () => ({ b: 1 })],
    [
      "Sets with equal members",
      () => new Set([tag("a"), tag("a"), tag("b")]),
      () => new Set([tag("a"), tag("b"), tag("b")]),
    ],
    [
      "Maps",
      () =>
        new Map([
          [tag("a"), 1],
          [tag("b"), 2],
        ]),
      () =>
        new Map([
          [tag("a"), 2],
          [tag("b"), 1],
        ]),
    ],
  ])("tells apart %s", (_, make, other) => {
    expect([equals(make(), make()), equals(make(), other()), equals(other(), make())]).toEqual([true, false, false]);
  });

  test("ignores the order of Sets, Maps and keys", () => {
    const entries = () => [
      [tag("a"), new Set([1, 2])],
      ["b", { x: 1, y: 2 }],
    ];
    expect(
      equals(
        new Map(entries()),
        new Map([
          ["b", { y: 2, x: 1, z: undefined }],
          [tag("a"), new Set([2, 1])],
        ]),
      ),
    ).toBe(true);
  });

  test("ignores a field with exclude: true, but not one that goes one way", () => {
    const Login = model({ pin: { type: String, exclude: "output", encoder: () => "****" } });
    expect(equals(row(1), Object.assign(row(1), { cache: "c", other: 1 }))).toBe(true);
    expect(equals(Login.fromValues({ pin: "1" }), Login.fromValues({ pin: "2" }))).toBe(false);
  });

  test.each([
    [ColorType, (hex) => hex],
    [t.nullable([ColorType]), (hex) => [hex]],
    [t.set(t.union(Number, ColorType)), (hex) => [1, hex]],
    [t.map(String, t.object({ color: ColorType })), (hex) => ({ a: { color: hex } })],
    [t.json(t.record(ColorType)), (hex) => `{"a":"${hex}"}`],
    [hooks, (hex) => hex],
  ])("compares a custom type by its JSON form: %#", (type, wire) => {
    const Theme = model({ value: type });
    const theme = (hex) => fromPlain(Theme, { value: wire(hex) });
    expect([equals(theme("red"), theme("red")), equals(theme("red"), theme("blue"))]).toEqual([true, false]);
  });

  test("takes an object of an unknown class as equal only to itself, until it is registered", () => {
    class Shade extends Color {}
    expect(equals([new Shade("red")], [new Shade("red")])).toBe(false);
    register(Shade, ColorType);
    expect(equals([new Shade("red")], [new Shade("red")])).toBe(true);
  });

  test("compares a fallback class's tag and unknown keys", () => {
    const Event = model({}, { tag: "kind" });
    model({}, { fallback: true }, Event);
    const [first, ...others] = [
      { kind: "a", x: 1 },
      { kind: "a", x: 1 },
      { kind: "b", x: 1 },
      { kind: "a", x: 2 },
    ].map((wire) => fromPlain(Event, wire));
    expect(others.map((other) => equals(first, other))).toEqual([true, false, false]);
  });

  test("ends on long cycles, and on objects that are shared at every level", () => {
    const shared = () => Array.from({ length: 200 }).reduce((inner) => ({ left: inner, right: new Set([inner]) }), {});
    expect([equals(ring(20_000), ring(20_000)), equals(ring(20_000), ring(20_000, 1))]).toEqual([true, false]);
    expect(equals(shared(), shared())).toBe(true);
  });

  test("matches the members of a Set that point back to it", () => {
    const family = (...names) => {
      const parent = { children: new Set() };
      for (const name of names) parent.children.add({ about: { name, parent } });
      return parent;
    };
    expect([equals(family("a", "b"), family("b", "a")), equals(family("a", "b"), family("a", "c"))]).toEqual([
      true,
      false,
    ]);
  });
});

describe("reuse", () => {
  test("returns the old value if everything is equal", () => {
    const previous = { rows: [row(1, "a")], byId: new Map([[1, row(1)]]) };
    expect(reuse(previous, { byId: new Map([[1, row(1)]]), rows: [row(1, "a")] })).toBe(previous);
  });

  test("keeps each equal part of a value that changed, and changes neither argument", () => {
    const [previous, next] = [
      [row(1, "a"), row(2, "a", "b")],
      [row(1, "a"), row(2, "a", "c"), row(3)],
    ];
    const before = [next[0], next[1].tags, next[1].at];
    const result = reuse(previous, next);
    expect(result).toStrictEqual(next);
    expect(result[0]).toBe(previous[0]);
    expect(result[1].at).toBe(previous[1].at);
    expect(result[1].tags[0]).toBe(previous[1].tags[0]);
    expect(result[2]).toBe(next[2]);
    expect([next[0], next[1].tags, next[1].at].map((part, index) => part === before[index])).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("returns the new value where there is nothing to reuse", () => {
    const next = [row(1)];
    for (const previous of [undefined, null, "text", {}, []]) expect(reuse(previous, next)).toBe(next);
  });

  test("keeps a Set or a Map only in the same order, and still reuses a Map's values by key", () => {
    const previous = new Map([
      [1, row(1)],
      [2, row(2)],
    ]);
    const result = reuse(
      previous,
      new Map([
        [2, row(2)],
        [1, row(1)],
      ]),
    );
    expect([...result.keys()]).toEqual([2, 1]);
    expect(result.get(1)).toBe(previous.get(1));
    expect([...reuse(new Set([1, 2]), new Set([2, 1]))]).toEqual([2, 1]);
  });

  test("does not merge two equal members of a Set", () => {
    const one = tag("a");
    expect(reuse(new Set([one, tag("b")]), new Set([tag("a"), one])).size).toBe(2);
  });

  test("gives a frozen class a frozen result", () => {
    const Frozen = model({ id: Number, tag: Tag }, { frozen: true });
    const [previous, next] = [1, 2].map((id) => Frozen.fromValues({ id, tag: tag("a") }));
    const result = reuse(previous, next);
    expect([result.id, result.tag === previous.tag, Object.isFrozen(result)]).toEqual([2, true, true]);
  });

  test("ends on long cycles, and never keeps a part that leads to a change", () => {
    const previous = [ring(20_000), ring(20_000)];
    const next = [ring(20_000), ring(20_000, 1)];
    const result = reuse(previous, next);
    expect([result[0] === previous[0], equals(result, next)]).toEqual([true, true]);
  });
});

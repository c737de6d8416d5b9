import { describe, expect, test, vi } from "vitest";
import { field, fromJSON, fromPlain, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { issuesOf, mistakeIn, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

const places = (issues) => issues.map(({ path, code }) => [path.join("."), code]);

describe('nulls: "absent"', () => {
  class Plain extends Model {
    @field(t.optional(String)) bio?: string;
    @field(Number) size = 20;
    @field(t.nullable(Number)) limit: number | null = 5;
    @field(t.optional(String), { path: ["owner", "login"] }) owner?: string;
  }
  @serializable({ nulls: "absent" })
  class Tolerant extends Plain {}
  const text = '{"bio":null,"size":null,"limit":null,"owner":null}';

  test("on a class or a call, reads null as absent unless the type has null", () => {
    expect([Tolerant.fromJSON(text), Plain.fromJSON(text, { nulls: "absent" })].map((each) => each.toJSON())).toEqual([
      { size: 20, limit: null },
      { size: 20, limit: null },
    ]);
    expect(textIssuesOf(Plain, text)).toHaveLength(3);
  });

  test("leaves values, required fields and items strict", () => {
    const type = t.object({ id: Number, size: t.optional(Number), tags: [String] }, { nulls: "absent" });
    expect(places(issuesOf(type, { id: null, size: "", tags: [null] }))).toEqual([
      ["id", "type"],
      ["size", "type"],
      ["tags.0", "type"],
    ]);
  });

  test("changes nothing in a patch", () => {
    const before = Tolerant.fromJSON({ bio: "a", size: 1 });
    expect(patch(before, text).toJSON()).toEqual({ bio: "a", size: 1, limit: null });
  });
});

describe("migrate", () => {
  @serializable({ migrate: ({ ref, ...wire }) => (ref === undefined ? wire : { ...wire, id: ref }) })
  class Doc extends Model {
    @field(BigInt) id!: bigint;
    @field(t.optional(t.decimal())) price?: string;
  }

  test("runs wherever the class stands, and numbers keep their digits", () => {
    const text = '{"a":[{"ref":9007199254740993,"price":1.10},{"id":2}]}';
    expect(fromJSON(t.record([t.union(Doc, String)]), text)).toEqual({
      a: [{ id: 9007199254740993n, price: "1.10" }, { id: 2n }],
    });
  });

  test("never takes one number for another that differs only in far digits", () => {
    @serializable({ migrate: ({ a, b }) => ({ a: b, b: a }) })
    class Swapped extends Model {
      @field(t.decimal()) a!: string;
      @field(t.decimal()) b!: string;
    }
    expect(textIssuesOf(Swapped, '{"a":0.10000000000000000001,"b":0.10000000000000000002}')).toMatchObject([
      { code: "value" },
    ]);
  });

  test("gets a copy", () => {
    @serializable({ migrate: (wire) => Object.assign(wire, { sizes: wire.sizes.reverse() }) })
    class Sizes extends Model {
      @field([Number]) sizes!: number[];
    }
    const input = { sizes: [1, 2] };
    expect([Sizes.fromJSON(input).sizes, input.sizes]).toEqual([
      [2, 1],
      [1, 2],
    ]);
  });

  test("of a base runs before the tag is read, and then the subclass's, once each", () => {
    const step = (name) => (wire) => ({ ...wire, steps: `${wire.steps ?? ""}${name}` });
    @serializable({ tag: "kind", migrate: ({ type, ...wire }) => step("base ")({ kind: type, ...wire }) })
    abstract class Shape extends Model {
      @field(String) steps!: string;
    }
    @serializable({ tagValue: "dot", migrate: step("own") })
    class Dot extends Shape {}
    expect([Shape, Dot].map((type) => toJSON(fromJSON(type, '{"type":"dot"}')))).toEqual([
      { kind: "dot", steps: "base own" },
      { kind: "dot", steps: "base own" },
    ]);
  });

  test("is ignored by patch and t.partial, and cannot be flattened", () => {
    expect(places(issuesOf(t.partial(Doc), { ref: 1 }))).toEqual([["ref", "unknown_key"]]);
    expect(() => patch(Doc.fromJSON({ id: 1 }), { ref: 2 })).toThrow("$.ref");
    class Holder extends Model {
      @field(Doc, { flatten: true }) doc!: Doc;
    }
    expect(mistakeIn(() => Holder.fromJSON({}))).toContain("a flattened class cannot have migrate");
  });

  test("that throws or returns nothing is an issue", () => {
    @serializable({ migrate: (wire) => wire.old.value })
    class Broken extends Model {}
    expect(issuesOf(Broken, {})).toMatchObject([{ code: "custom", cause: expect.any(TypeError) }]);
    expect(issuesOf(Broken, { old: {} })).toMatchObject([{ code: "custom", hint: "migrate must return the data" }]);
  });
});

describe("tagDefault and tagAliases", () => {
  @serializable({ tag: "kind", tagDefault: "card" })
  abstract class Payment extends Model {
    @field(String) kind!: string;
  }
  @serializable({ tagValue: "card" })
  class Card extends Payment {}
  @serializable({ tagValue: "transfer", tagAliases: ["wire", "sepa"] })
  class Transfer extends Payment {}

  test("pick the class, which writes its own tag", () => {
    const payments = fromJSON([Payment], '[{},{"kind":"sepa"}]');
    expect(payments.map((each) => [each.constructor, each.kind])).toEqual([
      [Card, "card"],
      [Transfer, "transfer"],
    ]);
    expect(stringify(payments, { omit: "defaults" })).toBe('[{"kind":"card"},{"kind":"transfer"}]');
  });

  test("hold for a subclass and in a union, and the default is no other class's", () => {
    expect(fromJSON([t.union(Transfer, Card)], '[{},{"kind":"wire"}]').map((each) => each.constructor)).toEqual([
      Card,
      Transfer,
    ]);
    expect(places(issuesOf(Transfer, {}))).toEqual([["kind", "missing"]]);
  });

  test("an alias in a patch is no change of class, and neither is an absent tag", () => {
    class Order extends Model {
      @field(Payment) payment!: Payment;
    }
    const order = Order.fromJSON({ payment: { kind: "transfer" } });
    const { payment } = order;
    patch(patch(order, { payment: { kind: "wire" } }), { payment: {} });
    expect(order.payment).toBe(payment);
    expect(payment.kind).toBe("transfer");
  });

  test("an alias that another class has is a mistake", () => {
    @serializable({ tag: "k" })
    abstract class Base extends Model {}
    @serializable({ tagValue: "a" })
    class A extends Base {}
    @serializable({ tagValue: "b", tagAliases: ["a"] })
    class B extends Base {}
    expect(mistakeIn(() => Base.fromJSON({ k: "b" }))).toContain(`${B.name}: ${A.name} already has the tagValue "a"`);
  });
});

describe("recovery", () => {
  const State = t.catch(t.literal("open", "other"), "other");
  const Page = t.object({ state: State, sizes: t.array(t.integer(), { skipInvalid: true, minItems: 1 }) });

  test("passes over what does not fit, and tells onRecovered of each issue once", () => {
    const onRecovered = vi.fn();
    const text = '{"state":"new","sizes":[1,"x",2.5,3]}';
    for (const options of [{}, { onRecovered }]) {
      expect(fromJSON(t.union(Page, Number), text, options)).toEqual({ state: "other", sizes: [1, 3] });
    }
    expect(places(onRecovered.mock.calls.flat())).toEqual([
      ["state", "value"],
      ["sizes.1", "type"],
      ["sizes.2", "value"],
    ]);
  });

  test("leaves an absent key missing, and minItems counts the rest", () => {
    expect(places(issuesOf(Page, { sizes: ["x"] }))).toEqual([
      ["state", "missing"],
      ["sizes", "value"],
    ]);
  });

  test("gives a copy each time", () => {
    const [first, second] = fromJSON([t.catch([Number], [0])], "[1,2]");
    expect([first, second]).toEqual([[0], [0]]);
    expect(first).not.toBe(second);
  });

  test("holds for any number of bad items", () => {
    expect(fromPlain(t.array(Number, { skipInvalid: true }), [...Array(5000).fill("x"), 1])).toEqual([1]);
  });

  test("never passes over a limit, nor anything in writing", () => {
    expect(textIssuesOf(t.catch(BigInt, 0n), "1e9999")).toMatchObject([{ code: "limit" }]);
    expect(issuesOf(t.array(t.unknown(), { skipInvalid: true }), [[[[]]]], { maxDepth: 2 })).toMatchObject([
      { code: "limit" },
    ]);
    expect(places(writeIssuesOf({ state: "new", sizes: [1, "x"] }, { type: Page }))).toEqual([
      ["state", "value"],
      ["sizes.1", "type"],
    ]);
  });

  test("in a union comes only where no member fits without it", () => {
    const onRecovered = vi.fn();
    expect(fromJSON([t.union(State, Number)], '[7,"open",true]', { onRecovered })).toEqual([7, "open", "other"]);
    expect(fromJSON([t.union(State, Number)], '[7,"open",true]')).toEqual([7, "open", "other"]);
    expect(onRecovered).toHaveBeenCalledOnce();
  });

  test("works in a patch", () => {
    class Ticket extends Model {
      @field(State) state: "open" | "other" = "open";
    }
    expect(patch(new Ticket(), { state: "new" }).state).toBe("other");
  });
});

test("is tells a union which values are a custom type's", () => {
  const options = {
    decoder: (hex: string) => Number.parseInt(hex, 16),
    encoder: (value: number) => value.toString(16),
  };
  const Large = t.custom(String, { ...options, is: (value) => typeof value === "number" && value > 9 });
  expect(toJSON([255, 7], { type: [t.union(Large, Number)] })).toEqual(["ff", 7]);
  expect(places(writeIssuesOf(7, { type: Large }))).toEqual([["", "type"]]);
});

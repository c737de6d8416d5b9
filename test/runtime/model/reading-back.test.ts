import { describe, expect, test } from "vitest";
import { EncodeError, field, fromJSON, Model, serializable, stringify, t, toJSON } from "wireclass";
import { thrownBy } from "../../support/issues.js";

/** Writes a value as text and as data, and reads each back. */
const again = (value, type, options?) =>
  [stringify, toJSON].map((write) => fromJSON(type, write(value, { ...options, type })));

describe("undefined in a collection is refused, whatever an encoder would make of it", () => {
  const Careless = t.custom(String, { decoder: Number, encoder: String });

  test.each([
    ["an array", [Careless], [1, undefined], [1]],
    ["an array with a hole", [Careless], Object.assign(Array(2), { 0: 1 }), [1]],
    ["a tuple", t.tuple(Careless, Careless), [1, undefined], [1]],
    ["a Set", t.set(Careless), new Set([1, undefined]), [1]],
    ["a Map", t.map(String, Careless), new Map([["a", undefined]]), ["a"]],
    ["a Map of pairs", t.map(String, Careless, { as: "pairs" }), new Map([["a", undefined]]), [0, 1]],
    ["an array of a nullable type", [t.nullable(Careless)], [undefined], [0]],
    ["an array of a union", [t.union(Careless, Boolean)], [undefined], [0]],
  ])("%s", (_, type, value, path) => {
    for (const write of [stringify, toJSON]) {
      expect(thrownBy(EncodeError, () => write(value, { type })).issues).toMatchObject([{ path }]);
    }
  });
});

describe('omit: "defaults"', () => {
  const omit = "defaults";

  describe("keeps the key that picks a union's member", () => {
    class Card extends Model {
      @field(t.literal("card")) kind = "card";
      @field(Number) amount = 0;
    }
    class Refund extends Model {
      @field(t.literal("refund")) kind = "refund";
      @field(Number) amount = 0;
    }
    const Payment = t.union(Card, Refund);

    test("when the call asks for it", () => {
      expect(toJSON(new Refund(), { type: Payment, omit })).toEqual({ kind: "refund" });
      expect(stringify([new Refund()], { type: [Payment], omit })).toBe('[{"kind":"refund"}]');
      expect(again(new Card(), Payment, { omit })).toStrictEqual([new Card(), new Card()]);
    });

    test("when the class asks for it", () => {
      @serializable({ omit })
      class Voucher extends Model {
        @field(t.literal("voucher")) kind = "voucher";
        @field(Number) amount = 0;
      }
      const type = t.nullable(t.union(Card, Voucher));
      expect(again(new Voucher(), type)).toStrictEqual([new Voucher(), new Voucher()]);
    });
  });

  describe("on a flattened model", () => {
    class Page extends Model {
      @field(Number) size = 10;
      @field(t.nullable(String)) after: string | null = null;
    }

    test.each(["defaults", "nulls"])("reads back where the holder's initializer differs: %s", (omit) => {
      class Query extends Model {
        @field(Page, { flatten: true }) page = Object.assign(new Page(), { size: 50, after: "a" });
      }
      const query = Object.assign(new Query(), { page: new Page() });
      expect(again(query, Query, { omit })).toStrictEqual([query, query]);
    });

    test("reads back where it is optional, present or not", () => {
      class Query extends Model {
        @field(t.optional(Page), { flatten: true }) page?: Page;
      }
      for (const query of [Object.assign(new Query(), { page: new Page() }), new Query()]) {
        expect(again(query, Query, { omit })).toStrictEqual([query, query]);
      }
    });

    test("reads back two levels down", () => {
      class Filter extends Model {
        @field(Page, { flatten: true }) page = new Page();
      }
      class Query extends Model {
        @field(t.optional(Filter), { flatten: true }) filter?: Filter;
      }
      const query = Object.assign(new Query(), { filter: new Filter() });
      expect(again(query, Query, { omit })).toStrictEqual([query, query]);
    });
  });
});

test.each([
  ["a string of digits", t.union(String, Number), "1"],
  ["a number", t.union(String, Number), 1],
  ["a string of digits, with Number first", t.union(Number, String), "1"],
  ["a literal string of digits", t.literal("1", 1), "1"],
  ["a literal number", t.literal("1", 1), 1],
])("a Map's key that may be a string or a number reads back equal, or is refused: %s", (_, keys, key) => {
  const type = t.map(keys, Number);
  const map = new Map([[key, 1]]);
  for (const write of [stringify, toJSON]) {
    let wire: unknown;
    try {
      wire = write(map, { type });
    } catch (error) {
      expect(error).toBeInstanceOf(EncodeError);
      continue;
    }
    expect(fromJSON(type, wire)).toStrictEqual(map);
  }
});

test("a fallback class keeps a tag whose key is empty apart from its unknown keys", () => {
  @serializable({ tag: "" })
  class Event extends Model {}
  @serializable({ fallback: true })
  class Other extends Event {}
  const event = Event.fromJSON('{"":"new","size":1}');
  expect(event).toBeInstanceOf(Other);
  expect(stringify(event)).toBe('{"":"new","size":1}');
});

test("a fallback class refuses a tag whose digits it would write back changed", () => {
  @serializable({ tag: "code" })
  class Event extends Model {}
  @serializable({ fallback: true })
  class Other extends Event {}
  expect(stringify(Other.fromJSON('{"code":9007199254740991}'))).toBe('{"code":9007199254740991}');
  expect(Event.tryFromJSON('{"code":9007199254740993}').error.issues).toMatchObject([
    { code: "value", path: ["code"] },
  ]);
});

test("a class with migrate reads a number beside a 64-bit id that rounds to it", () => {
  @serializable({ migrate: (wire) => wire })
  class Row extends Model {
    @field(t.bigint({ as: "number" })) id!: bigint;
    @field(t.bigint({ as: "number" })) parent!: bigint;
  }
  const text = '{"id":9007199254740993,"parent":9007199254740992}';
  expect(stringify(Row.fromJSON(text))).toBe(text);
});

import { describe, expect, test } from "vitest";
import { field, fromJSON, Model, serializable, stringify, t, toJSON } from "wireclass";

/** The data and the text of a write, which must be the same. */
function written(value, type) {
  const data = toJSON(value, { type });
  expect(JSON.parse(stringify(value, { type }))).toEqual(data);
  return data;
}

describe("reading, with unknown keys ignored", () => {
  class Ok extends Model {
    @field([String]) items: string[] = [];
  }
  class Err extends Model {
    @field(String, { aliases: ["message"] }) error!: string;
  }
  const Reply = t.union(Ok, Err);
  const failure = Err.fromValues({ error: "x" });

  test.each([{ unknownKeys: "ignore" }, { strict: false }])(
    "a member that uses none of the keys loses to one that uses some: %j",
    (options) => {
      expect(fromJSON(Reply, '{"error":"x","request_id":"r"}', options)).toStrictEqual(failure);
      expect(fromJSON([Reply], [{ message: "x", request_id: "r" }], options)).toStrictEqual([failure]);
    },
  );

  test("a key in another letter case counts as used in lenient mode", () => {
    expect(fromJSON(Reply, { ERROR: "x", request_id: "r" }, { strict: false })).toStrictEqual(failure);
  });

  test("the same holds where the members themselves ignore them", () => {
    const ignoring = { unknownKeys: "ignore" };
    const type = t.union(t.object({ items: t.optional([String]) }, ignoring), t.object({ error: String }, ignoring));
    expect(fromJSON(type, { error: "x", request_id: "r" })).toStrictEqual({ error: "x" });
  });

  test("a key of a flattened model counts as used", () => {
    class Wrapped extends Model {
      @field(Err, { flatten: true }) inner!: Err;
    }
    expect(fromJSON(t.union(Ok, Wrapped), { error: "x", id: 1 }, { unknownKeys: "ignore" })).toBeInstanceOf(Wrapped);
  });

  test.each([
    ["both use some", { items: [], error: "x", request_id: "r" }],
    ["no other fits", { request_id: "r" }],
    ["the other refuses the value", { error: 5 }],
    ["there are no keys", {}],
  ])("the first that fits wins where %s", (_, wire) => {
    expect(fromJSON(Reply, wire, { unknownKeys: "ignore" })).toStrictEqual(new Ok());
  });
});

describe("writing takes the member that loses least", () => {
  class Pet extends Model {
    @field(String) name = "Rex";
  }
  class Dog extends Pet {
    @field(Boolean) trained = true;
  }

  test("where a subclass inside it makes every member lose something", () => {
    const Listing = t.union(t.object({ pet: Pet }), t.object({ pet: Pet, price: Number }));
    expect(written({ pet: new Dog(), price: 9 }, Listing)).toEqual({ pet: { name: "Rex" }, price: 9 });
    expect(written({ pet: new Dog() }, Listing)).toEqual({ pet: { name: "Rex" } });
  });

  test("where the subclasses in one field lose more between them than that one field", () => {
    const pets = [new Dog(), new Dog(), new Dog()];
    const type = t.union(t.object({ price: Number }), t.object({ price: Number, pets: [Pet] }));
    expect(Object.keys(toJSON({ price: 9, pets }, { type }))).toEqual(["price", "pets"]);
    const nested = t.union(t.object({ a: t.object({}) }), t.object({ a: t.object({ pets: [Pet] }) }));
    expect(toJSON({ a: { pets } }, { type: nested }).a.pets).toHaveLength(3);
  });

  test("where every member drops a property", () => {
    const type = t.union(t.object({ a: Number }), t.object({ a: Number, b: Number }));
    expect(written({ a: 1, b: 2, c: 3 }, type)).toEqual({ a: 1, b: 2 });
  });

  describe("among an instance's ancestors, that is the nearest", () => {
    class Puppy extends Dog {
      @field(Number) weeks = 8;
    }
    const asDog = { name: "Rex", trained: true };

    test("in either order", () => {
      expect(written(new Puppy(), t.union(Pet, Dog))).toEqual(asDog);
      expect(written(new Puppy(), t.union(Dog, Pet))).toEqual(asDog);
      expect(written(new Pet(), t.union(Dog, Pet))).toEqual({ name: "Rex" });
    });

    test("inside a member", () => {
      expect(written([new Puppy()], t.union([Pet], [Dog]))).toEqual([asDog]);
      expect(written(new Puppy(), t.union(t.nullable(Pet), t.union(Number, Dog)))).toEqual(asDog);
    });

    test("even if it adds no field", () => {
      @serializable({ letterCase: "constant" })
      class Loud extends Pet {}
      class Louder extends Loud {}
      expect(written(new Louder(), t.union(Pet, Loud))).toEqual({ NAME: "Rex" });
    });
  });
});

describe("a custom member", () => {
  const Rgb = t.custom(t.string({ pattern: /^#[0-9a-f]{6}$/ }), {
    decoder: (hex) => Number.parseInt(hex.slice(1), 16),
    encoder: (rgb) => `#${rgb.toString(16).padStart(6, "0")}`,
  });
  class Money {
    constructor(readonly text: string) {}
    toString() {
      return this.text;
    }
  }
  const Careless = t.custom(String, { decoder: (text) => new Money(text), encoder: String });

  test("keeps its place for its own values", () => {
    expect(written(255, t.union(Rgb, String))).toBe("#0000ff");
    expect(written(255, t.union(Rgb, Number))).toBe("#0000ff");
    expect(written(new Money("5 EUR"), t.union(Careless, Number))).toBe("5 EUR");
  });

  test("does not take a primitive that would not decode back to itself", () => {
    expect(written("face", t.union(Rgb, String))).toBe("face");
    expect(written(["face"], [t.union(t.nullable(Rgb), String)])).toEqual(["face"]);
    expect(written([5, true, null], [t.union(Careless, Number, Boolean, t.literal(null))])).toEqual([5, true, null]);
  });

  test("does not take an instance of another member's class", () => {
    class Pet extends Model {
      @field(String) name = "Rex";
    }
    class Dog extends Pet {}
    expect(written(new Pet(), t.union(Careless, Pet))).toEqual({ name: "Rex" });
    expect(written(new Dog(), t.union(Careless, Pet))).toEqual({ name: "Rex" });
    expect(written(new Date(0), t.union(Careless, Date))).toBe("1970-01-01T00:00:00.000Z");
    expect(written(new Set([1]), t.union(Careless, t.set(Number)))).toEqual([1]);
  });
});

test("a recursive union under a wrapper stands beside an object type", () => {
  const Tree = t.union(
    [() => Tree],
    t.record(() => Tree),
  );
  const type = t.union(t.nullable(Tree), t.object({ id: Number }));
  for (const text of ['{"id":1}', '{"id":[{}]}']) expect(stringify(fromJSON(type, text), { type })).toBe(text);
});

import { describe, expect, test } from "vitest";
import { DecodeError, define, field, fromJSON, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { thrownBy } from "../../support/issues.js";
import { placesOf, refusals, writeRefusals } from "./places.js";

class Address extends Model {
  @field(String) city;
  @field(String) zip = "0";
  @field({ exclude: "input" }) verified = false;
}

@serializable({ letterCase: "snake", validate: (user) => user.name !== user.address.city || "named after the city" })
class User extends Model {
  @field(String, { validate: (name) => name !== "root" || "reserved" }) name;
  @field() role = "member";
  @field(t.nullish(String)) nickName;
  @field(Address) address;
  @field(t.nullable(Address)) billing = null;
  @field([String]) tags = [];
  @field(t.record(Number)) scores = {};
  @field(t.object({ dark: Boolean, size: Number })) theme = { dark: false, size: 1 };
  @field({ exclude: "input" }) isAdmin = false;
  @field({ exclude: true }) token = "t";
  @field(Number, { groups: ["hr"] }) salary = 1;
}

const ada = () =>
  User.fromValues({
    name: "Ada",
    role: "owner",
    address: Address.fromValues({ city: "Oslo", zip: "1", verified: true }),
    tags: ["a"],
    scores: { a: 1 },
  });
const patchRefusals = (target, input, options?) =>
  placesOf(thrownBy(DecodeError, () => patch(target, input, options)).issues);

describe("patch", () => {
  test("changes only the keys that came, and returns the instance", () => {
    const user = ada();
    expect(patch(user, '{"name":"x"}')).toBe(user);
    expect(user).toEqual(Object.assign(ada(), { name: "x" }));
    expect(user.role).toBe("owner");
  });

  test("goes through nested models in place and through t.object, and replaces collections", () => {
    const user = ada();
    const { address } = user;
    patch(user, { address: { city: "Rome" }, theme: { dark: true }, tags: ["b"], scores: { b: 2 } });
    expect(user.address).toBe(address);
    expect([toJSON(address), user.theme, user.tags, user.scores]).toEqual([
      { city: "Rome", zip: "1", verified: true },
      { dark: true, size: 1 },
      ["b"],
      { b: 2 },
    ]);
  });

  test("a nested model that is not there yet must come whole, and null clears a nullable one", () => {
    expect(patchRefusals(ada(), { billing: { zip: "2" } })).toEqual(["missing at billing.city"]);
    const user = patch(ada(), { billing: { city: "Rome" } });
    expect(user.billing).toStrictEqual(Address.fromValues({ city: "Rome" }));
    expect(patch(user, { billing: null }).billing).toBeNull();
  });

  test.each([
    [{ role: "x", address: { city: "Rome", zip: 2 }, tags: [1] }, ["type at address.zip", "type at tags.0"]],
    [{ role: "x", nmae: "y" }, ["unknown_key at nmae"]],
    [{ role: "x", address: null }, ["type at address"]],
    [{ role: "x", theme: { size: 2 }, name: "root" }, ["custom at name"]],
    [{ nick_name: "x", address: { city: "Ada" } }, ["custom at $"]],
    ['{"role":"x",', ["syntax at $"]],
    ['{"role":"x","role":"y"}', ["duplicate_key at role"]],
    [[], ["type at $"]],
    [undefined, ["type at $"]],
  ])("%j fails, and changes nothing", (input, places) => {
    const user = ada();
    expect(patchRefusals(user, input, { duplicateKeys: "reject" })).toEqual(places);
    expect(user).toStrictEqual(ada());
  });

  test("a setter that throws undoes the assignments before it, and removes a property that they added", () => {
    class Guarded {
      get limit() {
        return 1;
      }
      set limit(_limit) {
        throw new Error("no");
      }
    }
    const guarded = new (define(Guarded, { note: t.optional(String), limit: Number }))();
    expect(patchRefusals(guarded, { note: "x", limit: 2 })).toEqual(["custom at limit"]);
    expect(Object.keys(guarded)).toEqual([]);
  });

  test.each([true, false])("never sets a field that is closed to input, with strict: %s", (strict) => {
    const input = {
      is_admin: true,
      token: "x",
      salary: 9,
      address: { verified: false },
      ...(!strict && { IsAdmin: true }),
    };
    expect(patch(ada(), input, { strict })).toStrictEqual(ada());
    expect(patch(ada(), input, { strict, groups: ["hr"] }).salary).toBe(9);
  });

  test("nor one that only the nested instance's own class closes", () => {
    class Fixed extends Address {
      @field({ exclude: "input" }) zip = "fixed";
    }
    const user = Object.assign(ada(), { address: Fixed.fromValues({ city: "Oslo" }) });
    expect({ ...patch(user, { address: { city: "Rome", zip: "x" } }).address }).toMatchObject({
      city: "Rome",
      zip: "fixed",
    });
  });

  test("a nested instance's own class keeps its rule for a field", () => {
    class Nordic extends Address {
      @field(String, { validate: (zip) => zip.length === 4 }) zip = "0150";
    }
    const user = Object.assign(ada(), { address: Nordic.fromValues({ city: "Oslo" }) });
    expect(patchRefusals(user, { address: { zip: "1" } })).toEqual(["custom at address.zip"]);
  });

  test("runs a field's rule once, on the nested model as it is after the patch", () => {
    const cities: string[] = [];
    const Site = define(class {}, { address: { type: Address, validate: ({ city }) => void cities.push(city) } });
    const site = Object.assign(new Site(), { address: Address.fromValues({ city: "Oslo" }) });
    patch(site, { address: { city: "Rome" } });
    expect(cities).toEqual(["Rome"]);
  });

  test("reads leniently, with null for a defaulted field as no change", () => {
    expect(patch(ada(), { NickName: 7, role: null }, { strict: false })).toMatchObject({
      nickName: "7",
      role: "owner",
    });
  });

  test("follows aliases, paths, flattened keys and decoders", () => {
    const Row = define(class {}, {
      id: { type: Number, aliases: ["ID"] },
      login: { type: String, path: ["owner", "login"] },
      url: { type: String, path: ["owner", "url"] },
      address: { type: Address, flatten: true },
      size: { type: Number, decoder: Number },
    });
    const row = Row.fromJSON({ id: 1, owner: { login: "a", url: "u" }, city: "Oslo", size: "1" });
    expect(stringify(patch(row, { ID: 2, owner: { login: "b" }, zip: "9", size: "3" }))).toBe(
      '{"id":2,"owner":{"login":"b","url":"u"},"city":"Oslo","zip":"9","verified":false,"size":3}',
    );
  });
});

describe("patch through frozen models", () => {
  const validate = (box) => box.size > 0 || "empty";
  const Box = define(
    class {
      label = "";
    },
    { size: Number, id: { type: Number, exclude: "input" }, address: Address },
    { frozen: true, validate },
  );
  const Shelf = define(class {}, { box: Box });
  const shelf = () =>
    Shelf.fromValues({
      box: Box.fromValues({ size: 1, id: 7, label: "kept", address: Address.fromValues({ city: "Oslo" }) }),
    });

  test("a nested one is replaced by a frozen, patched copy, and nothing under the old one changes", () => {
    const target = shelf();
    const old = target.box;
    patch(target, { box: { size: 2, id: 0, address: { city: "Rome" } } });
    expect(old).toStrictEqual(shelf().box);
    expect(target.box).toBeInstanceOf(Box);
    expect(target.box).toMatchObject({ size: 2, id: 7, label: "kept", address: { city: "Rome", zip: "0" } });
    expect(Object.isFrozen(target.box)).toBe(true);
  });

  test("the copy must pass its class's rule", () => {
    const target = shelf();
    expect(patchRefusals(target, { box: { size: 0 } })).toEqual(["custom at box"]);
    expect(target.box.size).toBe(1);
  });

  test("the copy goes through construct", () => {
    class Money {
      constructor(cents, currency) {
        Object.assign(this, { cents, currency, text: `${cents} ${currency}` });
      }
    }
    define(
      Money,
      { cents: Number, currency: String },
      { frozen: true, construct: (v) => new Money(v.cents, v.currency) },
    );
    const item = define(class {}, { price: Money }).fromJSON({ price: { cents: 1, currency: "EUR" } });
    expect(patch(item, { price: { cents: 2 } }).price.text).toBe("2 EUR");
  });
});

describe("patch through subclasses and unions", () => {
  const Shape = define(class {}, { color: String }, { tag: "type" });
  const Circle = define(class extends Shape {}, { radius: Number }, { tagValue: "circle" });
  const Square = define(class extends Shape {}, { side: Number }, { tagValue: "square" });
  const circle = { type: "circle", color: "red", radius: 1 };

  describe.each([
    ["a base class", Shape],
    ["a union", t.union(Circle, Square, String)],
  ])("under %s", (_name, type) => {
    const drawing = () => define(class {}, { shape: type }).fromJSON({ shape: circle });

    test.each([[{ radius: 2 }], [{ type: "circle", radius: 2 }]])("%j changes the subclass that is there", (shape) => {
      expect(toJSON(patch(drawing(), { shape }).shape)).toEqual({ type: "circle", color: "red", radius: 2 });
    });

    test("another tag replaces it, and must come whole", () => {
      expect(patch(drawing(), { shape: { type: "square", color: "blue", side: 1 } }).shape).toBeInstanceOf(Square);
      expect(patchRefusals(drawing(), { shape: { type: "square", side: 1 } })).toEqual(["missing at shape.color"]);
    });
  });

  test("the root cannot change its class", () => {
    expect(patchRefusals(Shape.fromJSON(circle), { type: "square" })).toEqual(["value at type"]);
  });
});

describe("t.partial", () => {
  const Changes = t.partial(User);

  test("is a plain object of the properties that came, with no defaults and no class rule", () => {
    expect(fromJSON(Changes, { nick_name: null, is_admin: true })).toStrictEqual({ nickName: null });
    expect(fromJSON(Changes, {})).toStrictEqual({});
  });

  test("checks what came, field rules too, and is one level deep", () => {
    expect(refusals(Changes, { name: "root", role: 1, address: {}, x: 1 })).toEqual([
      "custom at name",
      "type at role",
      "missing at address.city",
      "unknown_key at x",
    ]);
  });

  test("is written under the wire keys, less what the class excludes, and omit drops no change", () => {
    const changes = { nickName: null, role: "member", token: "x" };
    for (const omit of [undefined, "nulls", "defaults"]) {
      expect(stringify(changes, { type: Changes, omit })).toBe('{"role":"member","nick_name":null}');
    }
  });

  test("takes a thunk or a t.object", () => {
    expect(
      fromJSON(
        t.partial(() => Address),
        { zip: "1" },
      ),
    ).toEqual({ zip: "1" });
    expect(fromJSON(t.partial(t.object({ a: Number, b: Number })), { b: 1 })).toEqual({ b: 1 });
  });

  test("a union of them picks the member that has the keys, both ways", () => {
    const type = [t.union(t.partial(Address), Changes)];
    const text = '[{"zip":"1"},{"nick_name":"a"},{}]';
    expect(fromJSON(type, text, { strict: false })).toEqual([{ zip: "1" }, { nickName: "a" }, {}]);
    expect(stringify(fromJSON(type, text), { type })).toBe(text);
    expect(refusals(type, [{ nick_name: 1 }])).toEqual(["type at 0.nick_name"]);
  });
});

describe("t.object", () => {
  const point = t.object({ posX: Number, label: t.optional(String) }, { letterCase: "snake" });

  test("reads a plain object with no key for what is absent, and writes only its own keys", () => {
    expect(fromJSON(point, '{"pos_x":1}')).toStrictEqual({ posX: 1 });
    expect(stringify({ posX: 1, other: 2 }, { type: point })).toBe('{"pos_x":1}');
  });

  test("checks both ways", () => {
    expect(refusals(point, { posX: 1 })).toEqual(["missing at pos_x", "unknown_key at posX"]);
    expect(writeRefusals({ label: 1 }, { type: point })).toEqual(["missing at pos_x", "type at label"]);
    expect(writeRefusals([], { type: point })).toEqual(["type at $"]);
  });

  test("has its own mode, whatever class it stands in", () => {
    const Holder = define(
      class {},
      { point, loose: t.object({ a: Number }, { strict: false }) },
      { unknownKeys: "ignore" },
    );
    expect(refusals(Holder, { point: { pos_x: 1, z: 1 }, loose: { A: "1", z: 1 } })).toEqual([
      "unknown_key at point.z",
    ]);
  });
});

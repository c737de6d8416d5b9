// What `@RespondWith` does with an instance that holds rows.
import { expect, test } from "vitest";
import { DecodeError, field, fromJSON, Model, serializable, t, toJSON } from "wireclass";
import { fromTrustedToWrite } from "../../../src/runtime/trusted/index.js";
import { thrownBy } from "../../support/issues.js";

const respond = (type, result, options = {}, lenient = false) =>
  toJSON(fromTrustedToWrite(type, result, options, lenient), { ...options, type });

@serializable({ letterCase: "snake" })
class Address extends Model {
  @field(String) postCode!: string;
}

class AddressEntity {
  postCode = "N1";
  doorCode = "1234";
}

class User extends Model {
  @field(String) name: string = "Ada";
  @field(t.optional(Address)) home?: Address;
  @field(t.optional(String)) bio?: string;
}

const make = (Class, values) => Object.assign(new Class(), values);
const written = { post_code: "N1" };

test.each([
  ["a plain object", Address, { postCode: "N1", doorCode: "1234" }, written],
  ["an entity", Address, new AddressEntity(), written],
  ["a list", [Address], [make(Address, { postCode: "E2" }), new AddressEntity()], [{ post_code: "E2" }, written]],
  ["a Map", t.map(String, Address), new Map([["a", new AddressEntity()]]), { a: written }],
  ["a union", t.union(String, User), make(User, { home: new AddressEntity() }), { name: "Ada", home: written }],
  ["a t.object", t.object({ home: Address }), make(User, { home: new AddressEntity() }), { home: written }],
  ["unknown keys", t.object({ id: Number }, { unknownKeys: "keep" }), { id: 1, password: "x" }, { id: 1 }],
])("converts %s inside an instance, which it does not change", (_, type, value, wire) => {
  class Holder extends Model {
    @field(type) value;
  }
  const holder = Object.freeze(make(Holder, { value }));
  expect(respond(Holder, holder)).toEqual({ value: wire });
  expect(holder.value).toBe(value);
});

test("uses an instance itself if it needs no change", () => {
  const user = make(User, { home: make(Address, { postCode: "N1" }) });
  expect(fromTrustedToWrite([User], [user], {})[0]).toBe(user);
});

test("leaves out a null where the type has none, as for a row", () => {
  expect(respond(User, make(User, { home: null, bio: null }))).toEqual({ name: "Ada" });
});

test("reports a problem inside the row", () => {
  const { issues } = thrownBy(DecodeError, () => respond(User, make(User, { home: {} })));
  expect(issues).toMatchObject([{ path: ["home", "postCode"], code: "missing" }]);
});

test("reports a cycle", () => {
  class Link extends Model {
    @field(t.optional(() => Link)) next?: Link;
  }
  const link = new Link();
  link.next = link;
  expect(thrownBy(DecodeError, () => respond(Link, link)).issues).toMatchObject([{ code: "cycle" }]);
});

test("still hides and masks what a subclass does", () => {
  class Private extends User {
    @field({ encoder: () => "***" }) override name: string = "Ada";
    @field({ exclude: "output" }) override bio?: string = "a secret";
  }
  expect(respond(User, make(Private, { home: new AddressEntity() }))).toEqual({ name: "***", home: written });
});

test("does not look at a value that is not written", () => {
  class Draft extends Model {
    @field(Address, { groups: ["staff"] }) office!: Address;
    @field(Address, { exclude: (home) => !home.postCode }) home!: Address;
    @field(Address, { encoder: (address) => Object.keys(address) }) keys!: Address;
  }
  const draft = make(Draft, { office: 1, home: {}, keys: new AddressEntity() });
  expect(respond(Draft, draft)).toEqual({ keys: ["postCode", "doorCode"] });
});

test("runs a getter on the original, which has the private members", () => {
  class Secretive extends User {
    #title = "Countess";
    @field(String) get title(): string {
      return this.#title;
    }
    @field(Address) get office(): Address {
      return new AddressEntity() as never;
    }
  }
  expect(respond(Secretive, new Secretive())).toEqual({ name: "Ada", title: "Countess", office: written });
});

test("converts a private field", () => {
  class Locked extends Model {
    @field(Number) #level = 1;
    @field(t.optional(Address)) #home?: unknown;
    move(home) {
      this.#home = home;
      this.#level = this.#level + (this.#home ? 1 : 0);
      return this;
    }
  }
  expect(respond(Locked, new Locked().move(new AddressEntity()))).toEqual({ level: 2, home: written });
});

test("writes a tagged instance as its own class, and a fallback class with its unknown keys", () => {
  @serializable({ tag: "kind" })
  abstract class Place extends Model {
    @field(t.optional(Address)) address?: Address;
  }
  @serializable({ tagValue: "shop" })
  class Shop extends Place {
    @field(Address) depot!: Address;
  }
  @serializable({ fallback: true })
  class Other extends Place {}
  const other = Object.assign(fromJSON(Place, { kind: "park", trees: 3 }), { address: new AddressEntity() });
  expect(other).toBeInstanceOf(Other);
  expect(respond([Place], [make(Shop, { depot: new AddressEntity() }), other])).toEqual([
    { kind: "shop", depot: written },
    { kind: "park", address: written, trees: 3 },
  ]);
});

test("converts an instance's own values in lenient mode", () => {
  class Stats extends Model {
    @field(t.integer()) count!: number;
  }
  expect(respond(Stats, make(Stats, { count: "3" }), {}, true)).toEqual({ count: 3 });
});

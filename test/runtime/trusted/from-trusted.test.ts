import { describe, expect, test, vi } from "vitest";
import { DecodeError, field, fromTrusted, Model, register, serializable, t, toJSON } from "wireclass";
import { fromTrustedToWrite } from "../../../src/runtime/trusted/index.js";
import { mistakeIn, thrownBy } from "../../support/issues.js";

const issuesOf = (type, source) => thrownBy(DecodeError, () => fromTrusted(type, source)).issues;
const problems = (type, source) => issuesOf(type, source).map(({ path, code }) => [path.join("."), code]);

function deepFreeze(value) {
  if (Object(value) !== value || ArrayBuffer.isView(value)) return value;
  for (const item of Object.values(value)) deepFreeze(item);
  return Object.freeze(value);
}

@serializable({ letterCase: "snake" })
class Address extends Model {
  @field(String) postalCode!: string;
}

@serializable({ letterCase: "snake" })
class User extends Model {
  @field(BigInt, { exclude: "input" }) id!: bigint;
  @field(String) userName!: string;
  @field(t.string({ minLength: 8 }), { exclude: "output" }) passwordHash!: string;
  @field(Date) createdAt!: Date;
  @field(t.optional(String), { groups: ["admin"] }) note?: string;
  @field(t.nullable(Address)) homeAddress: Address | null = null;
  @field([Address]) pastAddresses: Address[] = [];
}

const row = () => ({
  id: 2n ** 60n,
  userName: "ada",
  passwordHash: "scrypt$abcdef",
  createdAt: new Date(0),
  note: "founder",
  homeAddress: { postalCode: "N1", ownerId: 1 },
  pastAddresses: [{ postalCode: "E2" }],
  internalFlags: 7,
});

describe("a row", () => {
  test("becomes an instance at every depth, by property names, without what the model does not name", () => {
    const source = deepFreeze(row());
    const user = fromTrusted(User, source);
    const { internalFlags, ...named } = source;
    expect(user).toBeInstanceOf(User);
    expect(user).toEqual({ ...named, homeAddress: { postalCode: "N1" } });
    expect([user.homeAddress, user.pastAddresses[0]].map((each) => each instanceof Address)).toEqual([true, true]);
    expect(user.createdAt).toBe(source.createdAt);
    expect(toJSON(user)).toEqual({
      id: "1152921504606846976",
      user_name: "ada",
      created_at: "1970-01-01T00:00:00.000Z",
      home_address: { postal_code: "N1" },
      past_addresses: [{ postal_code: "E2" }],
    });
  });

  test("null is absent where the type has no null", () => {
    const user = fromTrusted(User, { ...row(), note: null, homeAddress: null, pastAddresses: null });
    expect([user.note, user.homeAddress, user.pastAddresses]).toEqual([undefined, null, []]);
    expect(problems(User, { ...row(), userName: null })).toEqual([["userName", "missing"]]);
    expect([fromTrusted(t.optional(User), null), fromTrusted(t.nullable(User), null)]).toEqual([undefined, null]);
    expect(problems(User, null)).toEqual([["", "type"]]);
  });

  test("has its types checked, with every issue at a property's name", () => {
    const source = { ...row(), id: 1, createdAt: "2024-06-01T00:00:00Z", pastAddresses: [{ postal_code: "E2" }] };
    expect(problems([User], [row(), source])).toEqual([
      ["1.id", "type"],
      ["1.createdAt", "type"],
      ["1.pastAddresses.0.postalCode", "missing"],
    ]);
    expect(problems(User, { ...row(), createdAt: new Date(Number.NaN) })).toEqual([["createdAt", "value"]]);
  });

  test("shows no excluded value in an issue", () => {
    const error = thrownBy(DecodeError, () => fromTrusted(User, { ...row(), passwordHash: "hunter2" }));
    expect(error.issues).toMatchObject([{ path: ["passwordHash"], rule: "minLength" }]);
    expect(error.message + JSON.stringify(error.issues)).not.toContain("hunter2");
  });

  test("with wire keys, or a query that was not awaited, is rejected with the cause", () => {
    expect(issuesOf(Address, { postal_code: "N1" })[0].hint).toContain('the wire key "postal_code"');
    // biome-ignore lint/suspicious/noThenProperty: query builders are such objects
    expect(issuesOf(t.partial(User), { then() {} })[0].hint).toContain("await it");
  });

  test("null is a value inside t.json, and absent in a record or at the end of a tuple", () => {
    const maybe = t.optional(Number);
    const type = t.object({ text: t.json(t.nullable(String)), map: t.record(maybe), pair: t.tuple(Number, maybe) });
    expect(fromTrusted(type, { text: null, map: { a: null }, pair: [1, null] })).toStrictEqual({
      text: null,
      map: {},
      pair: [1],
    });
  });

  test("may be a structured clone of an instance", () => {
    const user = fromTrusted(User, row());
    expect(fromTrusted(User, structuredClone(user))).toStrictEqual(user);
  });
});

describe("an entity", () => {
  class Entity {
    #code = "N1";
    get postalCode() {
      return this.#code;
    }
    get broken() {
      throw new Error("not loaded");
    }
    save() {}
  }

  test("gives the values of its getters, and is asked for no other", () => {
    expect(fromTrusted(Address, new Entity()).postalCode).toBe("N1");
  });

  test("has no value where it has a method, or what every object inherits", () => {
    const type = t.object({ save: t.optional(String), constructor: t.optional(String) });
    expect(Object.keys(fromTrusted(type, new Entity()))).toEqual([]);
  });

  test("whose getter throws is an issue with the cause", () => {
    expect(issuesOf(t.object({ broken: String }), new Entity())).toMatchObject([
      { path: ["broken"], code: "custom", cause: { message: "not loaded" } },
    ]);
  });

  test("that points back through an excluded field gives instances that do", () => {
    class Post extends Model {
      @field(() => Blog, { exclude: true }) blog!: any;
    }
    class Blog extends Model {
      @field([Post]) posts!: Post[];
    }
    const source = { posts: [] as object[] };
    source.posts.push({ blog: source }, { blog: source });
    const blog = fromTrusted(Blog, source);
    expect(blog.posts.map((post) => post.blog === blog)).toEqual([true, true]);
  });

  test("that holds itself in a written field is a cycle", () => {
    class Link extends Model {
      @field(t.optional(() => Link)) next?: any;
    }
    const source: any = {};
    source.next = { next: source };
    expect(problems(Link, source)).toEqual([["next.next", "cycle"]]);
  });
});

describe("values", () => {
  test("an instance of the wanted class is kept", () => {
    class Office extends Address {}
    const office = Office.fromValues({ postalCode: "N1" });
    expect(fromTrusted(Address, office)).toBe(office);
    expect(fromTrusted(User, { ...row(), homeAddress: office }).homeAddress).toBe(office);
    expect(fromTrusted(t.union(t.object({ postalCode: String }), Address), office)).toBe(office);
  });

  test("Maps, Sets and bytes are used as they are, unless something in them becomes a model", () => {
    const type = t.object({ counts: t.map(String, BigInt), days: t.set(Date), blob: Uint8Array, link: URL });
    const source = {
      counts: new Map([["a", 1n]]),
      days: new Set([new Date(0)]),
      blob: Buffer.from("a"),
      link: new URL("https://example.com"),
    };
    const taken = fromTrusted(type, source);
    for (const [key, value] of Object.entries(source)) expect(taken[key]).toBe(value);

    const plain = { postalCode: "N1" };
    const nested = t.map(String, t.set(t.tuple(t.record(Address), t.optional(Number))));
    const given = new Map([["a", new Set([[{ home: plain }]])]]);
    const [[{ home }]] = fromTrusted(nested, given).get("a");
    expect(home).toStrictEqual(Address.fromValues(plain));
    expect([...given.get("a")][0][0].home).toBe(plain);
    expect(problems(nested, new Map([["a", new Set([[{ home: {} }]])]]))).toEqual([
      ["a.0.0.home.postalCode", "missing"],
    ]);
  });

  test("no decoder and no migration runs, and both kinds of validate do", () => {
    const never = vi.fn();
    class Cents {
      constructor(readonly amount: number) {}
    }
    register(Cents, t.custom(Number, { decoder: never, encoder: (cents: Cents) => cents.amount }));
    @serializable({
      migrate: never,
      frozen: true,
      validate: (sale: any) => sale.unitCount < 9 || { message: "is too many", path: "unitCount" },
    })
    class Sale extends Model {
      @field(Cents) price!: Cents;
      @field({ decoder: never, encoder: String }) code!: symbol;
      @field(Number, { name: "n", decoder: never, validate: (count) => count > 0 }) unitCount!: number;
    }
    const source = { price: new Cents(5), code: Symbol(), unitCount: 1 };
    expect(fromTrusted(Sale, source)).toEqual(source);
    expect(Object.isFrozen(fromTrusted(Sale, source))).toBe(true);
    expect(problems(Sale, { ...source, price: 5, unitCount: 0 })).toEqual([
      ["price", "type"],
      ["unitCount", "custom"],
    ]);
    expect(problems(Sale, { ...source, unitCount: 9 })).toEqual([["unitCount", "custom"]]);
    expect(never).not.toHaveBeenCalled();
  });

  test("an enum by name is matched by its value, and a day must be at midnight", () => {
    enum Level {
      Low,
      High,
    }
    expect(fromTrusted(t.enum(Level, { by: "name" }), Level.High)).toBe(Level.High);
    expect(problems(t.enum(Level, { by: "name" }), "High")).toEqual([["", "type"]]);
    expect(problems(t.date({ as: "day" }), new Date(1))).toEqual([["", "value"]]);
  });

  test("trim, t.catch and skipInvalid apply", () => {
    const type = t.object({
      name: t.string({ trim: true }),
      state: t.catch(t.literal("open", "other"), "other"),
      sizes: t.array(Number, { skipInvalid: true, minItems: 1 }),
    });
    expect(fromTrusted(type, { name: " a ", state: "new", sizes: ["x", 1] })).toEqual({
      name: "a",
      state: "other",
      sizes: [1],
    });
    expect(problems(type, { name: "a", state: "open", sizes: ["x"] })).toEqual([["sizes", "value"]]);
  });

  test("a setter's error is at the property", () => {
    class Box extends Model {
      @field(Number, { name: "w" })
      get width() {
        return 0;
      }
      set width(_: number) {
        throw new Error("no");
      }
    }
    expect(problems(Box, { width: 1 })).toEqual([["width", "custom"]]);
  });

  test("a type that is none is a mistake", () => {
    expect(mistakeIn(() => fromTrusted(class Plain {}, {}))).toContain("Plain is not a model");
  });
});

describe("a choice of class", () => {
  @serializable({ tag: "event_type", letterCase: "snake" })
  abstract class Event extends Model {
    @field(String) eventType!: string;
  }
  @serializable({ tagValue: "click", tagAliases: ["tap"] })
  class Click extends Event {
    @field(Number) x!: number;
  }
  @serializable({ fallback: true })
  class Other extends Event {}

  test("is selected by the property that holds the tag", () => {
    const events = fromTrusted(
      [Event],
      [
        { eventType: "click", x: 1 },
        { eventType: "tap", x: 2 },
        { eventType: "new", x: 3 },
      ],
    );
    expect(events.map((event) => event.constructor)).toEqual([Click, Click, Other]);
    expect(toJSON(events)).toEqual([
      { event_type: "click", x: 1 },
      { event_type: "click", x: 2 },
      { event_type: "new" },
    ]);
    expect(problems(Event, { x: 1 })).toEqual([["eventType", "missing"]]);
  });

  test("needs no tag where one class is asked for, and rejects another's", () => {
    expect(toJSON(fromTrusted(Click, { x: 1 }))).toEqual({ event_type: "click", x: 1 });
    expect(problems(Click, { eventType: "scroll", x: 1 })).toEqual([["eventType", "value"]]);
  });

  test("is selected by the tag's key where no property holds it", () => {
    @serializable({ tag: "kind", tagDefault: "dog" })
    abstract class Pet extends Model {}
    @serializable({ tagValue: "dog" })
    class Dog extends Pet {}
    @serializable({ tagValue: "cat" })
    class Cat extends Pet {}
    expect(fromTrusted([Pet], [{ kind: "cat" }, { kind: null }]).map((pet) => pet.constructor)).toEqual([Cat, Dog]);
    expect(fromTrusted(t.union(Dog, Cat), { kind: "cat" })).toBeInstanceOf(Cat);
  });

  test("in a union is selected by a literal, or else is the member that drops least", () => {
    const shape = t.union(
      t.object({ shapeKind: t.literal("dot") }, { letterCase: "snake" }),
      t.object({ shapeKind: t.literal("box"), side: Number }, { letterCase: "snake" }),
    );
    expect(fromTrusted(shape, { shapeKind: "dot", side: null })).toEqual({ shapeKind: "dot" });
    expect(problems(shape, { shapeKind: "box" })).toEqual([["side", "missing"]]);
    expect(problems(shape, { shapeKind: "star" })).toEqual([["shapeKind", "value"]]);

    const either = t.union(t.object({ id: Number }), t.object({ id: Number, home: Address }), Date, String);
    expect(fromTrusted(either, { id: 1, home: { postalCode: "N1", a: 1, b: 2 }, c: 3 })).toEqual({
      id: 1,
      home: { postalCode: "N1" },
    });
    expect(fromTrusted([either], [new Date(0), "1970-01-01T00:00:00Z"])).toEqual([new Date(0), "1970-01-01T00:00:00Z"]);
  });
});

describe("for a value that is about to be written", () => {
  const written = (type, source, options = {}) =>
    toJSON(fromTrustedToWrite(type, source, options), { ...options, type });

  test("only the fields that the write needs are converted", () => {
    const { passwordHash, userName, ...source } = { ...row(), note: 7 };
    expect(written([User], [source], { exclude: ["userName"] })).toEqual([
      toJSON(fromTrusted(User, row()), { exclude: ["userName"] }),
    ]);
    expect(() => written(User, { ...source, userName }, { groups: ["admin"] })).toThrow(/note/);
  });

  test("a getter still sees the excluded field that it needs, and no rule runs", () => {
    class Account extends Model {
      @field(t.optional(String), { exclude: "output" }) password?: string;
      @field(String, { validate: () => false }) name!: string;
      @field(Boolean)
      get hasPassword() {
        return this.password !== undefined;
      }
    }
    expect(written(Account, { name: "a", password: "x" })).toEqual({ name: "a", hasPassword: true });
    expect(written(Account, { name: "a", password: 7 })).toEqual({ name: "a", hasPassword: false });
  });

  test("what an instance's class excludes stays out of a t.object, and nothing is recovered", () => {
    expect(written(t.object({ passwordHash: String, userName: String }), fromTrusted(User, row()))).toEqual({
      userName: "ada",
    });
    expect(() => written(t.catch(Number, 0), "x")).toThrow(DecodeError);
  });
});

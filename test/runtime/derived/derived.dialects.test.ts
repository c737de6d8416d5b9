import { describe, expect, test } from "vitest";
import {
  define,
  describeModel,
  field,
  fromJSON,
  MergeModels,
  Model,
  OmitModel,
  PartialModel,
  PickModel,
  patch,
  serializable,
  t,
} from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { toXML } from "wireclass/xml";
import { issuesOf, mistakeIn } from "../../support/issues.js";

@serializable({ letterCase: "snake", frozen: true, validate: (user) => user.firstName !== "root" })
class User extends Model {
  @field(t.integer()) id!: number;
  @field(String, { aliases: ["name"], validate: (name) => name !== "" }) firstName!: string;
  @field(t.string({ minLength: 8 }), { exclude: "output" }) password!: string;
  @field([String]) tags: string[] = [];
  @field() retries = 3;
  @field(String, { default: "en" }) language!: string;
  @field(Boolean, { exclude: "input" }) isAdmin = false;
  @field(t.optional(String), { groups: ["staff"] }) note?: string;
  shout = () => "HELLO";

  greet() {
    return `Hello, ${this.firstName}`;
  }
}

const keysOf = (Class) => describeModel(Class).fields.map(({ name }) => name);

describe("PickModel and OmitModel", () => {
  test("keep the order, keys, defaults and exclusions of the source", () => {
    const NewUser = OmitModel(User, ["id"]);
    const user = NewUser.fromJSON({ name: "Ada", password: "long enough", is_admin: true, note: "x" });
    expect(user.password).toBe("long enough");
    expect(JSON.stringify(user)).toBe('{"first_name":"Ada","tags":[],"retries":3,"language":"en","is_admin":false}');
    expect(keysOf(PickModel(User, ["tags", "firstName"]))).toEqual(["first_name", "tags"]);
  });

  test("keep types and hooks, quote no secret, and reject the keys that they drop", () => {
    const issues = issuesOf(OmitModel(User, ["id"]), { id: 1, first_name: "", password: "hunter2", retries: "x" });
    expect(issues).toMatchObject([
      { path: ["first_name"], code: "custom" },
      { path: ["password"], code: "value" },
      { path: ["retries"], code: "type" },
      { path: ["id"], code: "unknown_key" },
    ]);
    expect(JSON.stringify(issues)).not.toContain("hunter2");
  });

  test("give a Model that is no instance of the source, with none of its methods or rules", () => {
    const name = PickModel(User, ["firstName"]).fromJSON({ first_name: "root" });
    expect([name instanceof Model, name instanceof User, Object.isFrozen(name)]).toEqual([true, false, false]);
    expect([name.greet, name.shout]).toEqual([undefined, undefined]);
  });

  test("make each default afresh, in new too, and keep defaults that rest on each other", () => {
    let serial = 0;
    class Ticket extends Model {
      @field(Number) number = ++serial;
      @field(String) label = `#${this.number}`;
      @field([String]) tags: string[] = [];
    }
    const Copy = OmitModel(Ticket, []);
    const [first, second] = [Copy.fromJSON({}), new Copy()];
    expect(second.number).toBe(first.number + 1);
    expect(second.label).toBe(`#${second.number}`);
    expect(first.tags).not.toBe(second.tags);
  });

  test("take the class options that spell data", () => {
    @serializable({ strict: false, unknownKeys: "reject", omit: "defaults", letterCase: "kebab" })
    class Paging extends Model {
      @field(Number) pageSize = 20;
      @field(Number) page = 1;
    }
    const Copy = OmitModel(Paging, []);
    expect(Copy.fromJSON({ PAGE_SIZE: "5" }).toJSON()).toEqual({ "page-size": 5 });
    expect(issuesOf(Copy, { other: 1 })).toMatchObject([{ code: "unknown_key" }]);
  });

  test("keep the key of a dropped field out of rest", () => {
    class Keys extends Model {
      @field(String) token!: string;
    }
    class Account extends Model {
      @field(String, { exclude: "output", aliases: ["pw"] }) password!: string;
      @field(Keys, { flatten: true }) keys!: Keys;
      @field(t.record(t.unknown()), { rest: true }) extra!: Record<string, unknown>;
    }
    const Public = OmitModel(Account, ["password", "keys"]);
    for (const Class of [Public, PartialModel(Public)]) {
      expect(Class.fromJSON({ password: "a", pw: "b", token: "c", x: 1 }).toJSON()).toEqual({ x: 1 });
    }
  });
});

describe("PartialModel", () => {
  class UpdateUser extends PartialModel(OmitModel(User, ["id"])) {}

  test("fills in no default, and sets only the properties that were sent", () => {
    expect(Object.entries(UpdateUser.fromJSON({}))).toEqual([]);
    expect(Object.entries(UpdateUser.fromValues({}))).toEqual([]);
    expect(UpdateUser.fromJSON({ retries: 3, password: "long enough" }).toJSON()).toEqual({ retries: 3 });
  });

  test("checks what is sent, by inferred types too", () => {
    expect(issuesOf(UpdateUser, { first_name: null, retries: "x" })).toMatchObject([
      { path: ["first_name"], code: "type" },
      { path: ["retries"], code: "type" },
    ]);
  });

  test("gives null to a decoder just where the source does", () => {
    const hooks = { decoder: (wire) => `<${wire}>`, encoder: String };
    class Hooked {
      plain = "";
      nullable = null;
    }
    const Partly = PartialModel(define(Hooked, { plain: hooks, nullable: hooks }));
    expect({ ...Partly.fromJSON({ plain: null, nullable: null }) }).toEqual({ plain: "<null>", nullable: null });
    expect(Partly.fromJSON({}).toJSON()).toEqual({});
  });

  test("reads a flattened model whole or not at all, and rest only when a key is present", () => {
    class Range extends Model {
      @field(Number) from = 0;
      @field(Number) to!: number;
    }
    class Query extends Model {
      @field({ flatten: true }) range: Range = new Range();
      @field({ rest: true }) extra = {};
    }
    const Partly = PartialModel(Query);
    expect({ ...Partly.fromJSON({}) }).toEqual({});
    expect(Partly.fromJSON({ to: 2, x: 1 }).toJSON()).toEqual({ from: 0, to: 2, x: 1 });
    expect(issuesOf(Partly, { from: 1 })).toMatchObject([{ path: ["to"], code: "missing" }]);
  });

  test("can be patched", () => {
    expect(patch(new UpdateUser(), { tags: ["a"] }).toJSON()).toEqual({ tags: ["a"] });
  });
});

describe("MergeModels", () => {
  @serializable({ strict: false })
  class Paging extends Model {
    @field(Number) pageSize = 20;
    @field(Number, { path: ["page", "number"] }) page = 1;
  }
  const Name = PickModel(User, ["firstName"]);

  test("keeps each half's keys, under the options of the first", () => {
    const Merged = MergeModels(Name, Paging);
    expect(Merged.fromJSON({ name: "Ada" }).toJSON()).toEqual({ first_name: "Ada", pageSize: 20, page: { number: 1 } });
    expect(describeModel(Merged)).toMatchObject({ strict: true, letterCase: "snake" });
    expect(keysOf(MergeModels(Paging, Name))).toEqual(["pageSize", "page", "first_name"]);
  });

  test("rejects a property or a key that both have", () => {
    class Clash extends Model {
      @field(String) first_name!: string;
    }
    expect(mistakeIn(() => MergeModels(Name, User))).toContain('both models have "firstName"');
    expect(mistakeIn(() => MergeModels(Name, Clash))).toContain('"first_name" is taken');
    class Flat extends Model {
      @field(Clash, { flatten: true }) clash!: Clash;
    }
    expect(mistakeIn(() => describeModel(MergeModels(Name, Flat)))).toContain('"first_name" is taken');
  });
});

describe.each([
  ["PickModel", (Source) => PickModel(Source, ["title", "copies"])],
  ["OmitModel", (Source) => OmitModel(Source, [])],
  ["PartialModel", PartialModel],
  ["MergeModels", (Source) => MergeModels(Source, PickModel(User, ["tags"]))],
])("%s", (_name, derive) => {
  @serializable({ nulls: "absent", migrate: () => ({ title: "migrated" }) })
  class Book extends Model {
    @field(t.string({ minLength: 2 }), { message: { minLength: "Too short" }, example: "Emma" }) title!: string;
    @field(t.optional(Number), { xml: "attribute" }) copies?: number;
  }
  const Derived = derive(Book);

  test("keeps nulls, and not migrate", () => {
    expect(Derived.fromJSON({ title: "Emma", copies: null })).toMatchObject({ title: "Emma" });
    expect(issuesOf(Derived, { title: "Emma", copies: "1" })).toMatchObject([{ path: ["copies"], code: "type" }]);
  });

  test("keeps a field's message", () => {
    expect(issuesOf(Derived, { title: "E" })).toMatchObject([{ message: "Too short" }]);
  });

  test("keeps a field's example", () => {
    expect(toJSONSchema(Derived).properties.title.examples).toEqual(["Emma"]);
  });

  test("keeps a field's place in XML", () => {
    const xml = toXML(Derived.fromValues({ title: "Emma", copies: 2 }), { root: "book" });
    expect(xml).toContain('<book copies="2"><title>Emma</title></book>');
  });
});

test("a class that extends one adds fields, options and defaults of its own", () => {
  @serializable({ validate: (form) => form.password === form.passwordAgain || "the passwords differ" })
  class SignUp extends PickModel(User, ["password", "retries"]) {
    @field(String, { exclude: "output" }) passwordAgain!: string;
    retries = 9;
  }
  const signUp = SignUp.fromJSON({ password: "long enough", password_again: "long enough" });
  expect(signUp).toBeInstanceOf(SignUp);
  expect(signUp.toJSON()).toEqual({ retries: 9 });
  expect(issuesOf(SignUp, { password: "long enough", password_again: "" })).toMatchObject([{ code: "custom" }]);
  expect(keysOf(User)).not.toContain("password_again");
});

describe("a source", () => {
  test("may name classes that are defined after the derived model", () => {
    class Post extends Model {
      @field(() => Author) author: unknown = new Author();
    }
    class Untidy extends Post {
      cache = 1;
    }
    const [Copy, Partly, Broken] = [OmitModel(Post, []), PartialModel(OmitModel(Post, [])), PartialModel(Untidy)];
    class Author extends Model {
      @field(String) name = "Ada";
    }
    expect(Copy.fromJSON({}).toJSON()).toEqual({ author: { name: "Ada" } });
    expect(Partly.fromJSON({ author: {} }).author).toBeInstanceOf(Author);
    expect(mistakeIn(() => Broken.fromJSON({}))).toContain('["cache"]');
  });

  test("with accessors gives plain properties, with their defaults", () => {
    class Box extends Model {
      #time = Number.NaN;
      @field(Number) accessor width = 1;
      @field(Date) get made() {
        return new Date(this.#time);
      }
      set made(date) {
        this.#time = +date;
      }
    }
    const Copy = OmitModel(Box, []);
    expect({ ...Copy.fromJSON({ made: "1970-01-01T00:00:00Z" }) }).toEqual({ width: 1, made: new Date(0) });
    expect(issuesOf(Copy, {})).toMatchObject([{ path: ["made"], code: "missing" }]);
  });

  test('with fields: "all" gives its initialized properties, and makes no field of a later one', () => {
    @serializable({ fields: "all" })
    class Settings extends Model {
      host = "localhost";
      port = 80;
    }
    class Port extends OmitModel(Settings, ["host"]) {
      secret = "x";
    }
    expect(Port.fromJSON({}).toJSON()).toEqual({ port: 80 });
    expect(PartialModel(Settings).fromJSON({ port: 1 }).toJSON()).toEqual({ port: 1 });
  });

  test("with construct never has its constructor run", () => {
    let runs = 0;
    class Money {
      constructor() {
        runs++;
      }
    }
    define(Money, { cents: Number, currency: { type: String, default: "EUR" } }, { construct: false });
    expect(fromJSON(OmitModel(Money, []), { cents: 1 }).toJSON()).toEqual({ cents: 1, currency: "EUR" });
    expect(runs).toBe(0);
  });
});

describe("a mistake", () => {
  class Person extends Model {
    @field(String) name!: string;
    cache = new Map();
    @field(String) get initial() {
      return this.name[0];
    }
    get upper() {
      return this.name.toUpperCase();
    }
  }
  @serializable({ tag: "kind" })
  class Shape extends Model {}
  @serializable({ tagValue: "dot" })
  class Dot extends Shape {}

  test.each([
    [() => PickModel(User, ["first_name"]), 'PickModel(User): "first_name" is not a field; use "id", "firstName"'],
    [() => OmitModel(User, ["pasword"]), '"pasword" is not a field'],
    [() => OmitModel(User, "id"), "expected an array of property names"],
    [() => PickModel(Person, ["initial"]), '"initial" is a getter or has no @field'],
    [() => PickModel(Person, ["cache"]), '"cache" is a getter or has no @field'],
    [() => PartialModel(Person), 'list ["cache", "initial", "upper"] in OmitModel'],
    [() => OmitModel(Person, ["cache", "initial"]), 'list ["upper"] in OmitModel'],
    [() => MergeModels(PickModel(User, ["id"]), Person), "MergeModels(Person): a getter"],
    [() => PartialModel(Shape), "a tagged class"],
    [() => PickModel(Dot, []), "a tagged class"],
    [() => PartialModel(undefined), "expected a model class, got undefined"],
    [() => PartialModel(class Bare {}), "has no fields"],
  ])("is rejected where the model is derived: %#", (action, words) => {
    expect(mistakeIn(action)).toContain(words);
  });

  test("goes once every getter and undecorated property is named, or not picked", () => {
    expect(keysOf(OmitModel(Person, ["cache", "initial", "upper"]))).toEqual(["name"]);
    expect(keysOf(PickModel(Person, ["name"]))).toEqual(["name"]);
  });
});

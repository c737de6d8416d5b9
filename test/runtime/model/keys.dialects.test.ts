import { describe, expect, test } from "vitest";
import { define, field, fromJSON, Model, serializable, stringify, t, toJSON } from "wireclass";
import { explained, issuesOf, mistakeIn, writeIssuesOf } from "../../support/issues.js";
import { refusals, writeRefusals } from "./places.js";

const model = (fields, options?) => define(class {}, fields, options);
const valuesOf = (type, input, options?) => ({ ...fromJSON(type, input, options) });
const lenient = { strict: false };

describe("absence and null", () => {
  test("t.optional refuses null, and names t.nullable", () => {
    expect(issuesOf(model({ a: t.optional(String) }), { a: null })).toEqual([
      {
        path: ["a"],
        code: "type",
        rule: "type",
        params: { expected: ["string"] },
        message: "must be a string",
        hint: 'got null; use t.nullable to allow null, or t.nullish if it may also be missing, or { nulls: "absent" } to skip it',
      },
    ]);
  });

  test("t.nullable still needs its key, and undefined is no key", () => {
    const Note = model({ a: t.nullable(String) });
    expect([...refusals(Note, {}), ...refusals(Note, { a: undefined, b: undefined })]).toEqual([
      "missing at a",
      "missing at a",
    ]);
  });

  test("t.nullish takes both, and an unset value is written as no key at all", () => {
    const Note = model({ a: t.nullish(String), b: t.nullish(String), c: t.optional(String) });
    expect(toJSON(Note.fromJSON({ a: null }))).toStrictEqual({ a: null });
  });

  test.each([[[]], [null], ["text"], [1], [new Date(0)], [new Map()]])(
    "%j is no nested model, even where all its fields are optional",
    (inner) => {
      const Outer = model({ inner: model({ a: t.optional(String) }) });
      for (const strict of [true, false]) expect(refusals(Outer, { inner }, { strict })).toEqual(["type at inner"]);
    },
  );
});

describe("names and aliases", () => {
  test("name is used exactly as given", () => {
    const Headers = model(
      { requestId: { type: String, name: "X-Id" }, empty: { type: Number, name: "" } },
      { letterCase: "snake" },
    );
    expect(stringify(Headers.fromJSON('{"X-Id":"a","":1}'))).toBe('{"X-Id":"a","":1}');
  });

  test("two fields can swap names", () => {
    const Swapped = model({ a: { type: Number, name: "b" }, b: { type: String, name: "a" } });
    expect(valuesOf(Swapped, { a: "x", b: 1 })).toEqual({ a: 1, b: "x" });
    expect(stringify(Swapped.fromValues({ a: 1, b: "x" }))).toBe('{"b":1,"a":"x"}');
  });

  const Contact = model({ email: { type: String, aliases: ["mail", "e"] } });

  test.each([
    [{ mail: "b" }, "b"],
    [{ mail: "b", email: "a" }, "a"],
    [{ e: "c", mail: "b" }, "b"],
    [{ email: undefined, e: "c" }, "c"],
  ])("of %j the name wins, then the first alias; the name is written", (input, email) => {
    expect(toJSON(Contact.fromJSON(input))).toEqual({ email });
  });

  test("an issue stands at the key that came", () => {
    expect([...refusals(Contact, { mail: 1 }), ...refusals(Contact, {})]).toEqual(["type at mail", "missing at email"]);
  });
});

describe("keys that Object.prototype also has", () => {
  const hostile = '{"__proto__":{"admin":true}}';

  test("__proto__ is an unknown key of a model, and changes no prototype", () => {
    const Empty = model({});
    expect(refusals(Empty, JSON.parse(hostile))).toEqual(["unknown_key at __proto__"]);
    expect(Object.getPrototypeOf(Empty.fromJSON(hostile, lenient))).toBe(Empty.prototype);
  });

  test.each([
    ["a record", t.record(t.unknown()), (read) => read],
    ["rest", model({ more: { rest: true } }), (read) => read.more],
    ["a field", model({ ["__proto__"]: t.unknown() }), (read) => read],
    ["t.object", t.object({ ["__proto__"]: t.unknown() }), (read) => read],
  ])("%s keeps __proto__ as an own key", (_name, type, holderIn) => {
    const read = fromJSON(type, hostile);
    expect(Object.keys(holderIn(read))).toEqual(["__proto__"]);
    expect([holderIn(read).admin, {}.admin]).toEqual([undefined, undefined]);
    expect(stringify(read, { type })).toBe(hostile);
  });

  test("a path goes through __proto__ as through any key", () => {
    const Deep = model({ flag: { type: Boolean, path: ["__proto__", "admin"] } });
    expect(stringify(Deep.fromJSON(hostile))).toBe(hostile);
    expect({}.admin).toBeUndefined();
  });

  test.each(["constructor", "toString", "valueOf", "hasOwnProperty", "toJSON"])(
    "a field called %s is like any other",
    (key) => {
      const Named = model({ [key]: String });
      expect(refusals(Named, {})).toEqual([`missing at ${key}`]);
      expect(writeRefusals(new Named())).toEqual([`missing at ${key}`]);
      expect(stringify(Named.fromJSON({ [key]: "x" }))).toBe(`{"${key}":"x"}`);
      expect(stringify(model({ [key]: t.optional(String) }).fromJSON({}))).toBe("{}");
    },
  );
});

describe("unknown keys", () => {
  test.each([
    [{}, {}, false],
    [{}, { strict: false }, true],
    [{}, { unknownKeys: "ignore" }, true],
    [{ strict: false }, {}, true],
    [{ strict: false }, { strict: true }, false],
    [{ strict: false }, { unknownKeys: "reject" }, false],
    [{ unknownKeys: "ignore" }, { strict: true }, true],
    [{ unknownKeys: "ignore" }, { unknownKeys: "reject" }, false],
    [{ unknownKeys: "reject" }, { strict: false }, false],
  ])("class %j with call %j skips one: %s", (classOptions, callOptions, skips) => {
    const Outer = model({ list: [model({}, classOptions)] });
    expect(Outer.tryFromJSON({ list: [{ extra: 1 }] }, callOptions).ok).toBe(skips);
  });

  test("a nested class keeps its own mode, and the outer one goes on in its own", () => {
    const Loose = model({ n: Number }, lenient);
    const Tight = model({ n: Number });
    expect(refusals(model({ a: Loose, b: Number }), { a: { n: "1" }, b: "1" })).toEqual(["type at b"]);
    expect(refusals(model({ a: Tight, b: Number }, lenient), { a: { n: "1" }, b: "1" })).toEqual(["type at a.n"]);
  });

  test.each(["ignore", "reject"])("onUnknownKey hears each path once, under %s", (unknownKeys) => {
    const heard = [];
    const Outer = model({ list: [t.object({ a: Number })], secret: { exclude: true } });
    Outer.tryFromJSON(
      { list: [{ a: 1, b: 2 }], secret: 1, c: 3 },
      { unknownKeys, onUnknownKey: (path) => heard.push(path) },
    );
    expect(heard).toEqual([["list", 0, "b"], ["c"]]);
  });

  test("a key in another letter case names letterCase", () => {
    expect(explained(issuesOf(model({ firstName: t.optional(String) }), { first_name: "a" })[0])).toBe(
      `is not allowed (did you mean "firstName"? use letterCase or name to set a field's key)`,
    );
  });

  test("the suggestion is a near key that is absent, and never one that the call cannot set", () => {
    const Order = model({
      coupon: t.optional(String),
      isAdmin: { exclude: true },
      salary: { type: Number, groups: ["hr"] },
    });
    const hints = (input) => issuesOf(Order, input).map(({ hint }) => /did you mean "(.*?)"/.exec(hint)?.[1]);
    expect(hints({ cupon: 1, COUPON: 1, zebra: 1, isAdmn: 1, salry: 1 })).toEqual([
      "coupon",
      "coupon",
      undefined,
      undefined,
      undefined,
    ]);
    expect(hints({ coupon: "a", cupon: 1 })).toEqual([undefined]);
  });
});

describe("lenient keys and blanks", () => {
  const Person = model({ firstName: { type: String, aliases: ["givenName"] } }, lenient);

  test.each(["first_name", "FIRST-NAME", "FirstName", " first name ", "first.name", "given_name"])(
    "%j is firstName",
    (key) => {
      expect(valuesOf(Person, { [key]: "Ada" })).toEqual({ firstName: "Ada" });
      expect(refusals(Person, { [key]: "Ada" }, { strict: true })).toEqual([
        "missing at firstName",
        `unknown_key at ${key}`,
      ]);
    },
  );

  test("the exact key wins, and two inexact ones are refused", () => {
    expect(valuesOf(Person, { first_name: "a", firstName: "b", FIRSTNAME: "c" })).toEqual({ firstName: "b" });
    expect(refusals(Person, { first_name: "a", FIRSTNAME: "c" })).toEqual(["duplicate_key at FIRSTNAME"]);
  });

  test("a spelling that fits two fields goes to neither", () => {
    const Twins = model({ id: t.optional(Number), ID: t.optional(Number) }, lenient);
    expect(valuesOf(Twins, { Id: 1, ID: 2 })).toEqual({ ID: 2 });
  });

  test("an excluded backing field does not take other spellings from the field that is read", () => {
    const Cached = model({ _name: { exclude: true }, name: String }, lenient);
    expect(valuesOf(Cached, { NAME: "a", _name: "b" })).toEqual({ name: "a" });
  });

  test.each([
    ["an optional number", t.optional(Number), undefined, undefined, undefined],
    ["a defaulted number", Number, 5, 5, 5],
    ["a nullable defaulted number", t.nullable(Number), 5, null, 5],
    ["a defaulted string", String, "x", "x", ""],
    ["an optional enum", t.optional(t.literal("a")), undefined, undefined, undefined],
    ["an optional list", t.optional([String]), undefined, undefined, undefined],
  ])('%s reads null and "" as absent, unless the type reads them', (_name, type, initial, fromNull, fromEmpty) => {
    const Form = define(
      class {
        a = initial;
      },
      { a: type },
      lenient,
    );
    expect([null, ""].map((a) => Form.fromJSON({ a }).a)).toEqual([fromNull, fromEmpty]);
  });

  test("a required field refuses both", () => {
    expect(refusals(model({ a: Number, b: Number }, lenient), { a: null, b: "" })).toEqual(["type at a", "type at b"]);
  });
});

describe("path", () => {
  class Repo extends Model {
    @field(String, { path: ["owner", "login"] }) ownerLogin;
    @field(String) name;
    @field(t.optional(BigInt), { path: ["owner", "ids", "main"] }) ownerId;
  }

  test("fields share a nested object, whose other keys are ignored", () => {
    const repo = Repo.fromJSON('{"name":"a","owner":{"login":"b","url":1,"ids":{"main":9007199254740993}}}');
    expect(stringify(repo)).toBe('{"owner":{"login":"b","ids":{"main":"9007199254740993"}},"name":"a"}');
    expect(stringify(Repo.fromValues({ name: "a", ownerLogin: "b" }))).toBe('{"owner":{"login":"b"},"name":"a"}');
  });

  test.each([
    [undefined, ["missing at owner.login"]],
    [{ login: 1 }, ["type at owner.login"]],
    [{ login: "b", ids: [] }, ["type at owner.ids"]],
    [null, ["type at owner"]],
    ["b", ["type at owner"]],
  ])("an owner of %j is reported once, at the wire position", (owner, places) => {
    expect(refusals(Repo, { name: "a", owner })).toEqual(places);
  });

  test("the segments are exact in lenient mode too, where null on the way is absence", () => {
    expect(refusals(Repo, { name: "a", Owner: { login: "b" } }, lenient)).toEqual(["missing at owner.login"]);
    expect(Repo.fromJSON({ name: "a", owner: { login: "b", ids: null } }, lenient).ownerId).toBeUndefined();
  });

  test("writing reports at the wire position", () => {
    expect(writeRefusals(Repo.fromValues({ name: "a", ownerLogin: 1 }))).toEqual(["type at owner.login"]);
  });
});

describe("flatten", () => {
  const Address = model({ streetName: String, zip: t.optional(t.decimal({ as: "number" })) }, { letterCase: "kebab" });
  const Customer = model({ id: Number, address: { type: Address, flatten: true }, vip: t.optional(Boolean) });

  test("the nested model's keys stand in the object, in its own letter case, with their digits", () => {
    const text = '{"id":1,"street-name":"a","zip":1.50,"vip":true}';
    expect(Customer.fromJSON(text).address).toBeInstanceOf(Address);
    expect(stringify(Customer.fromJSON(text))).toBe(text);
  });

  test("issues stand at the flat keys, and the property's own name is unknown", () => {
    expect(refusals(Customer, { id: 1, address: {} })).toEqual(["missing at street-name", "unknown_key at address"]);
  });

  test("an optional one is absent until one of its keys comes", () => {
    const Guest = model({ address: { type: t.optional(Address), flatten: true } });
    expect(valuesOf(Guest, {})).toEqual({});
    expect(refusals(Guest, { zip: 1 })).toEqual(["missing at street-name"]);
  });

  test("it nests, takes t.object, and follows a lenient call", () => {
    const Order = model({
      customer: { type: Customer, flatten: true },
      sum: { type: t.object({ net: Number }), flatten: true },
    });
    expect(stringify(Order.fromJSON({ ID: "1", StreetName: "a", NET: 2, x: 0 }, lenient))).toBe(
      '{"id":1,"street-name":"a","net":2}',
    );
  });

  test("one flattened object or rest record on two levels is no cycle", () => {
    class Node extends Model {
      @field(Address, { flatten: true }) address;
      @field({ rest: true }) more;
      @field(t.optional(() => Node)) child;
    }
    const shared = { address: Address.fromValues({ streetName: "a" }), more: { x: 1 } };
    const node = Node.fromValues({ ...shared, child: Node.fromValues(shared) });
    expect(stringify(node)).toBe('{"street-name":"a","x":1,"child":{"street-name":"a","x":1}}');
    node.child.child = node;
    expect(writeRefusals(node)).toEqual(["cycle at child.child"]);
    const input = { "street-name": "a" };
    input.child = input;
    expect(refusals(Node, input)).toEqual(["cycle at child"]);
  });
});

describe("rest", () => {
  const Event = model({ id: { type: Number, aliases: ["ID"] }, secret: { exclude: true }, more: { rest: true } });

  test("takes every key that no field has, and writes them back", () => {
    const event = Event.fromJSON('{"a":[1],"id":1,"more":9007199254740993,"secret":2}', { unknownKeys: "reject" });
    expect({ ...event }).toEqual({ id: 1, more: { a: [1], more: 9007199254740993n } });
    expect(stringify(event)).toBe('{"id":1,"a":[1],"more":9007199254740993}');
    expect(Event.fromJSON({ id: 1 }).more).toEqual({});
  });

  test("its values are checked at their own keys", () => {
    const Scores = model({ more: { type: t.record(Number), rest: true } });
    expect(refusals(Scores, { a: 1, b: "2" })).toEqual(["type at b"]);
  });

  test.each(["id", "ID", "secret"])("a key that collides with %s is an EncodeError", (key) => {
    expect(writeRefusals(Event.fromValues({ id: 1, more: { [key]: 2 } }))).toEqual([`duplicate_key at ${key}`]);
  });

  test("a flattened model's rest takes the enclosing object's unknown keys", () => {
    const Wrapper = model({ event: { type: Event, flatten: true }, at: Number });
    expect(Wrapper.fromJSON({ id: 1, at: 2, x: 3 }).event.more).toEqual({ x: 3 });
  });
});

describe("exclude", () => {
  class User extends Model {
    @field(String) name = "Ada";
    @field({ exclude: true }) cache = "c";
    @field(t.string({ minLength: 8 }), { exclude: "output" }) password;
    @field(Number, { exclude: "input" }) id;
    @field({ exclude: "input" }) isAdmin = false;
    @field([String], { exclude: (tags) => tags.length === 0 }) tags = [];
  }

  test.each([true, false])("a field that is not read keeps its value, with strict: %s", (strict) => {
    const input = { cache: 1, password: "12345678", id: "x", isAdmin: true, ...(!strict && { is_admin: true }) };
    expect(valuesOf(User, input, { strict })).toEqual({
      name: "Ada",
      cache: "c",
      password: "12345678",
      isAdmin: false,
      tags: [],
    });
  });

  test("each form leaves the output as it says", () => {
    expect(stringify(new User())).toBe('{"name":"Ada","isAdmin":false}');
    expect(stringify(User.fromValues({ password: "p", id: 1, tags: ["a"] }))).toBe(
      '{"name":"Ada","id":1,"isAdmin":false,"tags":["a"]}',
    );
  });

  test("it holds three levels down, in an array in a Map", () => {
    const Team = model({ byRole: t.map(String, [User]) });
    const root = model({ team: Team }).fromValues({
      team: Team.fromValues({ byRole: new Map([["a", [new User()]]]) }),
    });
    expect(JSON.stringify(root)).toBe('{"team":{"byRole":{"a":[{"name":"Ada","isAdmin":false}]}}}');
  });

  test("no message quotes an excluded value, however deep, or what a hook says of it", () => {
    const decoder = (value) => JSON.parse(value);
    const Vault = model({
      pin: { type: t.object({ digits: [Number] }), exclude: "output" },
      key: { decoder, exclude: "output" },
      open: Number,
    });
    const messages = issuesOf(Vault, { pin: { digits: ["hunter2"] }, key: "hunter2", open: "shown" }).map(explained);
    expect(messages).toEqual([
      "must be a number (got a string)",
      "is not valid (the decoder threw)",
      'must be a number (got the string "shown")',
    ]);
    expect(JSON.stringify(issuesOf(User, { password: "hunter2" }))).not.toContain("hunter2");
  });

  test("a call's exclude names properties of the root, or of each root item", () => {
    const Pair = model({ firstName: String, inner: t.object({ firstName: String }) }, { letterCase: "snake" });
    const pair = Pair.fromValues({ firstName: "a", inner: { firstName: "b" } });
    expect(pair.toJSON({ exclude: ["firstName"] })).toEqual({ inner: { firstName: "b" } });
    expect(stringify([pair, pair], { exclude: ["inner"] })).toBe('[{"first_name":"a"},{"first_name":"a"}]');
    expect(mistakeIn(() => toJSON(pair, { exclude: ["first_name"] }))).toContain('write "firstName", not "first_name"');
  });

  test("a typo in a call's exclude is refused, and a name that only another class has is not", () => {
    expect(mistakeIn(() => toJSON([new User()], { exclude: ["nmae"] }))).toContain('write "name", not "nmae"');
    expect(stringify(new User(), { exclude: ["name", "names", "token"] })).toBe('{"isAdmin":false}');
  });
});

describe("groups", () => {
  const Employee = model({ name: String, salary: { type: Number, groups: ["hr", "board"] } });
  const Company = model({ staff: t.record([Employee]) });
  const input = { staff: { a: [{ name: "Ada", salary: 1 }] } };
  const without = '{"staff":{"a":[{"name":"Ada"}]}}';

  test("a grouped field is written only in a call that names one of its groups, at any depth", () => {
    const company = Company.fromJSON(input, { groups: ["hr"] });
    expect([undefined, [], ["it"]].map((groups) => stringify(company, { groups }))).toEqual([
      without,
      without,
      without,
    ]);
    expect(JSON.stringify(company)).toBe(without);
    expect(toJSON(company, { groups: ["it", "board"] })).toEqual(input);
  });

  test("it is read, and required, only in such a call", () => {
    expect(Company.fromJSON(input).staff.a[0].salary).toBeUndefined();
    expect(refusals(Company, JSON.parse(without), { groups: ["hr"] })).toEqual(["missing at staff.a.0.salary"]);
    expect(writeRefusals(Company.fromJSON(input), { groups: ["hr"] })).toEqual(["missing at staff.a.0.salary"]);
  });

  test("the key that JSON.stringify passes to toJSON is not taken for options", () => {
    const employee = Employee.fromValues({ name: "Ada", salary: 1 });
    expect(JSON.stringify({ groups: employee, hr: [employee] })).toBe(
      '{"groups":{"name":"Ada"},"hr":[{"name":"Ada"}]}',
    );
  });
});

describe("omit", () => {
  let serial = 0;
  class Draft extends Model {
    @field(t.nullish(String)) optional = undefined;
    @field(t.nullable(String)) defaultsToNull = null;
    @field(t.nullish(Number)) defaultsToFive = 5;
    @field(t.nullable(String)) required;
  }
  const nulls = { optional: null, defaultsToNull: null, defaultsToFive: null, required: null };

  test('"nulls" keeps a null that would not read back without its key', () => {
    expect(toJSON(Draft.fromJSON(nulls), { omit: "nulls" })).toEqual({ defaultsToFive: null, required: null });
  });

  @serializable({ omit: "defaults" })
  class Config extends Model {
    @field() retries = 3;
    @field() name = "";
    @field(BigInt, { default: 0n }) big;
    @field([String]) list = [];
    @field(t.set(String)) set = new Set();
    @field(t.record(Number)) record = {};
    @field([Number]) filled = [1];
  }

  test('"defaults" leaves out primitives and empty collections that equal the default', () => {
    expect(stringify(Config.fromJSON({}))).toBe('{"filled":[1]}');
    const changed = '{"retries":0,"name":"a","big":"1","list":["a"],"set":["a"],"record":{"a":1},"filled":[]}';
    expect(stringify(Config.fromJSON(changed))).toBe(changed);
  });

  test("a default that is no constant is written", () => {
    class Stamped extends Model {
      @field() at = new Date();
      @field() ms = Date.now();
      @field() iso = new Date().toISOString();
      @field() id = serial++;
    }
    expect(Object.keys(toJSON(new Stamped(), { omit: "defaults" }))).toEqual(["at", "ms", "iso", "id"]);
  });

  test("a call's omit holds at any depth and wins over the class's", () => {
    const holder = model({ config: Config }).fromJSON({ config: {} });
    expect(toJSON(holder, { omit: "nulls" }).config).toMatchObject({ retries: 3, list: [] });
    expect(toJSON(holder)).toEqual({ config: { filled: [1] } });
  });
});

describe("checks on writing", () => {
  class Node extends Model {
    @field(String, { name: "Name" }) name = "n";
    @field(t.optional(() => Node)) parent;
    @field([() => Node]) children = [];
  }

  test("every problem is listed at its wire path", () => {
    const node = Node.fromValues({ name: 1, parent: { name: "plain" }, children: [null] });
    expect(writeRefusals(node)).toEqual(["type at Name", "type at parent", "type at children.0"]);
    expect(explained(writeIssuesOf(node)[1])).toBe(
      "must be an instance of Node (got an object; create one with fromValues or fromTrusted)",
    );
  });

  test("a cycle is refused with its path, and one object reached twice is no cycle", () => {
    const [parent, child] = [new Node(), new Node()];
    parent.children = [child, child];
    expect(toJSON(parent).children).toHaveLength(2);
    child.parent = parent;
    expect(writeRefusals(parent)).toEqual(["cycle at children.0.parent"]);
  });
});

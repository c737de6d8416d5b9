import { expect, test } from "vitest";
import {
  configure,
  define,
  describeModel,
  field,
  fromJSON,
  Model,
  patch,
  register,
  serializable,
  stringify,
  t,
  toJSON,
} from "wireclass";
import { mistakeIn } from "../../support/issues.js";

class Unmarked {}
const Inner = define(class Inner {}, { a: Number });
const WithRest = define(class {}, { more: { rest: true } });
const asFunction = () => undefined;

/** The message of the mistake, which must be the same at every use, whatever the data. */
function mistakeOf(Class) {
  const message = mistakeIn(() => Class.tryFromJSON({}));
  expect(mistakeIn(() => describeModel(Class))).toBe(message);
  return message;
}

test.each([
  ["an undefined class", { x: undefined }, "write () => T"],
  ["an undefined class inside a type", { x: t.optional([undefined]) }, "write () => T"],
  ["an undefined type option", { x: { type: undefined } }, "write () => T"],
  ["a thunk that gives nothing", { x: asFunction }, "() => T gave no type"],
  ["a class that is no model", { x: Unmarked }, "mark it @serializable"],
  ["such a class with half a codec", { x: { type: Unmarked, decoder: String } }, "mark it @serializable"],
  ["a bare Array", { x: Array }, "[T]"],
  ["two types in brackets", { x: [String, Number] }, "t.tuple or t.union"],
  ["a string for a type", { x: "string" }, "expected a type"],
  ["an enum for a type", { x: { Red: "red" } }, "t.enum"],
  ["a misspelt option", { x: { type: String, nmae: "y" } }, 'unknown option "nmae"; the options are type, name,'],
  ["a wrong option value", { x: { type: String, exclude: "always" } }, '"input", "output" or a function'],
  ["a misspelt option of a type", { x: t.string({ min: 1 }) }, "the options are minLength"],
  ["a misspelt option of t.object", { x: t.object({}, { frozen: true }) }, "the options are letterCase"],
  ["t.partial of no model", { x: t.optional(t.partial(String)) }, "t.partial expects a model"],
  [
    "two fields on one key",
    { a: Number, x: { type: Number, name: "a" } },
    '"a" is taken by a; give one of them another name',
  ],
  ["an alias on another's key", { a: Number, x: { type: Number, aliases: ["a"] } }, '"a" is taken by a'],
  ["a flattened key that is taken", { a: Number, x: { type: Inner, flatten: true } }, '"a" is taken by a'],
  ["a path through another's key", { a: Inner, x: { type: Number, path: ["a", "b"] } }, '"a" is taken by a'],
  [
    "a path through another's end",
    { a: { type: Number, path: ["p", "q"] }, x: { type: Number, path: ["p", "q", "r"] } },
    "taken by a",
  ],
  ["an empty path", { x: { type: Number, path: [] } }, "path is empty"],
  ["empty groups", { x: { type: Number, groups: [] } }, "groups is empty"],
  ["path with name", { x: { type: Number, path: ["a"], name: "b" } }, "path cannot be used with name; remove one"],
  ["flatten with rest", { x: { type: Inner, flatten: true, rest: true } }, "flatten cannot be used with rest"],
  ["flatten on a list", { x: { type: [Inner], flatten: true } }, "flatten needs a model"],
  ["flatten on a nullable", { x: { type: t.nullable(Inner), flatten: true } }, "not nullable"],
  ["rest on a Map", { x: { type: t.map(String, Number), rest: true } }, "t.record(V)"],
  ["two rests", { a: { type: WithRest, flatten: true }, x: { rest: true } }, "keep one rest field"],
  ["a default of another type", { x: { type: Number, default: "1" } }, "the default is invalid"],
  ["a default that throws", { x: { default: () => JSON.parse("") } }, "default threw"],
  ["a letterCase that gives no string", { x: { type: Number, letterCase: asFunction } }, "must return a string"],
])("%s names the class, the property and the fix", (_name, fields, fix) => {
  const message = mistakeOf(define(class Broken {}, fields));
  expect(message).toMatch(/^Broken\.x: /);
  expect(message).toContain(fix);
});

test.each([
  [{ lettercase: "snake" }, 'unknown option "lettercase"; the options are letterCase, strict,'],
  [{ letterCase: "SNAKE" }, '"camel", "pascal", "snake", "kebab", "constant" or a function'],
  [{ construct: true }, "construct must be false or a function"],
  [{ tagValue: "a" }, "need a base class with a tag"],
  [{ fallback: true }, "need a base class with a tag"],
  [{ fields: "all", construct: false }, "use @field"],
])("the class options %j name the class and the fix", (options, fix) => {
  const message = mistakeOf(define(class Broken {}, {}, options));
  expect(message).toMatch(/^Broken: /);
  expect(message).toContain(fix);
});

test("@field(undefined) is a class that is not defined yet, and is not @field()", () => {
  class Early extends Model {
    @field(undefined) late = "";
  }
  expect(mistakeOf(Early)).toBe(
    "Early.late: the type is undefined; for a class that is not defined yet, write () => T",
  );
});

test("@field goes on no method and no static member", () => {
  class Method extends Model {
    @field(String) run() {}
  }
  class Static extends Model {
    @field(String) static version = "";
  }
  expect(mistakeOf(Method)).toMatch(/^Method.run: @field cannot be used on a method/);
  expect(mistakeOf(Static)).toMatch(/^Static.version: .*a static member/);
});

test("@field without its brackets is refused at once", () => {
  const declare = () => {
    class Bare extends Model {
      @field name = "";
    }
    return Bare;
  };
  expect(mistakeIn(declare)).toContain("write @field()");
});

test("a compiler that follows the decorators proposal of 2018 is told which setting to change", () => {
  const descriptor = (members: object) => ({ [Symbol.toStringTag]: "Descriptor", ...members });
  const ofClass = descriptor({ kind: "class", elements: [] });
  const ofField = descriptor({ kind: "field", key: "name", placement: "own", descriptor: {} });
  const advice =
    'the compiler uses an abandoned decorators proposal; set "experimentalDecorators": true in tsconfig.json, or add wireclass/loader';
  expect(mistakeIn(() => serializable(ofClass))).toBe(`@serializable: ${advice}`);
  expect(mistakeIn(() => serializable({ strict: false })(ofClass))).toBe(`@serializable: ${advice}`);
  expect(mistakeIn(() => field(String)(ofField))).toBe(`@field: ${advice}`);
});

test("a getter takes nothing that only reading would use", () => {
  const Class = define(
    class Sum {
      get total() {
        return 1;
      }
    },
    { total: { type: Number, default: 0 } },
  );
  expect(mistakeOf(Class)).toMatch(/^Sum.total: a getter is output-only; add a setter/);
});

test("a constructor that needs arguments names construct", () => {
  const Needy = define(
    class Needy {
      constructor(name) {
        this.name = name.trim();
      }
    },
    { name: String },
  );
  expect(mistakeOf(Needy)).toMatch(/^Needy: its constructor threw with no arguments .*construct: \(values\)/);
});

test("construct must return an instance of the class that is being read", () => {
  const Base = define(class {}, {}, { construct: () => new Base() });
  class Sub extends Base {}
  expect(mistakeIn(() => Sub.fromJSON({}))).toMatch(/^Sub: construct must return .*new Class/);
});

test("construct: false refuses private storage, behind an accessor or a getter", () => {
  @serializable({ construct: false })
  class Auto extends Model {
    @field(Number) accessor x = 0;
  }
  class Manual {
    #x = 0;
    get x() {
      return this.#x;
    }
  }
  define(Manual, { x: Number }, { construct: false });
  expect(mistakeOf(Auto)).toMatch(/^Auto.x: construct: false cannot fill private storage/);
  expect(mistakeOf(Manual)).toMatch(/^Manual.x: construct: false cannot fill private storage/);
});

test("describeModel finds a mistake in a nested model's subclass, before any data gets there", () => {
  const Base = define(class {}, {}, { tag: "kind" });
  define(class Deep extends Base {}, { x: Array }, { tagValue: "deep" });
  const Outer = define(class {}, { self: t.optional(() => Outer), list: [t.object({ base: t.nullable(Base) })] });
  expect(mistakeIn(() => describeModel(Outer))).toMatch(/^Deep.x: /);
});

test("a model cannot be flattened into itself", () => {
  const Loop = define(class Loop {}, { self: { type: t.optional(() => Loop), flatten: true } });
  expect(mistakeOf(Loop)).toMatch(/^Loop.self: .*remove flatten/);
});

test.each([
  [{ tagValue: "a" }, { tagValue: "a" }, 'Second: First already has the tagValue "a"; only one class may have it'],
  [{ fallback: true }, { fallback: true }, "Second: First already has fallback; only one class may have it"],
])("subclasses with %j and %j are refused", (first, second, message) => {
  const Base = define(class {}, {}, { tag: "kind" });
  define(class First extends Base {}, {}, first);
  define(class Second extends Base {}, {}, second);
  expect(mistakeOf(Base)).toBe(`${message}. If a hot reload defined this class again, reload its base's module too`);
});

test("a second tag needs a value for the first", () => {
  const Split = define(class Split extends define(class {}, {}, { tag: "kind" }) {}, {}, { tag: "other" });
  expect(mistakeOf(Split)).toBe('Split: a nested tag needs its own key, and a tagValue for "kind"');
});

test.each([
  [
    { eventType: String },
    { tag: "eventType", letterCase: "snake" },
    'Base.eventType: tag names a wire key; write { tag: "event_type" }',
  ],
  [{ kind: { type: String, groups: ["a"] } }, { tag: "kind" }, "Base.kind: it holds the tag, so it cannot have"],
])("a field %j that disagrees with the tag is refused", (fields, options, message) => {
  expect(mistakeIn(() => describeModel(define(class Base {}, fields, { ...options, tagValue: "a" })))).toContain(
    message,
  );
});

test.each(
  [
    [
      () => define(class Slow {}, { x: { type: Number, validate: async () => "no" } }).fromJSON({ x: 1 }),
      "Slow.x: validate must not be async",
    ],
    [
      () => define(class Lone {}, {}, { tag: "kind" }).fromJSON({ kind: "a" }),
      "Lone: no subclass with a tagValue has loaded; import them",
    ],
    [() => define(class Hidden {}, { "#x": Number }).fromJSON({}), "Hidden.#x: define cannot reach a #private member"],
    [() => class Blank extends Model {}.fromJSON({}), "Blank: has no fields; use @field"],
    [() => ["{}"].map(Inner.fromJSON), "fromJSON: called without its class; write (x) => Class.fromJSON(x)"],
    [() => define(undefined, {}), "define: expected a class, got undefined"],
    [() => define(class Listed {}, [String]), "Listed: define expects an object of fields"],
    [() => serializable("snake")(class Worded {}), "Worded: expected an object of options"],
    [() => describeModel(Unmarked), "describeModel: expected a class that is @serializable"],
    [() => fromJSON(Unmarked, "{}"), "Unmarked is not a model"],
    [() => patch({}, {}), "patch: expected an instance of a model, got an object"],
    [() => patch(null, {}), "patch: expected an instance of a model, got null"],
    [() => register("Decimal", String), "register: expected a class"],
    [() => Inner.fromJSON({ a: 1 }, { stritc: false }), 'fromJSON: unknown option "stritc"; the options are strict,'],
    [() => Inner.tryFromJSON({ a: 1 }, { groups: "admin" }), "tryFromJSON: groups must be an array of strings"],
    [() => toJSON(new Inner(), { indent: 2 }), 'toJSON: unknown option "indent"'],
    [() => stringify(new Inner(), { omit: true }), 'stringify: omit must be "nulls" or "defaults"'],
    [() => configure({ maxDepth: -1 }), "configure: maxDepth must be a whole number"],
  ].map(([action, message]) => [message, action]),
)("%s", (message, action) => {
  expect(mistakeIn(action)).toContain(message);
});

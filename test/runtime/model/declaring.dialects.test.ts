import { describe, expect, test } from "vitest";
import {
  DecodeError,
  define,
  describeModel,
  field,
  fromJSON,
  Model,
  patch,
  serializable,
  stringify,
  t,
  toJSON,
} from "wireclass";
import { issuesOf, mistakeIn, thrownBy, writeIssuesOf } from "../../support/issues.js";
import { placesOf, refusals, writeRefusals } from "./places.js";

class Color {
  constructor(readonly hex: string) {}
  static parse(hex) {
    if (!/^#/.test(hex)) throw new SyntaxError(`${hex} is no color`);
    return new Color(hex);
  }
}
const asHex = { decoder: Color.parse, encoder: (color) => color.hex };

describe("making a model", () => {
  test("@serializable attaches the members to any class, and not as enumerable ones", () => {
    @serializable
    class Bare {
      @field(Number) id;
    }
    expect(JSON.stringify(Bare.fromJSON('{"id":1}'))).toBe('{"id":1}');
    expect(Bare.tryFromJSON("{}").ok).toBe(false);
    expect(Bare.fromValues({ id: 2 })).toBeInstanceOf(Bare);
    expect([...Object.keys(Bare), ...Object.keys(Bare.prototype)]).toEqual([]);
  });

  test("a class keeps its own fromJSON and toJSON, which can call the functions", () => {
    @serializable()
    class Own {
      @field(Number) id;
      static fromJSON(input) {
        return fromJSON(Own, input.data);
      }
      toJSON() {
        return { data: toJSON(this) };
      }
    }
    expect(JSON.stringify(Own.fromJSON({ data: { id: 1 } }))).toBe('{"data":{"id":1}}');
  });

  test("define takes types and options, and returns the class", () => {
    class Plain {
      retries = 3;
    }
    const fields = { userId: BigInt, tags: [String], at: { type: Date, name: "when" }, retries: {} };
    expect(define(Plain, fields, { letterCase: "kebab" })).toBe(Plain);
    expect(stringify(Plain.fromJSON({ "user-id": "1", tags: ["a"], when: "2024-01-01T00:00:00Z" }))).toBe(
      '{"user-id":"1","tags":["a"],"when":"2024-01-01T00:00:00.000Z","retries":3}',
    );
  });

  test("define after first use takes effect", () => {
    const Growing = define(class {}, { a: Number });
    Growing.fromJSON({ a: 1 });
    define(Growing, { b: Number });
    expect(refusals(Growing, { a: 1 })).toEqual(["missing at b"]);
  });

  test("a model with no fields reads an empty object", () => {
    const Empty = define(class {}, {});
    expect(stringify(Empty.fromJSON("{}"))).toBe("{}");
    expect(refusals(Empty, { a: 1 })).toEqual(["unknown_key at a"]);
  });

  test("a generic model is a function that returns a class", () => {
    const pageOf = (item) => {
      class Page extends Model {
        @field([item]) items;
      }
      return Page;
    };
    const [Dates, Numbers] = [pageOf(Date), pageOf(Number)];
    expect(Dates.fromJSON({ items: ["2024-01-01T00:00:00Z"] }).items).toEqual([new Date("2024-01-01")]);
    expect(Numbers.fromJSON({ items: [1] }).items).toEqual([1]);
  });
});

describe("letter case", () => {
  const keyOf = (property, letterCase) =>
    describeModel(define(class {}, { [property]: String }, { letterCase })).fields[0].name;

  test.each([
    ["userID", "user_id"],
    ["userIDs", "user_ids"],
    ["apiV2", "api_v2"],
    ["line1", "line1"],
    ["line1Text", "line1_text"],
    ["HTMLParser", "html_parser"],
    ["toHTTPSUrl", "to_https_url"],
    ["already_snake", "already_snake"],
    ["_id", "_id"],
    ["größeÄnderung", "größe_änderung"],
    ["x", "x"],
  ])("%s is %s in snake case", (property, key) => {
    expect(keyOf(property, "snake")).toBe(key);
  });

  test.each([
    ["camel", "homeUrlV2"],
    ["pascal", "HomeUrlV2"],
    ["kebab", "home-url-v2"],
    ["constant", "HOME_URL_V2"],
    [(name) => `@${name}`, "@home_urlV2"],
    [undefined, "home_urlV2"],
  ])("%s gives %s", (letterCase, key) => {
    expect(keyOf("home_urlV2", letterCase)).toBe(key);
  });

  test("a field's own case wins, and nested types and records keep theirs", () => {
    const Inner = define(class {}, { innerKey: Number });
    @serializable({ letterCase: "snake" })
    class Outer extends Model {
      @field(Number, { letterCase: "constant" }) maxSize;
      @field(Inner) theModel;
      @field(t.object({ plainKey: Number })) theObject;
      @field(t.record(Number)) theRates;
    }
    const text =
      '{"MAX_SIZE":1,"the_model":{"innerKey":2},"the_object":{"plainKey":3},"the_rates":{"EUR_rate":1,"usdRate":2}}';
    expect(stringify(Outer.fromJSON(text))).toBe(text);
  });
});

describe("inference from an initializer", () => {
  const Tag = define(
    class {
      id = 0;
    },
    { id: Number },
  );
  const holding = (make) =>
    define(
      class {
        value = make();
      },
      { value: {} },
    );

  test.each([
    ["a string", () => "", "a", "a", 1],
    ["a number", () => 0, 1.5, 1.5, "1"],
    ["a boolean", () => false, true, true, 1],
    ["a bigint", () => 0n, "7", 7n, true],
    ["a Date", () => new Date(0), "1970-01-01T00:00:01Z", new Date(1000), 1],
    ["a URL", () => new URL("a:b"), "c:d", new URL("c:d"), 1],
    ["bytes", () => new Uint8Array(), "AQ==", new Uint8Array([1]), 1],
    ["a model", () => new Tag(), { id: 1 }, Tag.fromValues({ id: 1 }), 1],
    ["a filled array", () => [[1], [2]], [[3]], [[3]], [["3"]]],
    ["a filled Set", () => new Set(["a"]), ["b"], new Set(["b"]), [1]],
    ["a filled Map", () => new Map([[1, true]]), { 2: false }, new Map([[2, false]]), { 2: 0 }],
  ])("%s gives the type", (_name, make, wire, value, wrong) => {
    expect(holding(make).fromJSON({ value: wire }).value).toEqual(value);
    expect(issuesOf(holding(make), { value: wrong })).toMatchObject([{ code: "type" }]);
  });

  test.each([
    [() => [], "@field([String]) value"],
    [() => [1, "a"], "@field([String]) value"],
    [() => new Set(), "@field(t.set(String)) value"],
    [() => new Map(), "@field(t.map(String, Number)) value"],
    [() => ({}), "@field(t.record(String)) value"],
    [() => null, "@field(t.nullable(String)) value"],
    [() => undefined, "@field(String) value"],
  ])("%s settles nothing, and the error shows %s", (make, line) => {
    expect(mistakeIn(() => holding(make).fromJSON({}))).toContain(line);
  });

  test("the default option gives the type too", () => {
    expect(refusals(define(class {}, { retries: { default: 3 } }), { retries: "3" })).toEqual(["type at retries"]);
  });

  test('fields: "all" takes initialized data properties, in source order among the decorated ones', () => {
    @serializable({ fields: "all", letterCase: "snake" })
    class Settings extends Model {
      fontSize = 12;
      @field([String]) recentFiles = [];
      darkMode = false;
      unset;
      onChange = () => {};
      @field({ exclude: true }) cache = new Map();
    }
    class Wider extends Settings {
      zoom = 1;
    }
    expect(stringify(Settings.fromJSON({ dark_mode: true }))).toBe(
      '{"font_size":12,"recent_files":[],"dark_mode":true}',
    );
    expect(refusals(Settings, { font_size: "12", zoom: 2 })).toEqual(["type at font_size", "unknown_key at zoom"]);
    expect(Wider.fromJSON({ zoom: 2 }).zoom).toBe(2);
  });

  test("an undecorated property is otherwise neither read nor written", () => {
    class Partly extends Model {
      @field() shown = 1;
      internal = 2;
    }
    expect(stringify(new Partly())).toBe('{"shown":1}');
    expect(refusals(Partly, { internal: 3 })).toEqual(["unknown_key at internal"]);
  });
});

describe("inheritance", () => {
  @serializable({ letterCase: "snake", unknownKeys: "ignore" })
  abstract class Entity extends Model {
    @field(Number) entityId;
    @field(String, { name: "Label" }) label = "";
  }
  class Left extends Entity {
    @field(Number) leftSide;
  }
  class Right extends Entity {
    @field(Number) rightSide;
  }
  const namesOf = (Class) => describeModel(Class).fields.map(({ name }) => name);

  test("two subclasses' fields leak into neither the parent nor each other, and the parent's come first", () => {
    expect([Left, Right, Entity].map(namesOf)).toEqual([
      ["entity_id", "Label", "left_side"],
      ["entity_id", "Label", "right_side"],
      ["entity_id", "Label"],
    ]);
  });

  test("a subclass with no decorator at all reads as itself, with its own initializers", () => {
    class Sub extends Left {
      label = "sub";
    }
    const sub = Sub.fromJSON({ entity_id: 1, left_side: 2, extra: 0 });
    expect(sub).toBeInstanceOf(Sub);
    expect({ ...sub }).toEqual({ entityId: 1, label: "sub", leftSide: 2 });
  });

  test("a subclass's options win for itself alone", () => {
    @serializable({ letterCase: "kebab", unknownKeys: "reject" })
    class Kebab extends Left {}
    expect(refusals(Kebab, { "entity-id": 1, "left-side": 2, extra: 0 })).toEqual(["unknown_key at extra"]);
    expect(namesOf(Left)).toEqual(["entity_id", "Label", "left_side"]);
  });

  test("a redeclared field keeps its place and the options that it does not repeat", () => {
    class Narrow extends Left {
      @field(t.literal("a")) label = "a";
    }
    expect(namesOf(Narrow)).toEqual(["entity_id", "Label", "left_side"]);
    expect(refusals(Narrow, { entity_id: 1, left_side: 2, Label: "b" })).toEqual(["value at Label"]);
    expect(Left.fromJSON({ entity_id: 1, left_side: 2, Label: "b" }).label).toBe("b");
  });

  test("a subclass nested as its parent is written as the parent, less what the subclass excludes", () => {
    class Hiding extends Left {
      @field({ exclude: true }) label = "secret";
      @field(Number) more = 3;
    }
    const Holder = define(class {}, { item: Left });
    const item = Hiding.fromValues({ entityId: 1, leftSide: 2 });
    expect(stringify(Holder.fromValues({ item }))).toBe('{"item":{"entity_id":1,"left_side":2}}');
  });

  test("two classes with one name do not meet", () => {
    const [A, B] = [{ a: Number }, { b: String }].map((fields) => define(class Same {}, fields));
    expect(stringify([A.fromJSON({ a: 1 }), B.fromJSON({ b: "x" })])).toBe('[{"a":1},{"b":"x"}]');
  });
});

describe("defaults", () => {
  test("an absent or undefined key takes the initializer", () => {
    class Job extends Model {
      @field() retries = 3;
    }
    expect([{}, { retries: undefined }, { retries: 0 }].map((input) => Job.fromJSON(input).retries)).toEqual([3, 3, 0]);
  });

  test("no default is shared between instances, at any depth", () => {
    const given = new Map([["a", [new Date(0)]]]);
    class Lists extends Model {
      @field([String]) tags = [];
      @field([String], { default: () => ["x"] }) made;
      @field(t.map(String, [Date]), { default: given }) copied;
    }
    const first = Lists.fromJSON({});
    first.tags.push("a");
    first.made.push("a");
    first.copied.get("a")[0].setTime(5);
    expect({ ...Lists.fromJSON({}) }).toEqual({ tags: [], made: ["x"], copied: new Map([["a", [new Date(0)]]]) });
  });

  test("a default may be an instance of a model", () => {
    const Size = define(
      class {
        width = 1;
      },
      { width: Number },
    );
    const Box = define(class {}, { size: { type: Size, default: new Size() } });
    expect(Box.fromJSON({}).size).toStrictEqual(new Size());
    expect(Box.fromJSON({}).size).not.toBe(Box.fromJSON({}).size);
  });
});

describe("encoder, decoder and validate", () => {
  test("a codec stands in for the type, and what it throws is an issue with a cause", () => {
    const Theme = define(class {}, { color: asHex });
    expect(Theme.fromJSON({ color: "#fff" }).color).toStrictEqual(new Color("#fff"));
    expect(issuesOf(Theme, { color: "red" })).toEqual([
      {
        path: ["color"],
        code: "custom",
        rule: "custom",
        message: "is not valid",
        hint: "the decoder threw: red is no color",
        cause: expect.any(SyntaxError),
      },
    ]);
    expect(refusals(Theme, {})).toEqual(["missing at color"]);
    expect(writeIssuesOf(Theme.fromValues({ color: null }))).toMatchObject([{ cause: expect.any(TypeError) }]);
  });

  test("with a codec, the type may be any class, and says only whether null and absence are allowed", () => {
    class Theme extends Model {
      @field(Color, asHex) main;
      @field(t.nullable(Color), asHex) border;
      @field(t.optional(Color), asHex) shade;
    }
    expect(stringify(Theme.fromJSON({ main: "#1", border: null }))).toBe('{"main":"#1","border":null}');
    expect(Theme.fromJSON({ main: "#1", border: "#2", shade: "#3" }).shade).toStrictEqual(new Color("#3"));
    expect(refusals(Theme, { main: null, shade: null })).toEqual([
      "custom at main",
      "missing at border",
      "custom at shade",
    ]);
    expect(describeModel(Theme).fields.map(({ required }) => required)).toEqual([true, true, false]);
  });

  test("an excluded field may be typed as any class", () => {
    const Session = define(class {}, { id: Number, color: { type: Color, exclude: true } });
    expect(stringify(Session.fromValues({ id: 1, color: new Color("#1") }))).toBe('{"id":1}');
  });

  test("one half of a codec leaves the other to the type", () => {
    const Event = define(class {}, { at: { type: Date, decoder: (seconds) => new Date(seconds * 1000) } });
    expect(stringify(Event.fromJSON({ at: 1 }))).toBe('{"at":"1970-01-01T00:00:01.000Z"}');
  });

  test("a decoder that returns nothing cannot leave a required field unset", () => {
    const decoder = (name) => ({ one: 1 })[name];
    const Count = define(class {}, { must: { type: Number, decoder }, may: { type: t.optional(Number), decoder } });
    expect(refusals(Count, { must: "two", may: "two" })).toEqual(["custom at must"]);
  });

  test("a decoder cannot change the input, and an encoder must return JSON", () => {
    const Sorted = define(class {}, { list: { decoder: (list) => list.sort(), encoder: (list) => new Set(list) } });
    const input = { list: [2, 1] };
    expect(writeRefusals(Sorted.fromJSON(input))).toEqual(["type at list"]);
    expect(input).toEqual({ list: [2, 1] });
  });

  test("field rules arrive beside other issues, and see neither null nor absence", () => {
    class Form extends Model {
      @field(t.nullish(String), { validate: (name) => name.length > 1 || "too short" }) name;
      @field(Number, { validate: (age) => age >= 0 }) age = -1;
      @field(Boolean) agreed = false;
    }
    expect(issuesOf(Form, { name: "a", age: -2, agreed: 1 })).toMatchObject([
      { path: ["name"], code: "custom", message: "too short" },
      { path: ["age"], code: "custom", message: "is not valid", hint: "validate rejected it" },
      { path: ["agreed"], code: "type" },
    ]);
    expect([{ name: null }, {}].map((input) => Form.tryFromJSON(input).ok)).toEqual([true, true]);
  });

  test("a class rule is inherited, sees only a whole instance, and reports at the object", () => {
    const validate = (range) => (range.from.getTime() <= range.to.getTime() ? undefined : "from is after to");
    class Stay extends define(class {}, { from: Date, to: Date }, { validate }) {}
    const [early, late] = ["2024-01-01T00:00:00Z", "2024-02-01T00:00:00Z"];
    expect(issuesOf([Stay], [{ from: early, to: late }, { from: late, to: early }, { from: late }])).toMatchObject([
      { path: [1], code: "custom", message: "from is after to" },
      { path: [2, "to"], code: "missing" },
    ]);
  });
});

describe("accessors and getters", () => {
  class Order extends Model {
    @field(Number) net;
    @field(Number) get gross() {
      return this.net * 2;
    }
    @field(String) accessor note = "none";
    @field(Number) tax = 0;
  }

  test("keys are written in source order, and a getter's key is skipped on input", () => {
    const order = Order.fromJSON({ net: 5, gross: "stale", note: "hi" });
    expect(stringify(order)).toBe('{"net":5,"gross":10,"note":"hi","tax":0}');
    expect(Order.fromJSON({ net: 5 }).note).toBe("none");
  });

  class Price extends Model {
    #cents;
    @field(Number) get euros() {
      return this.#cents / 100;
    }
    set euros(euros) {
      if (euros < 0) throw new RangeError("negative");
      this.#cents = euros * 100;
    }
  }

  test("a setter gets the value, and what it throws is an issue", () => {
    expect(stringify(Price.fromJSON({ euros: 2 }))).toBe('{"euros":2}');
    expect(issuesOf(Price, { euros: -1 })).toMatchObject([
      { path: ["euros"], message: "is not valid", hint: "the setter threw: negative" },
    ]);
  });

  test("the NaN or Invalid Date that a getter makes of unset storage is no default", () => {
    class Stamp extends Model {
      @field(Date) get at() {
        return new Date(this.ms);
      }
      set at(date) {
        this.ms = date.getTime();
      }
    }
    expect([...refusals(Price, {}), ...refusals(Stamp, {})]).toEqual(["missing at euros", "missing at at"]);
  });

  test("a getter that throws is an EncodeError at its key", () => {
    class Broken extends Model {
      @field(String) get name() {
        return this.missing.name;
      }
    }
    expect(writeRefusals(new Broken())).toEqual(["custom at name"]);
  });
});

describe("construct and frozen", () => {
  test("a function serves constructor arguments, and what it leaves is assigned afterwards", () => {
    @serializable({ construct: ({ currency }, Class) => new Class(currency) })
    class Money extends Model {
      @field(String) currency;
      @field(Number) amount = 0;
      @field(String, { default: "none" }) note;
      @field(String) get shout() {
        return this.note.toUpperCase();
      }
      constructor(currency) {
        super();
        this.currency = currency.toUpperCase();
      }
    }
    class Fee extends Money {}
    const fee = Fee.fromJSON({ currency: "eur", amount: 5 });
    expect(fee).toBeInstanceOf(Fee);
    expect(stringify(fee)).toBe('{"currency":"EUR","amount":5,"note":"none","shout":"NONE"}');
    expect(refusals(Money, { currency: "eur" })).toEqual(["missing at amount"]);
  });

  test("a constructor may freeze the instance, and what it throws is an issue", () => {
    class Positive {
      constructor({ value }) {
        if (value < 0) throw new RangeError("negative");
        this.value = value;
        Object.freeze(this);
      }
    }
    define(Positive, { value: Number }, { construct: (values) => new Positive(values) });
    expect(Positive.fromJSON({ value: 1 }).value).toBe(1);
    expect(issuesOf([Positive], [{ value: -1 }])).toMatchObject([{ path: [0], cause: expect.any(RangeError) }]);
  });

  test("construct: false never runs the constructor, so only the default option gives a default", () => {
    @serializable({ construct: false })
    class Row extends Model {
      @field(Number) id = 1;
      @field([String], { default: [] }) tags;
      constructor() {
        super();
        throw new Error("ran");
      }
    }
    expect(Row.fromJSON({ id: 2 })).toBeInstanceOf(Row);
    expect(stringify(Row.fromJSON({ id: 2 }))).toBe('{"id":2,"tags":[]}');
    expect(refusals(Row, {})).toEqual(["missing at id"]);
  });

  test("frozen holds for every decoded instance, of subclasses too, and patch refuses one", () => {
    const Point = define(class Point {}, { x: Number }, { frozen: true });
    class Sub extends Point {}
    const made = [Point.fromJSON({ x: 1 }), Sub.fromValues({ x: 1 }), ...fromJSON([Point], [{ x: 1 }])];
    expect(made.map(Object.isFrozen)).toEqual([true, true, true]);
    expect(mistakeIn(() => patch(made[0], { x: 2 }))).toMatch(
      /^Point: patch cannot change a frozen instance.*fromValues/,
    );
  });
});

describe("fromValues", () => {
  @serializable({ letterCase: "snake", validate: (user) => user.firstName !== user.password || "too easy" })
  class User extends Model {
    @field(String, { validate: (name) => name !== "" || "empty" }) firstName;
    @field(Date) createdAt = new Date(0);
    @field(t.optional(Number), { default: 7 }) level;
    @field(Number, { exclude: "input" }) id;
    @field({ exclude: true }) password = "";
    @field(String) get initial() {
      return this.firstName[0];
    }
    scratch = 0;
  }
  const refusalsOf = (values) => placesOf(thrownBy(DecodeError, () => User.fromValues(values)).issues);

  test("takes property values as they are, excluded ones too, and fills in defaults", () => {
    const createdAt = new Date(5);
    const user = User.fromValues({ firstName: "Ada", createdAt, id: 1, password: "x", level: undefined });
    expect({ ...user }).toEqual({ firstName: "Ada", createdAt, level: 7, id: 1, password: "x", scratch: 0 });
    expect(user.createdAt).toBe(createdAt);
  });

  test("takes a spread instance", () => {
    const user = Object.assign(User.fromValues({ firstName: "Ada" }), { scratch: 9 });
    expect(User.fromValues({ ...user, firstName: "Bo" })).toMatchObject({ firstName: "Bo", initial: "B", scratch: 9 });
  });

  test.each([
    [{}, ["missing at firstName"]],
    [{ firstName: "" }, ["custom at firstName"]],
    [{ firstName: "Ada", password: "Ada" }, ["custom at $"]],
    [{ firstName: "Ada", created_at: new Date(0) }, ["unknown_key at created_at"]],
    [JSON.parse('{"firstName":"Ada","__proto__":{}}'), ["unknown_key at __proto__"]],
    [null, ["type at $"]],
  ])("refuses %j", (values, places) => {
    expect(refusalsOf(values)).toEqual(places);
  });
});

describe("describeModel", () => {
  test("gives the resolved options and the fields, frozen", () => {
    const Base = define(class {}, { userId: BigInt }, { letterCase: "snake", strict: false });
    const Sub = define(
      class extends Base {
        size = 1;
      },
      { size: {}, nick: t.optional(String) },
      { omit: "nulls" },
    );
    const description = describeModel(Sub);
    expect(description).toEqual({
      letterCase: "snake",
      strict: false,
      unknownKeys: "ignore",
      frozen: false,
      omit: "nulls",
      fields: [
        { property: "userId", name: "user_id", required: true, type: expect.objectContaining({ kind: "bigint" }) },
        { property: "size", name: "size", required: false, type: expect.objectContaining({ kind: "number" }) },
        { property: "nick", name: "nick", required: false, type: expect.objectContaining({ kind: "optional" }) },
      ],
    });
    expect([description, description.fields, description.fields[0]].map(Object.isFrozen)).toEqual([true, true, true]);
    expect(fromJSON(description.fields[0].type, '"5"')).toBe(5n);
  });
});

import { describe, expect, test } from "vitest";
import { DecodeError, define, field, fromJSON, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { issuesOf, mistakeIn, thrownBy } from "../../support/issues.js";
import { placesOf, refusals, writeRefusals } from "./places.js";

@serializable({ tag: "kind", letterCase: "snake" })
abstract class Animal extends Model {
  @field(String) petName;
}
abstract class Mammal extends Animal {
  @field() legs = 4;
}
@serializable({ tagValue: "dog" })
class Dog extends Mammal {
  @field() goodBoy = true;
}
@serializable({ tagValue: "puppy" })
class Puppy extends Dog {}
@serializable({ tagValue: "fish" })
class Fish extends Animal {}

const as = (kind, more?) => ({ kind, pet_name: "a", ...more });
const classesOf = (list) => list.map((item) => item.constructor);

describe("a tagged family", () => {
  test("the base reads each subclass, over several levels, and writes the tag first", () => {
    const animals = fromJSON([Animal], [as("dog"), as("puppy"), as("fish")]);
    expect(classesOf(animals)).toEqual([Dog, Puppy, Fish]);
    expect(stringify(animals.slice(1), { type: [Animal] })).toBe(
      '[{"kind":"puppy","pet_name":"a","legs":4,"good_boy":true},{"kind":"fish","pet_name":"a"}]',
    );
  });

  test("a class reads only itself and its descendants", () => {
    expect(Dog.fromJSON(as("puppy"))).toBeInstanceOf(Puppy);
    expect(issuesOf(Mammal, as("fish"))).toEqual([
      {
        path: ["kind"],
        code: "value",
        rule: "oneOf",
        params: { values: ["dog", "puppy"] },
        message: 'must be "dog" or "puppy"',
        hint: 'got the string "fish"',
      },
    ]);
    expect(writeRefusals(Fish.fromJSON(as("fish")), { type: Mammal })).toEqual(["type at $"]);
  });

  test.each([
    [as("cat", { claws: 1 }), ["value at kind"]],
    [as("constructor"), ["value at kind"]],
    [as(undefined), ["missing at kind"]],
    [as(null), ["type at kind"]],
    [as({}), ["type at kind"]],
    [[], ["type at $"]],
    [as("fish", { legs: 0, pet_name: 1 }), ["type at pet_name", "unknown_key at legs"]],
  ])("%j is refused", (input, places) => {
    expect(refusals(Animal, input)).toEqual(places);
  });

  test("lenient mode reads the tag and its key in another letter case", () => {
    expect(toJSON(Animal.fromJSON({ KIND: "Fish", petName: "a" }, { strict: false }))).toEqual(as("fish"));
  });

  test("an undecorated subclass keeps its parent's tag, and one that declares more needs its own", () => {
    class Stray extends Fish {}
    class Shark extends Fish {
      @field() teeth = 300;
    }
    expect(toJSON(Stray.fromJSON(as("fish")), { type: Animal })).toEqual(as("fish"));
    expect(Animal.fromJSON(as("fish")).constructor).toBe(Fish);
    expect(writeRefusals(Shark.fromValues({ petName: "a" }))).toEqual(["type at $"]);
    expect(mistakeIn(() => Shark.fromJSON(as("fish")))).toMatch(/^Shark: .*give it a tagValue/);
  });

  test("a subclass may load after the first use of its base, nested, flattened or in a union", () => {
    const Shape = define(class {}, {}, { tag: "type" });
    define(class extends Shape {}, {}, { tagValue: 1 });
    const types = [
      Shape,
      t.union(Shape, t.object({ type: t.literal(0) })),
      define(class {}, { shape: { type: Shape, flatten: true } }),
    ];
    for (const type of types) expect(refusals(type, { type: 2, side: 1 })).toContain("value at type");
    define(class extends Shape {}, { side: Number }, { tagValue: 2 });
    for (const type of types) expect(stringify(fromJSON(type, { type: 2, side: 1 }))).toBe('{"type":2,"side":1}');
  });

  test("a base may have a tagValue of its own, and false and 0 are values", () => {
    const Result = define(class {}, {}, { tag: "ok", tagValue: false });
    const Success = define(class extends Result {}, {}, { tagValue: true });
    const Zero = define(class extends Result {}, {}, { tagValue: 0 });
    expect(classesOf(fromJSON([Result], [{ ok: false }, { ok: true }, { ok: 0 }]))).toEqual([Result, Success, Zero]);
  });

  test("a subclass may split again by a second tag", () => {
    const Event = define(class {}, {}, { tag: "event" });
    const Issue = define(class extends Event {}, { id: Number }, { tagValue: "issue", tag: "action" });
    const Opened = define(class extends Issue {}, {}, { tagValue: "opened" });
    const text = '{"event":"issue","action":"opened","id":1}';
    expect(Event.fromJSON(text)).toBeInstanceOf(Opened);
    expect(stringify(Event.fromJSON(text))).toBe(text);
    expect(refusals(Event, { event: "issue", action: "closed" })).toEqual(["value at action"]);
    expect(refusals(Opened, { event: "push", action: "opened", id: 1 })).toEqual(["value at event"]);
  });
});

describe.each([[undefined], [false], [(_values, Class) => new Class()]])(
  "a field that holds the tag, with construct: %s",
  (construct) => {
    const Base = define(class {}, { id: Number, kind: String }, { tag: "kind", construct });
    const Cat = define(class extends Base {}, {}, { tagValue: "cat" });

    test("is set by reading and by fromValues, and keeps its place", () => {
      expect([Base.fromJSON({ kind: "cat", id: 1 }).kind, Cat.fromValues({ id: 1 }).kind]).toEqual(["cat", "cat"]);
      expect(stringify(Object.assign(new Cat(), { id: 1 }))).toBe('{"id":1,"kind":"cat"}');
    });

    test("cannot be written as another class's", () => {
      expect(writeRefusals(Cat.fromValues({ id: 1, kind: "dog" }))).toEqual(["value at kind"]);
    });
  },
);

describe("a fallback", () => {
  const Message = define(class {}, { id: Number }, { tag: "type" });
  const Text = define(class extends Message {}, { body: String }, { tagValue: "text" });
  const Other = define(class extends Message {}, {}, { fallback: true, frozen: true });

  test("takes unknown tags, and writes the tag and unknown keys back as they came", () => {
    const text = '{"type":"poll","id":1,"votes":[9007199254740993],"__proto__":null}';
    const message = Message.fromJSON(text);
    expect(message).toBeInstanceOf(Other);
    expect(Object.keys(message)).toEqual(["id"]);
    expect(stringify(message)).toBe(text);
  });

  test.each([
    [{ type: "text", id: 1 }, ["missing at body"]],
    [{ type: "poll", id: "1" }, ["type at id"]],
    [{ id: 1 }, ["missing at type"]],
    [{ type: [], id: 1 }, ["type at type"]],
  ])("does not hide what is wrong with %j", (input, places) => {
    expect(refusals(Message, input)).toEqual(places);
  });

  test("gives way to another member of a union that knows the tag", () => {
    const type = t.union(Message, t.object({ type: t.literal("ping"), id: Number }));
    const read = fromJSON(
      [type],
      [
        { type: "ping", id: 1 },
        { type: "text", id: 1, body: "" },
        { type: "x", id: 1 },
      ],
    );
    expect(classesOf(read)).toEqual([Object, Text, Other]);
  });

  const Open = define(class {}, { type: String }, { tag: "type" });
  define(class extends Open {}, { body: String }, { tagValue: "text" });
  const Unknown = define(class extends Open {}, { more: { rest: true } }, { fallback: true });

  test("shows the tag and the keys in fields of its own", () => {
    expect({ ...Open.fromJSON({ type: "poll", a: 1 }) }).toEqual({ type: "poll", more: { a: 1 } });
  });

  test("cannot take a known tag, which would read back as another class", () => {
    const unknown = Open.fromJSON({ type: "poll" });
    expect(placesOf(thrownBy(DecodeError, () => patch(unknown, { type: "text" })).issues)).toEqual(["value at type"]);
    expect(writeRefusals(Unknown.fromValues({ type: "text" }))).toEqual(["value at type"]);
    expect(refusals(Unknown, { type: "text", body: "" })).toEqual(["value at type"]);
  });
});

describe("options together", () => {
  test("a union at the root with an unknown tag gives one issue that lists the known tags", () => {
    expect(issuesOf(t.union(Dog, Fish), as("cat"))).toEqual([
      {
        path: ["kind"],
        code: "value",
        rule: "oneOf",
        params: { values: ["dog", "puppy", "fish"] },
        message: 'must be "dog", "puppy" or "fish"',
        hint: 'got the string "cat"',
      },
    ]);
  });

  test("a flatten inside a tagged subclass with rest and groups", () => {
    const Audit = define(class {}, { by: String, ip: { type: String, groups: ["admin"] } });
    const Entry = define(class {}, { id: Number }, { tag: "type" });
    const fields = {
      audit: { type: Audit, flatten: true },
      city: { type: String, path: ["geo", "city"], groups: ["admin"] },
      more: { rest: true },
    };
    define(class extends Entry {}, fields, { tagValue: "login" });
    const text = '{"type":"login","id":1,"by":"a","ip":"b","geo":{"city":"c"},"x":2}';
    const open = '{"type":"login","id":1,"by":"a","x":2}';
    const admin = { groups: ["admin"] };
    expect(stringify(Entry.fromJSON(text, admin), admin)).toBe(text);
    expect(stringify(Entry.fromJSON(text, admin))).toBe(open);
    expect(Entry.fromJSON(text).more).toEqual({ x: 2 });
    expect(stringify(patch(Entry.fromJSON(text, admin), { by: "z", ip: "skipped", y: 3 }), admin)).toBe(
      '{"type":"login","id":1,"by":"z","ip":"b","geo":{"city":"c"},"x":2,"y":3}',
    );
  });

  test("a flattened base class reads the subclass that the flat tag names", () => {
    const Pet = define(class {}, { owner: String, animal: { type: Animal, flatten: true } });
    const pet = Pet.fromJSON(as("fish", { owner: "b" }));
    expect(pet.animal).toBeInstanceOf(Fish);
    expect(stringify(pet)).toBe('{"owner":"b","kind":"fish","pet_name":"a"}');
    expect(refusals(Pet, as("fish", { owner: "b", legs: 2 }))).toEqual(["unknown_key at legs"]);
  });

  test("omit never leaves out the tag", () => {
    const Base = define(
      class {
        kind = "a";
      },
      { kind: String },
      { tag: "kind", tagValue: "a", omit: "defaults" },
    );
    expect(stringify(new Base())).toBe('{"kind":"a"}');
  });
});

import { immerable, produce } from "immer";
import mongoose from "mongoose";
import { describe, expect, test } from "vitest";
import { DecodeError, field, fromJSON, fromPlain, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { issuesOf, thrownBy, writeIssuesOf } from "../../support/issues.js";

const { ObjectId } = mongoose.Types;
const HEX = "507f1f77bcf86cd799439011";
const ignoring = { unknownKeys: "ignore" } as const;

/** Where a value or an error are both right: gives the one, or the other. */
function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

describe("an input whose values are getters on its prototype", () => {
  class Address extends Model {
    @field(String) city = "nowhere";
  }
  class User extends Model {
    @field(String) name = "nobody";
    @field([String]) tags: string[] = [];
    @field(Address) address = new Address();
  }
  const ADA = { name: "Ada", tags: ["a"], address: { city: "London" } };
  const schema = new mongoose.Schema({ name: String, tags: [String], address: new mongoose.Schema({ city: String }) });
  const Document = new mongoose.Mongoose().model("User", schema);

  test.each([ignoring, { strict: false }])("a Mongoose document is read, with %j", (options) => {
    expect(toJSON(User.fromJSON(new Document(ADA), options))).toEqual(ADA);
    expect(toJSON(fromPlain([User], [new Document(ADA)], options))).toEqual([ADA]);
    expect(toJSON(patch(new User(), new Document(ADA), options))).toEqual(ADA);
  });

  test("an instance of any such class is read, and its tag too", () => {
    @serializable({ tag: "kind" })
    abstract class Pet extends Model {
      @field(String) name = "nobody";
    }
    @serializable({ tagValue: "dog" })
    class Dog extends Pet {}
    class Named {
      get name() {
        return "Rex";
      }
    }
    class Row extends Named {
      get kind() {
        return "dog";
      }
    }
    expect(Pet.fromJSON(new Row(), ignoring)).toStrictEqual(Dog.fromValues({ name: "Rex" }));
    expect(fromPlain(t.object({ name: String }), new Row(), ignoring)).toStrictEqual({ name: "Rex" });
  });

  test("its methods, and what every object inherits, are not values", () => {
    class Row {
      save() {}
    }
    const absent = t.optional(String);
    const type = t.object({ save: absent, constructor: absent, toString: absent, ["__proto__"]: absent });
    expect(Object.keys(fromPlain(type, new Row(), ignoring))).toEqual([]);
  });
});

test("an instance of a snake-case model, as input, gives its values or is refused", () => {
  @serializable({ letterCase: "snake", unknownKeys: "ignore" })
  class Person extends Model {
    @field(String) firstName = "nobody";
  }
  const ada = Person.fromValues({ firstName: "Ada" });
  const reads = [
    () => Person.fromJSON(ada),
    () => fromPlain(t.object({ person: Person }), { person: ada }).person,
    () => patch(new Person(), ada),
  ];
  for (const read of reads) {
    const { value, error } = attempt(read);
    if (error) expect(error).toBeInstanceOf(DecodeError);
    else expect(value).toStrictEqual(ada);
  }
});

describe("an ObjectId", () => {
  test("reaches a field's decoder as it is", () => {
    class Row extends Model {
      @field({ decoder: (wire) => wire, encoder: String }) id!: unknown;
    }
    const id = new ObjectId(HEX);
    expect(Row.fromJSON({ id }).id).toBe(id);
    expect(Row.fromJSON({ id: { all: [id] } }).id.all[0]).toBe(id);
  });

  test("is refused by t.unknown(), as a Date is", () => {
    for (const value of [new ObjectId(HEX), new Date(0)]) {
      expect(issuesOf(t.unknown(), { id: value })).toMatchObject([{ code: "type", path: ["id"] }]);
      expect(writeIssuesOf({ id: value }, { type: t.unknown() })).toMatchObject([{ code: "type", path: ["id"] }]);
    }
  });
});

test("an override of toJSON serves JSON.stringify alone, since it could get round exclude", () => {
  class Card extends Model {
    @field(String) number = "4242";
    override toJSON() {
      return { number: "****" };
    }
  }
  class Wallet extends Model {
    @field(Card) card = new Card();
  }
  expect(JSON.stringify(new Card())).toBe('{"number":"****"}');
  expect(stringify(new Card())).toBe('{"number":"4242"}');
  expect(JSON.stringify(new Wallet())).toBe('{"card":{"number":"4242"}}');
});

describe("tagged classes", () => {
  function declarePet() {
    @serializable({ tag: "kind" })
    abstract class Pet extends Model {
      [immerable] = true;
      @field(String) name!: string;
    }
    return Pet;
  }

  test("a module that is loaded again takes over its tag, or the error names reloading", () => {
    const Pet = declarePet();
    const loadModule = () => {
      @serializable({ tagValue: "dog" })
      class Dog extends Pet {}
      return Dog;
    };
    const wire = { kind: "dog", name: "Rex" };
    const First = loadModule();
    expect(Pet.fromJSON(wire)).toBeInstanceOf(First);
    const Second = loadModule();
    const { value, error } = attempt(() => Pet.fromJSON(wire));
    if (error) expect(error.message).toMatch(/reload/i);
    else {
      expect(value).toBeInstanceOf(Second);
      expect(toJSON(First.fromValues({ name: "Rex" }), { type: Pet })).toEqual(wire);
    }
  });

  test("two classes that truly clash stay an error, whenever the second loads", () => {
    const Pet = declarePet();
    {
      @serializable({ tagValue: "dog" })
      class Dog extends Pet {
        @field(Boolean) trained = false;
      }
      expect(Pet.fromJSON({ kind: "dog", name: "Rex" })).toBeInstanceOf(Dog);
    }
    @serializable({ tagValue: "dog" })
    class Wolf extends Pet {
      @field(Number) pack = 1;
    }
    expect(() => fromJSON(Pet, { kind: "dog", name: "Rex" })).toThrow(
      expect.objectContaining({ name: "DefinitionError", message: expect.stringContaining(Wolf.name) }),
    );
  });

  test.each([
    ["Immer", (old) => produce(old, (draft) => void Object.assign(draft, { name: "Bo" }))],
    ["fromValues", (old) => old.constructor.fromValues({ ...old, name: "Bo" })],
  ])("a fallback instance copied with %s keeps its tag and unknown keys, or the error says how to copy", (_, copy) => {
    const Pet = declarePet();
    @serializable({ fallback: true })
    class OtherPet extends Pet {}
    const fish = Pet.fromJSON({ kind: "fish", name: "Bob", fins: 5 });
    expect(fish).toBeInstanceOf(OtherPet);
    const { value, error } = attempt(() => toJSON(copy(fish)));
    if (error) expect(error.message).toMatch(/copy/i);
    else expect(value).toEqual({ kind: "fish", name: "Bo", fins: 5 });
    expect(toJSON(fish)).toEqual({ kind: "fish", name: "Bob", fins: 5 });
  });
});

describe("an exception during a call", () => {
  test("a DecodeError inside a decoder is one issue that lists the inner ones on one line", () => {
    const Size = t.object({ width: Number, height: Number });
    class Photo extends Model {
      @field({ decoder: (text) => fromJSON(Size, text), encoder: JSON.stringify }) size!: unknown;
    }
    const { issues, message } = thrownBy(DecodeError, () => Photo.fromJSON({ size: '{"width":"x"}' }));
    expect(issues).toMatchObject([{ code: "custom", path: ["size"], cause: expect.any(DecodeError) }]);
    const [, line, ...more] = message.split("\n");
    expect(more).toEqual([]);
    expect(line).toMatch(/width.*height/);
    expect(line).not.toContain("\\u000a");
  });

  test("a getter that throws is blamed", () => {
    const cause = new Error("not loaded");
    class Row extends Model {
      @field(String) get name(): string {
        throw cause;
      }
    }
    const errors = [
      attempt(() => toJSON(new Row())).error,
      attempt(() =>
        fromPlain(
          t.object({ name: String }),
          Object.defineProperty({}, "name", { enumerable: true, get: () => new Row().name }),
        ),
      ).error,
    ];
    for (const error of errors) {
      expect(error.issues).toMatchObject([{ code: "custom", cause }]);
      expect(error.message).toMatch(/getter/);
    }
  });

  test("no getter is blamed for what something else throws", () => {
    class Broken extends Set {
      override [Symbol.iterator](): never {
        throw new Error("out of order");
      }
      override values = this[Symbol.iterator];
      override forEach = this[Symbol.iterator];
    }
    const { error } = attempt(() => toJSON(new Broken([1]), { type: t.set(Number) }));
    expect(error.message).toContain("out of order");
    expect(error.message).not.toMatch(/getter/);
  });
});

import { describe, expect, test } from "vitest";
import { copy, DecodeError, field, fromJSON, Model, serializable, t, toJSON } from "wireclass";
import { mistakeIn, thrownBy } from "../../support/issues.js";

@serializable({ validate: (user) => user.name !== "root" || "is reserved" })
class User extends Model {
  @field(String, { validate: (name) => name.length > 1 || "is too short" }) name = "Ada";
  @field([String]) tags: string[] = [];
  @field(t.optional(Number), { default: 7 }) size?: number;
  @field(t.optional(String)) nick?: string = "ada";
  @field(Number) accessor level = 1;
  @field(String) #secret = "none";
  @field(t.optional(String), { exclude: true }) cache?: string;
  #visits = 0;
  selected = false;
  greet = () => this.name;

  @field(String) get label() {
    return `${this.name}!`;
  }
  visit() {
    return [this.#secret, ++this.#visits];
  }
}
const issuesIn = (action) => thrownBy(DecodeError, action).issues;

describe("copy", () => {
  const user = Object.assign(User.fromJSON({ tags: ["a"], level: 3, secret: "s" }), {
    cache: "c",
    selected: true,
    added: 1,
  });
  user.visit();

  test("keeps every field and other property, and shares their values", () => {
    const changed = copy(user, { name: "Bo" });
    expect(changed).toBeInstanceOf(User);
    expect(changed).toMatchObject({ name: "Bo", level: 3, cache: "c", selected: true, added: 1 });
    expect(changed.tags).toBe(user.tags);
    expect(user.name).toBe("Ada");
  });

  test("gives a function and a #private non-field the constructor's value", () => {
    const changed = copy(user, { name: "Bo" });
    expect([changed.greet(), ...changed.visit()]).toEqual(["Bo", "s", 1]);
  });

  test("leaves an unset field unset, whatever its default", () => {
    const cleared = copy(user, { size: undefined, nick: undefined });
    expect(copy(cleared)).toMatchObject({ size: undefined, nick: undefined });
  });

  test("changes a property that is not a field", () => {
    expect(copy(user, { selected: false }).selected).toBe(false);
  });

  test.each(["nmae", "label", "visit", "__proto__"])("rejects the name %s", (name) => {
    expect(issuesIn(() => copy(user, JSON.parse(`{"${name}":1}`)))).toMatchObject([
      { path: [name], code: "unknown_key" },
    ]);
  });

  test("validates the changed fields and the class, but not the other fields", () => {
    expect(issuesIn(() => copy(user, { name: "B" }))).toMatchObject([{ path: ["name"], message: "is too short" }]);
    expect(issuesIn(() => copy(user, { name: "root" }))).toMatchObject([{ path: [], message: "is reserved" }]);
    expect(copy(Object.assign(new User(), { name: "B" }), { level: 2 }).level).toBe(2);
  });

  test("takes only an instance of a model", () => {
    expect(mistakeIn(() => copy({ ...user }))).toBe("copy: expected an instance of a model, got an object");
  });
});

test("a frozen class with a constructor gives a frozen copy, and requires no field", () => {
  @serializable({ frozen: true, construct: ({ amount }, Class) => new Class(amount) })
  class Money extends Model {
    @field(Number) amount: number;
    @field(Number, { exclude: "output" }) rate!: number;
    constructor(amount) {
      super();
      this.amount = amount;
    }
  }
  const changed = copy(Money.fromJSON({ amount: 1 }, { side: "client" }), { amount: 2 });
  expect([changed.amount, Object.isFrozen(changed)]).toEqual([2, true]);
});

test("a fallback class keeps its tag and its unknown keys, and no copy changes a tag", () => {
  @serializable({ tag: "kind" })
  class Event extends Model {
    @field(String) kind!: string;
    @field(Number) id!: number;
  }
  @serializable({ tagValue: "push" })
  class Push extends Event {}
  @serializable({ fallback: true })
  class _Other extends Event {}
  const event = fromJSON(Event, { kind: "new", id: 1, extra: true });
  expect(toJSON(copy(event, { id: 2 }))).toEqual({ kind: "new", id: 2, extra: true });
  expect(issuesIn(() => copy(Push.fromValues({ id: 1 }), { kind: "new" }))).toMatchObject([{ path: ["kind"] }]);
});

describe("a field with a getter and a setter", () => {
  class Post extends Model {
    slug = "";
    _title = "";
    _box = { value: 0 };
    @field(String) get title() {
      return this._title;
    }
    set title(title) {
      this._title = title;
      this.slug = title.toLowerCase();
    }
    @field(Number) get likes() {
      return this._box.value;
    }
    set likes(likes) {
      this._box.value = likes;
    }
  }
  const post = Post.fromJSON({ title: "One", likes: 1 });

  test("has the last word on what it stores and computes", () => {
    expect(copy(post, { title: "Two" })).toMatchObject({ title: "Two", slug: "two", likes: 1 });
  });

  test("does not share its storage with the source", () => {
    expect(copy(post, { likes: 2 }).likes).toBe(2);
    copy(post).likes = 3;
    expect(post.likes).toBe(1);
  });
});

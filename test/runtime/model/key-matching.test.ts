import { describe, expect, test } from "vitest";
import { field, fromJSON, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { issuesOf, writeIssuesOf } from "../../support/issues.js";

/** Reads as text and as a parsed value, which generated code serves in different ways. */
const bothWays = (type, wire, options?) => [JSON.stringify(wire), wire].map((input) => fromJSON(type, input, options));

test.each([{ exclude: true }, { exclude: "input" }, { groups: ["staff"] }])(
  "the key of a field with %j is skipped, and stays out of rest",
  (closed) => {
    class Row extends Model {
      @field(Number, closed) size = -1;
      @field(t.record(t.unknown()), { rest: true }) extra = {};
    }
    for (const row of bothWays(Row, { size: 7, other: 1 }))
      expect({ ...row }).toEqual({ size: -1, extra: { other: 1 } });
  },
);

describe("the key of an excluded field", () => {
  test("goes to a flattened model that has it", () => {
    class Inner extends Model {
      @field(Number) size = 0;
    }
    class Outer extends Model {
      @field(Number, { exclude: true }) size = -1;
      @field(Inner, { flatten: true }) inner!: Inner;
    }
    for (const outer of bothWays(Outer, { size: 7 })) expect([outer.size, outer.inner.size]).toEqual([-1, 7]);
    expect(patch(Outer.fromJSON({}), { size: 8 })).toMatchObject({ size: -1, inner: { size: 8 } });
  });

  test("goes to a field that has it as an alias", () => {
    class Before extends Model {
      @field(String, { exclude: true }) id = "local";
      @field(String, { aliases: ["id"] }) key = "";
    }
    class After extends Model {
      @field(String, { aliases: ["id"] }) key = "";
      @field(String, { exclude: true }) id = "local";
    }
    for (const Class of [Before, After]) {
      for (const read of bothWays(Class, { id: "x" })) expect({ ...read }).toEqual({ id: "local", key: "x" });
      expect({ ...patch(new Class(), { id: "x" }) }).toEqual({ id: "local", key: "x" });
      expect(fromJSON(t.partial(Class), { id: "x" })).toEqual({ key: "x" });
      expect({ ...fromJSON(Class, { ID: "x" }, { strict: false }) }).toEqual({ id: "local", key: "x" });
    }
  });

  test("goes to a field that has it as its name, or at the start of its path", () => {
    class Row extends Model {
      @field({ exclude: true }) id = "local";
      @field({ exclude: true }) owner = "local";
      @field(String, { name: "id" }) key = "";
      @field(String, { path: ["owner", "login"] }) login = "";
    }
    for (const row of bothWays(Row, { id: "x", owner: { login: "ada" } })) {
      expect({ ...row }).toEqual({ id: "local", owner: "local", key: "x", login: "ada" });
    }
  });

  test("goes to an alias two flattened models down", () => {
    class Leaf extends Model {
      @field(Number, { aliases: ["size"] }) length = 0;
    }
    class Branch extends Model {
      @field(Leaf, { flatten: true }) leaf!: Leaf;
    }
    class Tree extends Model {
      @field({ exclude: true }) size = -1;
      @field(t.optional(Branch), { flatten: true }) branch?: Branch;
    }
    for (const tree of bothWays(Tree, { size: 7 })) expect([tree.size, tree.branch?.leaf.length]).toEqual([-1, 7]);
  });
});

describe("a lenient class with rest", () => {
  @serializable({ strict: false })
  class Profile extends Model {
    @field(String, { aliases: ["nick_name"] }) name = "";
    @field(t.record(t.unknown()), { rest: true }) extra: Record<string, unknown> = {};
  }

  test.each(["NAME", " name", "NickName"])(
    "does not write the rest key %j, which would read back as a field",
    (key) => {
      const profile = Profile.fromValues({ extra: { [key]: "x" } });
      expect(writeIssuesOf(profile, { omit: "defaults" })).toMatchObject([{ code: "duplicate_key" }]);
      expect(() => stringify(profile, { omit: "defaults" })).toThrow(expect.objectContaining({ name: "EncodeError" }));
      // Beside the field's exact key it stays in the rest.
      expect(Profile.fromJSON(stringify(profile))).toEqual(profile);
    },
  );

  test("writes a rest key that no field would take", () => {
    expect(toJSON(Profile.fromValues({ extra: { names: "x" } }))).toEqual({ name: "", names: "x" });
  });

  test("reads in a union as it does alone", () => {
    for (const profile of bothWays(t.union(Profile, Number), { NAME: "x" })) {
      expect({ ...profile }).toEqual({ name: "x", extra: {} });
    }
  });
});

test("a strict class writes a rest key that differs from a field's in case", () => {
  class Profile extends Model {
    @field(String) name = "";
    @field(t.record(String), { rest: true }) extra = { NAME: "x" };
  }
  expect(toJSON(new Profile())).toEqual({ name: "", NAME: "x" });
});

describe("null or an empty string for a lenient field with a decoder and a default", () => {
  @serializable({ strict: false })
  class Setting extends Model {
    @field(String, { decoder: (wire) => `decoded ${wire}` }) value = "default";
  }

  test.each([null, ""])("%j reads in a union as it does alone", (value) => {
    const alone = Setting.fromJSON({ value });
    const unions = [t.union(Setting, Number), t.union(t.object({ other: Number }), Setting)];
    for (const type of unions) expect(bothWays(type, { value })).toEqual([alone, alone]);
  });
});

describe("null on the way along a path", () => {
  class Repo extends Model {
    @field(t.nullable(String), { path: ["owner", "login"] }) login!: string | null;
    @field(t.nullable(Number), { path: ["owner", "plan", "seats"] }) seats: number | null = 1;
  }

  test("is null for each nullable field below it", () => {
    for (const repo of bothWays(Repo, { owner: null })) expect({ ...repo }).toEqual({ login: null, seats: null });
    for (const repo of bothWays(Repo, { owner: { login: "ada", plan: null } })) {
      expect({ ...repo }).toEqual({ login: "ada", seats: null });
    }
  });

  test("clears those fields in a patch", () => {
    const repo = Repo.fromJSON({ owner: { login: "ada" } });
    expect({ ...patch(repo, { owner: null }) }).toEqual({ login: null, seats: null });
  });

  test("is refused for a field that has no null", () => {
    class Commit extends Model {
      @field(String, { path: ["author", "login"] }) login!: string;
    }
    expect(issuesOf(Commit, { author: null })).toMatchObject([{ code: "type", path: ["author"] }]);
  });
});

describe("an empty array for a record or a Map", () => {
  const lenient = { strict: false };

  test("is read as empty in lenient mode, since PHP writes it so", () => {
    expect(bothWays(t.record(Number), [], lenient)).toStrictEqual([{}, {}]);
    expect(bothWays(t.map(String, Number), [], lenient)).toStrictEqual([new Map(), new Map()]);
    const Holder = t.object({ counts: t.record(Number) }, lenient);
    expect(bothWays(Holder, { counts: [] })).toStrictEqual([{ counts: {} }, { counts: {} }]);
  });

  test("is refused in strict mode, and so is a full one in lenient mode", () => {
    for (const type of [t.record(Number), t.map(String, Number)]) {
      expect(issuesOf(type, [])).toMatchObject([{ code: "type", path: [] }]);
      expect(issuesOf(type, [1], lenient)).toMatchObject([{ code: "type", path: [] }]);
    }
  });

  test("still goes to the list in a lenient union that has one", () => {
    expect(bothWays(t.union(t.record(Number), [Number]), [], lenient)).toStrictEqual([[], []]);
  });
});

test("a tag of null is absent where the default's own class reads null so", () => {
  @serializable({ tag: "kind", tagDefault: "dog" })
  class Pet extends Model {}
  @serializable({ tagValue: "dog", nulls: "absent" })
  class Dog extends Pet {}
  expect(Pet.fromJSON('{"kind":null}')).toBeInstanceOf(Dog);
});

import { describe, expect, test } from "vitest";
import { DecodeError, EncodeError, field, fromJSON, Model, patch, serializable, stringify, t, toJSON } from "wireclass";
import { thrownBy } from "../../support/issues.js";

const SECRET = "hunter2";

/** The data and the text of a write, which must be the same. */
function written(value, options?) {
  const data = toJSON(value, options);
  expect(JSON.parse(stringify(value, options))).toEqual(data);
  return data;
}

/** The issues of a failure that shows the secret nowhere. An issue's `cause` is the application's own. */
function discreetIssues(ErrorClass, action) {
  const { message, issues } = thrownBy(ErrorClass, action);
  expect(JSON.stringify([message, issues.map(({ cause, ...shown }) => shown)])).not.toContain(SECRET);
  return issues;
}

describe("another spelling of an excluded key, in a lenient class with rest", () => {
  @serializable({ strict: false })
  class Login extends Model {
    @field(String, { exclude: "output", aliases: ["pass_word2"] }) password = "";
    @field(Boolean, { exclude: true }) isAdmin = false;
    @field(t.record(t.unknown()), { rest: true }) extra: Record<string, unknown> = {};
  }
  class Flat extends Model {
    @field(String, { exclude: "output" }) password = "";
  }
  @serializable({ strict: false })
  class Holder extends Model {
    @field(Flat, { flatten: true }) flat!: Flat;
    @field(t.record(t.unknown()), { rest: true }) extra: Record<string, unknown> = {};
  }

  test("is the field's in a union", () => {
    const login = fromJSON(t.union(Login, t.object({ token: String })), { Password: SECRET });
    expect({ ...login }).toEqual({ password: SECRET, isAdmin: false, extra: {} });
  });

  test.each(["Password", "PASS_WORD", "PassWord2", "pass_word2"])("%s is dropped beside the exact key", (key) => {
    const wire = { password: "exact", [key]: SECRET };
    for (const login of [
      Login.fromJSON(JSON.stringify(wire)),
      fromJSON(t.union(Login, t.object({ token: String })), wire),
    ]) {
      expect({ ...login }).toEqual({ password: "exact", isAdmin: false, extra: {} });
    }
    expect(patch(new Login(), wire).extra).toEqual({});
  });

  test("is dropped for a field that is never read", () => {
    expect(fromJSON(t.union(Login, t.object({ token: String })), { IS_ADMIN: true }).extra).toEqual({});
    expect(Login.fromJSON({ isAdmin: true, IS_ADMIN: true }).extra).toEqual({});
  });

  test("is dropped for a field of a flattened model", () => {
    expect(fromJSON(Holder, { password: "exact", Password: SECRET }, { strict: false }).extra).toEqual({});
  });
});

class Base extends Model {
  @field(String) login = "ada";
  @field(String) password = SECRET;
}
class Safe extends Base {
  @field(t.string({ minLength: 12 }), { exclude: "output" }) override password = SECRET;
}
class Safer extends Safe {}
class Grouped extends Base {
  @field(String, { groups: ["staff"] }) override password = SECRET;
}
class Conditional extends Base {
  @field(String, { exclude: (value) => value === SECRET }) override password = SECRET;
}

describe.each([Safe, Safer, Grouped, Conditional])("what the instance's own class hides: %o", (Class) => {
  const Plain = t.object({ login: String, password: t.optional(String) });

  test.each([
    ["its base", Base],
    ["a t.partial of its base", t.partial(Base)],
    ["a t.object", Plain],
    ["a t.object that requires the key", t.object({ login: String, password: String })],
    ["a member of a union", t.union(Number, t.partial(Base))],
  ])("is left out when it is written as %s", (_, type) => {
    expect(written(new Class(), { type })).toEqual({ login: "ada" });
    expect(written([new Class()], { type: [type] })).toEqual([{ login: "ada" }]);
  });

  test("is left out when it is flattened", () => {
    for (const type of [Base, Plain]) {
      class Holder extends Model {
        @field(type, { flatten: true }) user = new Class();
      }
      expect(written(new Holder())).toEqual({ login: "ada" });
    }
  });
});

describe("the exclude option of a write", () => {
  class Account extends Model {
    @field(Number) id = 1;
    @field(Base, { flatten: true }) user = new Base();
  }
  class Session extends Model {
    @field(Account, { flatten: true }) account = new Account();
  }

  test("reaches the properties of flattened models", () => {
    const exclude = ["password"];
    expect(written(new Account(), { exclude })).toEqual({ id: 1, login: "ada" });
    expect(written(new Session(), { exclude })).toEqual({ id: 1, login: "ada" });
    expect(written([new Account()], { exclude })).toEqual([{ id: 1, login: "ada" }]);
  });

  test("leaves out a flattened model whole, by its holder's property", () => {
    expect(written(new Account(), { exclude: ["user"] })).toEqual({ id: 1 });
  });

  test("does not carry over to the next call", () => {
    written(new Account(), { exclude: ["password"] });
    expect(written(new Account())).toEqual({ id: 1, login: "ada", password: SECRET });
  });
});

describe("a patch of a subclass that stands in its base's place", () => {
  class Holder extends Model {
    @field(Base) user: Base = Object.assign(new Safe(), { password: "long enough to pass" });
  }

  test("checks the subclass's own type, and quotes nothing", () => {
    const holder = new Holder();
    const issues = discreetIssues(DecodeError, () => patch(holder, { user: { password: SECRET } }));
    expect(issues).toMatchObject([{ code: "value", path: ["user", "password"] }]);
    expect(holder.user.password).toBe("long enough to pass");
  });

  test("quotes nothing where the base's type refuses it too", () => {
    class Checked extends Model {
      @field(t.string({ minLength: 12 })) password = "long enough to pass";
    }
    class Hidden extends Checked {
      @field({ exclude: "output" }) override password = "long enough to pass";
    }
    class Team extends Model {
      @field(Checked) owner: Checked = new Hidden();
    }
    const issues = discreetIssues(DecodeError, () => patch(new Team(), { owner: { password: SECRET } }));
    expect(issues).toMatchObject([{ code: "value", path: ["owner", "password"] }]);
  });
});

describe("nothing below an excluded field is shown", () => {
  const holding = (type, exclude) => {
    class Vault extends Model {
      @field(type, { exclude }) tokens;
    }
    return Vault;
  };

  test.each([
    ["the key of a Map", t.map(String, Number), { [SECRET]: "x" }],
    ["a Map's key that is wrong itself", t.map(Number, Number), { [SECRET]: 1 }],
    ["the key of a record", t.record(Number), { [SECRET]: "x" }],
    ["a key further down", [t.record(t.record(Number))], [{ a: { [SECRET]: "x" } }]],
    ["an unknown key", t.object({ hunter: t.optional(String) }), { [SECRET]: 1 }],
    ["a key in a union", t.union(Number, t.record(Number)), { [SECRET]: "x" }],
    ["a key in t.unknown()", t.unknown(), { [SECRET]: Number.NaN }],
    ["a tag", t.union(t.object({ k: t.literal("a") }), t.object({ k: t.literal("b") })), { k: SECRET }],
  ])("in reading: %s", (_, type, tokens) => {
    const Vault = holding(type, "output");
    for (const read of [() => Vault.fromJSON({ tokens }), () => patch(new Vault(), { tokens })]) {
      expect(discreetIssues(DecodeError, read).map(({ path }) => path[0])).toEqual(["tokens"]);
    }
  });

  test("in a key that comes twice", () => {
    const read = () =>
      holding(t.record(Number), "output").fromJSON(`{"tokens":{"${SECRET}":1,"${SECRET}":2}}`, {
        duplicateKeys: "reject",
      });
    expect(discreetIssues(DecodeError, read)).toMatchObject([{ code: "duplicate_key" }]);
  });

  test("in writing", () => {
    const vault = Object.assign(new (holding(t.map(String, Number), () => false))(), {
      tokens: new Map([[SECRET, "x"]]),
    });
    expect(discreetIssues(EncodeError, () => stringify(vault))).toMatchObject([{ code: "type" }]);
  });
});

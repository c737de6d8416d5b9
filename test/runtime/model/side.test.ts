import { describe, expect, test } from "vitest";
import { define, fromJSON, fromPlain, Model, patch, stringify, t, toJSON } from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { issuesOf, mistakeIn } from "../../support/issues.js";

const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);
const User = model({
  id: { type: Number, exclude: "input" },
  name: String,
  password: { type: t.string({ minLength: 8 }), exclude: "output" },
  cache: { type: t.optional(String), exclude: true },
  note: { type: t.optional(String), groups: ["admin"] },
});
const all = { id: 1, name: "Ada", password: "correct horse", cache: "c", note: "n" };

describe.each([
  [undefined, ["name", "password"], ["id", "name"]],
  ["server", ["name", "password"], ["id", "name"]],
  ["client", ["id", "name"], ["name", "password"]],
  ["both", ["id", "name", "password"], ["id", "name", "password"]],
])("side: %s", (side, read, written) => {
  test("reads its fields, in a nested model too", () => {
    const [user] = fromJSON([User], JSON.stringify([all]), { side });
    expect(Object.keys(user)).toEqual(read);
    expect(Object.keys(patch(new User(), all, { side }))).toEqual(read);
  });

  test("writes its fields", () => {
    const user = User.fromValues(all);
    expect(Object.keys(toJSON(user, { side }))).toEqual(written);
    expect(Object.keys(JSON.parse(stringify([user], { side }))[0])).toEqual(written);
    expect(Object.keys(toJSONSchema(User, { side, io: "output" }).properties)).toEqual(written);
  });
});

test.each(["client", "both"])("on the %s side, a one-way field may be absent", (side) => {
  expect(toJSON(fromPlain(User, { name: "Ada" }, { side }), { side })).toEqual({ name: "Ada" });
});

test("an excluded field stays out of error messages on every side", () => {
  const issues = issuesOf(User, { id: "hunter2", name: "Ada", password: "hunter2" }, { side: "both" });
  expect(issues).toMatchObject([{ path: ["id"] }, { path: ["password"] }]);
  expect(JSON.stringify(issues)).not.toContain("hunter2");
});

test("a subclass's exclusion follows the side where the parent is declared", () => {
  const Person = model({ name: String, pin: String });
  const account = model({ pin: { exclude: "output" } }, {}, Person).fromValues({ name: "Ada", pin: "1" });
  expect(["server", "client"].map((side) => toJSON(account, { type: Person, side }))).toEqual([
    { name: "Ada" },
    { name: "Ada", pin: "1" },
  ]);
});

test("a rest field does not collect the key that a side skips", () => {
  const Open = model({ extra: { type: t.record(String), rest: true } }, {}, User);
  expect(fromPlain(Open, { name: "Ada", password: "correct horse" }, { side: "client" }).extra).toEqual({});
});

test("a field that has only an encoder cannot be read by a client", () => {
  const Stamp = model({ at: { exclude: "input", encoder: (date) => +date } });
  expect(mistakeIn(() => fromPlain(Stamp, { at: 0 }, { side: "client" }))).toContain("give it a type or a decoder");
});

test("a wrong side is a mistake", () => {
  expect(mistakeIn(() => fromPlain(User, all, { side: "browser" }))).toContain('"server", "client" or "both"');
});

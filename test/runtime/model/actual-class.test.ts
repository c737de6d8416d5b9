// An instance may be of a subclass of the class that its field declares, and a derived model leaves fields out.
import { describe, expect, test } from "vitest";
import {
  define,
  fromJSON,
  MergeModels,
  Model,
  OmitModel,
  PartialModel,
  PickModel,
  patch,
  stringify,
  t,
  toJSON,
} from "wireclass";
import { issuesOf, writeIssuesOf } from "../../support/issues.js";

const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);
const rest = { type: t.record(t.unknown()), rest: true };

describe("a subclass's encoder", () => {
  const Card = model({ number: t.nullable(String) });
  const SafeCard = model({ number: { encoder: (number) => `****${number.slice(-4)}` } }, {}, Card);
  const card = SafeCard.fromValues({ number: "4111111111111111" });

  test.each([
    ["the parent", Card],
    ["a partial of the parent", t.partial(Card)],
    ["an object type", t.object({ number: String })],
    ["a union", t.union(Card, String)],
  ])("masks a value that is written as %s", (_, type) => {
    expect(stringify(card, { type })).toBe('{"number":"****1111"}');
  });

  test("does not see null", () => {
    expect(toJSON(SafeCard.fromValues({ number: null }), { type: Card })).toEqual({ number: null });
  });

  test("needs no instance of a subclass whose constructor takes arguments", () => {
    class Issued extends SafeCard {
      constructor(bank) {
        super();
        this.number = bank.number;
      }
    }
    expect(toJSON(new Issued({ number: "12345678" }), { type: Card })).toEqual({ number: "****5678" });
  });
});

describe("a rest field of the declared class", () => {
  const User = model({ name: String, extra: rest });
  const Account = model(
    {
      password: { type: t.optional(String), exclude: "output" },
      isAdmin: { type: Boolean, exclude: "input", default: false },
      level: t.optional(Number),
    },
    {},
    User,
  );
  const Holder = model({ owner: User });
  const changes = { password: "hunter2", isAdmin: true, level: 2, color: "red" };

  test("leaves the subclass's keys to the subclass in a patch", () => {
    const holder = Holder.fromValues({ owner: Account.fromValues({ name: "Ada" }) });
    patch(holder, { owner: changes });
    expect({ ...holder.owner }).toEqual({
      name: "Ada",
      extra: { color: "red" },
      password: "hunter2",
      isAdmin: false,
      level: 2,
    });
    expect(toJSON(holder)).toEqual({ owner: { name: "Ada", color: "red" } });
  });

  test("does not take another spelling of a hidden key", () => {
    const holder = Holder.fromValues({ owner: Account.fromValues({ name: "Ada" }) });
    patch(holder, { owner: { IS_ADMIN: true, Password: "hunter2" } }, { strict: false });
    expect(holder.owner).toMatchObject({ isAdmin: false, password: "hunter2" });
    expect(holder.owner.extra).toEqual({});
  });

  test("does not take the key that a subclass gives to an inherited field", () => {
    const Renamed = model({ name: { name: "login", exclude: "output" } }, {}, User);
    const holder = Holder.fromValues({ owner: Renamed.fromValues({ name: "Ada" }) });
    patch(holder, { owner: { login: "Bo" } });
    expect({ ...holder.owner }).toEqual({ name: "Bo", extra: {} });
  });

  test("cannot write a key that the subclass hides", () => {
    const owner = Account.fromValues({ name: "Ada", extra: { password: "hunter2" } });
    expect(writeIssuesOf(Holder.fromValues({ owner }))).toMatchObject([
      { path: ["owner", "password"], code: "duplicate_key" },
    ]);
  });

  test("does not take a key that the subclass of a flattened model hides", () => {
    const Name = model({ name: String });
    const Login = model({ password: { type: String, exclude: "output" } }, {}, Name);
    const Page = model({ user: { type: Name, flatten: true }, extra: rest });
    const page = Page.fromValues({ user: Login.fromValues({ name: "Ada", password: "old" }) });
    patch(page, { password: "hunter2", color: "red" });
    expect(toJSON(page)).toEqual({ name: "Ada", color: "red" });
  });

  test("without one, a subclass's key is unknown", () => {
    const Name = model({ name: String });
    const Level = model({ level: t.optional(Number) }, {}, Name);
    const holder = model({ owner: Name }).fromValues({ owner: Level.fromValues({ name: "Ada" }) });
    expect(() => patch(holder, { owner: { level: 1 } })).toThrow("$.owner.level: is not allowed");
  });
});

describe("a key that a derived model leaves out is skipped", () => {
  const Extra = model({ extra: rest });
  const User = model({ name: String, passWord: String }, { letterCase: "snake" });
  const Public = OmitModel(User, ["passWord"]);
  const WithFlattened = model({ more: { type: Extra, flatten: true } }, {}, User);
  const Secret = model({ passWord: { exclude: "output" } }, {}, User);

  test.each([
    ["rest is in a flattened model", OmitModel(WithFlattened, ["passWord"])],
    ["the same, by PickModel", PickModel(WithFlattened, ["name", "more"])],
    ["a subclass adds rest", model({ extra: rest }, {}, Public)],
    ["a subclass adds rest to a pick without a secret", model({ extra: rest }, {}, PickModel(Secret, ["name"]))],
    ["it is merged with rest", MergeModels(Extra, Public)],
    ["it is derived again", PartialModel(MergeModels(Public, Extra))],
    ["it is flattened beside rest", model({ user: { type: Public, flatten: true }, extra: rest })],
  ])("where %s", (_, Class) => {
    const read = fromJSON(Class, '{"name":"Ada","pass_word":"hunter2","color":"red"}');
    expect(toJSON(read)).toEqual({ name: "Ada", color: "red" });
  });

  test("and is still rejected where nothing takes unknown keys", () => {
    expect(issuesOf(Public, { name: "Ada", pass_word: "x" })).toMatchObject([{ code: "unknown_key" }]);
  });
});

test("fromValues makes no instance of a tagged class that has no tagValue", () => {
  const Pet = model({ name: String }, { tag: "kind" });
  const Dog = model({}, { tagValue: "dog" }, Pet);
  expect(() => Pet.fromValues({ ...Dog.fromValues({ name: "Rex" }) })).toThrow("has no tagValue");
});

test("a default that is given as a value is constant, even when it is today's date", () => {
  const today = new Date().toISOString().slice(0, 10);
  const Report = model({ day: { type: String, default: today } }, { omit: "defaults" });
  expect(toJSON(Report.fromValues({}))).toEqual({});
});

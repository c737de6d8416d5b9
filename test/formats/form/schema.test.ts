import { expect, test } from "vitest";
import { field, Model, serializable, t } from "wireclass";
import { formSchema } from "wireclass/form";

@serializable({ letterCase: "snake" })
class Address extends Model {
  @field(t.string({ minLength: 5 })) postCode!: string;
}

@serializable({
  letterCase: "snake",
  validate: (form) => form.firstName !== "root" || { message: "is taken", path: "firstName" },
})
class Profile extends Model {
  @field(t.string({ minLength: 2 }), { name: "given", aliases: ["forename"] }) firstName!: string;
  @field(t.optional(t.integer()), { path: ["body", "cm"] }) heightCm?: number;
  @field(t.optional(Address), { flatten: true }) home?: Address;
  @field([Address]) pastHomes: Address[] = [];
  @field(t.record(Address)) byName: Record<string, Address> = {};
  @field(t.set(Number)) luckyNumbers = new Set<number>();
  @field(t.optional(Date)) bornAt?: Date;
  @field(Boolean, { exclude: "input", name: "adm" }) isAdmin = false;
  @field(t.optional(String), { groups: ["staff"] }) staffNote?: string;
  @field(t.record(String), { rest: true }) others: Record<string, string> = {};
}

const validate = (type, state, options?) => formSchema(type, options)["~standard"].validate(state);
const pathsOf = (type, state) => validate(type, state).issues.map(({ path }) => path.join("."));

test("reads the text of controls by property names, at every depth, to an instance", () => {
  const { value } = validate(Profile, {
    firstName: "Ada",
    heightCm: "165",
    home: { postCode: "11111" },
    pastHomes: [{ postCode: "22222" }],
    byName: { summerHouse: { postCode: "33333" } },
    luckyNumbers: "7",
    bornAt: "",
  });
  expect(value).toBeInstanceOf(Profile);
  expect(value.toJSON()).toEqual({
    given: "Ada",
    body: { cm: 165 },
    post_code: "11111",
    past_homes: [{ post_code: "22222" }],
    by_name: { summerHouse: { post_code: "33333" } },
    lucky_numbers: [7],
    adm: false,
  });
});

test("gives paths in property names", () => {
  const short = { postCode: "1" };
  const state = { heightCm: "x", home: short, pastHomes: [short], byName: { a_b: short }, luckyNumbers: "x" };
  expect(pathsOf(Profile, state)).toEqual([
    "firstName",
    "heightCm",
    "home.postCode",
    "pastHomes.0.postCode",
    "byName.a_b.postCode",
    "luckyNumbers",
  ]);
  expect(pathsOf(Profile, { firstName: "root" })).toEqual(["firstName"]);
});

test("takes no wire key or alias for a property", () => {
  expect(pathsOf(Profile, { given: "Ada", forename: "Ada" })).toEqual(["firstName"]);
});

test("fills no field that input may not, and keeps its property out of rest", () => {
  const state = { firstName: "Ada", isAdmin: true, adm: true, staffNote: "x", colour: "red" };
  const { value } = validate(Profile, state);
  expect([value.isAdmin, value.staffNote, value.others]).toEqual([false, undefined, { colour: "red" }]);
  expect(validate(Profile, state, { groups: ["staff"] }).value.staffNote).toBe("x");
});

test("sends no hint, and words issues by the paths that the form sees", () => {
  expect(validate(Profile, { firstName: "A" }, { message: ({ path }) => `check ${path}` }).issues).toEqual([
    { path: ["firstName"], code: "value", message: "check firstName", rule: "minLength", params: { minLength: 2 } },
  ]);
});

test("takes what an empty control gives as absent", () => {
  const state = { firstName: "Ada", heightCm: Number.NaN, bornAt: new Date(Number.NaN), luckyNumbers: false };
  expect(validate(Profile, state).value).toEqual(Profile.fromValues({ firstName: "Ada" }));
  expect(validate(t.object({ age: t.nullable(Number) }), { age: Number.NaN })).toEqual({ value: { age: null } });
});

test("takes a program's own values, as a form for editing starts with", () => {
  const type = t.object({
    id: BigInt,
    at: t.date({ as: "seconds" }),
    site: URL,
    key: t.bytes({ as: "hex" }),
    scores: t.map(Number, Address),
    profile: Profile,
  });
  const value = {
    id: 2n ** 64n,
    at: new Date(5000),
    site: new URL("https://example.com/"),
    key: new Uint8Array([255]),
    scores: new Map([[1, Address.fromValues({ postCode: "11111" })]]),
    profile: Profile.fromValues({ firstName: "Ada", luckyNumbers: new Set([7]), others: { colour: "red" } }),
  };
  expect(validate(type, value)).toEqual({ value });
});

test("picks a tagged class, whose own properties then count", () => {
  @serializable({ tag: "pay_by", letterCase: "snake" })
  class Payment extends Model {
    @field(String) payBy!: string;
  }
  @serializable({ tagValue: "card" })
  class Card extends Payment {
    @field(t.integer(), { name: "cvc" }) code!: number;
  }
  @serializable({ tagValue: "bank" })
  class Bank extends Payment {
    @field(String, { name: "bic" }) code!: string;
  }
  expect(validate(Payment, { payBy: "card", code: "123" }).value).toBeInstanceOf(Card);
  expect(validate(Payment, { payBy: "bank", code: "X" }).value).toBeInstanceOf(Bank);
  expect(pathsOf(Payment, { payBy: "card", code: "X" })).toEqual(["code"]);
  expect(pathsOf(Payment, { payBy: "" })).toEqual(["payBy"]);
});

test("serves one control, and takes a string as a value", () => {
  expect(validate(t.integer(), "7")).toEqual({ value: 7 });
  expect(pathsOf(Profile, "firstName=Ada")).toEqual([""]);
});

import { describe, expect, test } from "vitest";
import { define, EncodeError, equals, field, Model, serializable, t } from "wireclass";
import { formSchema, toFormValues } from "wireclass/form";
import { mistakeIn, thrownBy } from "../../support/issues.js";

const BOTH = { side: "both" } as const;
const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);
const holding = (type, v) => model({ v: type }).fromValues({ v });

/** Checks the form values of an instance, and that they read back. */
function expectValues(instance, expected, type = instance.constructor) {
  const values = toFormValues(instance, BOTH);
  expect(values).toStrictEqual(expected);
  const { value, issues } = formSchema(type, BOTH)["~standard"].validate(values);
  expect(issues).toBeUndefined();
  expect(value).toStrictEqual(instance);
  expect(equals(value, instance)).toBe(true);
}

@serializable({ letterCase: "snake" })
class Address extends Model {
  @field(String) postCode!: string;
}
const home = Address.fromValues({ postCode: "01234" });
const NOON = new Date("2024-06-01T12:00:00Z");
const colour = t.custom(String, { decoder: (hex) => ({ hex }), encoder: ({ hex }) => hex });

test.each([
  [String, "", ""],
  [Number, 1.5, 1.5],
  [Boolean, false, false],
  [t.date({ as: "day" }), new Date("2024-06-01"), "2024-06-01"],
  [Date, NOON, "2024-06-01T12:00"],
  [Date, new Date("2024-06-01T12:00:30Z"), "2024-06-01T12:00:30"],
  [Date, new Date("2024-06-01T12:00:00.250Z"), "2024-06-01T12:00:00.250"],
  [Date, new Date(8.64e15), "+275760-09-13T00:00:00.000Z"],
  [t.date({ as: "seconds" }), new Date(+NOON + 1), "2024-06-01T12:00:00.001"],
  [t.date({ as: "milliseconds" }), NOON, "2024-06-01T12:00"],
  [t.date({ pattern: "dd/MM/yyyy HH:mm" }), NOON, "01/06/2024 12:00"],
  [t.duration(), 90_000, "PT1M30S"],
  [BigInt, 2n ** 64n, "18446744073709551616"],
  [t.bigint({ as: "number" }), 4n, "4"],
  [t.bigint({ as: "number" }), 2n ** 64n, "18446744073709551616"],
  [t.decimal({ as: "number" }), "19.90", "19.90"],
  [t.decimal({ as: "number" }), "19.9", "19.9"],
  [URL, new URL("https://example.com/a"), "https://example.com/a"],
  [t.bytes({ as: "hex" }), Uint8Array.of(255), "ff"],
  [t.enum({ Low: 1 }, { by: "name" }), 1, "Low"],
  [t.nullable(String), null, null],
  [{ type: t.nullable(Number), default: 1 }, null, null],
  [[Address], [home], [{ postCode: "01234" }]],
  [{ type: [String], default: ["a"] }, [], []],
  [t.set(Date), new Set([NOON]), ["2024-06-01T12:00"]],
  [t.tuple(Number, Address), [1, home], [1, { postCode: "01234" }]],
  [t.record(Address), { main_home: home }, { main_home: { postCode: "01234" } }],
  [t.map(Number, Address), new Map([[7, home]]), { 7: { postCode: "01234" } }],
  [t.map(Address, BigInt), new Map([[home, 1n]]), [[{ postCode: "01234" }, "1"]]],
  [t.partial(Address), {}, {}],
  [t.separated(Number), [1, 2], "1,2"],
  [t.json(Address), home, '{"post_code":"01234"}'],
  [t.unknown(), { a_b: [1, null, 2n ** 64n] }, { a_b: [1, null, 2n ** 64n] }],
  [colour, { hex: "#00f" }, "#00f"],
  [t.custom(Address, { decoder: (it) => [it], encoder: ([it]) => it }), [home], { postCode: "01234" }],
  [
    { type: Date, encoder: (date) => ({ epoch_ms: +date }), decoder: (it) => new Date(it.epoch_ms) },
    NOON,
    { epoch_ms: +NOON },
  ],
  [{ type: Date, decoder: (text) => new Date(text) }, NOON, "2024-06-01T12:00:00.000Z"],
  [t.union(Number, String), "7", "7"],
  [t.union(String, Number), 7, 7],
  [t.union(Date, String), NOON, "2024-06-01T12:00:00.000Z"],
  [t.union(String, Address), home, { postCode: "01234" }],
  [t.union(t.object({ at: Date }), t.object({ at: String })), { at: NOON }, { at: "2024-06-01T12:00:00.000Z" }],
])("gives what a control displays: case %#", (type, value, shown) => {
  expectValues(holding(type, value), { v: shown });
});

test("has the shape of the properties, whatever the shape on the wire", () => {
  const Profile = model({
    firstName: { type: String, name: "given" },
    heightCm: { type: Number, path: ["body", "cm"] },
    nickname: t.optional(String),
    home: { type: Address, flatten: true },
    others: { type: t.record(Date), rest: true },
  });
  const values = { firstName: "Ada", heightCm: 165, home };
  const shown = { firstName: "Ada", heightCm: 165, home: { postCode: "01234" } };
  expectValues(Profile.fromValues({ ...values, others: {} }), { ...shown, others: {} });
  const others = { seen: NOON, Given: NOON };
  expectValues(Profile.fromValues({ ...values, others }), {
    ...shown,
    others: { seen: "2024-06-01T12:00", Given: "2024-06-01T12:00" },
  });
});

describe("a tagged class", () => {
  const Payment = model({}, { tag: "pay_by", letterCase: "snake" });
  model({ code: { type: Number, name: "cvc" } }, { tagValue: "card" }, Payment);
  model({ bankCode: { type: String, name: "cvc" } }, { tagValue: "bank" }, Payment);
  model({ paidAt: t.optional(Number) }, { fallback: true }, Payment);

  test.each([
    [
      { pay_by: "card", cvc: 1 },
      { pay_by: "card", code: 1 },
    ],
    [
      { pay_by: "bank", cvc: "X" },
      { pay_by: "bank", bankCode: "X" },
    ],
    [
      { pay_by: "coin", paid_at: 1, wallet_id: [1] },
      { pay_by: "coin", paidAt: 1, wallet_id: [1] },
    ],
  ])("has its tag, and its own properties: %j", (wire, shown) => {
    expectValues(Payment.fromJSON(wire), shown, Payment);
    expectValues(holding({ type: Payment, flatten: true }, Payment.fromJSON(wire)), { v: shown });
  });

  test("does not let an unknown key replace a property", () => {
    const payment = Payment.fromJSON({ pay_by: "coin", paid_at: 1, paidAt: 2 });
    expect(toFormValues(payment).paidAt).toBe(1);
    expect(() => toFormValues(payment, BOTH)).toThrow(EncodeError);
  });
});

test("uses the properties of the member of a union that the value is", () => {
  const ByCount = model({ count: { type: Number, name: "v" } });
  const ByName = model({ label: { type: String, name: "v" } });
  expectValues(holding([t.union(ByCount, ByName)], [ByName.fromValues({ label: "a" })]), { v: [{ label: "a" }] });
});

test("rejects a value that only its wire keys tell from another member of a union", () => {
  const [Cost, Price] = ["cost", "price"].map((name) => model({ amount: { type: Number, name } }));
  const type = t.union(Cost, Price);
  expectValues(holding(type, Cost.fromValues({ amount: 1 })), { v: { amount: 1 } });
  const { message } = thrownBy(EncodeError, () => toFormValues(holding(type, Price.fromValues({ amount: 1 })), BOTH));
  expect(message).toContain("literal key");
});

describe("the fields", () => {
  class Account extends Model {
    @field(Number, { exclude: "input" }) id = 1;
    @field(String, { exclude: "output" }) password = "hunter2";
    @field(String, { exclude: true }) cache = "c";
    @field(String, { exclude: (text) => text === "hidden" }) mood = "hidden";
    @field(String, { groups: ["staff"] }) note = "n";
    @field(Number, { encoder: (pin) => `**${pin % 100}` }) pin = 1234;
  }

  test.each([
    [undefined, { id: 1, pin: "**34" }],
    [{ side: "client" }, { password: "hunter2", pin: "**34" }],
    [
      { side: "both", groups: ["staff"] },
      { id: 1, password: "hunter2", note: "n", pin: "**34" },
    ],
  ])("are those that a write with %j would send", (options, expected) => {
    expect(toFormValues(new Account(), options)).toStrictEqual(expected);
  });

  test("follow a subclass's exclusions and masks where its parent is declared", () => {
    const Card = model({ number: Number, cvc: String });
    const Safe = model({ number: { encoder: () => "1" }, cvc: { exclude: true } }, {}, Card);
    expect(toFormValues(holding(Card, Safe.fromValues({ number: 4111, cvc: "123" })), BOTH)).toEqual({
      v: { number: "1" },
    });
  });

  test("include a default that the class's omit would leave out, since its control must display it", () => {
    const Settings = model({ notify: { type: Boolean, default: true } }, { omit: "defaults" });
    expectValues(holding(Settings, Settings.fromValues({})), { v: { notify: true } });
  });
});

test("takes a list of models", () => {
  expect(toFormValues([home])).toStrictEqual([{ postCode: "01234" }]);
});

test("rejects what a write rejects, and a wrong option", () => {
  expect(thrownBy(EncodeError, () => toFormValues(new Address())).issues).toMatchObject([{ code: "missing" }]);
  expect(() => toFormValues({ postCode: "1" })).toThrow(EncodeError);
  expect(mistakeIn(() => toFormValues(home, { omit: "nulls" }))).toContain("the options are side, groups");
});

test("formSchema rejects a local time that is not in the calendar, for a date that is written as a number", () => {
  const { validate } = formSchema(t.date({ as: "seconds" }))["~standard"];
  expect([validate("2023-02-29T12:00").issues?.length, validate("60").value]).toEqual([1, new Date(60_000)]);
});

import { describe, expect, test } from "vitest";
import { copy, define, fromJSON, fromPlain, fromTrusted, Model, patch, t } from "wireclass";
import { issuesOf, mistakeIn, textIssuesOf } from "../../support/issues.js";

const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);
const inOrder = {
  fields: ["startDay", "endDay"],
  validate: ({ startDay, endDay }) =>
    startDay <= endDay || { message: "is too early", path: "endDay", rule: "order", params: { startDay } },
};
const Trip = model(
  { name: t.string({ minLength: 2 }), startDay: Number, endDay: { type: Number, default: 10 } },
  { letterCase: "snake", rules: [inOrder] },
);
const rulesOf = (action) => {
  try {
    action();
    return [];
  } catch ({ issues }) {
    return issues.map(({ path, rule }) => `${path}: ${rule}`);
  }
};

describe("a class's rule", () => {
  test("reports its own rule and params at a wire path", () => {
    expect(textIssuesOf(Trip, '{"name":"Rome","start_day":3,"end_day":2}')).toEqual([
      { path: ["end_day"], code: "custom", message: "is too early", rule: "order", params: { startDay: 3 } },
    ]);
  });

  test("runs although another field is invalid, and with defaults applied", () => {
    expect(rulesOf(() => fromPlain(Trip, { name: "", start_day: 11 }))).toEqual(["name: minLength", "end_day: order"]);
  });

  test("does not run while one of its own fields is invalid or missing", () => {
    expect(rulesOf(() => fromPlain(Trip, { name: "Rome", start_day: 11, end_day: "x" }))).toEqual(["end_day: type"]);
    expect(rulesOf(() => fromPlain(Trip, { name: "Rome" }))).toEqual(["start_day: missing"]);
  });

  test("gets only its own fields, with the value of an initializer", () => {
    const seen = [];
    class Page {
      size = 20;
    }
    define(
      Page,
      { size: Number, q: String, after: t.optional(String) },
      { rules: [{ fields: ["size", "after"], validate: (values) => void seen.push(values) }] },
    );
    fromJSON(Page, '{"q":"a"}');
    expect(seen).toEqual([{ size: 20, after: undefined }]);
  });

  test("is added to by a subclass", () => {
    const Short = model(
      {},
      { rules: [{ fields: ["endDay"], validate: ({ endDay }) => endDay < 5 || "is too long" }] },
      Trip,
    );
    expect(rulesOf(() => fromPlain(Short, { name: "Rome", start_day: 11 }))).toEqual(["end_day: order", ": custom"]);
    expect(fromPlain(Trip, { name: "Rome", start_day: 1 }).endDay).toBe(10);
  });

  test("runs in fromValues, copy and fromTrusted, by property names", () => {
    const trip = Trip.fromValues({ name: "Rome", startDay: 1 });
    expect(rulesOf(() => Trip.fromValues({ startDay: 11 }))).toEqual(["name: missing", "endDay: order"]);
    expect(rulesOf(() => copy(trip, { startDay: 11 }))).toEqual(["endDay: order"]);
    expect(rulesOf(() => fromTrusted(Trip, { name: "Rome", startDay: 11 }))).toEqual(["endDay: order"]);
  });

  test.each([false, true])("sees the result of a patch, which it can undo (frozen: %s)", (frozen) => {
    const Inner = model({}, { frozen }, Trip);
    const holder = fromPlain(model({ trip: Inner }), { trip: { name: "Rome", start_day: 1 } });
    expect(rulesOf(() => patch(holder, { trip: { start_day: 11 } }))).toEqual(["trip,end_day: order"]);
    expect(rulesOf(() => patch(holder, { trip: { name: "", start_day: 11 } }))).toEqual([
      "trip,name: minLength",
      "trip,end_day: order",
    ]);
    expect(holder.trip.startDay).toBe(1);
    expect(patch(holder, { trip: { start_day: 11, end_day: 12 } }).trip.startDay).toBe(11);
  });

  test("lets a union choose another member", () => {
    const read = fromPlain(t.union(Trip, t.unknown()), { name: "Rome", start_day: 11 });
    expect(read).not.toBeInstanceOf(Trip);
  });

  test("does not apply to t.partial", () => {
    expect(fromPlain(t.partial(Trip), { start_day: 11 })).toEqual({ startDay: 11 });
  });

  test.each([
    [{ fields: ["start_day"], validate: () => true }, "a rule needs validate, and fields from: name, startDay, endDay"],
    [{ fields: ["name"] }, "a rule needs validate"],
    [{ fields: "name", validate: () => true }, "fields must be an array of strings"],
  ])("must name its fields and have a function: %#", (rule, problem) => {
    expect(mistakeIn(() => fromPlain(model({}, { rules: [rule] }, Trip), {}))).toContain(problem);
  });
});

test("a field's validate can give a rule and params too", () => {
  const User = model({
    age: { type: Number, validate: () => ({ message: "is too low", rule: "adult", params: { age: 18 } }) },
  });
  expect(issuesOf(User, { age: 3 })).toMatchObject([{ path: ["age"], rule: "adult", params: { age: 18 } }]);
});

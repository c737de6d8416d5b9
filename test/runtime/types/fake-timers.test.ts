import { ModernFakeTimers } from "@jest/fake-timers";
import { afterEach, describe, expect, test, vi } from "vitest";
import { field, fromJSON, Model, register, stringify, t, toJSON } from "wireclass";

const jest = new ModernFakeTimers({ global: globalThis, config: { fakeTimers: {} } });
const NOON = "2024-06-01T12:00:00.000Z";

function declareVisit() {
  class Visit extends Model {
    @field(Date) at!: Date;
    @field([Date]) earlier: Date[] = [];
    @field(t.union(Number, Date)) until: number | Date = 0;
    @field() created = new Date();
  }
  return Visit;
}

function expectWorking(Visit) {
  const wire = { at: NOON, earlier: [NOON], until: NOON, created: NOON };
  const visit = Visit.fromJSON(JSON.stringify(wire));
  expect(visit.at).toBeInstanceOf(Date);
  expect(visit.at.getTime()).toBe(1_717_243_200_000);
  expect(toJSON(visit)).toEqual(wire);
  const now = new Date(NOON);
  expect(JSON.parse(stringify(Visit.fromValues({ at: now, earlier: [now], until: now, created: now })))).toEqual(wire);
}

describe.each([
  ["vitest", vi],
  ["Jest", jest],
])("the fake timers of %s", (_, timers) => {
  afterEach(() => void timers.useRealTimers());

  test("turned on after a model is declared, and off again", () => {
    const [Visit, RealDate] = [declareVisit(), Date];
    timers.useFakeTimers();
    expect(Date).not.toBe(RealDate);
    expectWorking(Visit);
    timers.useRealTimers();
    expectWorking(Visit);
  });

  test("turned on before a model is declared, and off before its first use", () => {
    timers.useFakeTimers();
    const [Used, Unused] = [declareVisit(), declareVisit()];
    expectWorking(Used);
    timers.useRealTimers();
    expectWorking(Used);
    expectWorking(Unused);
  });

  test("turned on a second time, with another fake Date", () => {
    timers.useFakeTimers();
    const Visit = declareVisit();
    timers.useRealTimers();
    timers.useFakeTimers();
    expectWorking(Visit);
  });

  test("leave a Date from either side writable on the other", () => {
    const real = new Date(NOON);
    timers.useFakeTimers();
    const fake = new Date(NOON);
    expect(toJSON([real, fake], { type: [Date] })).toEqual([NOON, NOON]);
    timers.useRealTimers();
    expect(toJSON([real, fake], { type: [Date] })).toEqual([NOON, NOON]);
  });
});

// Last, since a registration holds for the rest of the file.
test("a type registered for Date holds under fake timers", () => {
  register(Date, t.date({ as: "seconds" }));
  for (const timers of [vi, jest]) {
    timers.useFakeTimers();
    try {
      expect(fromJSON(Date, "1").getTime()).toBe(1000);
    } finally {
      timers.useRealTimers();
    }
  }
});

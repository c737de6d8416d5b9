import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { define, fromJSON, fromPlain, Model, stringify, t, toJSON } from "wireclass";
import { explain } from "../../../src/runtime/core/messages.js";
import { issuesOf, mistakeIn, writeIssuesOf } from "../../support/issues.js";

const LENIENT = { strict: false };
const codes = (issues) => issues.map((issue) => issue.code);
const read = (type, wire, options?) => fromPlain(type, wire, options).toISOString();
const write = (type, iso) => toJSON(new Date(iso), { type });

describe.each([
  ["UTC", 0],
  ["America/Los_Angeles", 420],
  ["Asia/Kathmandu", -345],
  ["Pacific/Kiritimati", -840],
])("in the time zone %s", (zone, offset) => {
  beforeAll(() => {
    vi.stubEnv("TZ", zone);
    expect(new Date("2024-06-01T12:00:00Z").getTimezoneOffset()).toBe(offset);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
  });

  test("an offset gives the instant", () => {
    expect(read(Date, "2024-06-01T12:00:00+05:30")).toBe("2024-06-01T06:30:00.000Z");
    expect(write(Date, "2024-06-01T12:00:00+05:30")).toBe("2024-06-01T06:30:00.000Z");
  });

  test("a time with no offset is UTC, in lenient mode or with zone, even in an hour that the clocks skip", () => {
    expect(read(Date, "2024-06-01T12:00:00", LENIENT)).toBe("2024-06-01T12:00:00.000Z");
    expect(read(Date, "Sat Jun  1 12:00:00 2024", LENIENT)).toBe("2024-06-01T12:00:00.000Z");
    expect(read(t.date({ zone: "utc" }), "2024-03-10T02:30:00")).toBe("2024-03-10T02:30:00.000Z");
  });

  test("days and patterns are in UTC, both ways", () => {
    const [day, pattern] = [t.date({ as: "day" }), t.date({ pattern: "dd/MM/yyyy HH:mm" })];
    expect(read(day, "2024-01-01")).toBe("2024-01-01T00:00:00.000Z");
    expect(write(day, "2024-01-01T00:00:00Z")).toBe("2024-01-01");
    expect(read(pattern, "31/12/2023 23:30")).toBe("2023-12-31T23:30:00.000Z");
    expect(write(pattern, "2023-12-31T23:30:00Z")).toBe("31/12/2023 23:30");
  });
});

describe("timestamps", () => {
  test.each([
    ["2024-02-29T23:59:59Z", "2024-02-29T23:59:59.000Z"],
    ["2000-02-29T00:00:00-00:00", "2000-02-29T00:00:00.000Z"],
    ["2024-01-01t00:30:00.5+01:00", "2023-12-31T23:30:00.500Z"],
    ["2024-06-01T12:00:00.999999999z", "2024-06-01T12:00:00.999Z"],
    ["0050-01-01T00:00:00Z", "0050-01-01T00:00:00.000Z"],
    ["+275760-09-13T00:00:00.000Z", "+275760-09-13T00:00:00.000Z"],
    ["-000001-12-31T00:00:00.000Z", "-000001-12-31T00:00:00.000Z"],
  ])("reads %s", (wire, expected) => {
    expect(read(Date, wire)).toBe(expected);
  });

  test.each([
    "2023-02-29T00:00:00Z",
    "1900-02-29T00:00:00Z",
    "2024-04-31T00:00:00Z",
    "2024-13-01T00:00:00Z",
    "2024-00-10T00:00:00Z",
    "2024-06-00T00:00:00Z",
    "2024-06-01T24:00:00Z",
    "2024-06-01T12:60:00Z",
    "2024-06-01T12:00:60Z",
    "2024-06-01T12:00:00+24:00",
    "+275760-09-13T00:00:00.001Z",
    "2024/02/30",
    "Fri, 30 Feb 2024 12:00:00 GMT",
    "01 Anf 2024 12:00 GMT",
  ])("both modes refuse %s, which is not in the calendar", (wire) => {
    const issues = [{ path: [], code: "value", rule: "date", message: "must be a date that is in the calendar" }];
    expect(issuesOf(Date, wire)).toMatchObject(issues);
    expect(issuesOf(Date, wire, LENIENT)).toMatchObject(issues);
  });

  test.each([
    ["soon", "value", "must be a date such as"],
    ["", "value", "must be a date such as"],
    ["2024", "value", "must be a date such as"],
    ["1717243200", "value", "must be a date such as"],
    ["2024-06-01T12:00:00[Europe/Paris]", "value", "must be a date such as"],
    ["/Date(99999999999999999)/", "value", "must be a date such as"],
    ["01/02/2024", "value", "t.date({ pattern })"],
    [null, "type", "t.nullable"],
    [1717243200, "type", 't.date({ as: "seconds" })'],
  ])("both modes refuse %j", (wire, code, hint) => {
    const issues = [...issuesOf(Date, wire), ...issuesOf(Date, wire, LENIENT)];
    expect(codes(issues)).toEqual([code, code]);
    for (const issue of issues) expect(explain(issue)).toContain(hint);
  });

  test("strict mode names zone for a time with no offset, and zone leaves an offset alone", () => {
    expect(issuesOf(Date, "2024-06-01T12:00:00")[0].hint).toContain('t.date({ zone: "utc" })');
    expect(read(t.date({ zone: "utc" }), "2024-06-01T12:00:00+02:00")).toBe("2024-06-01T10:00:00.000Z");
  });

  test.each([
    ["2024-06-01 12:00:00Z", "2024-06-01T12:00:00.000Z"],
    ["2024-06-01T12:00Z", "2024-06-01T12:00:00.000Z"],
    ["2024-06-01T12:00:00+0100", "2024-06-01T11:00:00.000Z"],
    ["2024-06-01 12:00:00.25-03", "2024-06-01T15:00:00.250Z"],
    ["2024-06-01", "2024-06-01T00:00:00.000Z"],
    ["2024/01/15", "2024-01-15T00:00:00.000Z"],
    ["Sat, 01 Jun 2024 12:00:00 GMT", "2024-06-01T12:00:00.000Z"],
    ["1 Jun 2024 12:00 -0330", "2024-06-01T15:30:00.000Z"],
    ["Sat, 1 Jun 2024 12:00:00 +0200 (CEST)", "2024-06-01T10:00:00.000Z"],
    ["Sat, 01 Jun 2024 12:00:00 PDT", "2024-06-01T19:00:00.000Z"],
    ["Mon, 15 Jan 2024 12:00:00 EST", "2024-01-15T17:00:00.000Z"],
    ["Mon,  3 Jun 2024 12:00:00 -0300 (-03)", "2024-06-03T15:00:00.000Z"],
    ["Mon,3 Jun 2024\r\n 12:00:00 +0530 (GMT+05:30)", "2024-06-03T06:30:00.000Z"],
    ["2024-06-01T12:00:00+02:00[Europe/Paris]", "2024-06-01T10:00:00.000Z"],
    ["2024-06-01T12:00Z[UTC][u-ca=iso8601]", "2024-06-01T12:00:00.000Z"],
    ["/Date(1717243200000)/", "2024-06-01T12:00:00.000Z"],
    ["/Date(1717243200000+0200)/", "2024-06-01T12:00:00.000Z"],
    ["/Date(-62135596800000-0500)/", "0001-01-01T00:00:00.000Z"],
  ])("only lenient mode reads %s", (wire, expected) => {
    expect(read(Date, wire, LENIENT)).toBe(expected);
    expect(issuesOf(Date, wire)[0].hint).toContain("use { strict: false } to accept it");
  });

  test.each([[{}], [{ as: "day" }], [{ as: "seconds" }], [{ pattern: "yyyy-MM" }]])(
    "t.date(%j) writes only a valid Date",
    (options) => {
      const values = [new Date(NaN), "2024-06-01T00:00:00Z", 0];
      expect(codes(writeIssuesOf(values, { type: [t.date(options)] }))).toEqual(["value", "type", "type"]);
    },
  );
});

describe("a Date in parsed input", () => {
  const types = [
    {},
    { zone: "utc" },
    { as: "day" },
    { as: "seconds" },
    { as: "milliseconds" },
    { pattern: "d.M.yyyy" },
  ];

  test.each(types)("is read as a copy by t.date(%j), unless it is invalid", (options) => {
    const date = new Date("2024-06-01");
    const { on } = fromJSON(t.object({ on: t.date(options) }), { on: date });
    expect(on).toEqual(date);
    expect(on).not.toBe(date);
    expect(codes(issuesOf(t.date(options), new Date(NaN)))).toEqual(["value"]);
  });

  test("is refused where it could not be written", () => {
    expect(codes(issuesOf(t.date({ as: "day" }), new Date("2024-06-01T12:00:00Z")))).toEqual(["value"]);
  });
});

describe("under fake timers", () => {
  afterEach(() => {
    vi.useRealTimers();
  });

  test("Dates from before, during and after are read and written alike", () => {
    const Event = define(class extends Model {}, { at: t.date(), days: t.set(t.date({ as: "day" })) });
    const text = '{"at":"2024-06-01T12:00:00.000Z","days":["2024-06-01"]}';
    const before = Event.fromJSON(text);
    vi.useFakeTimers();
    const during = Event.fromJSON(text);
    expect(during.at).toBeInstanceOf(Date);
    expect([stringify(before), stringify(during)]).toEqual([text, text]);
    vi.useRealTimers();
    expect(stringify(Event.fromJSON({ at: during.at, days: [...during.days] }))).toBe(text);
    expect(stringify(during)).toBe(text);
  });
});

describe("days", () => {
  const day = t.date({ as: "day" });

  test("refuses a time of day, and a day that is not in the calendar", () => {
    const wires = ["2024-06-01T12:00:00Z", "2024-06-01T00:00:00+02:00", "2023-02-29"];
    expect(codes(issuesOf([day], wires))).toEqual(["value", "value", "value"]);
    expect(codes(issuesOf([day], wires, LENIENT))).toEqual(["value", "value", "value"]);
  });

  test.each(["2024/06/01", "2024-06-01T00:00:00Z"])("only lenient mode reads %s", (wire) => {
    expect(read(day, wire, LENIENT)).toBe("2024-06-01T00:00:00.000Z");
    expect(issuesOf(day, wire)[0].hint).toContain("use { strict: false } to accept it");
  });

  test("writes no Date but midnight UTC", () => {
    expect(write(day, "1969-12-31T00:00:00Z")).toBe("1969-12-31");
    expect(writeIssuesOf(new Date("2024-06-01T00:00:00+02:00"), { type: day })[0].hint).toContain("not midnight UTC");
  });
});

describe("epoch times", () => {
  test.each([
    ["seconds", 1717243200, "2024-06-01T12:00:00.000Z"],
    ["seconds", 1.005, "1970-01-01T00:00:01.005Z"],
    ["seconds", -1.5, "1969-12-31T23:59:58.500Z"],
    ["seconds", 8639999999999.999, "+275760-09-12T23:59:59.999Z"],
    ["milliseconds", 1717243200123, "2024-06-01T12:00:00.123Z"],
  ] as const)("%s: %d is %s, both ways", (as, count, iso) => {
    expect(read(t.date({ as }), count)).toBe(iso);
    expect(write(t.date({ as }), iso)).toBe(count);
  });

  test("refuses a timestamp and a count out of range, and reads a quoted count only in lenient mode", () => {
    const type = t.date({ as: "seconds" });
    expect(codes(issuesOf([type], ["2024-06-01T12:00:00Z", 1e13, "60"]))).toEqual(["type", "value", "type"]);
    expect(read(type, "60", LENIENT)).toBe("1970-01-01T00:01:00.000Z");
  });
});

describe("patterns", () => {
  test.each([
    ["MM/dd/yyyy", "01/02/2024", "2024-01-02T00:00:00.000Z"],
    ["d.M.yyyy H:mm", "1.2.2024 9:05", "2024-02-01T09:05:00.000Z"],
    ["dd MMM yyyy 'at' HH'h'", "01 Dec 0999 at 07h", "0999-12-01T07:00:00.000Z"],
    ["yyyyMMddTHHmmssZ", "20240601T120030Z", "2024-06-01T12:00:30.000Z"],
    ["(yyyy-MM-dd) [HH:mm:ss.SSS]", "(2024-06-01) [12:00:30.007]", "2024-06-01T12:00:30.007Z"],
    ["yyyy-MM-ddTHH:mm:ss.SSSSSSXXX", "2024-06-01T12:00:30.007000Z", "2024-06-01T12:00:30.007Z"],
    ["yyyy-MM-dd HH:mm:ss.S xxx", "2024-06-01 12:00:30.5 +00:00", "2024-06-01T12:00:30.500Z"],
    ["EEE MMM dd HH:mm:ss xx yyyy", "Sat Jun 01 12:00:00 +0000 2024", "2024-06-01T12:00:00.000Z"],
    ["yyyy年M月", "2024年6月", "2024-06-01T00:00:00.000Z"],
  ])("%s reads and writes %s", (pattern, text, iso) => {
    expect(read(t.date({ pattern }), text)).toBe(iso);
    expect(write(t.date({ pattern }), iso)).toBe(text);
  });

  test.each([
    ["yyyy-MM-ddTHH:mmXXX", "2024-06-01T12:00+05:30", "2024-06-01T06:30:00.000Z"],
    ["yyyy-MM-dd HH:mmX", "2024-06-01 12:00-03", "2024-06-01T15:00:00.000Z"],
    ["yyyy-MM-dd HH:mm:ss.SSSSSSSSS", "2024-06-01 12:00:00.123999999", "2024-06-01T12:00:00.123Z"],
    ["EEE MMM dd HH:mm:ss xx yyyy", "Sat Jun 01 23:00:00 -0200 2024", "2024-06-02T01:00:00.000Z"],
  ])("%s reads %s", (pattern, text, iso) => {
    expect(read(t.date({ pattern }), text)).toBe(iso);
  });

  test.each(["Fri 01.06.2024 12:00 +0000", "Xyz 01.06.2024 12:00 +0000", "Sat 01.06.2024 12:00 +2400"])(
    "refuses the wrong weekday or offset in %s",
    (wire) => {
      expect(issuesOf(t.date({ pattern: "EEE dd.MM.yyyy HH:mm xx" }), wire)).toMatchObject([{ rule: "date" }]);
    },
  );

  test("the message shows the layout by an example", () => {
    expect(issuesOf(t.date({ pattern: "dd.MM.yyyy" }), "soon")[0].message).toBe("must be a date such as 31.12.2030");
  });

  test.each(["30.02.2024", "01.13.2024", "1.2.2024", "01x02x2024", "01.02.2024 ", "2024-02-01"])(
    "dd.MM.yyyy refuses %j",
    (wire) => {
      expect(codes(issuesOf(t.date({ pattern: "dd.MM.yyyy" }), wire, LENIENT))).toEqual(["value"]);
    },
  );

  test.each([
    ["dd/MM/yyyy", "2024-06-01T12:00:00Z", "not midnight UTC"],
    ["dd/MM/yyyy HH:mm", "2024-06-01T12:00:30Z", "would not read back"],
    ["yyyy-MM", "2024-06-02T00:00:00Z", "would not read back"],
    ["dd/MM/yyyy", "+010000-01-01T00:00:00Z", "would not read back"],
  ])("%s does not write %s", (pattern, iso, reason) => {
    expect(writeIssuesOf(new Date(iso), { type: t.date({ pattern }) })[0].hint).toContain(reason);
  });

  test.each([
    ["YYYY-MM-DD", "has no token YYYY"],
    ["dd/MM/yy", "has no token yy"],
    ["yyyy-mm-dd", "mm is minutes"],
    ["HH:mm", "needs yyyy and MM"],
    ["yyyyMd", "could split its digits in two ways"],
    ["yyyy-MM-ddXXX", "an offset needs the hour and the minutes"],
    ["EEE yyyy-MM", "a weekday needs the day"],
    ["yyyy-MM-dd HH:mm xx XXX", "must not repeat"],
    ["Myyyyd", "could split its digits in two ways"],
  ])("%s is a mistake", (pattern, reason) => {
    expect(mistakeIn(() => fromPlain(t.date({ pattern }), ""))).toContain(reason);
  });
});

describe("durations", () => {
  const type = t.duration();

  test.each([
    ["PT0S", 0],
    ["PT1H30M", 5_400_000],
    ["P2DT3S", 172_803_000],
    ["PT1.005S", 1005],
    ["-PT1M", -60_000],
    ["PT0.0000001S", 0.0001],
    ["P104249991DT8H59M0.991S", Number.MAX_SAFE_INTEGER],
  ])("%s is %d milliseconds, both ways", (text, milliseconds) => {
    expect(fromPlain(type, text)).toBe(milliseconds);
    expect(toJSON(milliseconds, { type })).toBe(text);
  });

  test("reads weeks, carried units and fractions of any unit", () => {
    expect(fromPlain([type], ["P1W", "PT90M", "PT0,5H", "-PT0S"])).toEqual([604_800_000, 5_400_000, 1_800_000, 0]);
  });

  test.each([
    ["P0Y0M3DT4H", 273_600_000],
    ["P0Y", 0],
    ["PT-1H-30M", -5_400_000],
    ["PT-0.5S", -500],
    ["P1DT-1H", 82_800_000],
    ["-PT-6H+3M", 21_420_000],
  ])("reads %s, as Java, PHP and Postgres write it", (text, milliseconds) => {
    expect(fromPlain(type, text)).toBe(milliseconds);
  });

  test("a fraction of a millisecond reads back as the same number", () => {
    const values = Array.from({ length: 2000 }, (_, index) => (1_000_000 + index * 997) / 1000);
    expect(fromPlain([type], toJSON(values, { type: [type] }))).toEqual(values);
  });

  test.each([
    ["P1Y", "no fixed length"],
    ["P0Y1M3D", "no fixed length"],
    ["P1M", "no fixed length"],
    ["P", "must be a duration such as"],
    ["PT", "must be a duration such as"],
    ["P1DT", "must be a duration such as"],
    ["PT1S1M", "must be a duration such as"],
    ["1h", "must be a duration such as"],
    ["P999999999D", "too long"],
    [1000, "must be a duration"],
  ])("refuses %j", (wire, reason) => {
    expect(issuesOf(type, wire, LENIENT)[0].message).toContain(reason);
  });

  test("writes only a number that it can count", () => {
    expect(codes(writeIssuesOf([NaN, Infinity, "PT1S"], { type: [type] }))).toEqual(["value", "value", "type"]);
  });
});

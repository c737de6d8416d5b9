// At this length a pattern that backtracks would run for minutes, or overflow its stack. Finishing is the check.
import { expect, test } from "vitest";
import { t, tryFromJSON } from "wireclass";

const LENGTH = 400_000;
const run = (unit: string) => unit.repeat(LENGTH / unit.length);

const TEXTS = [
  ...["1", "0", " ", "a", "a.", "a-", "-", "=", "\n", "1.", "1e", "a@"].map(run),
  `${run("0")}9007199254740993`,
  `1.${run("0")}`,
  `1e${run("1")}`,
  `1${run(" ")}`,
  `a@${run("a-")}`,
  `a@${run("a.")}`,
  `${"a".repeat(100)}@${"a".repeat(150)}`,
  `a@${"a-".repeat(120)}`,
  `2024-06-01T12:00:00.${run("1")}`,
  `Sat, 01 Jun 2024 12:00:00 GMT (${run("a ")}`,
  `12:00:00.${run("1")}`,
  `P${run("1")}`,
  `PT${run("1H")}`,
].map((text) => JSON.stringify(`${text}!`));

test.each([
  ["Number", Number],
  ["BigInt", BigInt],
  ["Boolean", Boolean],
  ["t.decimal", t.decimal()],
  ["Date", Date],
  ["a day", t.date({ as: "day" })],
  ["a date pattern", t.date({ pattern: "d/M/yyyy H:mm" })],
  ["t.duration", t.duration()],
  ["t.time", t.time()],
  ["t.uuid", t.uuid()],
  ["t.email", t.email()],
  ["Uint8Array", Uint8Array],
  ["hex", t.bytes({ as: "hex" })],
  ["URL", URL],
  ["t.literal", t.literal("a", "b")],
])("%s refuses long near misses with one short issue", (_name, type) => {
  for (const text of TEXTS) {
    for (const strict of [true, false]) {
      const { error } = tryFromJSON(type, text, { strict });
      expect(error?.issues).toMatchObject([{ code: expect.stringMatching(/^(type|value)$/) }]);
      expect(error?.message.length).toBeLessThan(250);
    }
  }
});

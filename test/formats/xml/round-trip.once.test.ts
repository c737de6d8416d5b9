import fc from "fast-check";
import { expect, test } from "vitest";
import { EncodeError, fromJSON, stringify, t } from "wireclass";
import { fromXML, toXML, tryFromXML } from "wireclass/xml";
import { arbitraryRolls, Dice } from "../../support/arbitrary-dice.js";
import { arbitraryCase, runs, snapshot } from "../../support/arbitrary-model.js";
import { placedCase } from "./arbitrary-placed.js";

const layouts = fc.constantFrom({}, { indent: 2 }, { sortKeys: true, indent: "\t", namespace: "urn:a" });
const placedCases = (awkward) => arbitraryRolls(400).map((rolls) => placedCase(new Dice(rolls), awkward));

/** The XML of a case; `undefined` if it is refused. */
function written({ value, writeOptions }, layout = {}) {
  try {
    return toXML(value, { ...writeOptions, ...layout, root: "root" });
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    // A fault of the writer's own would be filed with what it threw, or found when its text is parsed.
    expect(error.issues.filter(({ cause, code }) => cause instanceof TypeError || code === "syntax")).toEqual([]);
    return undefined;
  }
}

/** Whether each part of a value is that part of one of two others. */
function isEachEither(value, one, other): boolean {
  if ([one, other].some((each) => snapshot(each) === snapshot(value))) return true;
  const outline = (each) => Object(each) === each && `${each.constructor?.name} ${Object.keys(each).sort()}`;
  const keys =
    outline(value) && [one, other].every((each) => outline(each) === outline(value)) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key) => isEachEither(value[key], one[key], other[key]));
}

test.each([
  // Many of these have a key or a character that XML cannot hold.
  ["any model", arbitraryCase(), 0.25],
  ["attributes, text and wrapped lists, in unions and with defaults", placedCases(true), 0.5],
  ["attributes, text and wrapped lists that XML can keep", placedCases(false), 1],
])("the XML of a value reads back as that value, or is not written: %s", (_, cases, leastWritten) => {
  const seen = { all: 0, written: 0 };
  const property = fc.property(cases, layouts, (given, layout) => {
    const xml = written(given, layout);
    seen.all++;
    if (xml === undefined) return;
    seen.written++;
    const { type, value, expected, readOptions, writeOptions } = given;
    const back = fromXML(type, xml, readOptions);
    if (snapshot(back) === snapshot(expected)) return;
    // JSON too reads a value of a union as an earlier member that takes it.
    const asJSON = fromJSON(type, stringify(value, writeOptions), readOptions);
    expect(isEachEither(back, expected, asJSON), `${xml}\n${snapshot([back, expected, asJSON])}`).toBe(true);
  });
  fc.assert(property, runs(120));
  expect(seen.written / seen.all).toBeGreaterThanOrEqual(leastWritten);
});

test("a document read as another type gives a value, or issues that each have a line", () => {
  const property = fc.property(placedCases(false), placedCases(true), fc.boolean(), (source, { type }, strict) => {
    for (const each of [type, t.unknown()]) {
      const issues = tryFromXML(each, written(source), { strict }).error?.issues ?? [];
      expect(issues.filter(({ cause, line, hint }) => cause || !line || hint?.includes("symbol"))).toEqual([]);
    }
  });
  fc.assert(property, runs(60));
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { DecodeError, EncodeError, fromJSON, fromPlain, patch, stringify, toJSON } from "wireclass";
import { arbitraryDice } from "../support/arbitrary-dice.js";
import { arbitraryCase, runs, snapshot } from "../support/arbitrary-model.js";
import { PIN, plant, SECRET } from "../support/arbitrary-secrets.js";

const MARK = new RegExp(`${SECRET}|${PIN}`, "i");

/** An issue's `cause` is the application's own exception. */
const shown = (issues) => JSON.stringify(issues.map(({ cause, ...rest }) => rest));

test("a secret in a field that is excluded from output is in no output and no message", () => {
  const seen = { held: 0, refused: 0 };
  function discreetly(action) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
      seen.refused++;
      expect(`${error.stack} ${shown(error.issues)}`).not.toMatch(MARK);
    }
  }
  const cases = arbitraryCase({ root: "model", with: ["secrets"], without: ["bareDigits"] });
  const property = fc.property(cases, arbitraryDice(), ({ type, value, readOptions, writeOptions, plan }, dice) => {
    function expectDiscreet(instance) {
      if (instance === undefined) return;
      if (MARK.test(snapshot(instance))) seen.held++;
      for (const options of [writeOptions, { type, groups: ["admin", "owner"], omit: "defaults" }, {}]) {
        expect(discreetly(() => stringify(instance, options)) ?? "").not.toMatch(MARK);
        expect(snapshot(discreetly(() => toJSON(instance, options)))).not.toMatch(MARK);
      }
    }
    expectDiscreet(value);
    const text = stringify(value, writeOptions);
    for (const lenient of [false, false, true, true]) {
      const wire = plant(dice, text, plan.hideouts, lenient);
      const onRecovered = (issue) => expect(shown([issue])).not.toMatch(MARK);
      const options = { ...readOptions, ...(lenient && { strict: false }), onRecovered };
      expectDiscreet(discreetly(() => fromJSON(type, JSON.stringify(wire), options)));
      expectDiscreet(discreetly(() => fromPlain(type, wire, options)));
      const target = fromJSON(type, text, readOptions);
      if (!Object.isFrozen(target)) expectDiscreet(discreetly(() => patch(target, wire, options)));
    }
  });
  fc.assert(property, runs(150));
  expect(Math.min(seen.held, seen.refused)).toBeGreaterThan(40);
});

// For a longer run: PROPERTY_SCALE=100 PROPERTY_SEED=7 npx vitest run test/text/differential
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ArraySplitter } from "../../../src/formats/stream/array-splitter.js";
import { Abort } from "../../../src/runtime/core/context.js";
import { parseExact } from "../../../src/runtime/json/parse.js";
import { runs } from "../../support/arbitrary-model.js";

const RUN = runs(1500);
const NO_TIMEOUT = 0;

const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(""));
const oneOf = (...choices) => fc.constantFrom(...choices);

const space = oneOf("", "", "", " ", "\t", "\n", "\r\n", "\r");
const number = joined(
  oneOf("", "-"),
  oneOf("0", "7", "10", "9007199254740993", "123456789012345678901234567890"),
  oneOf("", "", ".0", ".25", ".10000000000000000555"),
  oneOf("", "", "e0", "E+21", "e-7", "e999", "e-999"),
);
const ESCAPES = ['\\"', "\\\\", "\\/", "\\b", "\\f", "\\n", "\\r", "\\t", "\\u0000", "\\uD83d", "\\ude00"];
const letter = oneOf(..."a1 é😀,]}\x7f\u2028\ufeff", "\ud800", ...ESCAPES);
const string = fc.array(letter, { maxLength: 4 }).map((letters) => `"${letters.join("")}"`);
const key = fc.oneof(string, oneOf('"a"', '"0"', '"2"', '"__proto__"', '"toString"', '"length"'));
const list = (opener, member, closer) =>
  joined(oneOf(opener), space, fc.array(member, { maxLength: 4 }), oneOf(closer));
const { value } = fc.letrec((tie) => ({
  value: joined(
    space,
    fc.oneof(
      { maxDepth: 4 },
      number,
      string,
      oneOf("true", "false", "null"),
      list("[", tie("value"), "]"),
      list("{", joined(space, key, space, oneOf(":"), tie("value")), "}"),
    ),
    space,
  ),
}));

/** Each edit removes some characters at a place, and puts something there. */
const edit = fc.tuple(
  fc.nat(),
  oneOf(0, 0, 1, 1, 2, Infinity),
  oneOf("", "", ..."{}[]:,\"\\ \n\0\v\xa0\ufeff01-+.eEutx/'"),
);
const mutated = (documents) =>
  fc.tuple(documents, fc.array(edit, { maxLength: 2 })).map(([document, edits]) =>
    edits.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, document),
  );

function outcomeOf(Refusal, parse) {
  try {
    return { value: parse() };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { refusal: thrown };
    throw thrown;
  }
}

/** Runs a property, and checks that its texts fell on both sides of the grammar. */
function compare(texts, agrees) {
  let refused = 0;
  const property = fc.property(texts, fc.integer({ min: 1, max: 20 }), (text, size) => {
    const builtIn = outcomeOf(SyntaxError, () => JSON.parse(text));
    if (builtIn.refusal) refused++;
    return agrees(text, builtIn, size);
  });
  fc.assert(property, RUN);
  expect(refused / RUN.numRuns).toBeGreaterThan(0.25);
  expect(refused / RUN.numRuns).toBeLessThan(0.75);
}

// The text compares the order of keys, which deep equality does not.
const isSame = (a, b) => isDeepStrictEqual(a, b) && JSON.stringify(a) === JSON.stringify(b);

test("the exact parser accepts what JSON.parse accepts, with the same values", { timeout: NO_TIMEOUT }, () => {
  compare(mutated(value), (text, builtIn) => {
    const exact = outcomeOf(Abort, () => parseExact(text, {}));
    return builtIn.refusal ? exact.refusal?.issue.code === "syntax" : isSame(exact, builtIn);
  });
});

test("readArray's splitter gives the items of JSON.parse, or the exact parser's fault", { timeout: NO_TIMEOUT }, () => {
  const documents = joined(value, oneOf(","), list("[", value, "]"), oneOf(","), value, oneOf("]"), space);
  const texts = mutated(documents).map((text) => `[${text}`);
  compare(texts, (text, builtIn, size) => {
    const split = outcomeOf(Abort, () => {
      const splitter = new ArraySplitter([1], Infinity, 512);
      for (let from = 0; from < text.length; from += size) splitter.push(text.slice(from, from + size));
      splitter.end();
      return splitter.records.map((entry) => JSON.parse(entry.content));
    });
    const issue = split.refusal?.issue;
    const hasNoArray = issue?.code === "type" || issue?.code === "missing";
    if (!builtIn.refusal) return Array.isArray(builtIn.value[1]) ? isSame(split.value, builtIn.value[1]) : hasNoArray;
    return hasNoArray || isSame(issue, outcomeOf(Abort, () => parseExact(text, {})).refusal.issue);
  });
});

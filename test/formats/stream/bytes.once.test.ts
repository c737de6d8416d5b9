// Large chunks of UTF-8 go to the byte scanner a record at a time. Nothing that a caller sees may tell of that.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { fromJSON, t } from "wireclass";
import { readArray, readLines } from "wireclass/stream";
import { shared } from "../../../src/runtime/core/shared.js";
import { runs } from "../../support/arbitrary-model.js";

const Row = t.union(t.object({ id: BigInt, tags: [String] }), Number, String);
const GOOD = ['{"id":9007199254740993,"tags":["é😀","},","\\n"]}', ' { "tags": [], "id": 1 }\t', "12", '"a,b"'];
const ODD = [
  ...["", " ", "true", "{}", '{"id":1,', "1 2", "[1],", "\ufeff1", `"${"é".repeat(70)}"`, `"${"x".repeat(200)}"`],
  ...['{"id":\r1,"tags":[]}', '{"id":1,\r\n"tags":[\n]}', "\r1", "]", "01"],
].map((text) => Buffer.from(text));
const DAMAGED = [Buffer.from('"é"', "latin1"), Buffer.of(0x31, 0xe9), Buffer.of(0x22, 0xed, 0xa0, 0x80, 0x22)];

const { accelerator } = shared;
const { batch } = accelerator;
afterAll(() => Object.assign(accelerator, { batch }));

let scanned = 0;

function countingBatch(...call) {
  const made = batch(...call);
  return (
    made && {
      endOf: (start) => made.endOf(start),
      read(start, end) {
        scanned++;
        return made.read(start, end);
      },
    }
  );
}

/** Everything that a caller sees, in order. The source fills one buffer again and again. */
async function eventsOf(read, bytes, sizes, options) {
  const events = [];
  function* source() {
    const buffer = Buffer.alloc(Math.max(...sizes));
    for (let from = 0, turn = 0; from < bytes.length; turn++) {
      events.push("pull");
      const length = bytes.copy(buffer, 0, from, from + sizes[turn % sizes.length]);
      from += length;
      yield buffer.subarray(0, length);
    }
  }
  const onError = ({ message, issues }, record) => events.push({ message, issues, record });
  try {
    for await (const value of read(Row, source(), { ...options, onError })) events.push(value);
  } catch ({ message, issues }) {
    events.push({ message, issues });
  }
  return events;
}

test.each([
  ["readLines", readLines, "", ["\n", "\r\n"], "", {}],
  ["readArray", readArray, '{"a":1,"b":[', [",", ",\n", "\r\n , "], '],"c":[1,2,3]}', { at: ["b"] }],
])(
  "%s gives the same values, issues and places from bytes as from their text",
  async (_, read, start, separators, end, own) => {
    // A type gets its scanner only after some input.
    fromJSON(Row, `1${" ".repeat(2 ** 21)}`);
    const runOfRecords = fc.tuple(fc.constantFrom(...GOOD), fc.nat(60), fc.constantFrom(...GOOD, ...ODD, ...DAMAGED));
    const property = fc.asyncProperty(
      fc.array(runOfRecords, { minLength: 3, maxLength: 8 }),
      fc.constantFrom(...separators),
      fc.array(fc.integer({ min: 1, max: 3000 }), { maxLength: 3 }),
      fc.nat(3),
      async (parts, separator, sizes, cut) => {
        const records = parts.flatMap(([good, count, last]) => [
          (good + separator).repeat(count + 30),
          last,
          separator,
        ]);
        const whole = Buffer.concat([start, ...records, `1${end}`].map((piece) => Buffer.from(piece)));
        const call = [read, whole.subarray(0, whole.length - cut), [200, 1500, ...sizes], { ...own, maxLength: 100 }];
        accelerator.batch = undefined;
        const expected = await eventsOf(...call);
        accelerator.batch = countingBatch;
        expect(await eventsOf(...call)).toEqual(expected);
      },
    );
    scanned = 0;
    await fc.assert(property, runs(30));
    expect(scanned).toBeGreaterThan(1000);
  },
);

import { describe, expect, test } from "vitest";
import { EncodeError, field, Model, serializable, t } from "wireclass";
import { writeArray, writeLines } from "wireclass/stream";

@serializable
class Row extends Model {
  @field(t.bigint({ as: "number" })) id = 9223372036854775807n;
  @field([String]) tags = ["é\n"];
}

async function textOf(chunks) {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}

test.each([
  [writeLines, [], undefined, ""],
  [writeLines, [new Row()], undefined, '{"id":9223372036854775807,"tags":["é\\n"]}\n'],
  [writeLines, [new Row()], { exclude: ["id"], ascii: true }, '{"tags":["\\u00e9\\n"]}\n'],
  [writeLines, new Set([1, 2]), { type: Number }, "1\n2\n"],
  [writeArray, [], { indent: 2 }, "[]"],
  [writeArray, [1, 2], { type: Number }, "[1,2]"],
  [writeArray, [[1], []], { type: [Number], indent: 1 }, "[\n [\n  1\n ],\n []\n]"],
])("writes the text of case %#", async (write, items, options, text) => {
  expect(await textOf(write(items, options))).toBe(text);
});

test("writeLines refuses indent, which would break a record over lines", () => {
  expect(() => writeLines([], { indent: 2 })).toThrow('writeLines: unknown option "indent"');
});

describe.each([
  ["writeLines", writeLines],
  ["writeArray", writeArray],
])("%s", (name, write) => {
  test("pulls an item for each chunk, and closes the items when the loop is left", async () => {
    const events = [];
    async function* items() {
      try {
        while (events.push("pull")) yield new Row();
      } finally {
        events.push("close");
      }
    }
    for await (const _ of write(items())) if (events.push("chunk") > 2) break;
    expect(events).toEqual(["pull", "chunk", "pull", "chunk", "close"]);
  });

  test("names the index of a bad item", async () => {
    const error = await textOf(write([new Row(), Object.assign(new Row(), { id: 1 })])).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(EncodeError);
    expect(error.message).toBe("1 problem in Row at index 1\n  $[1].id: must be a bigint (got the number 1)");
  });

  test("refuses items that are not iterable at once", () => {
    expect(() => write(Promise.resolve([]))).toThrow(`${name}: expected an iterable of items, got a Promise`);
  });
});

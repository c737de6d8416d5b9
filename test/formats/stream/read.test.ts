import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { DecodeError, field, Model, serializable, t } from "wireclass";
import { readArray, readLines } from "wireclass/stream";
import { ENCODINGS, encode } from "../../runtime/json/encodings.js";

@serializable
class Row extends Model {
  @field(BigInt) id!: bigint;
  @field(String) name = "";
}

/** Everything that arrives, and what ended the loop if it did not finish. */
async function drain(records) {
  const values = [];
  try {
    for await (const record of records) values.push(record);
    return { values };
  } catch (error) {
    return { values, error };
  }
}

const idsOf = ({ values }) => values.map((row) => row.id);

function* pieces(whole, size) {
  for (let from = 0; from < whole.length; from += size) yield whole.slice(from, from + size);
}

const ROWS = [
  { id: 9223372036854775807n, name: "Zoë 😀 \ufffd" },
  { id: 2n, name: '"]},\n' },
];
const FIRST = '{"id":9223372036854775807,"name":"Zoë 😀 \ufffd"}';
const SECOND = '{"id":2,"name":"\\"]},\\n"}';

describe.each([
  ["readLines", readLines, `${FIRST}\r\n\r\n  \n${SECOND}`, '{"id":1}\n', '{"id":1}\n'],
  ["readArray", readArray, `[\r\n${FIRST} ,\n${SECOND}]\n`, '[{"id":1}', ',{"id":1}'],
])("%s", (name, read, text, opening, more) => {
  test.each(ENCODINGS)("reads %s split at any byte, with a mark or without", async (encoding) => {
    for (const mark of ["", "\ufeff"]) {
      for (const size of [1, 2, 3, 5, 1000]) {
        expect(await drain(read(Row, pieces(encode(mark + text, encoding), size)))).toEqual({ values: ROWS });
      }
    }
  });

  test.each([
    ["a string", () => `\ufeff${text}`],
    ["strings split inside a surrogate pair", () => text.split("")],
    ["a Buffer", () => Buffer.from(text)],
    ["ArrayBuffers", () => [new TextEncoder().encode(text).buffer]],
    ["a Response", () => new Response(text)],
    ["a Request", () => new Request("http://localhost/", { method: "POST", body: text })],
    ["a web stream", () => new Response(text).body],
    ["a Blob", () => new Blob([text])],
    ["a Node stream", () => Readable.from(pieces(Buffer.from(text), 7))],
    [
      "a buffer that is filled again",
      async function* () {
        const buffer = Buffer.alloc(1);
        for (const byte of Buffer.from(text)) yield buffer.fill(byte);
      },
    ],
  ])("reads instances from %s", async (_, source) => {
    const { values } = await drain(read(Row, source()));
    expect(values).toEqual(ROWS);
    expect(values[0]).toBeInstanceOf(Row);
  });

  test("pulls only what is asked for, and cancels a web stream when the loop is left", async () => {
    const events = [];
    const pull = (controller) => controller.enqueue(events.push("pull") > 1 ? more : opening);
    const stream = new ReadableStream({ pull, cancel: () => void events.push("cancel") }, { highWaterMark: 0 });
    for await (const _ of read(Row, stream)) break;
    expect(events).toEqual(["pull", "cancel"]);
    expect(stream.locked).toBe(false);
  });

  function* endless() {
    yield opening;
    for (;;) yield more;
  }

  test("destroys a Node stream on a break, on a bad record, and when it was never read", async () => {
    const streams = [0, 1, 2].map(() => Readable.from(endless()));
    for await (const _ of read(Row, streams[0])) break;
    await drain(read(String, streams[1]));
    await read(Row, streams[2]).return();
    expect(streams.map((stream) => stream.destroyed)).toEqual([true, true, true]);
  });

  test("passes on the error of a source, after the records before it", async () => {
    const reset = new Error("connection reset");
    async function* source() {
      yield opening;
      throw reset;
    }
    expect(await drain(read(Row, source(), { onError() {} }))).toEqual({
      values: [{ id: 1n, name: "" }],
      error: reset,
    });
  });

  test("answers overlapping calls of next in order", async () => {
    const records = read(Row, pieces(text, 3));
    const steps = await Promise.all([records.next(), records.next(), records.next()]);
    expect(steps.map((step) => step.value?.id)).toEqual([9223372036854775807n, 2n, undefined]);
  });

  test("waits for onError, and ends with what it throws", async () => {
    const enough = new Error("enough");
    const onError = () => Promise.reject(enough);
    expect(await drain(read(String, endless(), { onError }))).toEqual({ values: [], error: enough });
  });

  test("refuses a record that never ends as soon as it passes maxLength", async () => {
    function* source() {
      yield '["';
      for (;;) yield "x".repeat(50);
    }
    const { error } = await drain(read(String, source(), { maxLength: 100 }));
    expect(error.issues).toMatchObject([{ code: "limit", line: 1 }]);
  });

  test.each([
    ["a failed response", () => new Response(null, { status: 503 }), "status 503"],
    ["gzip", () => Uint8Array.of(0x1f, 0x8b, 8, 0), "this is gzip"],
    ["a cut inside a character", () => Buffer.from(text).subarray(0, Buffer.from(text).indexOf(0x9f)), "cut off"],
    ["a cut inside a code unit", () => encode(text, "utf-16le").subarray(0, 21), "not valid UTF-16"],
    ["a cut inside a record", () => text.slice(0, -6), "the input is cut off"],
  ])("throws for %s, even with onError", async (_, source, cause) => {
    const { error } = await drain(read(Row, source(), { onError() {} }));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error.message).toContain(cause);
  });

  test("gives every issue to the message option", async () => {
    const message = ({ rule }) => `broke ${rule}`;
    for (const [source, options, rule] of [
      [text.slice(0, -6), {}, "syntax"],
      [text, { maxLength: 5 }, "limit"],
      [new Response(null, { status: 503 }), {}, "value"],
    ]) {
      expect((await drain(read(Row, source, { ...options, message }))).error.issues[0].message).toBe(`broke ${rule}`);
    }
  });

  test("names a mistake in the call", async () => {
    expect(() => read(Row, Promise.resolve(""))).toThrow(/got a Promise; await it first/);
    expect(() => read(Row, "", { onerror() {} })).toThrow(`${name}: unknown option "onerror"`);
    expect((await drain(read(Row, [{ id: 1 }]))).error.message).toBe(
      `${name}: the source must give strings or bytes, got an object`,
    );
  });
});

describe("readLines", () => {
  test("reads no records from no text", async () => {
    expect(await drain(readLines(Row, []))).toEqual({ values: [] });
  });

  test("reads files that were joined, each with its mark", async () => {
    expect(await drain(readLines(Number, "\ufeff1\n\ufeff\n\ufeff2\n"))).toEqual({ values: [1, 2] });
  });

  test("reads a chunk that is larger than it decodes at a time", async () => {
    const { values } = await drain(readLines(String, Buffer.from('"é€"\n'.repeat(20_000).replace("é", "xé"))));
    expect([values.length, [...new Set(values)]]).toEqual([20_000, ["xé€", "é€"]]);
  });

  test("names the line of a bad record, counting every kind of line end", async () => {
    const result = await drain(readLines(Row, '{"id":1}\r\n\r{"id":2}\n{"id":true}\n{"id":4}'.split("")));
    expect(idsOf(result)).toEqual([1n, 2n]);
    expect(result.error.message).toBe("1 problem in Row at line 4\n  $.id: must be an integer (got the boolean true)");
    expect(result.error.issues).toMatchObject([{ path: ["id"], code: "type", line: 4 }]);
  });

  test.each([1, 1000])("gives each bad record to onError and reads on, in chunks of %i", async (size) => {
    const lines = ["{}", "", '{"id":1}', '{"id":2,}', '{"name":"Zoë é"}', `"${"x".repeat(40)}"`, '{"id":', '{"id":3}'];
    const seen = [];
    const onError = ({ issues: [issue] }, record) => seen.push([issue.code, issue.line, issue.column, record]);
    const source = pieces(Buffer.from(lines.join("\n"), "latin1"), size);
    expect(idsOf(await drain(readLines(Row, source, { onError, maxLength: 30 })))).toEqual([1n, 3n]);
    expect(seen).toEqual([
      ["missing", 1, undefined, { index: 0, line: 1, text: "{}" }],
      ["syntax", 4, 9, { index: 2, line: 4, text: '{"id":2,}' }],
      ["syntax", 5, 12, { index: 3, line: 5, text: undefined }],
      ["limit", 6, undefined, { index: 4, line: 6, text: undefined }],
      ["syntax", 7, 7, { index: 5, line: 7, text: '{"id":' }],
    ]);
  });

  test.each([
    [
      '{\n  "id": 1\n}',
      "line 1, column 2: the line ends inside a record, but JSON Lines needs each record on a single line",
    ],
    ['\n{"id":1}{"id":2}', 'line 2, column 9: expected the end of the input, got "{"; each record needs a line'],
    [Buffer.from('"é"\n', "latin1"), "not valid UTF-8; the input is cut off, or in a code page such as Windows-1252"],
    ["<html>\n", "this is HTML or XML"],
  ])("names what is wrong in case %#", async (text, message) => {
    expect((await drain(readLines(Row, text))).error.message).toContain(message);
  });

  test("applies the options of a read to each record", async () => {
    expect(idsOf(await drain(readLines(Row, '{"ID":" 7 ","x":1}', { strict: false })))).toEqual([7n]);
    const { error } = await drain(readLines(Row, '{"id":1,"id":2}', { duplicateKeys: "reject" }));
    expect(error.issues).toMatchObject([{ path: ["id"], code: "duplicate_key", line: 1 }]);
  });
});

describe("readArray", () => {
  test.each([
    ["[]", [], []],
    ['[1,"a",null,true,[2],{"b":-0.5e1}]', [], [1, "a", null, true, [2], { b: -5 }]],
    ['{"x":{"items":[0]},"data":{"y":"items","items":[1,2],"z":[3]},"items":[4]}', ["data", "items"], [1, 2]],
    ['{"a very long key indeed":[0],"\\u0061":[1]}', ["a"], [1]],
    ['[[0],{"":[1]},{"":[2]},[3]]', [2, ""], [2]],
    ['{"__proto__":[1]}', ["__proto__"], [1]],
  ])("reads %s at %j", async (text, at, values) => {
    for (const size of [1, 1000]) {
      expect(await drain(readArray(t.unknown(), pieces(text, size), { at }))).toEqual({ values });
    }
  });

  test.each([
    ['{"data":[]}', [], { path: [], code: "type", hint: expect.stringContaining("the at option") }],
    ['{"data":null}', ["data"], { path: ["data"], code: "type", message: "must be an array", hint: "got null" }],
    ["[]", ["data"], { path: [], code: "type", message: "must be an object", hint: "got an array" }],
    ['{"data":{"Items":[]}}', ["data", "items"], { path: ["data", "items"], code: "missing" }],
    ["[[1]]", [1], { path: [1], code: "missing" }],
    ['{"data":[],"data":[]}', ["data"], { path: ["data"], code: "duplicate_key" }],
    ["", [], { code: "syntax", line: 1, column: 1 }],
    ["[1,2", [], { code: "syntax", line: 1, column: 5 }],
    ["[1,\r\n2,\n]", [], { code: "syntax", line: 3, column: 1, message: expect.stringContaining("trailing comma") }],
    ["[1,\ufeff2]", [], { code: "syntax", line: 1, column: 4 }],
    ["[1]\n[2]", [], { code: "syntax", line: 2, hint: expect.stringContaining("readLines") }],
    ['{"a":01,"data":[]}', ["data"], { code: "syntax", line: 1, column: 7 }],
    ['{"data":[1],"a":"\\x"}', ["data"], { code: "syntax", line: 1, column: 19 }],
    ['{"data":[1]', ["data"], { code: "syntax", message: expect.stringContaining("cut off") }],
    [`{"a":${"[".repeat(600)}`, ["data"], { code: "limit" }],
  ])("refuses document %# as a whole, even with onError", async (text, at, issue) => {
    const { error } = await drain(readArray(Number, pieces(text, 1), { at, onError() {} }));
    expect(error.issues).toMatchObject([issue]);
  });

  test("hands out the items before a syntax error, but not a number that may be cut short", async () => {
    expect((await drain(readArray(Number, "[1,2,x"))).values).toEqual([1, 2]);
    expect((await drain(readArray(Number, "[1,2,34"))).values).toEqual([1, 2]);
  });

  test("names the index of a bad item, with its path from the root", async () => {
    const { error } = await drain(readArray(Row, '{"data":[\n{"id":1},\n{"id":true}]}', { at: ["data"] }));
    expect(error.message).toBe(
      "1 problem in Row at index 1\n  $.data[1].id: must be an integer (got the boolean true)",
    );
    expect(error.issues).toMatchObject([{ path: ["data", 1, "id"], line: 3 }]);
  });

  test("gives wrong, long and deep items to onError and reads on", async () => {
    const seen = [];
    const onError = ({ issues: [issue] }, { index, text }) => seen.push([issue.code, index, text]);
    const text = `[[1],"${"x".repeat(30)}",[[[1]]],\n7,[2]]`;
    const { values } = await drain(readArray([t.unknown()], pieces(text, 4), { onError, maxLength: 20, maxDepth: 2 }));
    expect(values).toEqual([[1], [2]]);
    expect(seen).toEqual([
      ["limit", 1, undefined],
      ["limit", 2, "[[[1]]]"],
      ["type", 3, "7"],
    ]);
  });

  test("gives onUnknownKey the path from the root", async () => {
    const paths = [];
    const options = { at: ["data"], strict: false, onUnknownKey: (path) => paths.push(path) };
    await drain(readArray(Row, '{"data":[{"id":1},{"id":2,"x":0}]}', options));
    expect(paths).toEqual([["data", 1, "x"]]);
  });

  test("places bytes that are not valid in the whole stream", async () => {
    const { error } = await drain(readArray(String, pieces(Buffer.from('["a",\n "Zoë"]', "latin1"), 2)));
    expect(error.message).toContain("line 2, column 5: the bytes at offset 10 are not valid UTF-8");
  });

  test("refuses an at that is not a list of steps", () => {
    expect(() => readArray(Row, "", { at: "data.items" })).toThrow(
      "readArray: the at option must be an array of keys and indices",
    );
  });
});

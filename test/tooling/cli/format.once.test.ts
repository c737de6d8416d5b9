import fc from "fast-check";
import { expect, test } from "vitest";
import { inEveryEncoding, run, temporaryFolder } from "./run.js";

const file = temporaryFolder();

test.each([
  [[], '{"a":[1,{}],"b":[]}', '{\n  "a": [\n    1,\n    {}\n  ],\n  "b": []\n}\n'],
  [["--indent", "4"], "[1]", "[\n    1\n]\n"],
  [["--indent", "tab"], "[1]", "[\n\t1\n]\n"],
  [["--compact"], "[ 19.90, 1E+2, -0, 9007199254740993, 1e999 ]", "[19.90,1E+2,-0,9007199254740993,1e999]\n"],
  [["--compact"], '{"b": 1, "10": 2, "2": 3, "b": 4, "__proto__": 5}', '{"b":1,"10":2,"2":3,"b":4,"__proto__":5}\n'],
  [["--compact"], '[ "\\u00e9\\/", "a\\\\", " ]\\" " ]', '["\\u00e9\\/","a\\\\"," ]\\" "]\n'],
  [
    ["--compact", "--sort-keys"],
    '{"b":2,"\\u0063":{"2":0,"10":0},"b":1,"a":[3,1]}',
    '{"a":[3,1],"b":2,"b":1,"\\u0063":{"10":0,"2":0}}\n',
  ],
  [["--compact"], '{ "a": 1 }\r\n\r\n[ ]\n"x"\n\ufeff2', '{"a":1}\n[]\n"x"\n2\n'],
  [[], '{"a":1}\n{"a":2}\n', '{\n  "a": 1\n}\n{\n  "a": 2\n}\n'],
  [["--compact"], '{\n  "a": 1\n}\n{\n  "a": 2\n}\n', '{"a":1}\n{"a":2}\n'],
])("%j turns %j into %j", async (flags, input, stdout) => {
  expect(await run(["format", "-", ...flags], input)).toEqual({ code: 0, stdout, stderr: "" });
});

test("lays out any documents as JSON.stringify does", async () => {
  const values = fc.sample(fc.jsonValue({ stringUnit: "binary" }), { seed: 1, numRuns: 300 });
  const text = (indent) => values.map((value) => `${JSON.stringify(value, null, indent)}\n`).join("");
  expect((await run(["format", "--indent", "3"], text(0))).stdout).toBe(text(3));
  expect((await run(["format", "--compact"], text("\t"))).stdout).toBe(text(0));
});

test("reads every encoding, split at every byte", async () => {
  for (const bytes of inEveryEncoding('{ "é": "😀\\"" }\r\n[\r\n1.0]')) {
    const chunks = [...bytes].map((byte) => [byte]);
    expect((await run(["format", "--compact"], chunks)).stdout).toBe('{"é":"😀\\""}\n[1.0]\n');
  }
});

test.each([
  ["", "", "<stdin>: the input is empty"],
  ["1\r\n[\r\n  2,\r\n]", "1\n", '<stdin>: line 4, column 1: expected a value, got "]"; JSON allows no trailing comma'],
  ['{"a":1\n{"a":2}\n', "", '<stdin>: line 2, column 1: expected "," or "}", got "{"'],
  ["[1", "", '<stdin>: line 1, column 3: the input is cut off; expected "," or "]"'],
  [
    "{} {}",
    "",
    '<stdin>: line 1, column 4: expected the end of the input, got "{"; each document needs a line of its own',
  ],
  ["[".repeat(100_000), "", "<stdin>:1: $: is nested more than 512 levels deep"],
  [Buffer.from('1\n"café"\n', "latin1"), "1\n", "<stdin>: line 2, column 5: the bytes at offset 6 are not valid UTF-8"],
])("refuses bad input %# with its place, after the documents before it", async (input, before, message) => {
  const { code, stdout, stderr } = await run(["format", "--compact"], input);
  expect([code, stdout]).toEqual([1, before]);
  expect(stderr).toContain(`wireclass: ${message}`);
});

test("prints several files in turn, and JSON Lines may be empty", async () => {
  const files = [file("a.json", "1"), file("b.jsonl", ""), file("c.ndjson", "2\n3")];
  expect(await run(["format", ...files])).toEqual({ code: 0, stdout: "1\n2\n3\n", stderr: "" });
});

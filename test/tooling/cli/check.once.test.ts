import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { inEveryEncoding, run, temporaryFolder } from "./run.js";

const file = temporaryFolder();
const models = fileURLToPath(new URL("fixtures/models.js", import.meta.url));
const NOT_A_STRING = "must be a string (got null; use t.nullable to allow null)";

/** Checks one file, and gives the issues with the file's folder left out. */
async function check(type, name, content, ...flags) {
  const path = name === "-" ? name : file(name, content);
  const { code, stdout, stderr } = await run(["check", `${models}#${type}`, path, ...flags], content);
  return { code, issues: stdout.replaceAll(path, name).split("\n").slice(0, -1), stderr };
}

describe("check", () => {
  test.each([
    ["Order", "a.json", '{"id":9007199254740993}', [], "1 record"],
    ["Order", "a.json", ' [{"id":1},{"id":2}]', [], "2 records"],
    ["Orders", "a.json", '[{"id":1},{"id":2}]', [], "2 records"],
    ["Order", "a.JSONL", '{"id":1}\r\n\r\n{"id":2}', [], "2 records"],
    ["Orders", "a.ndjson", '{"id":1}\n{"id":2}', [], "2 records"],
    ["Order", "a.yaml", "id: 1\ntags: [a]", [], "1 record"],
    ["Order", "a.toml", "id = 1", [], "1 record"],
    ["Order", "a.XML", '<order id="1"><tags>a</tags></order>', [], "1 record"],
    ["Orders", "-", '<all><order id="1"/></all>', ["--format", "xml"], "1 record"],
    ["Order", "a.jsonc", '[{"id":1}, // one\n{"id":2},]', [], "2 records"],
    ["Order", "a.json", '{"id":1,}', ["--format", "jsonc"], "1 record"],
    ["Order", "-", "id: 1", ["--format", "yaml"], "1 record"],
    ["Order", "a.json", '{"$schema":"s.json","id":1}', [], "1 record"],
    ["Order", "a.yaml", "$schema: s.json\nid: 1", [], "1 record"],
    ["Order", "-", '{"$schema":"s.json","id":1}', [], "1 record"],
    ["Order", "-", '{\n"id":1}\n{"id":2}', [], "2 records"],
    ["Order", "a.log", '{"id":1}\n{"id":2}', ["--lines"], "2 records"],
    ["Order", "a.json", '{"data":[{"items":[{"id":1}]}]}', ["--at", "data.0.items"], "1 record"],
    ["Order", "a.json", '{"ID":" 1","x":0}', ["--lenient"], "1 record"],
    ["Order", "a.json", '{"id":1,"x":0}', ["--unknown-keys", "ignore"], "1 record"],
  ])("%s passes %s holding %j with %j", async (type, name, content, flags, count) => {
    const stderr = `Checked ${count} in 1 file: no problems.\n`;
    expect(await check(type, name, content, ...flags)).toEqual({ code: 0, issues: [], stderr });
  });

  test.each([
    [
      "Order",
      "a.json",
      '{"id":1,"tags":[null,null]}',
      [],
      [`a.json: $.tags[0]: ${NOT_A_STRING}`, `a.json: $.tags[1]: ${NOT_A_STRING}`],
    ],
    ["Order", "a.json", '[{"id":1},\n{"id":2,"tags":[null]}]', [], [`a.json:2: $[1].tags[0]: ${NOT_A_STRING}`]],
    [
      "Order",
      "a.json",
      '{"id":1,"note":null}',
      ["--groups", "staff"],
      [expect.stringMatching(/^a\.json: \$\.note: must be a string/)],
    ],
    ["Order", "-", '{"id":1}\n{"id":2,"tags":[null]}', [], [`<stdin>:2: $.tags[0]: ${NOT_A_STRING}`]],
    ["Order", "a.xml", '<a id="1">\n<tags xsi:nil="true"/></a>', [], [`a.xml:2: $.tags[0]: ${NOT_A_STRING}`]],
    ["Order", "a.json", "", [], ["a.json: line 1, column 1: the input is empty"]],
    ["Order", "-", "", [], ["<stdin>: line 1, column 1: the input is empty"]],
    ["Order", "a.json", '[{"id":1}', [], ['a.json: line 1, column 10: the input is cut off; expected "," or "]"']],
    [
      "Order",
      "a.jsonl",
      '{"id":x}\n{"id":1}\n{"id":2,"tags":[null]}\n',
      [],
      ['a.jsonl: line 1, column 7: expected a value, got "x"', `a.jsonl:3: $.tags[0]: ${NOT_A_STRING}`],
    ],
    [
      "Order",
      "a.yaml",
      "id: 1\ntags: [null]",
      [],
      [expect.stringMatching(/^a\.yaml(:2)?: \$\.tags\[0\]: must be a string/)],
    ],
    ["Order", "a.json", '{"id":1,}', [], [expect.stringContaining('format: "jsonc"')]],
    ["Orders", "a.jsonl", '[\n{"id":1}\n]', [], [expect.stringContaining("this is one JSON array")]],
    ["Pair", "a.json", '[{"id":1}]', [], [expect.stringMatching(/^a\.json: \$: .*2/)]],
  ])("%s fails %s holding %j with %j", async (type, name, content, flags, issues) => {
    expect(await check(type, name, content, ...flags)).toMatchObject({ code: 1, issues });
  });

  test("goes on after a syntax error on standard input, from the next document", async () => {
    const input = '{"id":x}\n{"id":1}\noops\n{\n  "id": 1,,\n  "tags": []\n}\n{"id":2}';
    expect(await check("Order", "-", input)).toEqual({
      code: 1,
      issues: ["line 1, column 7", "line 3, column 1", "line 5, column 11"].map((place) =>
        expect.stringContaining(place),
      ),
      stderr: "Checked 5 records in 1 file: 3 problems.\n",
    });
  });

  test("finds an array in every encoding", async () => {
    for (const bytes of inEveryEncoding('\n[{"id":1},{"id":2}]')) {
      expect((await check("Order", "a.json", bytes)).stderr).toBe("Checked 2 records in 1 file: no problems.\n");
    }
  });

  test("reports every bad line, past the hundred issues of one read", async () => {
    const { issues, stderr } = await check("Order", "a.jsonl", "{}\n".repeat(250));
    expect([issues.length, stderr]).toEqual([250, "Checked 250 records in 1 file: 250 problems.\n"]);
  });

  test("goes on after a file that cannot be read", async () => {
    expect(await run(["check", `${models}#Order`, "absent.json", file("bad.json", "{}")])).toMatchObject({
      code: 2,
      stderr: "wireclass: cannot read absent.json: there is no such file\nChecked 1 record in 1 file: 1 problem.\n",
    });
  });

  test("shows progress for a large file on a terminal only, and erases it", async () => {
    const large = file("large.jsonl", `{"id":1,"tags":["${"x".repeat(9980)}"]}\n`.repeat(500));
    const summary = "Checked 500 records in 1 file: no problems.\n";
    const args = ["check", `${models}#Order`];
    const terminal = { isTTY: true, columns: 26 };
    const { stderr } = await run([...args, large], "", terminal);
    expect(stderr).toContain("large.jsonl: 51% of 5 MB");
    expect(stderr.split("\r").at(-1)).toBe(`\x1b[K${summary}`);
    expect((await run([...args, large])).stderr).toBe(summary);
    expect((await run([...args, file("small.json", '{"id":1}')], "", terminal)).stderr).not.toContain("\r");
  });

  test.each([
    ["Ordre", `${models} does not export Ordre; use `],
    ["launch", "launch is not a model; mark it @serializable"],
    ["Broken", "Broken.id: cannot infer its type"],
  ])("the export %s is bad usage", async (name, message) => {
    const { code, stderr } = await check(name, "a.json", '{"id":1}');
    expect(code).toBe(2);
    expect(stderr).toContain(`wireclass: ${message}`);
  });
});

describe("schema", () => {
  const schema = async (...flags) => JSON.parse((await run(["schema", `${models}#Order`, ...flags])).stdout);

  test("prints draft 2020-12 of the input by default", async () => {
    expect(await schema()).toMatchObject({ $schema: "https://json-schema.org/draft/2020-12/schema", required: ["id"] });
  });

  test("takes --target and --io", async () => {
    expect(await schema("--target", "draft-07", "--io", "output")).toMatchObject({
      $schema: "http://json-schema.org/draft-07/schema#",
      required: ["id", "tags"],
    });
  });
});

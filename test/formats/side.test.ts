import { describe, expect, test } from "vitest";
import { define, EncodeError, Model, t } from "wireclass";
import { formSchema, fromForm, toFormValues, toSearchParams } from "wireclass/form";
import { readFile, writeFile } from "wireclass/node";
import { readArray, readLines, writeArray, writeLines } from "wireclass/stream";
import { fromXML, toXML } from "wireclass/xml";
import { thrownBy } from "../support/issues.js";
import { fileNamed } from "./files/folder.js";

const model = (fields, options?) => define(class extends Model {}, fields, options);
const User = model(
  {
    userId: { type: BigInt, exclude: "input", xml: "attribute" },
    roleIds: { type: [Number], exclude: "input" },
    fullName: String,
    passWord: { type: String, exclude: "output", xml: "attribute" },
    backupCodes: { type: [Number], exclude: "output", xml: { item: "code" } },
    cache: { type: t.optional(String), exclude: true },
  },
  { letterCase: "snake" },
);
const Team = model({ members: [User] });
const fromServer = { userId: 1n, roleIds: [2], fullName: "Ada" };
const fromClient = { fullName: "Ada", passWord: "hunter2", backupCodes: [3] };
const team = Team.fromValues({ members: [User.fromValues({ ...fromServer, ...fromClient, cache: "c" })] });

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const throughFile = (extension: string) => async (write, read) => {
  const path = fileNamed(`team.${extension}`);
  const isList = extension === "jsonl";
  await writeFile(path, isList ? [team] : team, { ...write, root: "team" });
  return [await readFile(isList ? [Team] : Team, path, read)].flat()[0];
};

const FORMATS = {
  query: (write, read) => fromForm(Team, toSearchParams(team, write), read),
  "form values": (write, read) => formSchema(Team, read)["~standard"].validate(toFormValues(team, write)).value,
  XML: (write, read) => fromXML(Team, toXML(team, { ...write, root: "team" }), read),
  "a stream of lines": async (write, read) => (await collect(readLines(Team, writeLines([team], write), read)))[0],
  "a streamed array": async (write, read) => (await collect(readArray(Team, writeArray([team], write), read)))[0],
  ...Object.fromEntries(
    ["json", "jsonc", "jsonl", "yaml", "toml", "xml"].map((name) => [`.${name}`, throughFile(name)]),
  ),
};

describe.each(Object.entries(FORMATS))("%s", (_name, send) => {
  test.each([
    ["server", "client", fromServer],
    ["client", "server", fromClient],
    ["both", "both", { ...fromServer, ...fromClient }],
    ["server", "both", fromServer],
    ["client", "both", fromClient],
    ["both", "client", fromServer],
    ["both", "server", fromClient],
  ])("is written by %s and read by %s", async (writer, reader, expected) => {
    expect((await send({ side: writer }, { side: reader })).members).toEqual([expected]);
  });
});

test("a field keeps its place in XML on every side", () => {
  expect(toXML(team.members[0], { root: "u", side: "client" })).toContain(
    '<u pass_word="hunter2"><full_name>Ada</full_name><backup_codes><code>3</code></backup_codes></u>',
  );
  const Note = model({ words: { type: String, exclude: "output", xml: "text" } });
  const xml = toXML(Note.fromValues({ words: "a" }), { root: "n", side: "both" });
  expect(["server", "client"].map((side) => fromXML(Note, xml, { side }).words)).toEqual(["a", undefined]);
});

describe.each([
  ["toSearchParams", toSearchParams],
  ["toXML", (value, options) => toXML(value, { ...options, root: "r" })],
])("%s checks what the other side would read", (_name, write) => {
  const holding = (exclude, type, v) => model({ v: { type, exclude } }).fromValues({ v });

  test.each([
    ["output", "client"],
    ["output", "both"],
    ["input", "both"],
  ])("for exclude: %s, under side: %s", (exclude, side) => {
    const lossy = holding(exclude, t.record(t.union(String, Number)), { hunter2: 7 });
    const { issues } = thrownBy(EncodeError, () => write(lossy, { side }));
    expect(issues).toMatchObject([{ path: ["v"], code: "value" }]);
    expect(JSON.stringify(issues)).not.toContain("hunter2");
  });

  test("and not a field that is left out", () => {
    expect(`${write(holding("input", t.union(String, Number), 7), { side: "client" })}`).not.toContain("7");
  });
});

test("formSchema reports a one-way field by its property, on the side that reads it", () => {
  const pathsOn = (side) =>
    formSchema(User, { side })
      ["~standard"].validate({ userId: "x", fullName: "Ada" })
      .issues.map(({ path }) => `${path}`);
  expect(["server", "client", "both"].map(pathsOn)).toEqual([["passWord", "backupCodes"], ["userId"], ["userId"]]);
});

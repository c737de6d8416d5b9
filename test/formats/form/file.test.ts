import { describe, expect, test } from "vitest";
import { DecodeError, field, Model, t } from "wireclass";
import { fromForm } from "wireclass/form";
import { issuesOf, mistakeIn, thrownBy, writeIssuesOf } from "../../support/issues.js";

class Upload extends Model {
  @field(t.file({ maxSize: 3, types: ["application/pdf", "image/*"] }), { exclude: "output" }) main!: File;
  @field(t.optional(t.file()), { exclude: "output" }) extra?: File;
  @field([t.file()], { exclude: "output" }) more: File[] = [];
  @field(String) title = "";
}

function formOf(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

const pdf = new File(["abc"], "a.pdf", { type: "application/pdf" });
const problemsIn = (...entries) => thrownBy(DecodeError, () => fromForm(Upload, formOf(...entries))).issues;

test("a file is kept as it came, alone or in a list, even with no content", async () => {
  const empty = new File([], "empty.txt");
  const upload = fromForm(Upload, formOf(["main", pdf], ["more", empty], ["title", "CV"]));
  expect([upload.main.name, await upload.main.text()]).toEqual(["a.pdf", "abc"]);
  expect(upload.more.map(({ name }) => name)).toEqual(["empty.txt"]);
  expect(upload.toJSON()).toEqual({ title: "CV" });
});

test.each(["image/png", "IMAGE/SVG+XML", "application/pdf; version=2"])("types takes a Blob of %s", (type) => {
  const main = new Blob(["a"], { type });
  expect(fromForm(Upload, { main }).main).toBe(main);
});

test.each([
  ["a nameless file", new File([], "", { type: "application/octet-stream" })],
  ["a nameless file that a FormData has named", new Blob([], { type: "application/octet-stream" })],
  ["an empty string", ""],
])("%s stands for an input where nothing was chosen", (_name, none) => {
  const upload = fromForm(Upload, formOf(["main", pdf], ["extra", none], ["more[]", none]));
  expect([upload.extra, upload.more]).toEqual([undefined, []]);
  expect(problemsIn(["main", none])).toMatchObject([{ path: ["main"], code: "missing" }]);
});

describe("an issue", () => {
  test("gives the rule and its facts for a size and a media type", () => {
    expect(problemsIn(["main", new File(["abcd"], "a.pdf", { type: "application/pdfx" })])).toMatchObject([
      { path: ["main"], code: "value", rule: "maxSize", params: { maxSize: 3 } },
      { path: ["main"], code: "value", rule: "types", params: { types: ["application/pdf", "image/*"] } },
    ]);
  });

  test("names enctype where only the file's name came", () => {
    expect(problemsIn(["main", "a.pdf"])).toMatchObject([{ code: "type", hint: expect.stringContaining("enctype") }]);
  });

  test("is filed for two files in place of one, and for a file in place of text", () => {
    expect(problemsIn(["main", pdf], ["main", pdf], ["title", pdf])).toMatchObject([
      { path: ["main"], code: "duplicate_key" },
      { path: ["title"], code: "type" },
    ]);
  });
});

test("a file has no JSON form", () => {
  expect(issuesOf(t.file(), { name: "a.pdf", size: 3, type: "application/pdf" })).toMatchObject([{ code: "type" }]);
  expect(writeIssuesOf({ pdf }, { type: t.object({ pdf: t.file() }) })).toMatchObject([
    { path: ["pdf"], hint: expect.stringContaining('exclude: "output"') },
  ]);
});

test.each([[{ types: [".pdf"] }], [{ types: [] }], [{ maxSize: "1 MB" }]])("%j is a mistake", (options) => {
  expect(mistakeIn(() => fromForm(t.object({ a: t.file(options) }), ""))).toContain(`${Object.keys(options)} must be`);
});

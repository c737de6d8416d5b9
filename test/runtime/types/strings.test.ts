import { describe, expect, test } from "vitest";
import { define, fromJSON, fromPlain, Model, patch, stringify, t, toJSON } from "wireclass";
import { issuesOf, writeIssuesOf } from "../../support/issues.js";

describe("trim and case", () => {
  const uuid = "123e4567-e89b-12d3-a456-426614174000";

  test.each([
    [t.string({ trim: true }), "\t A b\u00a0\n", "A b"],
    [t.string({ case: "upper", pattern: /^[A-Z]+$/ }), "straße", "STRASSE"],
    [t.string({ trim: true, maxLength: 2 }), "  ab  ", "ab"],
    [t.email({ trim: true, case: "lower" }), " Ada@Example.COM ", "ada@example.com"],
    [t.email({ case: "lower" }), "Ada@Example.COM", "ada@example.com"],
    [t.uuid({ case: "lower" }), uuid.toUpperCase(), uuid],
  ])("are applied in reading and in a patch, before the checks: %#", (type, wire, expected) => {
    const Holder = define(class extends Model {}, { value: t.optional(type) });
    const holder = Holder.fromJSON(JSON.stringify({ value: wire }));
    expect(holder.value).toBe(expected);
    expect(patch(Holder.fromJSON({}), { value: wire }).value).toBe(expected);
    expect(toJSON(holder)).toEqual({ value: expected });
  });

  test("white space alone is empty", () => {
    expect(issuesOf(t.string({ trim: true, minLength: 1 }), "  ")).toMatchObject([
      { rule: "minLength", message: "must not be empty" },
    ]);
  });

  test("a value that reading would change is not written", () => {
    const type = [t.email({ trim: true, case: "lower" })];
    expect(writeIssuesOf([" a@b.co", "A@b.co", 5], { type }).map((issue) => issue.rule)).toEqual([
      "trim",
      "case",
      "type",
    ]);
  });
});

describe("t.url", () => {
  test.each(["https://example.com", "HTTP://ada@localhost:8080/a?b#c", "https://bücher.example/ü", "http://[::1]/"])(
    "keeps %s as it came",
    (text) => {
      expect(fromJSON([t.url()], JSON.stringify([text]))).toEqual([text]);
      expect(stringify(text, { type: t.url() })).toBe(`"${text}"`);
    },
  );

  test.each([
    "",
    "/path",
    "example.com",
    "https://",
    "javascript:alert(1)",
    "ftp://example.com",
    "https:example.com",
    "https:///example.com",
    " https://example.com",
    "https://exam\nple.com",
    "https://example.com/a b",
    "https://example.com\\@other.example",
  ])("refuses %j, both ways", (text) => {
    const refusal = [{ code: "value", rule: "url", params: { protocols: ["http", "https"] } }];
    expect(issuesOf(t.url(), text, { strict: false })).toMatchObject(refusal);
    expect(writeIssuesOf(text, { type: t.url() })).toMatchObject(refusal);
  });

  test("protocols replaces the default", () => {
    const type = t.url({ protocols: ["MailTo", "git+ssh", "file"] });
    const urls = ["mailto:ada@example.com", "git+ssh://git@example.com/a.git", "file:///etc/hosts"];
    expect(fromPlain([type], urls)).toEqual(urls);
    expect(issuesOf(type, "https://example.com")[0].message).toBe(
      "must be a valid URL that starts with mailto:, git+ssh: or file:",
    );
  });
});

describe("t.enum by name", () => {
  enum Level {
    Low,
    High = 5,
    // biome-ignore lint/suspicious/noDuplicateEnumValues: two names for one value are the case under test
    Top = 5,
  }
  const type = t.enum(Level, { by: "name" });

  test("reads every name, and writes the first of a value", () => {
    expect(fromJSON([type], '["Low","High","Top"]')).toEqual([0, 5, 5]);
    expect(stringify([0, 5], { type: [type] })).toBe('["Low","High"]');
  });

  test.each([[5], ["5"], ["toString"], ["low"]])("refuses %j, and lists the names", (wire) => {
    expect(issuesOf(type, wire)).toMatchObject([{ rule: "oneOf", params: { values: ["Low", "High", "Top"] } }]);
  });

  test("lenient mode reads another letter case, and writing takes no name", () => {
    expect(fromPlain(type, "LOW", { strict: false })).toBe(Level.Low);
    expect(writeIssuesOf("Low", { type })).toMatchObject([{ params: { values: [0, 5] } }]);
  });

  test("keeps names and values apart where they are the same strings", () => {
    const swapped = t.enum({ 'A"': "B", B: 'A"' }, { by: "name" });
    const Pair = define(class extends Model {}, { one: t.union(swapped, Number), byKey: t.map(swapped, type) });
    const text = '{"one":"A\\"","byKey":{"B":"Low"}}';
    const pair = Pair.fromJSON(text);
    expect({ ...pair }).toEqual({ one: "B", byKey: new Map([['A"', 0]]) });
    expect(stringify(pair)).toBe(text);
    expect(patch(pair, { one: "B" }).one).toBe('A"');
  });
});

import { afterEach, describe, expect, test, vi } from "vitest";
import { configure, DecodeError, define, fromPlain, Model, patch, t, tryFromJSON } from "wireclass";
import { tryFromForm } from "wireclass/form";
import { readLines } from "wireclass/stream";
import { tryFromXML } from "wireclass/xml";
import { issuesOf, thrownBy, writeIssuesOf } from "../../support/issues.js";

const model = (fields, options?) => define(class extends Model {}, fields, options);
const messages = (issues) => issues.map(({ message }) => message);

describe("the field option", () => {
  const Address = model({ zip: t.string({ minLength: 5 }) });

  test("a string words every issue at the field and in its items, and leaves the rest of the issue", () => {
    const Post = model({ tags: { type: t.array(t.string({ minLength: 2 }), { maxItems: 1 }), message: "One word" } });
    expect(messages(issuesOf(Post, {}))).toEqual(["One word"]);
    expect(issuesOf(Post, { tags: ["a", "bc"] })).toMatchObject([
      { path: ["tags"], message: "One word", rule: "maxItems", params: { maxItems: 1 } },
      { path: ["tags", 0], message: "One word", rule: "minLength", hint: 'got the string "a"' },
    ]);
  });

  test("strings by rule word only those rules", () => {
    const type = t.string({ minLength: 3, pattern: /^\d+$/ });
    const Pin = model({ pin: { type, message: { pattern: "Digits only", missing: "Choose a PIN" } } });
    expect(messages(issuesOf(Pin, { pin: "x" }))).toEqual(["must be at least 3 characters long", "Digits only"]);
    expect(messages(issuesOf(Pin, {}))).toEqual(["Choose a PIN"]);
  });

  test.each([
    [Address, (wire) => wire, "must be an object"],
    [[Address], (wire) => [wire], "must be an object"],
    [t.json(Address), JSON.stringify, "must be an object"],
    [t.union(Address, Number), (wire) => wire, "must be an object or a number"],
  ])("stops at a nested model: %#", (type, wrap, unworded) => {
    const User = model({ home: { type, message: "Check it" }, work: t.optional(type) });
    expect(messages(issuesOf(User, { home: wrap({ zip: "1" }) }))).toEqual(["must be at least 5 characters long"]);
    expect(messages(issuesOf(User, { home: wrap(true), work: wrap(true) }))).toEqual(["Check it", unworded]);
  });

  test("holds in a patch and in the error's own message, and not in writing", () => {
    const Item = model({ count: { type: t.integer({ min: 1 }), message: "Order one or more" } });
    const item = Item.fromJSON({ count: 1 });
    expect(thrownBy(DecodeError, () => patch(item, { count: 0 })).message).toContain(
      "$.count: Order one or more (got the number 0)",
    );
    expect(messages(writeIssuesOf(Object.assign(item, { count: 0 })))).toEqual(["must be at least 1"]);
  });
});

describe("the read option and the setting", () => {
  afterEach(() => configure({ message: undefined }));
  const Form = model({ a: { type: Number, message: "field" }, b: Number, c: Number, d: Number });
  const only = (keys, words) => (issue) => (keys.includes(issue.path.at(-1)) ? words : undefined);
  const options = { message: only("ab", "call") };
  const wire = { a: "x", b: "x", c: "x", d: "x" };

  async function firstLine(text) {
    for await (const _ of readLines(Form, text, options));
  }

  test.each([
    ["JSON", () => Form.tryFromJSON(JSON.stringify(wire), options).error],
    ["a patch", () => thrownBy(DecodeError, () => patch(Form.fromJSON({ a: 1, b: 1, c: 1, d: 1 }), wire, options))],
    ["a form", () => tryFromForm(Form, new URLSearchParams(wire), options).error],
    ["XML", () => tryFromXML(Form, '<form a="x" b="x" c="x" d="x"/>', options).error],
    ["a stream", () => firstLine([JSON.stringify(wire)]).catch((error) => error)],
  ])("the field wins over the call, and the call over the setting, in %s", async (_name, errorOf) => {
    configure({ message: only("abc", "setting") });
    expect(messages((await errorOf()).issues)).toEqual(["field", "call", "setting", "must be a number"]);
  });

  test("each reported issue is worded once, and none that a union tried and dropped", () => {
    const message = vi.fn((issue) => `${issue.message}!`);
    const type = [t.union(Number, t.object({ a: Number }), t.object({ b: Number }))];
    expect(messages(issuesOf(type, [{ b: 1 }, { a: "x" }], { message }))).toEqual(["must be a number!"]);
    expect(message).toHaveBeenCalledOnce();
  });

  test("they word a syntax issue, and one that was recovered", () => {
    const message = ({ rule, line }) => `${rule} ${line ?? "here"}`;
    expect(messages(tryFromJSON(Number, "\n{", { message }).error.issues)).toEqual(["syntax 2"]);
    const recovered = [];
    fromPlain(t.catch(Number, 0), "x", { message, onRecovered: (issue) => recovered.push(issue) });
    expect(messages(recovered)).toEqual(["type here"]);
  });

  test("the setting can be taken away", () => {
    configure({ message: () => "no" });
    configure({ message: undefined });
    expect(messages(issuesOf(Number, "x"))).toEqual(["must be a number"]);
  });
});

import { describe, expect, test } from "vitest";
import { define, Model, t } from "wireclass";
import { fromXML } from "wireclass/xml";
import { attribute, model, text, wrapped, xmlIssuesOf } from "./models.js";

const IGNORE = { unknownKeys: "ignore" } as const;

/** The value under ignored unknown keys, and the paths that `onUnknownKey` got. */
function readIgnoring(type, xml, options = {}) {
  const unknown = [];
  return { value: fromXML(type, xml, { ...IGNORE, ...options, onUnknownKey: (path) => unknown.push(path) }), unknown };
}

describe("an attribute and an element of one name", () => {
  test.each([
    [[String], '<w v="2"><v>a</v></w>', ["a"]],
    [t.set(String), '<w v="2"><v>a</v><v>b</v></w>', new Set(["a", "b"])],
    [wrapped(String, "i"), '<w v="1"><v><i>a</i></v></w>', ["a"]],
    [t.object({ a: String }), '<w v="1"><v a="b"/></w>', { a: "b" }],
    [{ type: String, path: ["v", "a"] }, '<w v="1"><v a="b"/></w>', "b"],
    [attribute(String), '<w v="1"><v>on</v></w>', "1"],
    [attribute(t.separated(Number)), '<w v="1,2"><v>a</v><v>b</v></w>', [1, 2]],
    [text(String), '<w v="1">a</w>', "a"],
  ])("give the field its own kind, and the other is an unknown key: case %#", (v, xml, value) => {
    expect(readIgnoring(model({ v }), xml)).toEqual({ value: { v: value }, unknown: [["v"]] });
    expect(xmlIssuesOf(model({ v }), xml)).toMatchObject([{ path: ["v"], code: "unknown_key" }]);
  });

  test("are told apart in any letter case in lenient mode", () => {
    const type = model({ state: attribute(String), part: [String] }, { strict: false });
    const xml = '<w State="1" Part="2"><state>on</state><part>a</part></w>';
    expect(readIgnoring(type, xml)).toEqual({ value: { state: "1", part: ["a"] }, unknown: [["Part"], ["state"]] });
  });

  test("are told apart when a tag chooses the class", () => {
    const Pet = define(class extends Model {}, { type: attribute(String) }, { tag: "type" });
    define(class extends Pet {}, { toy: String }, { tagValue: "cat" });
    define(class extends Pet {}, { toy: [String] }, { tagValue: "dog" });
    expect(fromXML(Pet, '<p type="dog"><type>cat</type><toy>a</toy></p>', IGNORE)).toEqual({ type: "dog", toy: ["a"] });
  });

  test("are a duplicate where the field could be either", () => {
    expect(xmlIssuesOf(model({ v: String }), '<w v="1"><v>a</v></w>', IGNORE)).toMatchObject([
      { code: "duplicate_key", hint: expect.stringContaining('xml: "attribute"') },
    ]);
  });

  test("are both kept by a type that takes any key", () => {
    expect(fromXML(t.unknown(), '<w v="1"><v>a</v></w>')).toEqual({ v: ["1", "a"] });
  });
});

describe("text with elements in it", () => {
  const Note = model({ words: text(String), by: t.optional(String) });

  test.each([
    "Do <b>not</b> open",
    "Do not <b>open</b>",
    "<p><b>Do not open</b></p>",
    "Do <b>not</b> open<by>Ada</by>",
  ])("is an issue, and is not cut short: %s", (inner) => {
    expect(xmlIssuesOf(Note, `<s>${inner}</s>`, IGNORE)).toMatchObject([{ path: ["words"], code: "type" }]);
  });

  test("is not read as another number", () => {
    expect(xmlIssuesOf(model({ n: text(Number) }), "<s>1<sup>2</sup>3</s>", IGNORE)).toMatchObject([{ path: ["n"] }]);
  });

  test.each([
    ['Do not<a id="1"/> open', { words: "Do not open" }],
    ["Open<by>Ada</by>", { words: "Open", by: "Ada" }],
    ["\n<by>Ada</by>\n<added>1</added>\n", { words: "", by: "Ada" }],
  ])("is read where no part of it is lost: %j", (inner, value) => {
    expect(fromXML(Note, `<s>${inner}</s>`, IGNORE)).toEqual(value);
  });
});

describe("xml:lang and xml:space", () => {
  const both = 'xml:lang="sv" xml:space="preserve"';

  test.each([
    [String, `<v ${both}> a</v>`, " a"],
    [[Number], `<v ${both}>1</v>`, [1]],
    [t.union(Number, [Number]), `<v ${both}>1</v>`, 1],
    [wrapped(Number, "i"), `<v ${both}><i ${both}>1</i></v>`, [1]],
    [t.nullable(String), `<v ${both} xsi:nil="true"/>`, null],
    [t.union(String, t.object({ a: Number })), `<v ${both}>a</v>`, "a"],
  ])("are not unknown keys: case %#", (v, inner, value) => {
    const xml = `<r ${both}>${inner}</r>`;
    expect(fromXML(model({ v }), xml)).toEqual({ v: value });
    expect(readIgnoring(model({ v }), xml).unknown).toEqual([]);
  });

  const data = { "xml:lang": "sv", "xml:space": "preserve", "#text": "a" };
  test.each([
    [model({ lang: { type: String, name: "xml:lang" }, words: text(String) }), { lang: "sv", words: "a" }],
    [model({ lang: { type: String, aliases: ["xml:lang"] }, words: text(String) }), { lang: "sv", words: "a" }],
    [model({ rest: { type: t.record(String), rest: true } }), { rest: data }],
    [t.union(t.record(String), [String]), data],
    [t.unknown(), data],
  ])("are read by a field that takes them: case %#", (v, value) => {
    expect(fromXML(model({ v }), `<r><v ${both}>a</v></r>`)).toEqual({ v: value });
  });
});

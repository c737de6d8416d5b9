import { describe, expect, test } from "vitest";
import { define, Model, t } from "wireclass";
import { fromXML, tryFromXML } from "wireclass/xml";
import { mistakeIn } from "../../support/issues.js";
import { attribute, model, text, wrapped, xmlIssuesOf } from "./models.js";

const read = (v, inner, options?) => fromXML(model({ v }), `<r>${inner}</r>`, options).v;
const issuesIn = (v, inner, options?) => xmlIssuesOf(model({ v }), `<r>${inner}</r>`, options);
const NIL = '<v xsi:nil="true"/>';

describe("text", () => {
  test.each([
    [String, " 007\n", " 007\n"],
    [String, "", ""],
    [String, "a<![CDATA[<&]]>&lt;<!-- x -->&#x1F600;", "a<&<😀"],
    [t.string({ trim: true }), "\n  a\n", "a"],
    [Number, "\n +1.5E3 ", 1500],
    [t.number({ nonFinite: true }), "-INF", -Infinity],
    [BigInt, "9007199254740993", 9007199254740993n],
    [t.bigint({ as: "number" }), "9007199254740993", 9007199254740993n],
    [t.decimal(), "19.90", "19.90"],
    [t.decimal({ as: "number" }), "+007.10", "7.10"],
    [t.decimal(), "-.5", "-0.5"],
    [Boolean, "1", true],
    [t.literal(10, 25), "25", 25],
    [t.date({ as: "seconds" }), "60", new Date(60_000)],
    [Uint8Array, "AQ\n  ID", Uint8Array.of(1, 2, 3)],
    [t.optional(Number), "", undefined],
    [t.union(Number, String), "7", 7],
    [t.union(Number, String), "007", "007"],
    [t.union(String, Number), "7", "7"],
  ])("is read by its type: case %#", (type, content, value) => {
    expect(read(type, `<v>${content}</v>`)).toEqual(value);
  });

  test.each([
    [Number, ""],
    [Number, "1,5"],
    [Number, "INF"],
    [Number, "9007199254740993"],
    [Date, "01/02/2024"],
    [String, "a<b>c</b>"],
    [t.object({ a: t.optional(Number) }), "a"],
  ])("that does not fit is one issue: case %#", (type, content) => {
    expect(issuesIn(type, `\n<v>${content}</v>`)).toMatchObject([{ path: ["v"], line: 2 }]);
  });

  test("stays text under t.unknown() and for a decoder", () => {
    const data = { a: "1", b: ["2", ""], "#text": "c" };
    for (const v of [t.unknown(), { type: String, decoder: (wire) => wire }]) {
      expect(read(v, '<v a="1"><b>2</b>c<b/></v>')).toEqual(data);
    }
  });
});

describe("a key", () => {
  const Point = model({ xPos: Number });

  test.each(['<p xPos="1"/>', "<p><xPos>1</xPos></p>"])("is an attribute or an element: %s", (xml) => {
    for (const type of [Point, model({ xPos: attribute(Number) })]) expect(fromXML(type, xml)).toEqual({ xPos: 1 });
  });

  test("is exact in strict mode, though values are lenient", () => {
    const xml = '<p x-pos="1" z="2"/>';
    expect(xmlIssuesOf(Point, xml).map(({ code }) => code)).toEqual(["missing", "unknown_key", "unknown_key"]);
    expect(fromXML(Point, xml, { strict: false })).toEqual({ xPos: 1 });
    expect(fromXML(model({ xPos: Number }, { strict: false }), xml)).toEqual({ xPos: 1 });
  });

  test.each(['<r v="1">\n<v>2</v></r>', "<r><v>1</v>\n<v>1</v></r>"])("may come once for one value: %j", (xml) => {
    expect(xmlIssuesOf(model({ v: Number }), xml, { strict: false })).toMatchObject([
      { path: ["v"], code: "duplicate_key", line: 2 },
    ]);
  });

  test("may be an alias, on a path, flattened or left over", () => {
    const type = model({
      id: { type: Number, aliases: ["no"] },
      tags: { type: [String], path: ["meta", "tag"] },
      point: { type: Point, flatten: true },
      rest: { type: t.record(Number), rest: true },
    });
    const value = { id: 1, tags: ["a"], point: { xPos: 2 }, rest: { z: 3 } };
    expect(fromXML(type, '<r no="1" xPos="2"><meta><tag>a</tag></meta><z>3</z></r>')).toEqual(value);
  });

  test("does not fill a field that input may not set", () => {
    const type = model({
      admin: attribute(Boolean, { exclude: "input", default: false }),
      pay: { type: [Number], groups: ["hr"], default: [] },
    });
    const xml = '<r admin="true"><pay>1</pay></r>';
    expect(fromXML(type, xml)).toEqual({ admin: false, pay: [] });
    expect(fromXML(type, xml, { groups: ["hr"] })).toEqual({ admin: false, pay: [1] });
  });

  test("may be __proto__", () => {
    const data = fromXML(t.record(t.unknown()), '<r constructor="a"><__proto__><b>1</b></__proto__></r>');
    expect(JSON.stringify(data)).toBe('{"constructor":"a","__proto__":{"b":"1"}}');
  });

  test.each([
    [String, '<v lang="sv">a</v>', ["v", "lang"], "a"],
    [String, "words<v>a</v>", ["#text"], "a"],
    [wrapped(String, "i"), "<v><i>a</i><j>b</j></v>", ["v", "j"], ["a"]],
    [wrapped(String, "i"), '<v count="1"><i>a</i></v>', ["v", "count"], ["a"]],
  ])("that no field takes is refused, or ignored and told: case %#", (type, inner, path, value) => {
    expect(issuesIn(type, inner)).toMatchObject([{ path, code: "unknown_key", line: 1 }]);
    const heard = [];
    expect(read(type, inner, { unknownKeys: "ignore", onUnknownKey: (each) => heard.push(each) })).toEqual(value);
    expect(heard).toEqual([path]);
  });
});

describe("a namespace", () => {
  const Links = model({ link: String, self: { type: t.optional(String), name: "atom:link" } });

  test.each([
    ['<r xmlns="urn:a"><link>a</link></r>', { link: "a" }],
    ['<p:r xmlns:p="urn:a" xmlns:q="urn:a"><q:link>a</q:link></p:r>', { link: "a" }],
    ['<p:r xmlns:p="urn:a"><link>a</link></p:r>', { link: "a" }],
    ['<r xmlns:atom="urn:b"><atom:link>b</atom:link><link>a</link></r>', { link: "a", self: "b" }],
    ['<r xmlns="urn:b" xmlns:atom="urn:b"><atom:link>b</atom:link><link>a</link></r>', { link: "a", self: "b" }],
    ['<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="T"><link xmlns="">a</link></r>', { link: "a" }],
  ])("is matched in %s", (xml, value) => {
    expect(fromXML(Links, xml)).toEqual(value);
  });

  test("of another's does not fill a key with no prefix, in any mode", () => {
    const xml = '<r xmlns:m="urn:m"><m:link>a</m:link></r>';
    expect(xmlIssuesOf(Links, xml, { strict: false })).toMatchObject([{ path: ["link"], code: "missing" }]);
  });
});

describe("a list", () => {
  test.each([
    [[Number], "", []],
    [[Number], "<v>1</v>", [1]],
    [t.set(Number), "<v>1</v><v>2</v>", new Set([1, 2])],
    [t.tuple(Number, String), "<v>1</v><v>2</v>", [1, "2"]],
    [[[Number]], "<v><a>1</a><b>2</b></v><v/>", [[1, 2], []]],
    [t.optional([Number]), "", undefined],
    [{ type: [Number], default: [7] }, "", [7]],
    [t.union(Number, [Number]), "<v>1</v>", 1],
    [wrapped(Number, "i"), "<v>\n <i>1</i>\n</v>", [1]],
    [wrapped(Number, "i"), "<v>\n</v>", []],
    [wrapped(Number, "i"), "", []],
  ])("is its repeated element: case %#", (type, inner, value) => {
    expect(read(type, inner)).toEqual(value);
  });

  test("takes its items in any letter case in lenient mode", () => {
    expect(read([Number], "<V>1</V><v>2</v><V>3</V>", { strict: false })).toEqual([1, 2, 3]);
    expect(read(wrapped(Number, "i"), "<V><I>1</I><i>2</i></V>", { strict: false })).toEqual([1, 2]);
  });

  test("at the root is every child element", () => {
    expect(fromXML([Number], "<r><a>1</a><b>2</b></r>", { strict: false })).toEqual([1, 2]);
  });

  test("is not made up for a type that takes anything", () => {
    expect(issuesIn(t.nullable(t.unknown()), "")).toMatchObject([{ code: "missing" }]);
  });

  test("has one wrapper", () => {
    expect(issuesIn(wrapped(String, "i"), "<v/><v/>")).toMatchObject([{ path: ["v"], code: "duplicate_key" }]);
  });

  test("that is wrapped, and not declared so, gets the option as its hint", () => {
    expect(issuesIn([String], "<v><i>a</i></v>")[0].hint).toContain("xml: { item");
  });
});

describe("xsi:nil", () => {
  const Price = model({ unit: attribute(String), amount: text(t.nullable(Number)) });

  test.each([
    [t.nullable(String), NIL, null],
    [t.nullable(String), '<v xsi:nil="false"/>', ""],
    [t.nullable([String]), NIL, null],
    [[t.nullable(String)], NIL, [null]],
    [t.nullable(Price), NIL, null],
    [t.nullable(Price), '<v unit="EUR" xsi:nil="1"/>', { unit: "EUR", amount: null }],
  ])("is null: case %#", (type, inner, value) => {
    expect(read(type, inner)).toEqual(value);
  });

  test("is an issue for a required field that has no null", () => {
    expect(issuesIn(String, NIL)).toMatchObject([{ path: ["v"], code: "type" }]);
  });
});

test.each([
  ["kind", '<v kind="2"><part>1</part></v><v><kind>1</kind><part>1</part></v>'],
  ["xsi:type", '<v xsi:type="2"><part>1</part></v><v xsi:type="1"><part>1</part></v>'],
])("the tag %s chooses the class, and with it what is a list", (tag, inner) => {
  const Base = define(class extends Model {}, {}, { tag });
  const One = define(class extends Base {}, { part: String }, { tagValue: 1 });
  const Many = define(class extends Base {}, { part: [Number] }, { tagValue: 2 });
  const [many, one] = read([Base], inner);
  expect([many.constructor, many.part, one.constructor, one.part]).toEqual([Many, [1], One, "1"]);
});

test.each([
  ["<reviewers>a</reviewers><new/>", { id: "1", reviewers: ["a"] }],
  ["<wait>5</wait><new/>", { id: "1", wait: 5 }],
  ["<wait>5</wait><reviewers>a</reviewers>", { id: "1", wait: 5 }],
])("a union with no exact fit takes the first member that uses the most keys: %s", (inner, value) => {
  const rule = t.union(
    t.object({ id: String, wait: t.optional(Number) }),
    t.object({ id: String, reviewers: t.optional([String]) }),
  );
  expect(fromXML(rule, `<r id="1">${inner}</r>`, { unknownKeys: "ignore" })).toEqual(value);
});

test("a key that one member of a union excludes is hidden when another member reads it", () => {
  const type = t.union(model({ name: String, pin: { type: Number, exclude: "output" } }), t.record(Boolean));
  const heard = [];
  const { error } = tryFromXML(type, '<r><pin hush="1">hush</pin></r>', { onUnknownKey: (path) => heard.push(path) });
  expect(JSON.stringify([error.issues, heard])).not.toContain("hush");
});

test("migrate gets what the model does not name as text", () => {
  const type = model({ size: Number }, { migrate: ({ length, ...rest }) => ({ size: length, ...rest }) });
  expect(fromXML(type, "<r><length>7</length></r>")).toEqual({ size: 7 });
});

describe("an issue", () => {
  const Order = define(class Order extends Model {}, { item: [model({ n: attribute(Number), sku: String })] });
  const xml = '<order>\n<item n="1"><sku>😀</sku></item>\n<item n="x">\n<note/>\n</item>\n</order>';

  test.each(["\n", "\r\n", "\r"])("has its path and line, with %j as the line end", (end) => {
    expect(xmlIssuesOf(Order, xml.replaceAll("\n", end))).toMatchObject([
      { path: ["item", 1, "n"], line: 3, message: "must be a number" },
      { path: ["item", 1, "sku"], line: 3, code: "missing" },
      { path: ["item", 1, "note"], line: 4, code: "unknown_key" },
    ]);
  });

  test("shows its line in the error's message", () => {
    expect(tryFromXML(Order, xml).error.message).toMatch(
      /^3 problems in Order\n {2}\$\.item\[1]\.n: line 3: must be a/,
    );
  });

  test.each(["<v>x</v>", "<v>1</v><v>1</v>", '<v a="b">1</v>', "<v><a/></v>"])(
    "in %s can be worded, and passed over",
    (inner) => {
      expect(issuesIn({ type: Number, message: "No" }, inner)).toMatchObject([{ message: "No" }]);
      const message = ({ line }) => `Rad ${line}`;
      expect(issuesIn(Number, inner, { message })).toMatchObject([{ message: "Rad 1" }]);
      const heard = [];
      expect(read(t.catch(Number, 0), inner, { onRecovered: (issue) => heard.push(issue) })).toBe(0);
      expect(heard).toEqual(issuesIn(Number, inner));
    },
  );

  test.each([
    "<v>hush</v>",
    '<v hush="1">1</v>',
    "<v><hush/></v>",
    "<v>a<hush>b</v>",
    "<v>a<hush</v>",
    "<v>&hush;</v>",
  ])("shows nothing of the excluded value in %s", (inner) => {
    for (const type of [Number, t.record(Boolean), model({ a: Number })]) {
      expect(
        JSON.stringify(tryFromXML(model({ v: { type, exclude: "output" } }), `<r>${inner}</r>`).error?.issues ?? []),
      ).not.toContain("hush");
    }
    expect(issuesIn({ type: Number, exclude: "output" }, inner)).not.toEqual([]);
  });

  test("is one of 100 at most", () => {
    expect(issuesIn([Number], '<v a="" b="" c="">1</v>'.repeat(200))).toHaveLength(100);
  });
});

test.each([
  [{ a: attribute([String]) }, "holds only text"],
  [{ a: { type: String, xml: { item: "b" } } }, "must be a list"],
  [{ a: text(String), b: text(String) }, "only one field can hold the text"],
  [{ a: attribute(t.object({}), { flatten: true }) }, "cannot be used with flatten"],
])("an xml option that cannot work is a mistake in the model: case %#", (fields, problem) => {
  expect(mistakeIn(() => fromXML(model(fields), "<r/>"))).toContain(problem);
});

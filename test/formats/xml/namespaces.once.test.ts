import { describe, expect, test } from "vitest";
import { define, Model, t } from "wireclass";
import { readFile } from "wireclass/node";
import { fromXML, toXML, tryFromXML } from "wireclass/xml";
import { mistakeIn } from "../../support/issues.js";
import { fileNamed } from "../files/folder.js";
import { model, wrapped, xmlIssuesOf } from "./models.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const IGNORE = { unknownKeys: "ignore" } as const;
const namespaces = { a: "urn:arrays" };

function pets(tag: string, [cat, dog]: string[]) {
  const Pet = define(class extends Model {}, {}, { tag, tagDefault: cat });
  const Cat = define(class extends Pet {}, { toy: t.optional(String) }, { tagValue: cat });
  const Dog = define(class extends Pet {}, { toy: [String] }, { tagValue: dog });
  return { Pet, Cat, Dog };
}

describe("the xsi namespace", () => {
  test.each([
    ["xsi:type", `<p xmlns:i="${XSI}" i:type="Dog"/>`],
    ["xsi:type", '<p xsi:type="Dog"/>'],
    ["xsi:type", '<p xmlns:xsi="http://www.w3.org/1999/XMLSchema-instance" xsi:type="Dog"/>'],
    ["i:type", `<p xmlns:i="${XSI}" i:type="Dog"/>`],
  ])("gives the tag %s in %s", (tag, xml) => {
    const { Pet, Dog } = pets(tag, ["Cat", "Dog"]);
    for (const options of [{}, { namespaces: { xsi: XSI } }]) expect(fromXML(Pet, xml, options)).toBeInstanceOf(Dog);
  });

  test("fills any field with that prefix", () => {
    const type = model({ schema: { type: String, name: "xsi:schemaLocation" } });
    expect(fromXML(type, `<r xmlns:i="${XSI}" i:schemaLocation="a b"/>`)).toEqual({ schema: "a b" });
  });

  test("keeps the document's prefix in a key that no field names", () => {
    expect(fromXML(t.unknown(), `<r xmlns:ns0="${XSI}"><ns0:id>1</ns0:id></r>`)).toEqual({ "ns0:id": "1" });
  });

  test("can have another prefix in the model", () => {
    const { Pet, Dog } = pets("i:type", ["Cat", "Dog"]);
    expect(fromXML(Pet, '<p xsi:type="Dog"/>', { namespaces: { i: XSI } })).toBeInstanceOf(Dog);
  });
});

describe("a key whose prefix is in namespaces", () => {
  const Row = model({ id: { type: t.optional(Number), name: "a:id", aliases: ["a:no"] } });

  test.each([
    '<r xmlns:b="urn:arrays"><b:id>1</b:id></r>',
    '<r xmlns:b="urn:arrays" b:id="1"/>',
    '<r xmlns:b="urn:arrays"><b:no>1</b:no></r>',
    '<r><id xmlns="urn:arrays">1</id></r>',
    '<b:r xmlns:b="urn:arrays"><b:id>1</b:id></b:r>',
    '<r xmlns:b="urn:other"><b:id xmlns:b="urn:arrays">1</b:id></r>',
    "<r><a:id>1</a:id></r>",
  ])("matches in %s", (xml) => {
    expect(fromXML(Row, xml, { namespaces })).toEqual({ id: 1 });
    expect(fromXML(Row, xml.replace(/\bid\b/g, "ID"), { namespaces, strict: false })).toEqual({ id: 1 });
  });

  test.each([
    ['<r xmlns:a="urn:other"><a:id>1</a:id></r>', "{urn:other}id"],
    ['<a:r xmlns:a="urn:other"><a:id>1</a:id></a:r>', "id"],
    ['<r xmlns="urn:arrays" id="1"/>', "id"],
  ])("does not match in %s", (xml, key) => {
    expect(xmlIssuesOf(Row, xml, { namespaces })).toMatchObject([{ path: [key], code: "unknown_key" }]);
    expect(fromXML(Row, xml, { namespaces, strict: false }).id).toBeUndefined();
  });

  test("matches on a path, in a flattened model and in a union", () => {
    const type = model({
      size: { type: Number, path: ["a:body", "a:size"] },
      row: { type: Row, flatten: true },
      either: t.union(t.object({ "a:one": String }), t.object({ "a:many": [Number] })),
    });
    const xml = `<r xmlns:b="urn:arrays"><b:body><b:size>2</b:size></b:body><b:id>1</b:id>
      <either><b:many>3</b:many></either></r>`;
    expect(fromXML(type, xml, { namespaces })).toEqual({ size: 2, row: { id: 1 }, either: { "a:many": [3] } });
  });

  test("stays excluded under any prefix", () => {
    const type = model({
      pin: { type: Number, name: "a:pin", exclude: "output" },
      admin: { type: t.optional(String), name: "a:admin", exclude: "input" },
      rest: { type: t.record(String), rest: true },
    });
    const xml = (pin) => `<r xmlns:b="urn:arrays"><b:pin>${pin}</b:pin><admin xmlns="urn:arrays">1</admin></r>`;
    expect(fromXML(type, xml(1), { namespaces })).toEqual({ pin: 1, rest: {} });
    expect(tryFromXML(type, xml("hush"), { namespaces }).error.message).not.toContain("hush");
  });

  test("has the model's prefix in a record, so that it can be written again", () => {
    const type = t.record(String);
    const value = fromXML(type, '<r xmlns:b="urn:arrays"><b:id>1</b:id></r>', { namespaces });
    expect(toXML(value, { type, root: "r", namespace: namespaces })).toContain('xmlns:a="urn:arrays"><a:id>1</a:id>');
  });

  test('may have no prefix, for the namespace of ""', () => {
    const xml = '<s:Body xmlns:s="urn:soap" xmlns:m="urn:shop"><m:Price>1</m:Price></s:Body>';
    expect(fromXML(model({ Price: Number }), xml, { namespaces: { "": "urn:shop" } })).toEqual({ Price: 1 });
  });

  test("matches in a file", async () => {
    const xml = fileNamed("row.xml", '<r xmlns:b="urn:arrays" b:id="1"/>');
    for (const path of [xml, fileNamed("row.json", '{"a:id":1}')]) {
      expect(await readFile(Row, path, { namespaces })).toEqual({ id: 1 });
    }
  });
});

describe("a tag value whose prefix is in namespaces", () => {
  const { Pet, Dog } = pets("xsi:type", ["z:Cat", "z:Dog"]);
  const options = { namespaces: { z: "urn:zoo" } };

  test.each([
    '<p xmlns:d2p1="urn:zoo" xsi:type="d2p1:Dog"><toy>a</toy></p>',
    '<p xmlns="urn:zoo" xsi:type=" Dog "><toy>a</toy></p>',
    '<p xsi:type="z:Dog"><toy>a</toy></p>',
  ])("matches in %s", (xml) => {
    expect(fromXML(Pet, xml, options)).toStrictEqual(Object.assign(new Dog(), { toy: ["a"] }));
  });

  test("does not match the same prefix with another URI", () => {
    const issues = xmlIssuesOf(Pet, '<p xmlns:z="urn:farm" xsi:type="z:Dog"/>', options);
    expect(issues).toMatchObject([{ path: ["xsi:type"], hint: expect.stringContaining("{urn:farm}Dog") }]);
  });

  test("may be a literal, and other text is left as it is", () => {
    const type = t.union(t.object({ kind: t.literal("z:Cat") }), t.object({ kind: t.literal("z:Dog"), note: String }));
    const xml = '<p xmlns:q="urn:zoo" note="q:Dog"><kind>q:Dog</kind></p>';
    expect(fromXML(type, xml, options)).toEqual({ kind: "z:Dog", note: "q:Dog" });
  });

  test("keeps its namespace in a fallback class", () => {
    const Base = define(class extends Model {}, {}, { tag: "xsi:type" });
    define(class extends Base {}, {}, { tagValue: "z:Dog" });
    define(class extends Base {}, {}, { fallback: true });
    expect(fromXML(Base, '<p xmlns:q="urn:zoo" xsi:type="q:Emu"/>', options).toJSON()).toEqual({ "xsi:type": "z:Emu" });
  });
});

describe("list items with another prefix", () => {
  const items = '<v xmlns:b="urn:arrays"><b:int>1</b:int><b:int>2</b:int></v>';
  const eachOwnPrefix = '<v><a:int xmlns:a="urn:arrays">1</a:int><b:int xmlns:b="urn:arrays">2</b:int></v>';
  const inDefault = '<v><int xmlns="urn:arrays">1</int><int xmlns="urn:arrays">2</int></v>';
  const Wrapped = model({ v: wrapped(Number, "a:int") });
  const Repeated = model({ v: t.object({ "a:int": [Number] }) });

  test.each([items, eachOwnPrefix, inDefault])("are read under namespaces: %s", (inner) => {
    expect(fromXML(Wrapped, `<r>${inner}</r>`, { namespaces })).toEqual({ v: [1, 2] });
    expect(fromXML(Repeated, `<r>${inner}</r>`, { namespaces })).toEqual({ v: { "a:int": [1, 2] } });
  });

  test.each([items, eachOwnPrefix, inDefault])("are not ignored without it: %s", (inner) => {
    const hint = expect.stringContaining('namespaces: { "a": "urn:arrays" }');
    expect(xmlIssuesOf(Wrapped, `<r>${inner}</r>`, IGNORE)).toMatchObject([{ path: ["v"], code: "value", hint }]);
    expect(xmlIssuesOf(Repeated, `<r>${inner}</r>`, IGNORE)).toMatchObject([{ path: ["v", "a:int"], hint }]);
    expect(xmlIssuesOf(Wrapped, `<r>${inner}</r>`)).toMatchObject([{ code: "unknown_key", hint }]);
  });

  test("are not ignored where the model gives no prefix", () => {
    const type = model({ v: wrapped(Number, "int") });
    expect(xmlIssuesOf(type, `<r>${items}</r>`, IGNORE)).toMatchObject([{ path: ["v"], code: "value" }]);
    expect(fromXML(type, `<r>${items}</r>`, { namespaces: { "": "urn:arrays" } })).toEqual({ v: [1, 2] });
  });

  test("are ignored where they are known to be of another vocabulary", () => {
    const other = '<b:int xmlns:b="urn:other">9</b:int>';
    expect(fromXML(Wrapped, `<r><v><a:int>1</a:int>${other}</v></r>`, IGNORE)).toEqual({ v: [1] });
    const Item = model({ title: String, category: [String] });
    const xml = '<item xmlns:itunes="urn:itunes"><title>a</title><itunes:category>b</itunes:category></item>';
    expect(fromXML(Item, xml, IGNORE)).toEqual({ title: "a", category: [] });
  });

  test.each([
    '<b:int xmlns:b="urn:other">9</b:int>',
    '<a:int xmlns:a="urn:other">9</a:int>',
    '<int xmlns="urn:other">9</int>',
  ])("do not give an empty list when namespaces has another URI: %s", (item) => {
    expect(xmlIssuesOf(Wrapped, `<r><v>${item}</v></r>`, { ...IGNORE, namespaces })).toMatchObject([
      { path: ["v"], code: "value", hint: expect.stringContaining('{ namespaces: { "a": "urn:other" } }') },
    ]);
  });

  test("do not show their names inside an excluded field", () => {
    const type = model({ v: { ...wrapped(Number, "int"), exclude: "output" } });
    const issues = xmlIssuesOf(type, '<r><v><hush:int xmlns:hush="urn:hush">1</hush:int></v></r>', IGNORE);
    expect(JSON.stringify(issues)).not.toContain("hush");
  });
});

test.each(["urn:a", { a: 1 }, { a: "" }, { "a:b": "urn:a" }, { xmlns: "urn:a" }])(
  "the namespaces %j are a mistake",
  async (given) => {
    expect(mistakeIn(() => fromXML(String, "<r/>", { namespaces: given }))).toContain("fromXML: namespaces must");
    await expect(readFile(String, fileNamed("a.xml", "<r/>"), { namespaces: given })).rejects.toThrow(
      "readFile: namespaces must",
    );
  },
);

describe("a required key that is present in another namespace", () => {
  const holding = (name, options?) => model({ v: { type: [model({ n: { type: Number, name } })], ...options } });

  test.each([
    ["a:n", '<v><b:n xmlns:b="urn:x">1</b:n></v>', { a: "urn:x" }],
    ["a:n", '<v><n xmlns="urn:x">1</n></v>', { a: "urn:x" }],
    ["a:n", '<v xmlns:b="urn:x" b:n="1"/>', { a: "urn:x" }],
    ["n", '<v><b:n xmlns:b="urn:x">1</b:n></v>', { "": "urn:x" }],
  ])("gets a hint with the option that reads it: %s in %s", (name, inner, fix) => {
    const xml = `<r>${inner}</r>`;
    const hint = expect.stringContaining(`{ namespaces: { "${Object.keys(fix)}": "urn:x" } }`);
    expect(xmlIssuesOf(holding(name), xml, IGNORE)).toMatchObject([{ path: ["v", 0, name], code: "missing", hint }]);
    expect(fromXML(holding(name), xml, { namespaces: fix })).toEqual({ v: [{ n: 1 }] });
  });

  test.each([
    [["a:Login", "id"], "<b:Login><id>1</id></b:Login>"],
    [["Body", "a:Login", "id"], "<Body><b:Login><id>1</id></b:Login></Body>"],
    [["Body", "a:id"], "<Body><b:id>1</b:id></Body>"],
  ])("gets that hint anywhere on the path %j", (path, inner) => {
    const hint = expect.stringContaining('{ namespaces: { "a": "urn:x" } }');
    const issues = xmlIssuesOf(model({ id: { type: Number, path } }), `<r xmlns:b="urn:x">${inner}</r>`, IGNORE);
    expect(issues).toMatchObject([{ path, code: "missing", hint }]);
  });

  test("is not named inside an excluded field", () => {
    const xml = '<r><v><hush:n xmlns:hush="urn:hush">1</hush:n></v></r>';
    expect(JSON.stringify(xmlIssuesOf(holding("a:n", { exclude: "output" }), xml, IGNORE))).not.toContain("hush");
  });
});

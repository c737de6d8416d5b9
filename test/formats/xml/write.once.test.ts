import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { define, EncodeError, Model, stringify, t } from "wireclass";
import { readFile, writeFile } from "wireclass/node";
import { fromXML, toXML } from "wireclass/xml";
import { mistakeIn, thrownBy } from "../../support/issues.js";
import { failureOf, fileNamed } from "../files/folder.js";
import { attribute, model, text, wrapped } from "./models.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const XSI = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const instance = (fields, values) => Object.assign(new (model(fields))(), values);
const body = (value, options?) => toXML(value, { root: "r", ...options }).slice(DECLARATION.length);
const written = (v, value, options?) => body(instance({ v }, { v: value }), options);

const Car = define(class Car extends Model {}, { id: attribute(BigInt), name: text(String) });
const Fleet = define(class Fleet extends Model {}, { cars: wrapped(Car, "car"), tag: [String] });
const fleet = Fleet.fromJSON({ cars: [{ id: "9007199254740993", name: "Å" }], tag: ["a", ""] });

test("lays out attributes, text, wrapped and repeated elements", () => {
  expect(toXML(fleet, { root: "fleet", namespace: "urn:a&b", indent: 2 })).toBe(`${DECLARATION}
<fleet xmlns="urn:a&amp;b">
  <cars>
    <car id="9007199254740993">Å</car>
  </cars>
  <tag>a</tag>
  <tag/>
</fleet>`);
});

test("the xml option changes nothing in JSON", () => {
  expect(stringify(fleet)).toBe('{"cars":[{"id":"9007199254740993","name":"Å"}],"tag":["a",""]}');
});

test("takes the options of stringify", () => {
  expect(body(fleet, { exclude: ["tag"], ascii: true })).toBe(
    '<r><cars><car id="9007199254740993">&#197;</car></cars></r>',
  );
  expect(body({ b: 1, a: 2 }, { type: t.record(Number), sortKeys: true })).toBe("<r><a>2</a><b>1</b></r>");
});

test("writes an array of models as items", () => {
  const xml = body(fleet.cars);
  expect(xml).toBe('<r><item id="9007199254740993">Å</item></r>');
  expect(fromXML([Car], xml)).toEqual(fleet.cars);
});

test("leaves out an excluded field, also one that only the subclass excludes", () => {
  const Base = define(class extends Model {}, { password: attribute(String) });
  const Safe = define(class extends Base {}, { password: attribute(String, { exclude: "output" }) });
  expect(written(Base, Safe.fromJSON({ password: "hush" }))).toBe("<r><v/></r>");
});

test("writes a tag as an attribute where its field says so", () => {
  const Pet = define(class extends Model {}, { kind: attribute(String) }, { tag: "kind" });
  define(class extends Pet {}, {}, { tagValue: "dog" });
  expect(written(Pet, Pet.fromJSON({ kind: "dog" }))).toBe('<r><v kind="dog"/></r>');
});

test("does not indent inside text", () => {
  expect(body(instance({ a: text(String), b: Number }, { a: "x", b: 1 }), { indent: 2 })).toBe("\n<r>x<b>1</b></r>");
});

test.each([
  [String, "</v><x/>&amp;]]>\r\n", "<r><v>&lt;/v&gt;&lt;x/&gt;&amp;amp;]]&gt;&#13;\n</v></r>"],
  [attribute(String), '" x="<\t\n', '<r v="&quot; x=&quot;&lt;&#9;&#10;"/>'],
  [t.decimal({ as: "number" }), "1.50", "<r><v>1.50</v></r>"],
  [t.union(Number, t.bigint({ as: "number" }), String), 4, "<r><v>4</v></r>"],
  [t.nullable(String), null, `<r${XSI}><v xsi:nil="true"/></r>`],
  [text(t.nullable(String)), null, `<r${XSI} xsi:nil="true"/>`],
  [attribute(t.nullable(String), { default: null }), null, "<r/>"],
  [[String], [], "<r/>"],
  [{ type: [String], default: [] }, [], "<r/>"],
  [{ ...wrapped(String, "i"), default: ["a"] }, [], "<r><v/></r>"],
  [{ type: String, name: "xml:lang" }, "sv", '<r xml:lang="sv"/>'],
  [
    { type: String, name: "dc:title" },
    "a",
    '<r xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>a</dc:title></r>',
  ],
  [t.record(String), { xmlns: "urn:a" }, "<r><v><xmlns>urn:a</xmlns></v></r>"],
])("writes what reads back: case %#", (v, value, xml) => {
  expect(written(v, value)).toBe(xml);
  expect(fromXML(model({ v }), xml).v).toEqual(value);
});

test("declares the prefixes that it is given", () => {
  expect(written({ type: Number, name: "g:id" }, 1, { root: "g:r", namespace: { "": "urn:a", g: "urn:g" } })).toBe(
    '<g:r xmlns="urn:a" xmlns:g="urn:g"><g:id>1</g:id></g:r>',
  );
});

test.each([
  [String, "a\0", ["v"], "character"],
  [attribute(String), "\ud83d", ["v"], "character"],
  [[String], ["a", "\uffff"], ["v", 1], "character"],
  [t.record(Number), { "a b": 1 }, ["v", "a b"], "name"],
  [t.record(Number), { "a><b": 1 }, ["v", "a><b"], "name"],
  [wrapped(Number, "xmlns:i"), [1], ["v"], "name"],
  [t.record(Number), { "xmlns:a": 1 }, ["v", "xmlns:a"], "name"],
  [t.map(Number, Number), new Map([[1, 1]]), ["v", "1"], '"pairs"'],
  [{ type: Number, name: "g:id" }, 1, ["g:id"], "namespace"],
  [{ type: [String], default: ["a"] }, [], ["v"], "xml: { item"],
  [t.optional([String]), [], ["v"], "xml: { item"],
  [attribute(t.nullable(String)), null, ["v"], "cannot be null"],
  [text(t.optional(String)), "", ["v"], "absent"],
  [t.union(String, Number), 1, ["v"], "a different value"],
  [t.unknown(), { a: 1 }, ["v", "a"], "a different value"],
  [t.unknown(), ["a"], ["v"], "a different value"],
])("refuses what XML cannot keep: case %#", (v, value, path, cause) => {
  const error = thrownBy(EncodeError, () => written(v, value));
  expect(error.issues.map((issue) => issue.path)).toEqual([path]);
  expect(error.message).toContain(cause);
});

test("an object with no text is not taken for the member of its union that has some", () => {
  const [Labelled, Bare] = [model({ id: Number, label: text(String) }), model({ id: Number })];
  const type = t.union(Labelled, Bare);
  expect(fromXML(type, toXML(Object.assign(new Bare(), { id: 1 }), { type, root: "r" }))).toBeInstanceOf(Bare);
});

test.each([
  [undefined, "the name of its root element"],
  [{ root: "a b" }, "root must be the name of an element"],
  [{ root: "xmlns:r" }, "root must be the name of an element"],
  [{ root: "a", namespace: "http://www.w3.org/2000/xmlns/" }, "namespace must be"],
  [{ root: "a", namespace: { "a b": "urn:a" } }, "namespace must be"],
  [{ root: "a", indent: "<" }, "indent must be"],
])("the options %j are a mistake", (options, problem) => {
  expect(mistakeIn(() => toXML(fleet, options))).toContain(problem);
});

describe("a file", () => {
  test("needs root, which other formats pass over", async () => {
    await expect(writeFile(fileNamed("a.xml"), fleet)).rejects.toThrow("root");
    for (const path of ["a.xml", "a.json", "a.yaml"].map((name) => fileNamed(name))) {
      await writeFile(path, fleet, { root: "fleet" });
      expect(await readFile(Fleet, path)).toEqual(fleet);
    }
  });

  test("is left whole by a value that would not read back", async () => {
    const path = fileNamed("a.xml", "old");
    expect(await failureOf(writeFile(path, 1, { type: t.unknown(), root: "a" }))).toBeInstanceOf(EncodeError);
    expect(readFileSync(path, "utf8")).toBe("old");
  });

  test("is named in an error, with the line", async () => {
    const path = fileNamed("feed.rss", "<fleet>\n<cars><car/></cars></fleet>");
    expect((await failureOf(readFile(Fleet, path, { format: "xml" }))).message).toContain(
      `Fleet from ${path}\n  $.cars[0].id: line 2: is required`,
    );
  });
});

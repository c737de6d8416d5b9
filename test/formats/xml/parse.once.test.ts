import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { t } from "wireclass";
import { fromXML } from "wireclass/xml";
import { xmlIssuesOf } from "./models.js";

const ANY = t.unknown();

test.each([
  ["", 1, 1, "the input is empty"],
  ['{"a":1}', 1, 1, "this is JSON"],
  ["feed.xml", 1, 1, "this is not XML"],
  ["<!doctype html><html><br></html>", 1, 1, "this is HTML"],
  ['\n<?xml version="1.0"?><a/>', 2, 1, "nothing may come before"],
  ["<a>\r\n😀<b></B></a>", 2, 6, "this end tag does not match"],
  ["<a><b>1</b", 1, 11, "cut off"],
  ["<a>salt & pepper</a>", 1, 11, "write & as &amp;"],
  ['<a b="?c=1&d=2"/>', 1, 14, "write & as &amp;"],
  ["<a>&nbsp;</a>", 1, 4, "numbers such as &#160;"],
  ["<a>1 < 2</a>", 1, 6, "write < as &lt;"],
  ["<a b=“1”/>", 1, 6, "straight quotes"],
  ['<a\xa0b="1"/>', 1, 3, "plain spaces"],
  ["<a>\x01</a>", 1, 4, "invalid character"],
  ['<a b="1" b="2"/>', 1, 15, "duplicate attribute"],
  ["<a/><a/>", 1, 5, "extra content"],
])("%j is one syntax issue at line %i, column %i: %s", (xml, line, column, cause) => {
  expect(xmlIssuesOf(ANY, xml)).toMatchObject([
    { path: [], code: "syntax", line, column, message: expect.stringContaining(cause) },
  ]);
});

test("input that is neither text nor bytes is an issue", () => {
  expect(xmlIssuesOf(ANY, new Response("<a/>"))).toMatchObject([
    { code: "type", hint: expect.stringContaining("await") },
  ]);
});

describe("a DOCTYPE", () => {
  test.each([
    '<!DOCTYPE a PUBLIC "-//Example//DTD A//EN" "unread[1].dtd">',
    '<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ATTLIST a b CDATA "default">]>',
    '<!DOCTYPE a [<!ENTITY b "<![CDATA[c]]>"><!-- it\'s ]> --><?note ]> ?>]>',
    '<?xml version="1.0"?><!-- [ --><!DOCTYPE a [<!ENTITY b "]><a>other</a><!--">]><!-- -->',
  ])("is skipped: %s", (doctype) => {
    expect(fromXML(String, `${doctype}<a>[text]</a>`)).toBe("[text]");
  });

  test.each(['"text"', 'SYSTEM "unread.txt"'])("does not make its entity %s known", (value) => {
    expect(xmlIssuesOf(String, `<!DOCTYPE a [\n<!ENTITY b ${value}>\n]><a>&b;</a>`)).toMatchObject([
      { code: "syntax", line: 3, column: 6 },
    ]);
  });
});

describe("the declared encoding", () => {
  const saved = (label, ...bytes) =>
    Buffer.concat([
      Buffer.from(`<?xml version='1.0' encoding='${label}'?>\n<a>`),
      Buffer.from(bytes),
      Buffer.from("</a>"),
    ]);

  test.each([
    ["iso-8859-15", [0xa4], "€"],
    ["windows-1251", [0xc4, 0xe0], "Да"],
    ["Shift_JIS", [0x93, 0xfa, 0x96, 0x7b], "日本"],
  ])("%s is honoured", (label, bytes, text) => {
    expect(fromXML(String, saved(label, ...bytes))).toBe(text);
  });

  test("gives way to a byte-order mark, and means nothing in a string", () => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
    for (const input of [xml, Buffer.from(`\ufeff${xml}`)]) expect(fromXML(String, input)).toBe("é");
  });

  test.each([
    [saved("UTF-8", 0xe9), "not valid UTF-8"],
    [Buffer.from("<a>é</a>", "latin1"), "not valid UTF-8"],
    [saved("Shift_JIS", 0xff), "not valid in the declared encoding"],
    [saved("EBCDIC-CP-US", 0x41), "is not supported"],
    [gzipSync("<a/>"), "gzip"],
  ])("is never guessed: case %#", (bytes, cause) => {
    expect(xmlIssuesOf(String, bytes)).toMatchObject([{ code: "syntax", message: expect.stringContaining(cause) }]);
  });
});

describe("the limits", () => {
  const nested = (depth) => `${"<a>".repeat(depth)}${"</a>".repeat(depth)}`;

  test("of nesting hold, also in what the model skips", () => {
    expect(fromXML(ANY, nested(3), { maxDepth: 2 })).toEqual({ a: { a: "" } });
    expect(xmlIssuesOf(ANY, nested(4), { maxDepth: 2 })).toMatchObject([{ code: "limit" }]);
    for (const xml of [nested(600), nested(200_000), "<a>".repeat(200_000)]) {
      expect(xmlIssuesOf(t.object({}), xml, { strict: false })).toMatchObject([{ code: "limit" }]);
    }
  });

  test("of length hold in any encoding", () => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><a/>';
    for (const input of [xml, Buffer.from(xml)]) {
      expect(xmlIssuesOf(ANY, input, { maxLength: 20 })).toMatchObject([{ code: "limit", params: { maxLength: 20 } }]);
    }
  });
});

import { describe, expect, test } from "vitest";
import { fromJSON, stringify } from "wireclass";
import { readFile, writeFile } from "wireclass/node";
import { fromXML, toXML, tryFromXML } from "wireclass/xml";
import { ENCODINGS, encode } from "../../runtime/json/encodings.js";
import { fileNamed } from "../files/folder.js";
import { DOCUMENTS } from "./documents.js";

const WINDOWS_1252 = { "€": "\x80", "“": "\x93", "”": "\x94" };

describe.each(DOCUMENTS)("$file", ({ file, type, value, root, xml }) => {
  const declaring = (label) => xml.replace('encoding="UTF-8"', `encoding="${label}"`);

  test("is read in strict mode", () => {
    expect(fromXML(type, xml)).toEqual(value);
  });

  test("reads back from the XML and from the JSON that its type writes", () => {
    const read = fromXML(type, xml);
    for (const layout of [{}, { indent: 2 }, { ascii: true, sortKeys: true }]) {
      expect(fromXML(type, toXML(read, { root, ...layout }))).toEqual(value);
    }
    expect(fromJSON(type, stringify(read))).toEqual(value);
  });

  test("is read from a file, and written to one", async () => {
    const path = fileNamed(file.toUpperCase(), xml);
    await writeFile(path, await readFile(type, path), { root, indent: 2 });
    expect(await readFile(type, path)).toEqual(value);
  });

  test.each(ENCODINGS)("is read in %s, with or without a mark, whatever Unicode it declares", (encoding) => {
    for (const text of [xml, declaring(encoding), declaring("utf-16")]) {
      for (const mark of ["", "\ufeff"]) expect(fromXML(type, encode(mark + text, encoding))).toEqual(value);
    }
  });

  test.each(["windows-1252", "ISO-8859-1"])("is read in the code page that it declares: %s", (label) => {
    const text = declaring(label).replace(/[€“”]/g, (char) => WINDOWS_1252[char]);
    expect(fromXML(type, Buffer.from(text, "latin1"))).toEqual(value);
  });

  test.each([
    ["CRLF", xml.replaceAll("\n", "\r\n")],
    ["CR", xml.replaceAll("\n", "\r")],
    ["tabs", xml.replace(/^ +/gm, "\t")],
    ["no declaration", xml.replace(/.*\n/, "")],
    ["single quotes", xml.replace(/="([^"]*)"/g, "='$1'")],
    ["references for all but ASCII", xml.replace(/[éèÉäöà]/g, (char) => `&#x${char.charCodeAt(0).toString(16)};`)],
    ["a DOCTYPE", xml.replace(`<${root}`, `<!DOCTYPE ${root} SYSTEM "unread.dtd">\n$&`)],
    [
      "a prefix on every element",
      xml.replace(/(<\/?)([\w.]+[\s/>])(?![^<]*(?:<\/p>)?]]>)/g, "$1n:$2").replace(' xmlns="', ' xmlns:n="'),
    ],
  ])("is read with %s", (_, text) => {
    expect(fromXML(type, Buffer.from(text))).toEqual(value);
  });

  test("needs lenient mode for names in capitals", () => {
    // The keys of a record, of unknown data and of a path are exact in any mode.
    const exact = /^(?:.*\..*|level|includes?|author|name|Owner|ID|p)$/;
    const text = xml.replace(/(<\/?)([\w.]+)(?=[\s/>])/g, (tag, _, name) =>
      exact.test(name) ? tag : tag.toUpperCase(),
    );
    expect(tryFromXML(type, text).error.issues).toContainEqual(expect.objectContaining({ code: "unknown_key" }));
    expect(fromXML(type, text, { strict: false })).toEqual(value);
  });

  test("is one syntax issue wherever it is cut off", () => {
    for (let length = 0; length < xml.trimEnd().length; length += 7) {
      expect(tryFromXML(type, xml.slice(0, length)).error.issues).toMatchObject([{ code: "syntax", path: [] }]);
    }
  });
});

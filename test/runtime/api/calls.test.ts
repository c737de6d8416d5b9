import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import {
  configure,
  DecodeError,
  define,
  field,
  fromJSON,
  fromPlain,
  Model,
  patch,
  register,
  stringify,
  t,
  toJSON,
  tryFromJSON,
} from "wireclass";
import { textIssuesOf, thrownBy, writeIssuesOf } from "../../support/issues.js";
import { placesOf, refusals, writeRefusals } from "../model/places.js";

class Note extends Model {
  @field(String) title;
  @field(t.optional(() => Note)) reply;
}

describe("reading", () => {
  const text = '{"title":"é"}';

  test.each([
    ["text", text],
    ["bytes", new TextEncoder().encode(text)],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["a parsed value", { title: "é" }],
    ["an object with no prototype", Object.assign(Object.create(null), { title: "é" })],
  ])("fromJSON, tryFromJSON and patch take %s", (_name, input) => {
    const note = Note.fromValues({ title: "é" });
    expect(fromJSON(Note, input)).toStrictEqual(note);
    expect(Note.tryFromJSON(input)).toStrictEqual({ ok: true, value: note });
    expect(patch(new Note(), input)).toStrictEqual(note);
  });

  test("tryFromJSON gives the error that fromJSON throws", () => {
    const { ok, error } = tryFromJSON([Note], "[{}]");
    expect([ok, error instanceof DecodeError]).toEqual([false, true]);
    expect(error.message).toBe(
      "1 problem in Note[]\n  $[0].title: is required (use t.optional or a default if it may be missing)",
    );
    expect(thrownBy(DecodeError, () => fromJSON([Note], "[{}]")).message).toBe(error.message);
  });

  test("fromPlain never parses a string, and says so where that was meant", () => {
    expect([fromPlain(String, '"a"'), fromJSON(String, '"a"')]).toEqual(['"a"', "a"]);
    expect(thrownBy(DecodeError, () => fromPlain(Note, text)).message).toContain("use fromJSON to parse text");
  });

  test("the index that map passes is not taken for options", () => {
    expect([text].map(Note.fromJSON, Note).map(stringify)).toEqual([text]);
  });

  test("reading stops after 100 issues", () => {
    const manyKeys = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`k${index}`, 0]));
    expect([refusals(Note, manyKeys).length, refusals([Note], Array(500).fill({})).length]).toEqual([100, 100]);
  });

  test("a parsed input that holds itself, or a getter that throws, is one issue", () => {
    const looped = { title: "a" };
    looped.reply = looped;
    expect(refusals(Note, looped)).toEqual(["cycle at reply"]);
    const trapped = Object.defineProperty({}, "title", { enumerable: true, get: () => JSON.parse("") });
    expect(refusals(Note, trapped)).toEqual([expect.stringMatching(/^custom at/)]);
  });
});

describe("any input", () => {
  const Base = define(class {}, { id: t.optional(Number) }, { tag: "kind" });
  const Place = define(class {}, { city: t.optional(String) }, { frozen: true });
  const fields = {
    name: { type: t.optional(String), aliases: ["alias"] },
    login: { type: t.optional(String), path: ["owner", "login"] },
    place: { type: t.optional(Place), flatten: true },
    child: t.nullish(() => Base),
    draft: t.optional(t.union(t.partial(Place), [Base])),
  };
  const Full = define(class extends Base {}, fields, { tagValue: "full" });
  define(class extends Base {}, {}, { fallback: true });

  const key = fc.constantFrom(
    "kind",
    "KIND",
    "id",
    "name",
    "alias",
    "owner",
    "login",
    "city",
    "child",
    "draft",
    "__proto__",
    "constructor",
  );
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, "", "full", "Full", "x", "1", 1, true),
      fc.array(tie("value"), { maxLength: 2 }),
      tie("object"),
    ),
    object: fc
      .tuple(fc.constantFrom("full", "full", "other"), fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }))
      .map(([kind, entries]) => Object.fromEntries([["kind", kind], ...entries])),
  }));

  test("gives a value that reads back, or a DecodeError, and stays as it was", () => {
    const outcomes = new Set();
    const property = fc.property(object, fc.boolean(), (input, strict) => {
      const before = JSON.stringify(input);
      const { ok, value, error } = Base.tryFromJSON(input, { strict });
      outcomes.add(ok);
      if (ok) expect(stringify(Base.fromJSON(stringify(value)))).toBe(stringify(value));
      else expect(error.issues.filter(({ code }) => code === "custom")).toEqual([]);
      expect(JSON.stringify(input)).toBe(before);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(outcomes.size).toBe(2);
  });

  test("patches an instance into one that can be written, or not at all", () => {
    const start = '{"kind":"full","id":1,"city":"a","child":{"kind":"full","name":"b"},"draft":{}}';
    const outcomes = new Set();
    const property = fc.property(object, fc.boolean(), (input, strict) => {
      const target = Full.fromJSON(start);
      try {
        patch(target, input, { strict });
      } catch (error) {
        outcomes.add(error.name);
        expect(stringify(target)).toBe(start);
        return;
      }
      outcomes.add("patched");
      expect(stringify(Full.fromJSON(stringify(target)))).toBe(stringify(target));
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
    expect(outcomes).toEqual(new Set(["patched", "DecodeError"]));
  });
});

describe("writing", () => {
  const note = Note.fromValues({ title: "é😀", reply: Note.fromValues({ title: "b" }) });

  test("an array of models needs no type, and each is written as its own class", () => {
    const point = define(class {}, { x: Number }).fromValues({ x: 1 });
    expect(toJSON([note.reply, [point]])).toStrictEqual([{ title: "b" }, [{ x: 1 }]]);
    expect(stringify([])).toBe("[]");
  });

  test.each([[{ title: "a" }], [new Date(0)], [new Map()], ["text"], [null], [undefined]])(
    "%j needs the type option",
    (value) => {
      expect(writeIssuesOf(value)).toMatchObject([
        { path: [], code: "type", hint: expect.stringContaining("the type option") },
      ]);
    },
  );

  test("the type option writes anything but undefined", () => {
    expect(stringify(new Map([[1, note.reply]]), { type: t.map(Number, Note) })).toBe('{"1":{"title":"b"}}');
    expect(writeRefusals(undefined, { type: t.optional(String) })).toEqual(["missing at $"]);
  });

  test.each([
    [{ indent: 2 }, '{\n  "title": "é😀",\n  "reply": {\n    "title": "b"\n  }\n}'],
    [{ indent: "\t", exclude: ["reply"] }, '{\n\t"title": "é😀"\n}'],
    [{ indent: 0 }, '{"title":"é😀","reply":{"title":"b"}}'],
    [{ sortKeys: true }, '{"reply":{"title":"b"},"title":"é😀"}'],
    [{ ascii: true }, '{"title":"\\u00e9\\ud83d\\ude00","reply":{"title":"b"}}'],
  ])("stringify with %j", (options, text) => {
    expect(stringify(note, options)).toBe(text);
  });

  test("bare digits survive indent and sortKeys", () => {
    const type = t.record(t.bigint({ as: "number" }));
    expect(stringify({ b: 9007199254740993n, 10: 1n, 9: 2n }, { type, indent: 1, sortKeys: true })).toBe(
      '{\n "10": 1,\n "9": 2,\n "b": 9007199254740993\n}',
    );
  });
});

describe("configure", () => {
  afterEach(() => configure({ maxDepth: 512, maxLength: 2 ** 28 }));
  const deep = { title: "a", reply: { title: "b", reply: { title: "c" } } };

  test("maxDepth holds for reading and writing, models already in use too, and a call's own wins", () => {
    const note = Note.fromJSON(deep);
    configure({ maxDepth: 2 });
    expect([...refusals(Note, deep), ...writeRefusals(note)]).toEqual(["limit at reply.reply", "limit at reply.reply"]);
    expect(Note.fromJSON(deep, { maxDepth: 3 })).toStrictEqual(note);
  });

  test("maxLength holds for text, and a setting that is left out keeps its value", () => {
    configure({ maxLength: 12 });
    configure({ maxDepth: 9 });
    expect(placesOf(textIssuesOf(Note, '{"title":"a"}'))).toEqual(["limit at $"]);
    expect(Note.fromJSON('{"title":"a"}', { maxLength: 13 }).title).toBe("a");
  });
});

describe("register", () => {
  test("gives a class and its subclasses a type, also by inference, and a field's own codec wins", () => {
    class Cents {
      constructor(readonly count = 0) {}
    }
    class Fee extends Cents {}
    class Bill extends Model {
      @field([Cents]) items;
      @field() fee = new Fee(1);
      @field(Cents, { decoder: (text) => new Cents(+text), encoder: ({ count }) => `${count}` }) tip;
    }
    register(Cents, t.custom(t.integer(), { decoder: (count) => new Cents(count), encoder: ({ count }) => count }));
    expect(stringify(Bill.fromJSON({ items: [2], tip: "3" }))).toBe('{"items":[2],"fee":1,"tip":"3"}');
    expect(writeRefusals([{ count: 1 }], { type: [Cents] })).toEqual(["type at 0"]);
  });

  test("wins over a built-in type, in a model that is already in use", () => {
    const Link = define(class {}, { to: URL });
    expect(refusals(Link, { to: "/a" })).toEqual(["value at to"]);
    register(URL, t.custom(String, { decoder: (path) => new URL(path, "file:///"), encoder: (url) => url.pathname }));
    expect(stringify(Link.fromJSON({ to: "/a" }))).toBe('{"to":"/a"}');
  });
});

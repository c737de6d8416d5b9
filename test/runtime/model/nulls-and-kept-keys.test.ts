import { describe, expect, test } from "vitest";
import { define, fromJSON, fromPlain, fromTrusted, Model, patch, stringify, t, toJSON } from "wireclass";
import { issuesOf, mistakeIn, writeIssuesOf } from "../../support/issues.js";

const model = (fields, options?, Base = Model) => define(class extends Base {}, fields, options);

describe('nulls: "keep"', () => {
  const fields = { name: String, photo: t.optional(t.url()) };
  const Update = model(fields, { nulls: "keep" });

  test.each([Update, t.object(fields, { nulls: "keep" })])(
    "reads, keeps and writes null in an optional field: %#",
    (type) => {
      for (const options of [undefined, { nulls: "absent" }, { strict: false }]) {
        const read = fromJSON(type, '{"name":"Ada","photo":null}', options);
        expect(stringify(read, { type })).toBe('{"name":"Ada","photo":null}');
      }
      expect(fromPlain(type, { name: "Ada" }).photo).toBeUndefined();
      expect(issuesOf(type, { name: null })).toMatchObject([{ path: ["name"], code: "type" }]);
    },
  );

  test("lets a patch clear a value, and a row hold null", () => {
    const update = Update.fromValues({ name: "Ada", photo: "https://example.com" });
    expect(patch(update, { photo: null }).photo).toBeNull();
    expect(fromTrusted(Update, { name: "Ada", photo: null }).photo).toBeNull();
  });

  test("does not give null to a decoder or to validate", () => {
    const Hooked = model(
      { id: { type: t.optional(Number), decoder: (wire) => wire.length, validate: () => false } },
      { nulls: "keep" },
    );
    expect(fromPlain(Hooked, { id: null }).id).toBeNull();
  });
});

test('nulls: "absent" leaves out, in writing, a null that reading would skip', () => {
  const Row = model(
    { id: Number, note: t.optional(String), size: { type: Number, default: 1 }, tag: t.nullish(String) },
    { nulls: "absent" },
  );
  const row = Object.assign(new Row(), { id: 1, note: null, size: null, tag: null });
  expect([toJSON(row), stringify(row)]).toEqual([{ id: 1, tag: null }, '{"id":1,"tag":null}']);
  expect(writeIssuesOf(Object.assign(row, { id: null }))).toMatchObject([{ path: ["id"] }]);
});

describe("a field's strict: false", () => {
  const Query = model({
    page: { type: t.optional(Number), strict: false },
    ids: { type: t.optional([Number]), strict: false },
    open: { type: t.optional(Boolean), strict: false, path: ["filter", "open"] },
    size: t.optional(Number),
  });

  test("coerces that field's values", () => {
    expect(fromJSON(Query, '{"page":"2","ids":["1"],"filter":{"open":"yes"}}')).toMatchObject({
      page: 2,
      ids: [1],
      open: true,
    });
    expect(fromJSON(Query, '{"page":""}').page).toBeUndefined();
  });

  test("leaves the other fields and all the keys strict", () => {
    expect(issuesOf(Query, { size: "2", Page: 1 })).toMatchObject([
      { path: ["size"] },
      { path: ["Page"], code: "unknown_key" },
    ]);
  });

  test("is no exact match in a union", () => {
    expect(fromPlain(t.union(Query, t.object({ page: String })), { page: "2" })).toEqual({ page: "2" });
  });
});

describe('unknownKeys: "keep"', () => {
  const Config = t.object({ maxSize: Number }, { unknownKeys: "keep", letterCase: "snake" });
  const text = '{"max_size":1,"new":{"id":9007199254740993},"__proto__":[null]}';

  test("keeps unknown keys as they are, and writes them back", () => {
    const config = fromJSON(Config, text);
    expect(Object.entries(config)).toEqual([
      ["maxSize", 1],
      ["new", { id: 9007199254740993n }],
      ["__proto__", [null]],
    ]);
    expect(stringify(config, { type: Config })).toBe(text);
  });

  test("rejects a key that would overwrite a field, in both directions", () => {
    expect(issuesOf(Config, { max_size: 1, maxSize: 2 })).toMatchObject([{ path: ["maxSize"], code: "unknown_key" }]);
    expect(writeIssuesOf({ maxSize: 1, max_size: 2 }, { type: Config })).toMatchObject([
      { path: ["max_size"], code: "duplicate_key" },
    ]);
  });

  test("gives way to the call's option, and tells onUnknownKey", () => {
    const paths = [];
    expect(fromPlain(Config, { max_size: 1, a: 1 }, { unknownKeys: "ignore" })).toEqual({ maxSize: 1 });
    expect(issuesOf(Config, { max_size: 1, a: 1 }, { unknownKeys: "reject" })).toMatchObject([{ path: ["a"] }]);
    fromPlain(Config, { max_size: 1, a: 1 }, { onUnknownKey: (path) => paths.push(path) });
    expect(paths).toEqual([["a"]]);
  });

  test("counts them as unknown when a union chooses", () => {
    const type = t.union(Config, t.object({ max_size: Number, at: Date }));
    const read = fromPlain(type, { max_size: 1, at: "1970-01-01T00:00:00Z" });
    expect(read).toEqual({ max_size: 1, at: new Date(0) });
  });

  test("adds to them in a patch", () => {
    const holder = fromPlain(model({ config: Config }), { config: { max_size: 1, a: 1 } });
    expect(patch(holder, { config: { b: 2 } }).config).toEqual({ maxSize: 1, a: 1, b: 2 });
  });

  test("drops them from a row, and never writes the other properties of an instance", () => {
    const Secretive = model({ maxSize: Number, pin: { type: String, exclude: "output" } });
    expect(fromTrusted(Config, { maxSize: 1, pin: "x" })).toEqual({ maxSize: 1 });
    expect(toJSON(Secretive.fromValues({ maxSize: 1, pin: "x" }), { type: Config })).toEqual({ max_size: 1 });
  });

  test("points to rest on a class, and in a flattened object", () => {
    expect(mistakeIn(() => fromPlain(model({}, { unknownKeys: "keep" }), {}))).toContain("rest: true");
    expect(mistakeIn(() => fromPlain(model({ config: { type: Config, flatten: true } }), {}))).toContain("rest field");
  });
});

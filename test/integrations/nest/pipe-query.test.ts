import { describe, expect, test } from "vitest";
import { DecodeError, define, Model, t } from "wireclass";
import { fromForm, tryFromForm } from "wireclass/form";
import { WireclassPipe } from "wireclass/nest";
import { thrownBy } from "../../support/issues.js";

const parsed = (query) => Object.fromEntries(new URLSearchParams(query));
const piped = (type, query, options = {}, source: "query" | "body" = "query") =>
  new WireclassPipe({ type, exceptionFactory: (error) => error, ...options }).transform(parsed(query), {
    type: source,
  });

const byQuery = t.object({ q: String });
const byPage = t.object({ page: Number, q: t.optional(String) });
const Ranged = define(class extends Model {}, { range: { type: String, decoder: ({ from, to }) => `${from}-${to}` } });

test.each([
  [t.object({ v: t.union(Boolean, Number) }), "v=1", { v: 1 }],
  [t.object({ v: [t.union(t.literal(true), t.integer())] }), "v[0]=1&v[1]=true", { v: [1, true] }],
  [t.union(byQuery, byPage), "q=a&page=2", { page: 2, q: "a" }],
  [t.object({ filter: t.optional(t.unknown()) }), "filter[status]=open", { filter: { status: "open" } }],
  [t.object({ filter: t.optional(t.unknown()) }), "filter.ids[]=1", { filter: { ids: ["1"] } }],
  [t.union(byQuery, byPage), "q=a&page=2&utm=mail", { page: 2, q: "a" }],
  [t.object({ limits: t.record(Number) }), "limits[]=", { limits: {} }],
  [Ranged, "range[from]=1&range[to]=2", { range: "1-2" }],
])("a query and a form body give what fromForm gives: %#", (type, query, value) => {
  expect(fromForm(type, query)).toEqual(value);
  expect(piped(type, query)).toEqual(value);
  expect(piped(type, query, { strict: false }, "body")).toEqual(value);
});

test("one value of a query is read as it is in a form", () => {
  const pipe = new WireclassPipe({ type: t.union(Boolean, Number) });
  expect(pipe.transform("1", { type: "query", data: "v" })).toBe(1);
});

test("a name that fits no shape of its field is still an unknown key", () => {
  expect(piped(byPage, "page=2&page[x]=1")).toEqual({ page: 2 });
});

describe("a name that fits no shape of an excluded field", () => {
  const tokens = { type: t.record(String), exclude: "output", default: {} };
  const Session = define(class extends Model {}, { tokens });
  const holder = t.object({ session: t.optional(Session) });
  const Flat = define(class extends Model {}, { inner: { type: Session, flatten: true, exclude: "output" } });

  test.each([
    [Session, "tokens[SECRET][x]=1", ["tokens"]],
    [Session, "Tokens[SECRET][]=1", ["Tokens"]],
    [Session, "tokens[SECRET=1", ["tokens"]],
    [Flat, "tokens[SECRET][x]=1", ["tokens"]],
    [holder, "session[tokens][SECRET][x]=1", ["session", "tokens"]],
  ])("is rejected with the path that fromForm gives: %#", (type, query, path) => {
    const options = { unknownKeys: "reject" } as const;
    const { issues } = thrownBy(DecodeError, () => piped(type, query, options));
    expect(issues).toMatchObject([{ path, code: "type" }]);
    expect(tryFromForm(type, query, options).error.issues).toMatchObject([{ path, code: "type" }]);
    expect(JSON.stringify(issues)).not.toContain("SECRET");
  });

  test("is hidden from onUnknownKey", () => {
    const heard = [];
    const options = { onUnknownKey: (path) => heard.push(path) };
    expect(piped(Session, "tokens[SECRET][x]=1", options)).toEqual({ tokens: {} });
    expect(piped(holder, "session[tokens][SECRET][x]=1", options)).toEqual({});
    expect(heard).toEqual([["tokens"], ["session[tokens]"]]);
  });

  test("is kept out of a rest field, which would write it", () => {
    const Open = define(class extends Model {}, { tokens, others: { type: t.record(String), rest: true } });
    expect(piped(Open, "tokens[SECRET][x]=1&a=b").toJSON()).toEqual({ a: "b" });
  });
});

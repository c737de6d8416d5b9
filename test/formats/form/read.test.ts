import { Hono } from "hono";
import { describe, expect, test } from "vitest";
import { DecodeError, field, Model, serializable, t } from "wireclass";
import { fromForm, tryFromForm } from "wireclass/form";
import { mistakeIn, thrownBy } from "../../support/issues.js";

class Owner extends Model {
  @field(String) login!: string;
  @field(t.integer()) stars = 0;
  @field([String]) teams: string[] = [];
}

class Paging extends Model {
  @field(t.integer({ min: 1 })) page = 1;
  @field([String]) sort: string[] = [];
}

@serializable({ letterCase: "snake" })
class Search extends Model {
  @field(Paging, { flatten: true }) paging!: Paging;
  @field(t.optional([String])) tag?: string[];
  @field(t.optional(t.set(Number)), { aliases: ["id"] }) itemIds?: Set<number>;
  @field(Boolean) inStock = false;
  @field(t.optional(Owner)) owner?: Owner;
  @field(t.optional([Owner])) owners?: Owner[];
  @field(t.optional([String]), { path: ["by", "colours"] }) colours?: string[];
  @field(t.optional(Number), { path: ["by", "size"] }) size?: number;
  @field(t.optional(t.union(String, [String]))) either?: string | string[];
  @field(t.optional(t.record([Number]))) ports?: Record<string, number[]>;
  @field(t.optional(t.tuple(Number, Boolean))) pair?: [number, boolean];
  @field(t.optional(t.unknown())) meta?: unknown;
  @field(t.optional(String), { name: "owner.id" }) dotted?: string;
  @field(t.optional([Number]), { name: "range[x]" }) bracketed?: number[];
  @field([String], { exclude: "input" }) roles: string[] = [];
  @field(t.optional(String), { groups: ["staff"] }) note?: string;
}

const written = (query, options?) => fromForm(Search, query, options).toJSON({ omit: "defaults", groups: ["staff"] });
const issuesOf = (type, form, options?) => thrownBy(DecodeError, () => fromForm(type, form, options)).issues;

describe("the model decides the shape", () => {
  test.each([
    ["", {}],
    ["?page=2&inStock=on&utm_source=mail", { page: 2, in_stock: true }],
    ["page=&tag=&owner=", {}],
    ["tag=a", { tag: ["a"] }],
    ["tag=a&tag=b", { tag: ["a", "b"] }],
    ["tag[]=a&tag[]=b", { tag: ["a", "b"] }],
    ["tag%5B1%5D=b&tag.0=a", { tag: ["a", "b"] }],
    ["tag[]=c&tag=b&tag[0]=a", { tag: ["a", "b", "c"] }],
    ["tag[]=", { tag: [] }],
    ["tag[0]=", { tag: [""] }],
    ["tag=a,b+c", { tag: ["a,b c"] }],
    ["id[]=1", { item_ids: [1] }],
    ["itemIds[0]=1", { item_ids: [1] }],
    ["sort[]=name", { sort: ["name"] }],
    ["in_stock=0&in_stock=1", { in_stock: true }],
    ["owner[login]=ada&owner.STARS=3&owner[teams]=a", { owner: { login: "ada", stars: 3, teams: ["a"] } }],
    ["owners[1].login=bo&owners.0[login]=ada", { owners: [{ login: "ada" }, { login: "bo" }] }],
    ["by[colours]=red&by.size=2", { by: { colours: ["red"], size: 2 } }],
    ["either=a", { either: "a" }],
    ["either[]=a", { either: ["a"] }],
    ["ports[a.org]=1&ports.b.org[]=2&ports.v1.2=3", { ports: { "a.org": [1], "b.org": [2], "v1.2": [3] } }],
    ["pair=1&pair=no", { pair: [1, false] }],
    ["meta[a][]=1&meta.b.c=2&meta[d]=3&meta[d]=4", { meta: { a: ["1"], b: { c: "2" }, d: ["3", "4"] } }],
    ["owner.id=7&range[x][]=1", { "owner.id": "7", "range[x]": [1] }],
    ["roles[x]=admin&note=a&note=b", {}],
    ["in.stock=1&pages[x]=1", { in_stock: true }],
  ])("?%s", (query, wire) => {
    expect(written(query)).toEqual(wire);
  });

  test("of a tagged family or a union, by the member that the tag names", () => {
    @serializable({ tag: "kind" })
    class Rule extends Model {}
    @serializable({ tagValue: 1 })
    class One extends Rule {
      @field(String) value!: string;
    }
    @serializable({ tagValue: 2 })
    class Many extends Rule {
      @field([String]) value!: string[];
    }
    @serializable({ fallback: true })
    class Other extends Rule {}
    const { rules } = fromForm(t.object({ rules: [Rule] }), {
      "rules[0][kind]": "1",
      "rules[0][value]": "a",
      rules: [{ kind: "2", value: "b" }, { kind: "3" }],
    });
    expect(rules).toMatchObject([{ value: "a" }, { value: ["b"] }, {}]);
    expect(rules.map((rule) => rule.constructor)).toEqual([One, Many, Other]);
  });

  test("of a family whose tag is spelled otherwise, is an alias, or is left to tagDefault", () => {
    @serializable({ tag: "kind", tagDefault: "many" })
    class Rule extends Model {}
    @serializable({ tagValue: "one", tagAliases: ["single"] })
    class One extends Rule {
      @field(String) value!: string;
    }
    @serializable({ tagValue: "many" })
    class Many extends Rule {
      @field([String]) value!: string[];
    }
    const classOf = (tag) => fromForm(t.object({ rule: Rule }), `${tag}&rule[value]=a`).rule.constructor;
    expect(["rule[KIND]=ONE", "rule.kind=single", "rule.kind=", ""].map(classOf)).toEqual([One, One, Many, Many]);
  });

  test("and a union picks the member that fits exactly, as in JSON", () => {
    const point = t.union(t.object({ x: Number }), t.object({ x: Number, y: Number }));
    expect(fromForm(point, "x=1&y=2")).toEqual({ x: 1, y: 2 });
  });

  test.each([
    ["id=1&reviewers=a&new=1", { id: "1", reviewers: ["a"] }],
    ["id=1&wait=5&new=1", { id: "1", wait: 5 }],
    ["id=1&wait=5&reviewers=a", { id: "1", wait: 5 }],
  ])("and otherwise the first member that uses the most keys: %s", (query, value) => {
    const rule = t.union(
      t.object({ id: String, wait: t.optional(Number) }),
      t.object({ id: String, reviewers: t.optional([String]) }),
    );
    expect(fromForm(rule, query)).toEqual(value);
  });

  test("of a record at the root, whose keys may hold dots", () => {
    expect(fromForm(t.record(String), "a.b=1&c[d]=2")).toEqual({ "a.b": "1", "c[d]": "2" });
    const hosts = t.record(t.object({ port: Number }));
    expect(fromForm(hosts, "a.org[port]=1&b.port=2")).toEqual({ "a.org": { port: 1 }, b: { port: 2 } });
    expect(fromForm(hosts, { "a.org": { port: "1" } })).toEqual({ "a.org": { port: 1 } });
  });
});

test("an empty value for a required field is null where the type has that, and no empty value of its own", () => {
  const type = t.object({ age: t.nullable(Number), day: t.nullable(Date), name: t.nullable(String), tag: [String] });
  expect(fromForm(type, "age=&day=&name=&tag=")).toEqual({ age: null, day: null, name: "", tag: [""] });
});

test("the last value wins for a box that must be checked", () => {
  const type = t.object({ terms: t.literal(true) });
  expect(fromForm(type, "terms=false&terms=on")).toEqual({ terms: true });
  expect(issuesOf(type, "terms=false")).toMatchObject([{ path: ["terms"], rule: "oneOf" }]);
});

test("another spelling of a key that came exactly is left to rest, in the shape of rest", () => {
  class Tagged extends Model {
    @field([String]) tag!: string[];
    @field(t.record(String), { rest: true }) others = {};
  }
  expect(fromForm(Tagged, "tag=a&Tag=b")).toMatchObject({ tag: ["a"], others: { Tag: "b" } });
});

test("a list or JSON may be held in one value", () => {
  const type = t.object({ ids: t.separated(Number, ","), owner: t.optional(t.json(Owner)) });
  expect(fromForm(type, 'ids=1,2&ids=3&owner={"login":"ada"}')).toMatchObject({ ids: [1, 2, 3], owner: { stars: 0 } });
  expect(fromForm(type, "ids=&owner=")).toEqual({ ids: [] });
  expect(issuesOf(type, "ids=1,x&owner[login]=ada")).toMatchObject([{ path: ["ids", 1] }, { path: ["owner"] }]);
});

test("no digit is lost", () => {
  const type = t.object({ id: BigInt, price: t.decimal(), size: t.optional(Number) });
  expect(fromForm(type, "id=9007199254740993&price=1.50")).toEqual({ id: 9007199254740993n, price: "1.50" });
  expect(issuesOf(type, "id=1&price=1&size=9007199254740993")).toMatchObject([{ path: ["size"], code: "value" }]);
});

describe("the input", () => {
  const expected = { page: 2, tag: ["a", "b"], owner: { login: "ada" } };
  const data = new FormData();
  for (const [name, value] of new URLSearchParams("page=2&tag=a&tag=b&owner.login=ada")) data.append(name, value);

  test.each([
    ["a URLSearchParams", new URLSearchParams("page=2&tag=a&tag=b&owner.login=ada")],
    ["a FormData", data],
    ["a flat object", Object.freeze({ page: "2", "tag[]": Object.freeze(["a", "b"]), "owner[login]": "ada" })],
    ["a nested object", { page: 2, tag: { 1: "b", 0: "a" }, owner: Object.freeze({ login: "ada" }) }],
    ["an object of arrays", { page: ["2"], tag: ["a", "b"], "owner.login": ["ada"] }],
  ])("may be %s", (_name, input) => {
    expect(written(input)).toEqual(expected);
  });

  test("may be what Hono parsed", async () => {
    const body = new URLSearchParams("tag[]=&sort=name&owner.login=ada&in_stock=0&in_stock=on");
    const app = new Hono().post("/", async (c) => c.json(written(await c.req.parseBody({ all: true }))));
    const response = await app.request("/", { method: "POST", body });
    expect(await response.json()).toEqual({ tag: [], sort: ["name"], owner: { login: "ada" }, in_stock: true });
  });

  test.each([
    ["/search?page=2", "searchParams"],
    ["https://example.com/?page=2", "searchParams"],
    [new URL("https://example.com/?page=2"), "searchParams"],
    [new Request("https://example.com/"), "formData()"],
    ['{"page":2}', "fromJSON"],
  ])("is not read as an empty form when it is %s", (input, fix) => {
    expect(issuesOf(Search, input)).toMatchObject([{ path: [], code: "syntax", hint: expect.stringContaining(fix) }]);
  });

  test.each([[null], [undefined], [7], [Promise.resolve()]])("may not be %o", (input) => {
    expect(tryFromForm(Search, input)).toMatchObject({ ok: false, error: { issues: [{ path: [], code: "type" }] } });
  });
});

describe("bad input", () => {
  test.each([
    ["page=1&page=2", ["page"], "duplicate_key"],
    ["owner.login=a&owner[login]=b", ["owner", "login"], "duplicate_key"],
    ["tag[0]=a&tag[0]=b", ["tag", 0], "duplicate_key"],
    ["page[size]=1", ["page"], "type"],
    ["page=1&page.size=1", ["page"], "type"],
    ["page[]=1", ["page"], "type"],
    ["tag[x]=a", ["tag"], "type"],
    ["tag[-1]=a", ["tag"], "type"],
    ["tag[0=a", ["tag"], "type"],
    ["tag[0]x=a", ["tag"], "type"],
    ["owner=a&owner[login]=b", ["owner"], "type"],
    ["owner[login][x]=a", ["owner", "login"], "type"],
    ["owners[][login]=a", ["owners"], "type"],
    ["meta=1&meta[a]=2", ["meta"], "type"],
    ["tag[0]=a&tag[2]=c", ["tag"], "value"],
    ["tag[4294967294]=a", ["tag"], "value"],
    [`tag[${"9".repeat(400)}]=a`, ["tag"], "value"],
    [{ tag: { 999999999: "a" } }, ["tag"], "value"],
    ["id=1&id=x", ["id", 1], "type"],
  ])("%#", (form, path, code) => {
    expect(issuesOf(Search, form)).toMatchObject([{ path, code }]);
  });

  test("lists every problem, in words for the person at the form", () => {
    const { issues } = tryFromForm(Search, "page=0&tag[1]=a&owner[login]=a&owner[login]=b").error;
    expect(issues.map(({ message }) => message)).toEqual([
      "must be at least 1",
      "must have its items numbered from 0, with no gaps",
      "appears more than once",
    ]);
  });

  test("is worded by the field's message", () => {
    class Order extends Model {
      @field(Number, { message: { duplicate_key: "Choose one", type: "Enter a number" } }) size!: number;
    }
    expect(issuesOf(Order, "size=1&size=2", { message: () => "other" })).toMatchObject([{ message: "Choose one" }]);
  });

  test("keeps its path through migrate", () => {
    @serializable({ migrate: ({ q, ...rest }) => ({ text: q, ...rest }) })
    class Query extends Model {
      @field(String) text!: string;
      @field(Number) page = 1;
    }
    expect(fromForm(Query, "q=a").text).toBe("a");
    expect(issuesOf(Query, "q=a&page[x]=1")).toMatchObject([{ path: ["page"], code: "type" }]);
  });

  test("is passed over by t.catch, and onRecovered is told the true cause", () => {
    const told = [];
    const type = t.object({ page: t.catch(Number, 1) });
    expect(fromForm(type, "page=2&page=3", { onRecovered: (issue) => told.push(issue) })).toEqual({ page: 1 });
    expect(told).toMatchObject([{ path: ["page"], code: "duplicate_key" }]);
  });

  test.each([
    ["__proto__[polluted]=1"],
    ["__proto__.polluted=1"],
    ["meta[__proto__][polluted]=1"],
    ["ports.__proto__=1"],
    [JSON.parse('{"owner": {"__proto__": {"polluted": 1}}}')],
  ])("%o is refused, and changes no prototype", (form) => {
    expect(issuesOf(Search, form)).toMatchObject([{ code: "unknown_key" }]);
    expect({}.polluted).toBeUndefined();
  });

  test("a key of constructor is data like any other", () => {
    const { meta } = fromForm(Search, "constructor[prototype][polluted]=1&meta[constructor][prototype][polluted]=1");
    expect(Object.entries(meta)).toEqual([["constructor", { prototype: { polluted: "1" } }]]);
    expect({}.polluted).toBeUndefined();
  });

  test("that is too deep or too long is a limit", () => {
    const tree = t.object({ next: t.optional(() => tree) });
    const loop = {};
    loop.next = loop;
    for (const [type, form] of [
      [Search, `meta${"[a]".repeat(20_000)}=1`],
      [tree, `next${".next".repeat(20_000)}=1`],
      [tree, loop],
    ]) {
      expect(issuesOf(type, form)).toMatchObject([{ code: "limit" }]);
    }
    expect(issuesOf(Search, "page=100", { maxLength: 7 })).toMatchObject([{ code: "limit", params: { maxLength: 7 } }]);
  });
});

test("the options of a read hold", () => {
  expect(written("note=a", { groups: ["staff"] })).toEqual({ note: "a" });
  expect(issuesOf(Search, "other[x]=1&owner[login]=a&owner[y]=1", { unknownKeys: "reject" })).toMatchObject([
    { path: ["owner", "y"], code: "unknown_key" },
    { path: ["other[x]"], code: "unknown_key" },
  ]);
  expect(issuesOf(Search, "page=1&page=2", { message: ({ rule }) => rule })).toMatchObject([
    { message: "duplicate_key" },
  ]);
  expect(mistakeIn(() => fromForm(Search, "", { grups: [] }))).toContain('fromForm: unknown option "grups"');
});

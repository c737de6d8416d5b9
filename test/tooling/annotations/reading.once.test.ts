// Which properties become fields, where their types are found, and what fails the build.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { DefinitionError, describeModel, fromJSON, toJSON, tryFromJSON } from "wireclass";
import { serializable } from "wireclass/auto";
import { Transformer } from "../../../src/tooling/annotations/transform.js";
import { AUTO, createProject } from "./project.js";

const model = (body, before = "") => `${AUTO}${before}\n@serializable export class User extends Model {\n${body}\n}`;
const load = async (files) => (await createProject(files).load()).User;
const kindsOf = (Class) =>
  Object.fromEntries(describeModel(Class).fields.map(({ property, type }) => [property, type.kind]));

describe("without a build step", () => {
  test.each([serializable, serializable({ letterCase: "snake" })])("defining a class names the set-up", (decorate) => {
    expect(() => decorate(class User {})).toThrow(DefinitionError);
    expect(() => decorate(class User {})).toThrow(/^User: .*Angular.*annotate.*wireclass\/vite.*wireclass\/register/);
  });

  test("the entry exports what the main one does", async () => {
    expect(Object.keys(await import("wireclass/auto")).sort()).toEqual(Object.keys(await import("wireclass")).sort());
  });
});

describe("fields", () => {
  test("are the public instance properties, and what has @field", async () => {
    const body = `a!: string; b = 1n; declare c: Date; accessor d = false; "e f"!: number;
      private g = 1; protected h = 1; #i = 1; static j = 1; get k() { return 1 } l() {} m = () => 1;
      @field() private n!: URL; @field() #o?: string;`;
    expect(kindsOf(await load({ "main.ts": model(body) }))).toEqual({
      ...{ a: "string", b: "bigint", c: "date", d: "boolean", "e f": "number", n: "url", "#o": "optional" },
    });
  });

  test("are never gained by a class that takes serializable from wireclass", async () => {
    const source = model('/** Doc. */ @field(String) name = "a"; passwordHash = "secret";').replace(
      "wireclass/auto",
      "wireclass",
    );
    const User = await load({ "main.ts": source });
    expect(toJSON(new User())).toEqual({ name: "a" });
  });

  test.each([
    ["a constant", "const given = t.uuid();", "uuid"],
    ["a function's result", "const make = () => t.uuid(); const given = make();", "uuid"],
    ["options with a type", "const base = { type: t.uuid() }; const given = { ...base };", "uuid"],
    ["options", 'function make() { return { name: "k" } } const given = make();', "string"],
    ["a type that only running shows", "const [given] = [t.uuid()];", "uuid"],
    ["options that only running shows", 'const [given] = [{ name: "k" }];', "string"],
  ])("take a stated type before the annotation: %s", async (_, before, kind) => {
    expect(kindsOf(await load({ "main.ts": model("@field(given) key!: string;", before) }))).toEqual({ key: kind });
  });

  test("import nothing for a type that is never used", () => {
    const { code } = createProject({
      "main.ts": model("@field({ exclude: true }) pool?: Pool;", 'import type { Pool } from "./pool";'),
      "pool.ts": "export class Pool {}",
    }).transform();
    expect(code).not.toContain("pool.ts");
  });

  test("are found in a class inside a function, with its local types, under any name for the decorator", async () => {
    const User = await load({
      "library.ts": 'export { serializable } from "wireclass/auto";',
      "main.ts": `import * as w from "./library"; type Id = string;
        export const User = (() => { type Id = bigint; const Date = 1; return @w.serializable class { id!: Id; at!: Date } })();`,
    });
    expect(kindsOf(User)).toEqual({ id: "bigint", at: "date" });
  });
});

describe("types", () => {
  test("are found through tsconfig's paths, namespaces, default exports and import()", async () => {
    const User = await load({
      "tsconfig.json": '{ "extends": "./base.json" }',
      "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      "lib/index.ts": 'export * from "./index"; export * from "./api"; export { default as Point } from "./point";',
      "lib/api.ts": "export namespace Api { export const enum Level { Low = 1 } export class Inner {} }",
      "lib/point.ts": "export default interface Point { x: number }",
      "main.ts": model(
        'a!: Api.Level; b!: Point; c!: import("./lib").Point["x"];',
        'import type { Api, Point } from "@/index";',
      ),
    });
    expect(kindsOf(User)).toEqual({ a: "enum", b: "object", c: "number" });
  });

  test("of a package come from its declarations, and its classes from its entry", async () => {
    const User = await load({
      "node_modules/money/package.json":
        '{ "name": "money", "exports": { "types": "./types/index.d.ts", "default": "./main.js" } }',
      "node_modules/money/types/index.d.ts":
        'export * from "./cents"; import { Cents } from "./cents"; export interface Price { net: Cents }',
      "node_modules/money/types/cents.d.ts": "export declare class Cents { value: number }",
      "node_modules/money/main.js":
        'import { define } from "wireclass"; export class Cents {} define(Cents, { value: Number });',
      "main.ts": model("price!: Price;", 'import type { Price } from "money";'),
    });
    expect(fromJSON(User, { price: { net: { value: 1 } } }).price.net.constructor.name).toBe("Cents");
  });

  test("take the options that only running the class shows", async () => {
    const User = await load({
      "main.ts": `${AUTO} const [options] = [{ letterCase: (name) => name.toUpperCase() }];
        @serializable(options) class Base extends Model {}
        @serializable({ unknownKeys: "ignore" }) export class User extends Base { inner!: { name: string } }`,
    });
    expect(fromJSON(User, { INNER: { NAME: "a", more: 1 } }).inner).toEqual({ name: "a" });
  });

  test("may pick the plain properties of a model", async () => {
    const before =
      "@serializable class Team extends Model { id!: bigint; name!: string; @field({ exclude: true }) key!: string }";
    const User = await load({ "main.ts": model('team!: Omit<Team, "key" | "name">;', before) });
    expect(fromJSON(User, { team: { id: 1 } }).team).toEqual({ id: 1n });
    expect(createProject({ "main.ts": model('team!: Pick<Team, "key">;', before) }).refusal()).toContain("PickModel");
  });

  test.each([
    ["{ a: string | null; b?: 1 | 2 } & { a: string; b: number }", "{ a: String, b: t.literal(1, 2) }"],
    ['Shape & { kind: "dot"; at: Date }', '{ kind: t.literal("dot"), id: Number, at: Date }'],
    ["{ a: { x: 1 }[] | null } & { a: { y: 2 }[] }", "{ a: [t.object({ x: t.literal(1), y: t.literal(2) })] }"],
    ["{ a?: string; b: Date } & { a?: number; b: Date | null }", "{ b: Date }"],
    ['{ a: Shape["kind"] }', '{ a: t.literal("dot", "line") }'],
    ['Omit<Shape, "kind">', "{ id: t.union(Number, String) }"],
    ["{ a: keyof { 1: 0; b: 0 }; c: keyof Record<2, 0> }", '{ a: t.literal(1, "b"), c: t.literal(2) }'],
    ["{ a: string; b?: undefined; c?: void; d?: never }", "{ a: String }"],
    ["Record<string, never>", "{}"],
    ["{ a: Blob }", "{ a: t.file() }"],
  ])("read %s as TypeScript does", (annotation, fields) => {
    const before = 'type Shape = { kind: "dot"; id: number } | { kind: "line"; id: string; length: number };';
    const { code } = createProject({ "main.ts": model(`value!: ${annotation};`, before) }).transform();
    expect(code.replaceAll(/, wireclass\$options|wireclass\$/g, "")).toContain(`value: t.object(${fields}),`);
  });

  test("that GitHub publishes read the payloads that it publishes", async () => {
    const require = createRequire(import.meta.url);
    const User = await load({
      "github.d.ts": readFileSync(require.resolve("@octokit/webhooks-types/schema.d.ts"), "utf8"),
      "main.ts": model(
        "event!: StarEvent | MilestoneEvent | ReleaseEvent;",
        'import type { MilestoneEvent, ReleaseEvent, StarEvent } from "./github";',
      ),
    });
    const events = require("@octokit/webhooks-examples")
      .filter(({ name }) => /^(star|milestone|release)$/.test(name))
      .flatMap(({ examples }) => examples);
    // The oldest examples lack keys that the types have required since.
    const isCurrent = (event) => "is_template" in event.repository;
    const current = events.filter(isCurrent);
    expect(current.length).toBeGreaterThan(10);
    expect(current.map((event) => (toJSON(fromJSON(User, { event })) as any).event)).toEqual(current);
    expect(events.map((event) => tryFromJSON(User, { event }).ok)).toEqual(events.map(isCurrent));
  });

  test.each(["Record<number, Date>", "{ [id: number]: Date }"])("check the keys of %s", async (annotation) => {
    const User = await load({ "main.ts": model(`seen!: ${annotation};`) });
    const wire = { seen: { 7: "1970-01-01T00:00:00.000Z" } };
    expect(fromJSON(User, wire).seen).toEqual({ 7: new Date(0) });
    expect(toJSON(fromJSON(User, wire))).toEqual(wire);
    expect(tryFromJSON(User, { seen: { x: wire.seen[7] } }).error.issues).toMatchObject([{ path: ["seen", "x"] }]);
  });

  test("may be the instances of a class that a constant holds", async () => {
    const before = `import { PickModel } from "wireclass"; @serializable class Team { id!: bigint; name!: string }
      const Short = PickModel(Team, ["id"]); type Short = InstanceType<typeof Short>;`;
    const User = await load({ "main.ts": model("team!: Short;", before) });
    expect({ ...fromJSON(User, { team: { id: 1 } }).team }).toEqual({ id: 1n });
  });

  test("follow only the imports that a field needs", async () => {
    const before = 'import type { Broken } from "./nowhere"; interface Some { a: string; b: Broken }';
    const User = await load({ "main.ts": model('some!: Pick<Some, "a">; method(_: Broken) {}', before) });
    expect(tryFromJSON(User, { some: { a: 1 } }).error.issues).toMatchObject([{ path: ["some", "a"] }]);
  });
});

describe("the build fails", () => {
  test("with the file, the line and the @field to write, for each property", () => {
    const files = {
      "main.ts": model("  ok!: string;\n  extra!: Extra;\n  other;", 'import type { Extra } from "./extra";'),
      "extra.ts": "export interface Extra {\n  data: any;\n}",
    };
    expect(createProject(files).refusal().split("\n")).toEqual([
      "main.ts:5:3: cannot read the type of User.extra: any cannot be validated (use unknown to accept any JSON), at extra.ts:2:9; " +
        "give it a type in @field, such as @field(t.unknown() as Type<Extra>) extra, or leave it out with @field({ exclude: true })",
      expect.stringMatching(/^main.ts:6:3: .*User.other: it has no annotation/),
    ]);
  });

  test.each([
    ...[
      "any",
      "object",
      "{}",
      "symbol",
      "never",
      "undefined",
      "() => void",
      "Promise<string>",
      "RegExp",
      "Buffer",
      "Missing",
      "1n",
    ],
    ...[
      "Array",
      "any[]",
      "Record<string, any>",
      "Record<symbol, string>",
      "[string, ...number[]]",
      "`id-$" + "{string}`",
    ],
    ...['{ [K in "a"]: string }', "string extends number ? 1 : 2", "ReturnType<typeof f>", "typeof f", "Model"],
    ...[
      "{ a: string; [key: string]: string }",
      "{ run(): void }",
      "Loop",
      "Grows<string>",
      "Computed",
      "T",
      "User & { a: 1 }",
    ],
    ...["Ring", 'Pick<{ a: 1 }, "b">', "string & number", "{ a: 1 } & { a: 2 }", "Up & Down"],
  ])("for the type %s", (annotation) => {
    const before = `function f() {} type Loop = Loop | string; interface Grows<T> { next: Grows<T[]> }
      enum Computed { A = "a".length } interface Ring extends Ring { a: 1 } type Up = { to: Up }; type Down = { to: Down }`;
    const source = model(`value!: ${annotation};`, before).replace("class User", "class User<T>");
    expect(createProject({ "main.ts": source }).refusal()).toMatch(
      /^main.ts:5:1: cannot read the type of User.value: .*@field\(/,
    );
  });

  test.each(["[]", "null", "{}", "Date.now()", "new Map()", '[1, "a"]'])("for the initializer %s alone", (value) => {
    expect(createProject({ "main.ts": model(`value = ${value};`) }).refusal()).toContain("User.value");
  });

  test.each([
    ["value!: any", "t.unknown()"],
    ["value?: any[]", "t.optional([t.unknown()])"],
    ["value!: Record<string, any> | null", "t.nullable(t.record(t.unknown()))"],
  ])("for %s, with a @field that mends it", async (member, type) => {
    expect(createProject({ "main.ts": model(member) }).refusal()).toContain(`@field(${type}) value`);
    expect(Object.keys(kindsOf(await load({ "main.ts": model(`@field(${type}) ${member}`) })))).toEqual(["value"]);
  });

  test("for data that only an interface of the class's name declares", () => {
    const before = "interface Row { id: string; name: string; save(): void } export interface User extends Row {}";
    expect(createProject({ "main.ts": model("name!: string;", before) }).refusal()).toContain(
      "User would not serialize id, which",
    );
  });

  test("for a parameter property", () => {
    const source = model("constructor(readonly id: string, private db: object) { super() }");
    expect(createProject({ "main.ts": source }).refusal()).toMatch(
      /^main.ts:4:13: User.id is a parameter property[^\n]*$/,
    );
  });

  test("for a class that its file does not export", () => {
    const files = {
      "main.ts": model("box!: Box;", 'import type { Box } from "./box";'),
      "box.ts": "class Lid {} export interface Box { lid: Lid }",
    };
    expect(createProject(files).refusal()).toContain("Lid is needed at run time, and box.ts does not export it");
  });
});

describe("a parent", () => {
  const files = (parent, heritage = "Base", body = "name!: string;") => ({
    "base.ts": `import { define, field, Model, serializable } from "wireclass";\n${parent}`,
    "main.ts": model(body, 'import { Base } from "./base";').replace("extends Model", `extends ${heritage}`),
  });

  test.each([
    ["export class Base extends Model { id!: number }", "Base"],
    ["@serializable export class Base { constructor(public id = 1) {} }", "Base"],
    ["class Root { id = 1 } export class Base extends Root { @field(String) other = '' }", "Base"],
    ["export const Base = (Parent) => class extends Parent { id = 1 };", "Base(Model)"],
  ])("with no fields declared fails the build: %s", (parent, heritage) => {
    expect(createProject(files(parent, heritage)).refusal()).toMatch(
      /^main.ts:3:\d+: User would not serialize id, because its parent/,
    );
  });

  test.each([
    ["export class Base extends Model { @field(Number) id!: number; hash = '' }", undefined],
    ["export class Base { id = 1 } define(Base, { id: Number });", undefined],
    ["export class Base extends EventTarget { id!: number; private hash = '' }", "declare id: number; name!: string;"],
  ])("passes where nothing is lost: %s", async (parent, body) => {
    expect(kindsOf(await load(files(parent, "Base", body)))).toEqual({ id: "number", name: "string" });
  });
});

describe("a property that a subclass declares again", () => {
  const files = (body) => ({
    "main.ts": model(
      body,
      `@serializable class Base extends Model {
        @field(t.integer({ min: 0 })) count = 1;
        @field(t.nullable(t.email()), { exclude: "output" }) mail: string | null = null;
        @field(t.optional(String)) kind?: string;
      }`,
    ).replace("User extends Model", "User extends Base"),
  });

  test("keeps the parent's checks and options, and may narrow a type that has none", async () => {
    const User = await load(files('count = 2; mail: string | null = "a@example.com"; kind: "user" = "user";'));
    const { issues } = tryFromJSON(User, { count: -1, mail: "a", kind: "other" }).error;
    expect(issues.map(({ path }) => path[0])).toEqual(["count", "mail", "kind"]);
    expect(toJSON(new User())).toEqual({ count: 2, kind: "user" });
  });

  test("fails the build where its annotation would drop them", () => {
    expect(createProject(files('mail = "a@example.com";')).refusal()).toContain(
      "User.mail would lose the validation of t.nullable(t.email()) (main.ts:4:16)",
    );
  });
});

describe("an import cycle", () => {
  const files = {
    "index.ts": 'export * from "./user"; export * from "./admin"; export * from "./post";',
    "user.ts": model("posts: Post[] = [];", 'import type { Post } from "./index";'),
    "admin.ts": `${AUTO}import { User } from "./user"; @serializable export class Admin extends User {}`,
    "post.ts": `${AUTO}import type { User } from "./index"; @serializable export class Post extends Model { by?: User }`,
  };

  test.each(["user.ts", "post.ts", "index.ts"])(
    "between models works from %s, with or without annotate",
    async (first) => {
      const project = createProject({ ...files, "main.ts": `import "./${first}"; export * from "./index";` });
      const check = ({ User, Post }) => expect(fromJSON(User, { posts: [{ by: {} }] }).posts[0]).toBeInstanceOf(Post);
      check(await project.load());
      expect(await project.annotate(".")).toMatchObject({ code: 0 });
      check(await project.load("main.ts", []));
    },
  );

  test("through a base class and its subclass fails the build", () => {
    const project = createProject({
      ...files,
      "user.ts": model("boss?: Admin;", 'import type { Admin } from "./admin";'),
    });
    expect(project.refusal("user.ts")).toContain(
      "importing Admin would make a cycle in which admin.ts needs User from user.ts",
    );
  });

  test("that an edit to another file makes is seen in the next build", () => {
    const { path, read, write } = createProject(files);
    const transformer = new Transformer({ isBundled: true });
    const transform = () => transformer.transform(read("user.ts"), path("user.ts"));
    expect(transform().code).toContain("post.ts");
    write("post.ts", `${AUTO}import { User } from "./user"; @serializable export class Post extends User {}`);
    expect(transform).toThrow("post.ts needs User from user.ts");
  });

  test("that only two new imports together make is seen", () => {
    const post = `${AUTO}import type { Admin } from "./admin"; @serializable export class Post extends Model { by?: Admin }`;
    expect(createProject({ ...files, "post.ts": post }).refusal("user.ts")).toContain("would make a cycle");
  });
});

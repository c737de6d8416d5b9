// Classes that come from class-transformer and Nest, and the parents that replace Nest's.
import { describe, expect, test } from "vitest";
import { fromJSON, toJSON, tryFromJSON } from "wireclass";
import { AUTO, createProject } from "./project.js";

const LEGACY = { "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }' };
const IMPORT = 'import { Exclude, Expose } from "class-transformer";';
const INSTALLED = {
  "node_modules/class-transformer/index.d.ts": 'export * from "./decorators";',
  "node_modules/class-transformer/decorators.d.ts":
    "export declare function Exclude(): any; export declare function Expose(): any;",
};

describe.each([
  ["installed", INSTALLED],
  ["not installed", {}],
])("with class-transformer %s", (_, installed) => {
  const project = (before, body, head = "class User") =>
    createProject({
      ...LEGACY,
      ...installed,
      "barrel.ts": 'export { Exclude as Hidden } from "class-transformer";',
      "wrap.ts": `${IMPORT} const all = (...each) => each[0]; export function Secret() { return all(Exclude()); }`,
      "own.ts": "export const Exclude = () => () => {};",
      "main.ts": `${AUTO}${before}\n@serializable ${head} {\n${body}\n}`,
    });
  const BASE = `${IMPORT} @serializable class Base { @Exclude() @field({ exclude: "output" }) password = "" }`;

  test.each([
    [IMPORT, "@Exclude() password!: string"],
    [IMPORT, "@Exclude({ toPlainOnly: true }) password!: string"],
    [IMPORT, '@Exclude() @field(String, { exclude: "input" }) password!: string'],
    [IMPORT, '@Exclude() @field() get password(): string { return "" }'],
    [IMPORT, '@Exclude({ toClassOnly: true }) @field({ exclude: "output" }) password!: string'],
    [IMPORT, '@Expose({ groups: ["admin"] }) password!: string'],
    ['import { Exclude as Skip } from "class-transformer";', "@Skip() password!: string"],
    ['import * as ct from "class-transformer";', "@ct.Exclude() password!: string"],
    ['import { Hidden } from "./barrel";', "@Hidden() password!: string"],
    ['import { Secret } from "./wrap";', "@Secret() password!: string"],
    [`${IMPORT} const hidden = Exclude();`, "@hidden password!: string"],
    [IMPORT, "password!: string", "@Exclude() class User"],
    [`${IMPORT} class Base { @Exclude() password = "" }`, "password!: string", "class User extends Base"],
  ])("`%s %s` fails the build", (before, body, head?) => {
    expect(project(before, body, head).refusal()).toMatch(/^main.ts:4:\d+: User.password would .*wireclass migrate/);
  });

  test("an @Exclude() on the class fails the build for an inherited field", () => {
    const before = `${IMPORT} @serializable class Base { password = "" }`;
    expect(project(before, "", "@Exclude() class User extends Base").refusal()).toContain(
      "User.password would be written",
    );
  });

  test.each([
    [IMPORT, '@Exclude() @field({ exclude: "output" }) password!: string'],
    [IMPORT, "@Exclude() @field(String, { exclude: true }) password!: string"],
    [IMPORT, '@Exclude({ toClassOnly: true }) @field({ exclude: "input" }) password!: string'],
    [IMPORT, '@Expose({ groups: ["admin"] }) @field({ groups: ["admin"] }) password!: string'],
    [IMPORT, "@Exclude() private password!: string"],
    [IMPORT, "@Expose() name!: string", "@Exclude() class User"],
    [BASE, 'password = "other"', "class User extends Base"],
    ['import { Exclude } from "./own";', "@Exclude() password!: string"],
  ])("`%s %s` builds", (before, body, head?) => {
    expect(project(before, body, head).transform().code).toContain("explicit");
  });

  test("annotate changes nothing", async () => {
    const { annotate, read } = project(IMPORT, "@Exclude() password!: string");
    const before = read("main.ts");
    expect(await annotate("main.ts")).toMatchObject({ code: 1, stderr: expect.stringContaining("wireclass migrate") });
    expect(read("main.ts")).toBe(before);
  });
});

const PARENTS = `${AUTO}
  @serializable({ letterCase: "snake" }) class User { @field(t.email()) mail!: string; userName!: string }
  @serializable class Page { @field(t.integer({ min: 1 })) page!: number }`;

test.each([
  ['import { PartialType } from "@nestjs/mapped-types";', "PartialType(User)", "PartialType"],
  ['import { OmitType as Without } from "@nestjs/swagger";', 'Without(User, ["mail"])', "OmitType"],
  ['import * as graph from "@nestjs/graphql";', 'graph.PickType(User, ["mail"])', "PickType"],
  ['import { Both } from "./barrel";', "Both(User, Page)", "IntersectionType"],
  ['import { Base } from "./barrel";', "Base", "PartialType"],
  [
    'import { Base } from "./barrel"; import { PartialType } from "wireclass/nest";',
    "PartialType(Base)",
    "PartialType",
  ],
])("after `%s`, extending %s fails the build", (before, parent, name) => {
  const barrel = `import { PartialType } from "@nestjs/swagger"; export class Base extends PartialType(Object) {}
    export { IntersectionType as Both } from "@nestjs/swagger";`;
  const main = `${PARENTS} ${before} @serializable class Update extends ${parent} {}`;
  expect(createProject({ "barrel.ts": barrel, "main.ts": main }).refusal()).toMatch(
    new RegExp(`Update would lose its inherited fields.*import ${name} from "wireclass/nest"`),
  );
});

test("a function of the project's own that is named PartialType is a parent like any other", async () => {
  const main = `${PARENTS} const PartialType = (Base) => class extends Base {};
    @serializable export class Update extends PartialType(Page) {}`;
  expect(toJSON(fromJSON((await createProject({ "main.ts": main }).load()).Update, { page: 1 }))).toEqual({ page: 1 });
});

describe.each(["the plugin", "annotate"])("under %s", (step) => {
  const IMPORTS =
    'import { MergeModels, OmitModel, PartialModel } from "wireclass";' +
    'import { IntersectionType, OmitType, PartialType, PickType } from "wireclass/nest";';
  async function build(source) {
    const project = createProject({ "main.ts": `${PARENTS} ${IMPORTS} ${source}` });
    if (step === "the plugin") return (await project.load()).Subject;
    expect(await project.annotate("main.ts")).toMatchObject({ code: 0 });
    return (await project.load("main.ts", [])).Subject;
  }
  const issuesOf = (Class, wire) => tryFromJSON(Class, wire).error?.issues.map(({ path }) => path.join(".")) ?? [];

  test.each([
    ['OmitModel(User, ["mail"]) { mail!: number }', { user_name: "a", mail: 1 }, []],
    ["PartialModel(User) { mail?: string }", { mail: "a" }, ["mail"]],
    ['PartialModel(User) { mail = "a@example.com" }', { mail: "a" }, ["mail"]],
    ["MergeModels(User, Page) { page = 2 }", { mail: "a@example.com", user_name: "a", page: 0 }, ["page"]],
    ['PickType(User, ["userName"]) { homeTown!: { zipCode: 1 } }', { user_name: "a", home_town: { zip_code: 1 } }, []],
    ['OmitType(User, ["mail"]) { mail!: number }', { mail: 1 }, ["user_name"]],
    ["PartialType(User) { town?: { zipCode?: 1 } }", { mail: null, town: { zip_code: null } }, []],
    [
      "PartialType(User, { skipNullProperties: false }) { town?: { zipCode?: 1 } }",
      { town: { zip_code: null } },
      ["town.zip_code"],
    ],
    ['IntersectionType(Page, PickType(User, ["mail"])) { mail = "a@example.com" }', { page: 1, mail: "a" }, ["mail"]],
  ])("a class that extends %s has the right fields", async (heritage, wire, paths) => {
    expect(issuesOf(await build(`@serializable export class Subject extends ${heritage}`), wire)).toEqual(paths);
  });

  test("nulls, rules and a field's strict apply, and flags are never inferred", async () => {
    const Subject = await build(`enum Access { Read = 1, Write = 2 }
      @serializable({ nulls: "keep", rules: [{ fields: ["from", "to"], validate: ({ from, to }) => from <= to }] })
      export class Subject {
        @field({ strict: false }) from = 0; to = 0; inner?: { note?: string }; note?: string;
        one?: Access; @field(t.optional(t.enum(Access, { flags: true }))) many?: Access;
      }`);
    const wire = { from: 1, to: 2, inner: { note: null }, note: null, many: 3 };
    expect(toJSON(fromJSON(Subject, { ...wire, from: "1" }))).toEqual(wire);
    expect([{ to: "2" }, { one: 3 }, { from: 1 }].map((each) => issuesOf(Subject, each))).toEqual([
      ["to"],
      ["one"],
      [""],
    ]);
  });
});

test("a required property fails the build if it would keep the optional type of a partial parent", () => {
  const main = `${PARENTS} import { PartialModel } from "wireclass";
    @serializable class Subject extends PartialModel(User) { mail!: string }`;
  expect(createProject({ "main.ts": main }).refusal()).toContain("Subject.mail would lose the validation of t.email()");
});

import { describe, expect, test } from "vitest";
import { AUTO, createProject } from "../annotations/project.js";

const lines = (...each) => `${each.join("\n")}\n`;

const BEFORE = lines(
  "// Users.",
  'import { Model, serializable } from "wireclass/auto";',
  'import type { Address, Role } from "./types.js"; // shared',
  "",
  "/** A person. */",
  '@serializable({ letterCase: "snake" })',
  "export class User extends Model {",
  "  /** Never 0. */",
  "  id!: bigint; // from the database",
  "",
  "  role!:   Role;",
  "  address?: Address | null;",
  "}",
);
const AFTER = lines(
  "// Users.",
  'import { field, Model, serializable, t } from "wireclass";',
  'import { type Address, Role } from "./types.js"; // shared',
  "",
  "const addressType = t.object({",
  "  zipCode: String,",
  '}, { letterCase: "snake" });',
  "",
  "/** A person. */",
  '@serializable({ letterCase: "snake" })',
  "export class User extends Model {",
  "  /** Never 0. */",
  '  @field(BigInt, { description: "Never 0." }) id!: bigint; // from the database',
  "",
  "  @field(t.enum(Role)) role!:   Role;",
  "  @field(t.nullish(addressType)) address?: Address | null;",
  "}",
);
const TYPES = 'export enum Role { Admin = "admin" }\nexport interface Address { zipCode: string }';

async function annotated(source, others = {}) {
  const project = createProject({ "main.ts": source, "types.ts": TYPES, ...others });
  expect(await project.annotate("main.ts")).toEqual({ code: 0, stdout: "annotated main.ts\n", stderr: "" });
  return project.read("main.ts");
}

describe("annotate", () => {
  test("writes the fields, and keeps comments and layout", async () => {
    expect(await annotated(BEFORE)).toBe(AFTER);
  });

  test("follows the file's quotes, semicolons, tabs, line ends and byte order mark", async () => {
    const restyle = (text) =>
      `\ufeff${text.replaceAll('"', "'").replaceAll(";", "").replace(/^ {2}/gm, "\t").replaceAll("\n", "\r\n")}`;
    expect(await annotated(restyle(BEFORE))).toBe(restyle(AFTER));
  });

  test("changes nothing on a second run", async () => {
    const project = createProject({ "main.ts": AFTER, "types.ts": TYPES });
    expect(await project.annotate(".")).toEqual({ code: 0, stdout: "nothing to annotate\n", stderr: "" });
    expect(project.read("main.ts")).toBe(AFTER);
  });

  test("with --dry-run shows the changes, and writes nothing", async () => {
    const source = lines(AUTO.trim(), "@serializable class A {", "  a!: string;", "}");
    const project = createProject({ "main.ts": source });
    expect((await project.annotate("main.ts", "--dry-run")).stdout).toBe(
      lines(
        ...["--- main.ts", "+++ main.ts", "@@ -1,1 +1,1 @@", `-${AUTO.trim()}`, `+${AUTO.trim().replace("/auto", "")}`],
        ...["@@ -3,1 +3,1 @@", "-  a!: string;", "+  @field(String) a!: string;"],
      ),
    );
    expect(project.read("main.ts")).toBe(source);
  });

  test("says so when tsc's target would leave the decorators", async () => {
    const project = createProject({
      "main.ts": BEFORE,
      "types.ts": TYPES,
      "tsconfig.json": '{ "compilerOptions": { "target": "ESNext" } }',
    });
    expect(await project.annotate("main.ts")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('set it to "es2022"'),
    });
  });

  test("changes no file if one has a type that cannot be read", async () => {
    const project = createProject({
      "main.ts": BEFORE,
      "types.ts": TYPES,
      "bad.ts": `${AUTO}@serializable class A { a!: any }`,
    });
    expect(await project.annotate(".")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("bad.ts:2:25: cannot read"),
    });
    expect(project.read("main.ts")).toBe(BEFORE);
  });

  test("finds a name that the file does not use for something else", async () => {
    const source = 'import { serializable } from "wireclass/auto";\nconst t = 1;\n@serializable class A { a?: string }';
    expect(await annotated(source)).toBe(
      'import { field, serializable, t as t2 } from "wireclass";\nconst t = 1;\n@serializable class A { @field(t2.optional(String)) a?: string }',
    );
  });

  test("takes a class from its own file rather than from a barrel that leads back", async () => {
    const source = `${AUTO}import type { Post, Id } from "./index.js";\n@serializable class A { post!: Post; id!: Id }`;
    const others = {
      "index.ts": 'export * from "./main.js"; export * from "./post.js";',
      "post.ts": "export class Post {} export type Id = string;",
    };
    expect(await annotated(source, others)).toContain(
      'import type { Id } from "./index.js";\nimport { Post } from "./post.js";\n',
    );
  });

  test("keeps emitDecoratorMetadata from reaching for a later class, or for an interface", async () => {
    const tsconfig = '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }';
    const source = `${AUTO}import { Address } from "./types";\n@serializable class A { b?: B; c!: Address }\n@serializable class B { a!: A }`;
    const text = await annotated(source, { "tsconfig.json": tsconfig });
    expect(text).toContain('import { type Address } from "./types";');
    expect(text).toContain("@field(t.optional(() => B)) b?: Ref<B>;");
    expect(text).toContain("@field(A) a!: A }");
  });

  test.each([
    [`${AUTO}export { serializable };`, "is passed on here"],
    ['import { serializable } from "./library"; @serializable class A {}', "comes through another module"],
    [`${AUTO}@serializable class A { declare a: string }`, "cannot take a standard decorator"],
    [`${AUTO}const [o] = [{}]; @serializable(o) class A { a!: { b: 1 } }`, "cannot be read from the source"],
  ])("refuses what would change meaning: %s", async (source, reason) => {
    const project = createProject({ "main.ts": source, "library.ts": 'export * from "wireclass/auto";' });
    expect(await project.annotate("main.ts")).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
  });

  test.each([[[]], [["missing.ts"]]])("is bad usage with the files %j", async (files) => {
    expect(await createProject({}).annotate(...files)).toMatchObject({ code: 2 });
  });
});

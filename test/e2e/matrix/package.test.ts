// The package as a user installs it.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, test } from "vitest";
import { attempt, CHECKOUT, MATRIX, run, tool } from "./support/commands.js";
import { NODE_20 } from "./support/runtimes.js";

const tarball = inject("tarball");
const equipped = inject("projects").standard;
const installed = join(equipped, "node_modules/wireclass");
const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `wireclass${path.slice(1)}`);

const USER = '{"id":"9007199254740993","first_name":"Ada","tags":["a"]}';
const LOADERS = [
  { name: "ESM", owner: "import", reader: "import", copies: 1 },
  { name: "CommonJS", owner: "require", reader: "require", copies: 1 },
  { name: "ESM, on a CommonJS model", owner: "require", reader: "import", copies: 2 },
  { name: "CommonJS, on an ESM model", owner: "import", reader: "require", copies: 2 },
];
const NEEDS_NO_PEER = {
  main: [true, USER, true],
  stream: USER,
  schema: [["id", "first_name", "tags"], true],
  json: USER,
};

async function use(project: string, owner: string, reader: string): Promise<unknown> {
  copyFileSync(join(MATRIX, "app/plain/use.cjs"), join(project, "use.cjs"));
  // Early releases of Node 20 cannot require an ES module.
  return JSON.parse(await run(project, NODE_20, "--no-experimental-require-module", "use.cjs", owner, reader));
}

describe("the tarball", () => {
  test.each([
    ["publint", ["run", tarball, "--strict", "--level", "suggestion"], "All good!"],
    ["attw", [tarball, "--no-definitely-typed"], "No problems found"],
  ])("is clean under %s", async (name, args, verdict) => {
    expect(await run(CHECKOUT, join(CHECKOUT, "node_modules/.bin", name), ...args)).toContain(verdict);
  });

  test("holds the build, the manual and the licence, and nothing else", () => {
    expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "package.json"]);
  });
});

describe.each([
  ["npm pack", tarball],
  ["a git URL", `git+${pathToFileURL(inject("repository"))}`],
])("installed from %s into an empty folder", (name, source) => {
  const project = join(inject("outside"), name.replaceAll(" ", "-"));
  let installing: Promise<unknown> | undefined;
  function install(): Promise<unknown> {
    mkdirSync(project, { recursive: true });
    installing ??= run(project, "npm", "init", "--yes").then(() => run(project, "npm", "install", source));
    return installing;
  }

  test("brings no other package", async () => {
    await install();
    expect(readdirSync(join(project, "node_modules")).filter((each) => each[0] !== ".")).toEqual(["wireclass"]);
  });

  test.each(LOADERS)("works as $name, and names each missing peer", async ({ owner, reader, copies }) => {
    await install();
    expect(await use(project, owner, reader)).toEqual({
      ...NEEDS_NO_PEER,
      copies,
      yaml: expect.stringContaining("npm install yaml"),
      toml: expect.stringContaining("npm install smol-toml"),
      nest: expect.stringContaining("@nestjs/common"),
    });
  });

  test("has a command that turns a saved response into a model that compiles and reads it", async () => {
    await install();
    const wireclass = (...args: string[]) => attempt(project, join(project, "node_modules/.bin/wireclass"), ...args);
    writeFileSync(join(project, "order.json"), '{"order_id": 9007199254740993, "placed_at": "2024-06-01T12:00:00Z"}');
    writeFileSync(join(project, "bad.json"), '{"order_id": 1, "placed_at": "soon"}');
    writeFileSync(
      join(project, "tsconfig.json"),
      '{"compilerOptions":{"target":"es2022","module":"nodenext","strict":true}}',
    );

    expect(await wireclass("generate", "order.json", "--name", "Order", "--out", "order.ts")).toMatchObject({
      status: 0,
    });
    await run(project, tool("typescript/bin/tsc"));
    expect(await wireclass("check", "order.js#Order", "order.json")).toMatchObject({ status: 0 });
    const refused = await wireclass("check", "order.js#Order", "bad.json");
    expect([refused.status, refused.stdout + refused.stderr]).toEqual([1, expect.stringContaining("$.placed_at")]);
    expect(JSON.parse((await wireclass("schema", "order.js#Order")).stdout).required).toEqual([
      "order_id",
      "placed_at",
    ]);
    expect((await wireclass("format", "--compact", "order.json")).stdout).toBe(
      '{"order_id":9007199254740993,"placed_at":"2024-06-01T12:00:00Z"}\n',
    );
    expect(await wireclass("check", "order.ts#Order", "order.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("tsx"),
    });
  });
});

describe("beside its optional peers", () => {
  test.each(LOADERS)("it loads them as $name", async ({ owner, reader, copies }) => {
    expect(await use(equipped, owner, reader)).toEqual({
      ...NEEDS_NO_PEER,
      copies,
      yaml: USER,
      toml: USER,
      nest: [true, 400],
    });
  });
});

describe("the declarations", () => {
  const write = (name: string, names: string[]): string => {
    // In CommonJS a plugin's entry is the function itself, which `export *` does not take.
    const line = (entry: string, index: number): string =>
      /vite|esbuild|loader/.test(entry)
        ? `export { default as entry${index} } from "${entry}";\n`
        : `export * as entry${index} from "${entry}";\n`;
    writeFileSync(join(equipped, name), names.map(line).join(""));
    return name;
  };

  const SETTINGS = [
    {
      name: "Node, without the DOM",
      files: ["node.mts", "node.cts"],
      names: entries,
      module: "nodenext",
      lib: ["es2022"],
      types: ["node"],
    },
    {
      name: "a browser, without Node",
      files: ["browser.ts"],
      names: entries.filter((entry) => !/node|nest|swagger/.test(entry)),
      module: "esnext",
      moduleResolution: "bundler",
      lib: ["es2022", "dom"],
      types: [],
    },
  ];

  describe.each(["typescript-5.2", "typescript"])("under %s", (compiler) => {
    test.each(SETTINGS)("compile for $name", async ({ name, files, names, ...options }) => {
      const compilerOptions = { ...options, target: "es2022", strict: true, skipLibCheck: false, noEmit: true };
      const config = { compilerOptions, files: files.map((file) => write(file, names)) };
      writeFileSync(join(equipped, "entries.json"), JSON.stringify(config));
      expect(await attempt(equipped, tool(`${compiler}/bin/tsc`), "-p", "entries.json")).toMatchObject({
        status: 0,
        stdout: "",
      });
    });
  });

  test.each(["documented.mts", "documented.cts"])(
    "carry a doc comment for every name and option that %s sees",
    (file) => {
      const ts = createRequire(import.meta.url)("typescript-5.2");
      const path = join(equipped, write(file, entries));
      const program = ts.createProgram([path], { module: ts.ModuleKind.NodeNext, types: [] });
      const checker = program.getTypeChecker();
      const documented: string[] = [];
      const bare: string[] = [];
      const note = (symbol, name: string) =>
        (symbol.getDocumentationComment(checker).length ? documented : bare).push(name);
      const isOurs = (member): boolean =>
        !/^(prototype$|#)/.test(member.name) &&
        member.declarations?.some((node) => node.getSourceFile().fileName.includes("/wireclass/dist/"));
      function visit(module: unknown): void {
        for (const exported of checker.getExportsOfModule(module)) {
          const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
          if (symbol.flags & ts.SymbolFlags.Module) visit(symbol);
          else note(symbol, exported.name);
          for (const member of checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)).filter(isOurs))
            note(member, `${exported.name}.${member.name}`);
        }
      }
      visit(checker.getSymbolAtLocation(program.getSourceFile(path)));
      expect(bare).toEqual([]);
      expect(documented).toEqual(
        expect.arrayContaining(["field", "duration", "readLines", "readFile", "toJSONSchema", "WireclassPipe"]),
      );
      expect(documented).toEqual(expect.arrayContaining(["FieldOptions.name", "ReadOptions.strict", "Issue.hint"]));
    },
  );
});

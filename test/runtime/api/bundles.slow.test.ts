// Small programs, compiled and bundled with src/ as an application's would be, each run in a process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";

const root = mkdtempSync(join(tmpdir(), "wireclass-bundles-"));
const entry = fileURLToPath(new URL("../../../src/index-compiled.ts", import.meta.url));
const otherCopy = join(root, "other-copy.js");
buildSync({ entryPoints: [entry], outfile: otherCopy, bundle: true, format: "esm", minify: true });
afterAll(() => rmSync(root, { recursive: true }));

const alias = {
  wireclass: entry,
  "other-copy": otherCopy,
  "reflect-metadata": createRequire(import.meta.url).resolve("reflect-metadata"),
};

/** Compiles the modules with tsc, bundles `main` with esbuild, runs it, and gives the lines that it prints. */
function run(dialect, modules, { minify = false } = {}) {
  const folder = mkdtempSync(join(root, "app-"));
  const legacy = dialect === "legacy";
  const compilerOptions = {
    target: "es2022",
    module: "esnext",
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
  };
  for (const [name, code] of Object.entries(modules)) {
    writeFileSync(join(folder, `${name}.js`), ts.transpileModule(code, { compilerOptions }).outputText);
  }
  const outfile = join(folder, "bundle.mjs");
  buildSync({ entryPoints: [join(folder, "main.js")], outfile, bundle: true, format: "esm", alias, minify });
  return execFileSync(process.execPath, [outfile], { encoding: "utf8" }).trim().split("\n");
}

describe.each(["standard", "legacy"])("with %s decorators", (dialect) => {
  const author = (type) => `
    import { field, Model, type Ref } from "wireclass";
    import { Book } from "./book.js";
    export class Author extends Model { @field([${type}]) books: Ref<Book>[] = []; }`;
  const book = `
    import { field, Model, type Ref, t } from "wireclass";
    import { Author } from "./author.js";
    export class Book extends Model { @field(t.optional(() => Author)) author?: Ref<Author>; }`;
  const main = (first) => `
    import "reflect-metadata";
    import "./${first}.js";
    import { Author } from "./author.js";
    try {
      const read = Author.fromJSON({ books: [{ author: {} }] });
      console.log(read.books[0].author instanceof Author, JSON.stringify(read));
    } catch (error) {
      console.log(String(error));
    }`;

  test.each(["author", "book"])("modules that import each other's models work when %s loads first", (first) => {
    expect(run(dialect, { author: author("() => Book"), book, main: main(first) })).toEqual([
      'true {"books":[{"author":{"books":[]}}]}',
    ]);
  });

  test("a class that is still undefined at decoration names () => T", () => {
    expect(run(dialect, { author: author("Book"), book, main: main("book") })).toEqual([
      expect.stringMatching(/^DefinitionError: _?Author\d?.books: .*write \(\) => T$/),
    ]);
  });

  test("a minified bundle gives the same results, with no Symbol.metadata and no step by the user", () => {
    const program = `
      import { field, fromJSON, Model, serializable, stringify, t } from "wireclass";
      @serializable({ tag: "kind", letterCase: "snake" }) class Pet extends Model { @field() petName = ""; }
      const kind = (tagValue, type) => { @serializable({ tagValue }) class Same extends Pet { @field(type) extra; } return Same; };
      const [Cat, Dog] = [kind("cat", Number), kind("dog", t.set(Date))];
      const pets = fromJSON([Pet], '[{"kind":"cat","extra":9},{"kind":"dog","pet_name":"a","extra":[]}]');
      console.log(pets[0] instanceof Cat, pets[1] instanceof Dog, stringify(pets));
      console.log(JSON.stringify(Pet.tryFromJSON({ kind: "cat", extra: [] }).error.issues));`;
    expect(run(dialect, { main: program }, { minify: true })).toEqual([
      'true true [{"kind":"cat","pet_name":"","extra":9},{"kind":"dog","pet_name":"a","extra":[]}]',
      '[{"path":["extra"],"code":"type","message":"must be a number","rule":"type","hint":"got an array","params":{"expected":["number"]}}]',
    ]);
  });

  test("models, types, errors and settings work across two copies of the package", () => {
    const program = `
      import * as one from "wireclass";
      import * as two from "other-copy";
      const caught = (action) => { try { action(); } catch (error) { return error; } };
      class Id { constructor(public text: string) {} }
      two.register(Id, two.t.custom(String, { decoder: (text) => new Id(text), encoder: (id) => id.text }));
      @one.serializable({ tag: "kind" }) class Base extends one.Model { @one.field(two.t.optional(Id)) id; }
      @two.serializable({ tagValue: "a" }) class Sub extends Base { @two.field(one.t.set(Number)) numbers; }
      class Box extends two.Model { @two.field(Base) item; }
      const box = one.fromJSON(Box, '{"item":{"kind":"a","numbers":[1]}}');
      console.log(one.Model !== two.Model, box.item instanceof Sub, one.describeModel(Box).fields.length);
      console.log(two.stringify(two.patch(box, { item: { id: "x" } })), one.stringify(box, { type: two.t.nullable(Box) }));
      const error = caught(() => two.fromJSON(Base, { kind: "a", numbers: ["1"] }));
      console.log(error instanceof one.DecodeError, error instanceof one.EncodeError, error.issues[0].path.join());
      console.log(caught(() => two.fromJSON(one.define(class {}, { x: Array }), {})) instanceof two.DefinitionError);
      two.configure({ maxDepth: 1 });
      console.log(caught(() => one.toJSON(box)).issues[0].code);`;
    const text = '{"item":{"kind":"a","id":"x","numbers":[1]}}';
    expect(run(dialect, { main: program })).toEqual([
      "true true 1",
      `${text} ${text}`,
      "true false numbers,0",
      "true",
      "limit",
    ]);
  });
});

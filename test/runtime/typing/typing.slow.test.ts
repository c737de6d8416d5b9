// Compiles the fixtures as a user's project would: against the package's declarations, behind its export map.
// A line that ends in `// error: words` must be refused with those words, and no other line may be.
// TYPESCRIPT=<folder of another typescript package> runs the same checks on that compiler.
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ownCompiler from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const ts = createRequire(import.meta.url)(process.env.TYPESCRIPT ?? "typescript");
const source = fileURLToPath(new URL("../../../src", import.meta.url));
const fixtures = fileURLToPath(new URL("fixtures", import.meta.url));
const project = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-typing-")));
const common = { strict: true, declaration: true, emitDeclarationOnly: true, target: "es2022", module: "nodenext" };

const optionsFor = (compiler, json) =>
  compiler.convertCompilerOptionsFromJson({ ...common, types: [], skipDefaultLibCheck: true, ...json }, project)
    .options;

beforeAll(() => {
  const outDir = join(project, "node_modules/wireclass");
  const options = optionsFor(ownCompiler, { outDir, rootDir: source });
  ownCompiler.createProgram([join(source, "index.ts"), join(source, "formats/form/index.ts")], options).emit();
  const exports = { ".": "./index.js", "./t": "./t.js", "./form": "./formats/form/index.js" };
  writeFileSync(join(outDir, "package.json"), JSON.stringify({ name: "wireclass", type: "module", exports }));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  cpSync(fixtures, project, { recursive: true });
});

afterAll(() => rmSync(project, { recursive: true }));

/** Where a file's diagnostics and its `// error:` comments disagree. */
function surprisesIn(program, name) {
  const file = program.getSourceFile(join(project, name));
  const messages = new Map();
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...program.getDeclarationDiagnostics(file),
  ]) {
    const { line } = file.getLineAndCharacterOfPosition(start);
    messages.set(line, (messages.get(line) ?? "") + ts.flattenDiagnosticMessageText(messageText, "\n"));
  }
  return readFileSync(file.fileName, "utf8")
    .split("\n")
    .flatMap((text, line) => {
      const words = /\/\/ error: (.*)/.exec(text)?.[1];
      const message = messages.get(line);
      return (words ? message?.includes(words) : !message) ? [] : `${text.trim()}\n    ${message ?? "compiled"}`;
    });
}

describe.each([
  ["standard", { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }, "legacy"],
  ["legacy", { experimentalDecorators: true, emitDecoratorMetadata: true, isolatedModules: true }, "standard"],
])("with %s decorators", (_dialect, settings, otherDialect) => {
  const names = readdirSync(fixtures).filter((name) => !name.endsWith(`.${otherDialect}.ts`));
  let program: ownCompiler.Program;
  beforeAll(() => {
    const roots = names.map((name) => join(project, name));
    program = ts.createProgram(roots, optionsFor(ts, settings));
  });

  test.each(names)("%s compiles, except for the lines that it marks", (name) => {
    expect(surprisesIn(program, name).join("\n")).toBe("");
  });

  test("the package's own declarations compile", () => {
    const own = program.getSourceFiles().filter((file) => file.fileName.includes("/node_modules/wireclass/"));
    expect(own.length).toBeGreaterThan(10);
    expect(own.flatMap((file) => program.getSemanticDiagnostics(file)).map((found) => found.messageText)).toEqual([]);
  });

  test("no public function returns any", () => {
    const checker = program.getTypeChecker();
    const entry = program.getSourceFiles().find((file) => file.fileName.endsWith("/wireclass/index.d.ts"));
    const membersOf = (type) =>
      type
        .getProperties()
        .filter((member) => member.declarations?.[0].getSourceFile().fileName.includes("/wireclass/"));
    const returns = new Map();
    const visit = (symbol, name, depth) => {
      const type = checker.getTypeOfSymbolAtLocation(symbol, entry);
      const isAny = (signature) => (signature.getReturnType().flags & ts.TypeFlags.Any) !== 0;
      if (type.getCallSignatures().length) returns.set(name, type.getCallSignatures().some(isAny));
      const instances = type.getConstructSignatures().map((signature) => signature.getReturnType());
      for (const member of depth ? [] : [type, ...instances].flatMap(membersOf)) {
        visit(member, `${name}.${member.name}`, 1);
      }
    };
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(entry))) visit(symbol, symbol.name, 0);
    expect([...returns.keys()]).toEqual(expect.arrayContaining(["fromJSON", "Model.toJSON", "t.union"]));
    expect([...returns.keys()].filter((name) => returns.get(name))).toEqual([]);
  });
});

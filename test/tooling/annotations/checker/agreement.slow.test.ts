// A model that is read from a TypeScript type accepts a value exactly when TypeScript does, or the type is reported.
// For a longer run: PROPERTY_SCALE=20 PROPERTY_SEED=7 npx vitest run annotations/checker --testTimeout 0
import fc from "fast-check";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { tryFromJSON } from "wireclass";
import { BuildError } from "../../../../src/tooling/annotations/build-error.js";
import { Transformer } from "../../../../src/tooling/annotations/transform.js";
import { arbitraryRolls, Dice } from "../../../support/arbitrary-dice.js";
import { runs } from "../../../support/arbitrary-model.js";
import { generatedFrom, load } from "../../generate/modules.js";
import { createProject, evaluate } from "../project.js";
import { Declarations } from "./arbitrary-declarations.js";
import { JsonOfType, neighboursOf } from "./json-of-type.js";

interface Case {
  /** The declarations, then an interface `Root` and a class `Subject`, each with the one property `value`. */
  readonly source: string;
  readonly dice: Dice;
  Root?: ts.Type;
  Subject?: ts.Type;
}

function writeCase(rolls: number[]): Case {
  const dice = new Dice(rolls);
  const declarations = new Declarations(dice);
  const type = declarations.type(1 + dice.below(3));
  const member = dice.oneIn(4)
    ? `${dice.maybe(2, "readonly ") ?? ""}value = ${declarations.expression(3)}`
    : `value!: ${type}`;
  const lines = [...declarations.statements, `export interface Root { value: ${type} }`, `class Subject { ${member} }`];
  return { source: lines.join("\n"), dice };
}

function createProgram(sources: string[]): ts.Program {
  const options = { strict: true, noEmit: true, target: ts.ScriptTarget.ES2022, lib: ["lib.es5.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const getSourceFile = (name, version) =>
    /^\d+\.ts$/.test(name)
      ? ts.createSourceFile(name, sources[Number.parseInt(name, 10)], version)
      : host.getSourceFile(name, version);
  const names = sources.map((_, index) => `${index}.ts`);
  return ts.createProgram(names, options, { ...host, getSourceFile });
}

let cases: Case[];
let json: JsonOfType;

beforeAll(() => {
  const written = fc.sample(arbitraryRolls(600), runs(600)).map(writeCase);
  const program = createProgram(written.map(({ source }) => source));
  const checker = program.getTypeChecker();
  json = new JsonOfType(checker);
  cases = written.flatMap((each, index) => {
    const file = program.getSourceFile(`${index}.ts`) as ts.SourceFile;
    if (program.getSyntacticDiagnostics(file).length || program.getSemanticDiagnostics(file).length) return [];
    const [Root, Subject] = file.statements.slice(-2).map((node: any) => checker.getTypeAtLocation(node.members[0]));
    return { ...each, Root, Subject };
  });
});

/** The first value on which a model and the checker differ. */
function disagreement(Model, type: ts.Type, dice: Dice): string | undefined {
  const samples = dice.list(4, 4, () => json.sample(type, dice) ?? null);
  const texts = samples.flatMap((sample) => [sample, ...neighboursOf(sample)]).map((value) => JSON.stringify(value));
  for (const text of new Set(texts)) {
    json.isUndecided = false;
    const fits = json.fits(JSON.parse(text), type);
    if (json.isUndecided || tryFromJSON(Model, `{"value":${text}}`).ok === fits) continue;
    return `the model ${fits ? "rejects" : "accepts"} ${text}`;
  }
  return undefined;
}

/** Compares the model of each case with its type. `modelOf` returns nothing for a type that is reported. */
async function compare(name: "Root" | "Subject", modelOf: (source: string) => unknown) {
  const failures: string[] = [];
  let compared = 0;
  for (const each of cases) {
    try {
      const Model = await modelOf(each.source);
      const problem = Model && disagreement(Model, each[name] as ts.Type, each.dice);
      if (problem) failures.push(`${each.source}\n// ${problem}`);
      if (Model) compared++;
    } catch (error) {
      failures.push(`${each.source}\n// ${error}`);
    }
  }
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
  // Reporting every type would also pass the check above.
  expect(compared).toBeGreaterThan(cases.length / 2);
}

test("wireclass/auto agrees with the checker, or fails the build", async () => {
  const transformer = new Transformer({ isBundled: true });
  const path = createProject({}).path("main.ts");
  await compare("Subject", (source) => {
    const text = `import { serializable } from "wireclass/auto";\n${source.replace("class ", "@serializable export class ")}`;
    try {
      // Without its initializer, the class needs none of the ambient declarations when it runs.
      const { code } = transformer.transform(text, path) as { code: string };
      return evaluate(
        code.slice(0, code.indexOf("\n")) + code.slice(code.lastIndexOf("\n")).replace(/ value = .*/, " value }"),
      ).Subject;
    } catch (error) {
      if (error instanceof BuildError) return undefined;
      throw error;
    }
  });
});

test("generate agrees with the checker, or prints a warning", async () => {
  await compare("Root", async (text) => {
    const { source, losses } = await generatedFrom("types", text);
    return losses.length ? undefined : load(source).Root;
  });
});

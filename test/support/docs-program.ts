import { join } from "node:path";
import ts from "typescript";
import { ENTRY_POINTS } from "../../entry-points.js";
import { root } from "./docs-markdown.js";

/** The source file of each subpath of the package, as Node imports it. */
export const entries = Object.fromEntries(
  Object.entries({ ...ENTRY_POINTS, index: "src/index-compiled.ts" }).map(([name, file]) => [
    name === "index" ? "." : `./${name}`,
    join(root, file),
  ]),
);

/** A block's code with its claims turned into calls of the runner, line for line. */
function instrument({ line, flags, code }) {
  const source = ts.createSourceFile("block.ts", code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const isValue = ts.isExpressionStatement(node) || ts.isVariableStatement(node);
    const claim = isValue && /^(\s*)\/\/ => (.*)/.exec(code.slice(node.end));
    if (claim) {
      const place = line + code.slice(0, node.end + claim[1].length).split("\n").length;
      const check = `docs.claim(${place}, ${JSON.stringify(claim[2])}, `;
      if (ts.isVariableStatement(node)) {
        edits.push([node.end, `;${check}${node.declarationList.declarations.at(-1).name.getText()});`]);
      } else {
        const { expression } = node;
        const isLog = ts.isCallExpression(expression) && expression.expression.getText() === "console.log";
        const value = isLog ? expression.arguments[0] : expression;
        edits.push([value.getStart(), check], [value.end, ")"]);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  if (flags.includes("throws")) {
    const last = source.statements.at(-1);
    edits.push([last.getStart(), "try { "], [last.end, ` } catch (error) { docs.threw(error); }`]);
  }
  edits.sort(([a], [b]) => b - a);
  const edited = edits.reduce((text, [at, insert]) => text.slice(0, at) + insert + text.slice(at), code);
  return `docs.begin(${line});\n${edited}`;
}

/** A module's source, with each line where it stands in its page, so that a diagnostic points into the page. */
export function sourceOf(blocks) {
  let text = "";
  for (const block of blocks) text += "\n".repeat(block.line - text.split("\n").length) + instrument(block);
  return `${text}export {};\n`;
}

const parsed = new Map();

/** One program for the given files, as an application with `strict` on would compile them. */
export function programOf(files, dialect) {
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    skipLibCheck: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    experimentalDecorators: dialect === "legacy",
    emitDecoratorMetadata: dialect === "legacy",
    paths: Object.fromEntries(
      Object.entries(entries).map(([subpath, file]) => [`wireclass${subpath.slice(1)}`, [file]]),
    ),
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  // Parsing the libraries' declarations is most of the work, and the same in both dialects.
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes("/node_modules/")) return getSourceFile(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return ts.createProgram([...files, ...Object.values(entries)], options, host);
}

export function compileErrors(program, file) {
  const source = program.getSourceFile(file);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ start, messageText }) =>
      `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

/** The names that a module exports, types included, apart from what it has from the module `passedOn`. */
export function exportsOf(program, file, passedOn?) {
  const checker = program.getTypeChecker();
  const symbolsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const others = passedOn ? symbolsOf(passedOn) : [];
  return symbolsOf(file)
    .filter((symbol) => !others.includes(symbol))
    .map(({ name }) => name);
}

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { OPTIONS, writeProject } from "./project.js";

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** Compiles several projects in one program, and returns the errors of each. */
export function typeErrors(projects, compilerOptions = {}) {
  const folders = projects.map((files) => writeProject(files));
  const paths = {
    wireclass: [inRepository("src/index.ts")],
    "wireclass/nest": [inRepository("src/integrations/nest/index.ts")],
    "*": [inRepository("node_modules/*")],
  };
  const json = {
    ...OPTIONS,
    module: "esnext",
    moduleResolution: "bundler",
    lib: ["es2022", "dom"],
    types: [],
    skipLibCheck: true,
    noEmit: true,
    paths,
    ...compilerOptions,
  };
  const names = projects.map((files, index) =>
    Object.keys(files)
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folders[index], name)),
  );
  const program = ts.createProgram(names.flat(), ts.convertCompilerOptionsFromJson(json, ".").options);
  return names.map((own) =>
    own
      .map((name) => program.getSourceFile(name))
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
      .map(
        ({ code, messageText, file, start }) =>
          `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 300)} at ${file.text.slice(start, start + 200)}`,
      ),
  );
}

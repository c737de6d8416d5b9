import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { insert, replace } from "../../edit/edits.js";
import { namesOf } from "../../edit/new-names.js";
import type { Outcome } from "../../migrate.js";
import { findUp } from "../../project/files.js";
import { converted, differs } from "../../report/report.js";
import type { Pipe } from "../usage/pipes.js";
import { support } from "./support.js";

/** Whether Nest's compiler plugin for Swagger is on. It reads class-validator's decorators. */
function hasSwaggerPlugin(path: string): boolean {
  const folder = findUp(dirname(path), (each) => existsSync(join(each, "nest-cli.json")));
  return !!folder && readFileSync(join(folder, "nest-cli.json"), "utf8").includes("@nestjs/swagger");
}

/** Puts a `WireclassPipe` in front of a pipe. The old pipe still gets primitives, and the classes that are left. */
export function editPipe(
  { at: { node, scope }, providerKey, isClass, shapesErrors, transforms }: Pipe,
  options: readonly string[],
): Outcome {
  const { file } = scope;
  const names = namesOf(file);
  const [open, close] = isClass ? ["new ", "()"] : ["", ""];
  const [before, after] = shapesErrors
    ? [`${support(names, "withWireclass")}(`, options.length ? `, { ${options.join(", ")} })` : ")"]
    : [`new ${names.imported("wireclass/nest", "WireclassPipe")}({ ${[...options, "otherwise: "].join(", ")}`, " })"];
  const edits = [insert(file, node.start, before + open), insert(file, node.end, close + after)];
  if (providerKey) edits.push(replace(file, providerKey, "useValue"));
  const place = scope.place(node);
  const differences = [
    "messages",
    "missingBody",
    ...(transforms ? [] : ["instances" as const]),
    ...(hasSwaggerPlugin(file.path) ? ["swaggerPlugin" as const] : []),
  ] as const;
  return {
    edits,
    notes: [converted(place, "ValidationPipe"), ...differences.map((each) => differs(place, "ValidationPipe", each))],
  };
}

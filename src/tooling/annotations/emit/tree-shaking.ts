// A bundler keeps any class with a static block, and any call that it cannot see into. So a model, or a constant that holds
// a type, is wrapped in a function call that is marked as pure. The bundler drops that call if nothing uses its result.
import type MagicString from "magic-string";
import type { Class, Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import type { ClassSyntax } from "../models/find.js";
import { buildsType, isPure, isPureClass } from "../models/purity.js";
import { mayBeTaggedSubclass } from "../models/subclasses.js";
import { importedPath, importsTypeOnly, lookUp } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import { nameOf, pathOf, walkImmediate } from "../source/syntax.js";
import type { Names } from "./names.js";

const PURE_CALL = "/* @__PURE__ */ (() => ";

const startOf = ({ start, decorators }: Class): number => Math.min(start, decorators[0]?.start ?? start);

function canBeDropped(model: ClassSyntax): boolean {
  const { node, scope, marks, fields } = model;
  const hasPureArguments = [marks, ...fields.values()].every((applied) =>
    applied.every(({ args }) => args.every((argument) => isPure(argument, scope))),
  );
  return hasPureArguments && isPureClass(node, scope) && !mayBeTaggedSubclass(model);
}

/** Inside the wrapper, a class loses its name or is renamed by the bundler. Error messages and schemas show that name. */
function restoreName(code: MagicString, { node, scope }: ClassSyntax, name: string, names: Names): void {
  if (node.body.body.some((member) => "key" in member && member.static && nameOf(member) === "name")) return;
  const call = `${names.global("Object", scope)}.defineProperty(this, "name", { value: ${JSON.stringify(name)} })`;
  code.prependLeft(node.body.start + 1, ` static { ${call}; }`);
}

function wrapExpression(code: MagicString, start: number, end: number): void {
  code.appendLeft(start, `${PURE_CALL}(`).appendLeft(end, "))()");
}

function wrapDeclaration(code: MagicString, statement: Node, model: ClassSyntax, names: Names): void {
  const { node, scope } = model;
  const name = node.id?.name;
  const isDefault = statement.type === "ExportDefaultDeclaration";
  // A namespace merges with a class, but not with a variable.
  if (name ? scope.declared(name).some(({ type }) => type === "TSModuleDeclaration") : node.abstract) return;
  const [opening, closing] = [`let ${name} = ${PURE_CALL}{ `, ` return ${name}; })();`];
  if (statement === node) code.appendLeft(startOf(node), opening).appendLeft(node.end, closing);
  else {
    const { start } = statement;
    const [keywords] = (isDefault ? /^export\s+default/ : /^export/).exec(code.original.slice(start, node.start)) ?? [];
    if (!keywords) return;
    const end = start + keywords.length;
    if (!name) code.appendLeft(end, ` ${PURE_CALL}(`).appendLeft(node.end, "))();");
    else if (!isDefault) code.appendLeft(end, ` ${opening}`).appendLeft(node.end, closing);
    else {
      code.update(start, end, opening + keywords.replace(/[^\n]/g, ""));
      code.appendLeft(node.end, `${closing} export default ${name};`);
    }
  }
  restoreName(code, model, name ?? "default", names);
}

/** Whether an expression calls a member of `t` or a derived model. Only the file's own imports are looked at. */
function usesTypes(root: Node, { scope }: SourceFile): boolean {
  let found = false;
  walkImmediate(root, (node) => {
    const binding = node.type === "CallExpression" && scope.imported(pathOf(node.callee)?.[0] ?? "");
    if (!(binding && /^wireclass\b/.test(binding.statement.source.value))) return;
    found ||= buildsType(unlessRefused(() => lookUp(scope, node.callee, "value")));
  });
  return found;
}

/** Lets a bundler drop the unused models and types at the top level of a file. `models` have lost their decorators. */
export function markDroppable(code: MagicString, models: readonly ClassSyntax[], names: Names): void {
  const { file } = names;
  const droppable = new Map(models.filter(canBeDropped).map((model) => [model.node as Node, model]));
  for (const statement of file.program.body) {
    const inner = ("declaration" in statement && statement.declaration) || statement;
    const declared = inner.type === "ClassDeclaration" && droppable.get(inner);
    if (declared) wrapDeclaration(code, statement, declared, names);
    for (const { id, init } of inner.type === "VariableDeclaration" ? inner.declarations : []) {
      if (!init || id.type !== "Identifier") continue;
      const model = droppable.get(init);
      if (model) {
        wrapExpression(code, startOf(model.node), init.end);
        restoreName(code, model, model.node.id?.name ?? id.name, names);
      } else if (usesTypes(init, file) && isPure(init, file.scope)) wrapExpression(code, init.start, init.end);
    }
  }
}

/** Imports `t` from `wireclass/t`. esbuild and Bun keep every member of a namespace that another module re-exports. */
export function importTAlone(code: MagicString, names: Names): void {
  for (const statement of names.file.program.body) {
    if (statement.type !== "ImportDeclaration" || !/^wireclass(\/auto)?$/.test(statement.source.value)) continue;
    for (const specifier of statement.specifiers) {
      if (importedPath(specifier)[0] !== "t" || importsTypeOnly({ statement, specifier })) continue;
      // An import that nothing uses is dropped, and renaming it leaves the commas around it valid.
      code.update(specifier.start, specifier.end, `t as ${names.fresh("unused")}`);
      code.prependRight(statement.start, `import * as ${specifier.local.name} from "wireclass/t"; `);
    }
  }
}

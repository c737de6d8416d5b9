import type { Class, Node } from "oxc-parser";
import { formatPlace, unlessRefused } from "../build-error.js";
import { nameOf } from "../source/syntax.js";
import { isPublicProperty } from "../types/classes.js";
import { readMembers } from "../types/objects.js";
import type { TypeReader } from "../types/reader.js";
import type { Ancestry } from "./ancestry.js";
import { constantOption, evaluateArgument } from "./field-arguments.js";
import type { ClassSyntax } from "./find.js";

/** Whether a call of `define` in its own file gives a class its fields and options. */
export function isDefinedByCall({ node, scope }: ClassSyntax): boolean {
  return !!node.id && new RegExp(`\\bdefine\\(\\s*${node.id.name.replaceAll("$", "\\$")}\\s*,`).test(scope.file.text);
}

/** The public properties that the parameters of a constructor declare. */
export function parameterPropertiesOf({ body }: Class): { name: string; start: number }[] {
  const parameters = body.body.flatMap((member) =>
    "kind" in member && member.kind === "constructor" ? member.value.params : [],
  );
  return parameters.flatMap((each) => {
    if (each.type !== "TSParameterProperty" || (each.accessibility ?? "public") !== "public") return [];
    const id = each.parameter.type === "AssignmentPattern" ? each.parameter.left : each.parameter;
    return id.type === "Identifier" ? { name: id.name, start: each.start } : [];
  });
}

const namesIn = ({ body }: Class): (string | undefined)[] => body.body.filter(isPublicProperty).map(nameOf);

function declaresFields(parent: ClassSyntax): boolean {
  const takesAll = parent.marks.some(
    ({ args }) => args[0] && constantOption(evaluateArgument(args[0], parent.scope), "fields") === "all",
  );
  return parent.isAuto || parent.fields.size > 0 || takesAll || isDefinedByCall(parent);
}

/** Fails the build for a parent whose properties look like fields of the model, and would be neither read nor written. */
export function checkParents(model: ClassSyntax, { classes, isModel, nestCall }: Ancestry): void {
  if (nestCall) {
    const { name, callee } = nestCall;
    model.scope.reject(
      model.node.superClass as Node,
      `${model.label} would lose its inherited fields, because Nest's own ${name} (${formatPlace(callee.scope.place(callee.node))}) does not copy them; ` +
        `import ${name} from "wireclass/nest" instead`,
    );
  }
  const covered = new Set(namesIn(model.node));
  for (const parent of classes) {
    const { node, scope, label } = parent;
    const names = [...namesIn(node), ...parameterPropertiesOf(node).map(({ name }) => name)];
    // A declaration file shows no decorators, so a compiled model is assumed to declare its fields.
    const hasFields = declaresFields(parent) || (scope.file.isDeclaration && isModel);
    const lost = hasFields
      ? []
      : names.filter((name) => name !== undefined && !covered.has(name) && !parent.derivation.drops(name));
    if (lost.length) {
      model.scope.reject(
        model.node.superClass as Node,
        `${model.label} would not serialize ${lost.join(", ")}, because its parent ${label} (${formatPlace(scope.place(node))}) declares no fields; ` +
          `mark ${label} with the @serializable of "wireclass/auto", or declare them again in ${model.label}`,
      );
    }
    for (const name of names) covered.add(name);
  }
}

/** Fails the build for data that an interface of the class's own name adds to its type, since that declares no property. */
export function checkMergedInterface(model: ClassSyntax, { classes, hasGap }: Ancestry, reader: TypeReader): void {
  const { node, scope, label } = model;
  const merged = scope.declared(label).filter((each) => each.type === "TSInterfaceDeclaration");
  // Such an interface also tells the compiler of a mixin's members, which a gap would hide from this check.
  if (!merged[0] || hasGap || node.type !== "ClassDeclaration") return;
  const parts = merged.map((each) => ({ members: each.body.body, parents: each.extends, scope: scope.enter(each) }));
  const type = unlessRefused(() => readMembers(reader, parts));
  const declared = [model, ...classes].flatMap((each) =>
    each.node.body.body.map((member) => "key" in member && nameOf(member)),
  );
  const lost = (type?.kind === "object" ? type.properties : [])
    .filter((property) => !declared.includes(property.name) && unlessRefused(property.type))
    .map(({ name }) => name);
  if (lost.length) {
    scope.reject(
      merged[0],
      `${label} would not serialize ${lost.join(", ")}, which only this interface declares; declare them in the class`,
    );
  }
}

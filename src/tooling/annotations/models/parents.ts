import type { Class, Node } from "oxc-parser";
import { formatPlace, unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, isFunction, nameOf } from "../source/syntax.js";
import { isPublicProperty } from "../types/classes.js";
import { definitionOf } from "../types/constants.js";
import { readMembers } from "../types/objects.js";
import type { TypeReader } from "../types/reader.js";
import { constantOption, evaluateArgument } from "./field-arguments.js";
import { type ClassSyntax, classesIn, syntaxOf } from "./find.js";

/** The classes above a class, as far as syntax shows them. */
export interface Ancestry {
  /** The nearest first. */
  readonly classes: ClassSyntax[];
  /** Whether the line ends in this library's `Model`. */
  isModel: boolean;
  /** Whether it goes through a call, or a module, that cannot be looked into. */
  hasGap: boolean;
}

function climbCall(callee: Node, args: readonly Node[], from: NameScope, found: Ancestry): void {
  const { node, scope } = definitionOf(callee, from);
  const meaning = lookUp(scope, node, "value");
  // `define` and the derived models take their options from their first argument.
  if (meaning?.kind === "library") {
    found.hasGap ||= meaning.name === "define";
    found.isModel = true;
    if (args[0]) climb(args[0], from, found);
    return;
  }
  const declared = meaning?.kind === "declared" && find(meaning.nodes, "FunctionDeclaration");
  const mixins = declared ? classesIn(declared, meaning.scope) : isFunction(node) ? classesIn(node, scope) : [];
  found.hasGap ||= mixins.length !== 1;
  if (mixins.length === 1) add(mixins[0] as ClassSyntax, found);
  for (const argument of args) climb(argument, from, found);
}

function add(syntax: ClassSyntax, found: Ancestry): void {
  if (found.classes.some(({ node }) => node === syntax.node)) return;
  found.classes.push(syntax);
  if (syntax.node.superClass) climb(syntax.node.superClass, syntax.scope, found);
}

function climb(start: Node, from: NameScope, found: Ancestry): void {
  const isFollowed = unlessRefused(() => {
    const { node, scope } = definitionOf(start, from);
    const meaning = lookUp(scope, node, "value");
    const declared = meaning?.kind === "declared" && find(meaning.nodes, "ClassDeclaration");
    if (declared) add(syntaxOf(declared as Class, meaning.scope), found);
    else if (node.type === "ClassExpression") add(syntaxOf(node, scope), found);
    else if (node.type === "CallExpression") climbCall(node.callee, node.arguments, scope, found);
    else if (meaning?.kind === "library") found.isModel = true;
    // A mixin's parameter is followed from the call.
    else return meaning?.kind !== "declared" || !find(meaning.nodes, "VariableDeclarator", "TSDeclareFunction");
    return true;
  });
  found.hasGap ||= !isFollowed;
}

export function ancestryOf({ node, scope }: ClassSyntax): Ancestry {
  const found: Ancestry = { classes: [], isModel: false, hasGap: false };
  if (node.superClass) climb(node.superClass, scope, found);
  return found;
}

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

/** Refuses a parent whose properties look like fields of the model, and would be neither read nor written. */
export function checkParents(model: ClassSyntax, { classes, isModel }: Ancestry): void {
  const covered = new Set(namesIn(model.node));
  for (const parent of classes) {
    const { node, scope, label } = parent;
    const names = [...namesIn(node), ...parameterPropertiesOf(node).map(({ name }) => name)];
    // A declaration file shows no decorators, so a compiled model is taken at its word.
    const isSettled = declaresFields(parent) || (scope.file.isDeclaration && isModel);
    const lost = isSettled ? [] : names.filter((name) => name !== undefined && !covered.has(name));
    if (lost.length) {
      model.scope.refuse(
        model.node.superClass as Node,
        `${model.label} would drop ${lost.join(", ")}, since its parent ${label} (${formatPlace(scope.place(node))}) declares no fields; ` +
          `mark ${label} with the @serializable of "wireclass/auto", or declare them again in ${model.label}`,
      );
    }
    for (const name of names) covered.add(name);
  }
}

/** Refuses the data that an interface of the class's own name adds to its type, since that declares no property. */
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
    scope.refuse(
      merged[0],
      `${label} would drop ${lost.join(", ")}, which only this interface has; declare them in the class`,
    );
  }
}

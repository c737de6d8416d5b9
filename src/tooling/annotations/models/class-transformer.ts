import type { Decorator, Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import { exportedBy, installedExport } from "../source/origin.js";
import type { NameScope } from "../source/scope.js";
import { find, nameOf, pathOf, walk } from "../source/syntax.js";
import { type ClassMember, isPublicProperty } from "../types/classes.js";
import type { Parent } from "./ancestry.js";
import { constantOption, type Evaluated, evaluateArgument } from "./field-arguments.js";
import type { ClassSyntax } from "./find.js";

const CLASS_TRANSFORMER = /^(@nestjs\/)?class-transformer(\/|$)/;
const HIDING = /^(Exclude|Expose)$/;

/** One call of class-transformer's `Exclude` or `Expose`. */
interface Call {
  readonly name: string;
  readonly options: Evaluated;
}

/** The calls in an expression, and in the project's own functions and constants that it uses, such as a wrapping decorator. */
function callsIn(root: Node, scope: NameScope, seen: Set<Node>, calls: Call[] = []): Call[] {
  walk(root, (node) => {
    const target = node.type === "CallExpression" ? node.callee : node;
    const path = pathOf(target);
    const imported = path && installedExport(path, scope);
    // Other packages' declarations are not worth parsing.
    if (!path || (imported && !HIDING.test(imported))) return true;
    const name = exportedBy(CLASS_TRANSFORMER, target, scope);
    if (name) {
      const [argument] = node.type === "CallExpression" ? node.arguments : [];
      calls.push({ name, options: argument ? evaluateArgument(argument, scope) : new Map() });
      return false;
    }
    const meaning = unlessRefused(() => lookUp(scope, target, "value"));
    const declared = meaning?.kind === "declared" && find(meaning.nodes, "FunctionDeclaration", "VariableDeclarator");
    const body = declared && (declared.type === "VariableDeclarator" ? declared.init : declared.body);
    if (body && !seen.has(body)) callsIn(body, meaning.scope, seen.add(body), calls);
    return true;
  });
  return calls;
}

function callsOn(decorators: readonly Decorator[], { scope, marks, fields }: ClassSyntax): Call[] {
  const own = [...marks, ...[...fields.values()].flat()].map(({ decorator }) => decorator);
  return decorators.flatMap((each) => (own.includes(each) ? [] : callsIn(each.expression, scope, new Set())));
}

/** The members with a name, in a class and its parents, the nearest first. Both libraries inherit their options. */
function namesakes(name: string | undefined, classes: readonly ClassSyntax[]): [ClassMember, ClassSyntax][] {
  return classes.flatMap((owner) =>
    owner.node.body.body.flatMap((member): [ClassMember, ClassSyntax][] =>
      "key" in member && !member.static && nameOf(member) === name ? [[member, owner]] : [],
    ),
  );
}

/** The options of the nearest `@field` that sets one. */
function optionsWith(option: string, members: readonly [ClassMember, ClassSyntax][]): Evaluated | undefined {
  return members
    .flatMap(([member, { fields, scope }]) =>
      (fields.get(member) ?? []).flatMap(({ args }) => args.map((argument) => evaluateArgument(argument, scope))),
    )
    .find((options) => typeof options === "object" && options.has(option));
}

/** Fails the build for a field that class-transformer hides, and that the model would write or read anyway. */
export function checkNotHidden(model: ClassSyntax, member: ClassMember, parents: readonly Parent[]): void {
  if (!model.hasOtherDecorators && !parents.some((each) => each.hasOtherDecorators)) return;
  const name = nameOf(member);
  const classes = [model, ...parents.filter(({ derivation }) => !derivation.drops(name as string))];
  const members = namesakes(name, classes);
  const calls = members.flatMap(([each, owner]) => callsOn(each.decorators, owner));
  const exposed = calls.filter(({ name }) => name === "Expose");
  // `@Exclude()` on a class hides each of its properties that has no `@Expose()`. A subclass does not inherit that.
  const onClass = exposed.length ? [] : callsOn(model.node.decorators, model);
  const exclude = constantOption(optionsWith("exclude", members) ?? "unsure", "exclude");
  if (exclude === true) return;
  const fail = (problem: string, option: string): never =>
    model.scope.reject(
      model.node.body.body.includes(member) ? member.key : model.node,
      `${model.label}.${name ?? model.scope.file.textOf(member.key)} ${problem}; run "npx wireclass migrate" to convert the class, or add @field({ ${option} })`,
    );
  for (const { options } of [...calls, ...onClass].filter(({ name }) => name === "Exclude")) {
    const isInputOnly = constantOption(options, "toClassOnly") === true && !constantOption(options, "toPlainOnly");
    const [wanted, outcome] = isInputOnly ? ["input", "read"] : ["output", "written"];
    if (exclude !== wanted) {
      fail(`would be ${outcome}, because wireclass ignores class-transformer's @Exclude()`, `exclude: "${wanted}"`);
    }
  }
  const hasGroups = exposed.some(({ options }) => typeof options === "object" && options.has("groups"));
  if (hasGroups && exclude !== "output" && !optionsWith("groups", members)) {
    fail(
      "would always be written, because wireclass ignores the groups of class-transformer's @Expose()",
      "groups: […]",
    );
  }
}

/** Checks the inherited fields too, which an `@Exclude()` on the class itself hides. */
export function checkInheritedNotHidden(model: ClassSyntax, parents: readonly Parent[]): void {
  if (!callsOn(model.node.decorators, model).length) return;
  for (const { node, fields, isAuto, derivation } of parents) {
    for (const member of node.body.body) {
      const isField = "key" in member && (fields.has(member) || (isAuto && isPublicProperty(member)));
      if (isField && !derivation.drops(nameOf(member) as string)) checkNotHidden(model, member, parents);
    }
  }
}

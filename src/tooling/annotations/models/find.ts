import type { Class, Decorator, Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { importedPath, lookUp } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import type { NameScope } from "../source/scope.js";
import { childrenOf, isFunction, pathOf } from "../source/syntax.js";
import type { ClassMember } from "../types/classes.js";

/** One use of `@serializable` or `@field`. */
export interface Applied {
  readonly decorator: Decorator;
  /** The decorator's name, as it is spelled here. */
  readonly callee: Node;
  readonly args: readonly Node[];
  /** The entry of the library that it comes from. */
  readonly entry: string;
}

/** A class, and what it has of this library's decorators. */
export interface ClassSyntax {
  readonly node: Class;
  /** The scope that the class stands in. */
  readonly scope: NameScope;
  readonly label: string;
  /** Its `@serializable` decorators. */
  readonly marks: readonly Applied[];
  /** Its `@field` decorators. */
  readonly fields: ReadonlyMap<ClassMember, readonly Applied[]>;
  /** Whether each of its public properties is a field. */
  readonly isAuto: boolean;
  readonly hasOtherDecorators: boolean;
}

/** A test of a file's text that spares most files the parser. The tags of a doc comment do not pass it. */
export function mayHoldDecorators(text: string): boolean {
  return /(?<![\w$"'`]|\*[ \t]*)@[\p{ID_Start}$_]/u.test(text) && /\bclass\b/.test(text);
}

export function mayHoldModels(text: string): boolean {
  return /\b(serializable|field)\b/.test(text) && mayHoldDecorators(text);
}

function calleeOf({ expression }: Decorator): Node {
  return expression.type === "CallExpression" ? expression.callee : expression;
}

/** Whether a file has a decorator that may wrap one of this library's, as `const Id = () => field(t.uuid())` does. */
export function mayWrapDecorators(file: SourceFile): boolean {
  return decoratedClassesOf(file).some(({ node, scope }) =>
    [node, ...node.body.body]
      .flatMap((each) => ("decorators" in each ? each.decorators : []))
      .map((decorator) => unlessRefused(() => lookUp(scope, calleeOf(decorator), "value")))
      .some(
        (meaning) =>
          meaning?.kind === "library" ||
          (meaning?.kind === "declared" && meaning.scope.file.text.includes("wireclass")),
      ),
  );
}

function applied(decorator: Decorator, name: string, scope: NameScope): Applied[] {
  const { expression } = decorator;
  const callee = calleeOf(decorator);
  const args = expression.type === "CallExpression" ? expression.arguments : [];
  const path = pathOf(callee) ?? [];
  const binding = scope.file.scope.imported(path[0] ?? "");
  // Only a name that could be ours is followed, so that other libraries' declarations are never parsed.
  if (!binding || [...importedPath(binding.specifier), ...path.slice(1)].at(-1) !== name) return [];
  if (name === "field" && callee === expression) return [];
  const meaning = unlessRefused(() => lookUp(scope, callee, "value"));
  return meaning?.kind === "library" && meaning.name === name
    ? [{ decorator, callee, args, entry: meaning.entry }]
    : [];
}

export function syntaxOf(node: Class, scope: NameScope): ClassSyntax {
  const marks = node.decorators.flatMap((decorator) => applied(decorator, "serializable", scope));
  const fields = new Map<ClassMember, Applied[]>();
  let others = node.decorators.length - marks.length;
  for (const member of node.body.body) {
    if (!("decorators" in member)) continue;
    const own = member.decorators.flatMap((decorator) => applied(decorator, "field", scope));
    if (own.length) fields.set(member, own);
    others += member.decorators.length - own.length;
    for (const parameter of "kind" in member ? member.value.params : []) others += parameter.decorators?.length ?? 0;
  }
  const isAuto = marks.some(({ entry }) => entry === "wireclass/auto");
  return { node, scope, label: node.id?.name ?? "the class", marks, fields, isAuto, hasOtherDecorators: others > 0 };
}

/** The classes in a node, at any depth. */
export function classesIn(node: Node, scope: NameScope, found: ClassSyntax[] = []): ClassSyntax[] {
  const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
  if (isClass) found.push(syntaxOf(node, scope));
  const opens =
    isClass || isFunction(node) || /^(BlockStatement|StaticBlock|SwitchStatement|TSModuleDeclaration)$/.test(node.type);
  const inner = opens ? scope.enter(node) : scope;
  for (const child of childrenOf(node)) classesIn(child, inner, found);
  return found;
}

export function isDecorated({ marks, fields }: ClassSyntax): boolean {
  return marks.length + fields.size > 0;
}

/** The classes of a file that have any decorator. */
export function decoratedClassesOf(file: SourceFile): ClassSyntax[] {
  return classesIn(file.program, file.scope).filter((each) => isDecorated(each) || each.hasOtherDecorators);
}

/** Where the statement that holds a class starts, with its decorators, and the scope that it is a statement of. */
export function statementOf({ node, scope }: ClassSyntax): { start: number; home: NameScope } {
  for (let home = scope; ; home = home.parent as NameScope) {
    const statement = home.statements.find(({ start, end }) => start <= node.body.start && node.end <= end);
    if (statement) return { start: Math.min(statement.start, node.decorators[0]?.start ?? node.start), home };
  }
}

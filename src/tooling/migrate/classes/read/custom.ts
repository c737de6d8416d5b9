import type { Node } from "oxc-parser";
import { bare, isFunction, nameOf } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { type FunctionAt, functionOf, membersRead, resultsOf } from "../../project/functions.js";
import { declarationOf, expressionOf, originOf } from "../../project/origin.js";
import { contains, identifiersIn, textAt, treeOf } from "../../project/tree.js";
import { isUnrelated, TRANSFORMER, VALIDATOR } from "./packages.js";

/** What the code behind a project's own decorator uses. */
export interface Reach {
  /** The exports of class-validator and class-transformer. */
  readonly names: Set<string>;
  /** Whether it applies a decorator of class-transformer or of another library, which needs the real property. */
  appliesOthers: boolean;
  /** The functions and classes that it is made of. */
  readonly parts: Located[];
}

const reaches = new WeakMap<Node, Reach>();

/** Follows a declaration through the project's functions and constants. A class is noted, but not followed. */
export function reachOf(start: Located): Reach {
  const known = reaches.get(start.node);
  if (known) return known;
  const reach: Reach = { names: new Set(), appliesOthers: false, parts: [start] };
  reaches.set(start.node, reach);
  for (const part of reach.parts) {
    const tree = treeOf(part.scope.file);
    for (const identifier of part.node.type === "ClassDeclaration" ? [] : identifiersIn(part)) {
      const parent = tree.parentOf(identifier) as Node;
      const use = parent.type === "MemberExpression" ? parent : identifier;
      const origin = originOf(tree.locate(use));
      if (origin?.kind === "package") {
        if (origin.package === VALIDATOR || origin.package === TRANSFORMER) reach.names.add(origin.name);
        const isDecorator = /^[A-Z]\w*$/.test(origin.name) && tree.parentOf(use)?.type === "CallExpression";
        reach.appliesOthers ||= isDecorator && (origin.package === TRANSFORMER || isUnrelated(origin.package));
      }
      const declared = declarationOf(tree.locate(identifier));
      const isNew =
        declared &&
        declared.scope === declared.scope.file.scope &&
        !reach.parts.some(({ node }) => node === declared.node);
      if (isNew) reach.parts.push(declared);
    }
  }
  return reach;
}

function methodOf({ node, scope }: Located, name: string | undefined): FunctionAt | undefined {
  const members = node.type === "ClassDeclaration" ? node.body.body : [];
  const member = members.find((each) => "key" in each && nameOf(each) === name);
  return member && "value" in member && member.value ? functionOf(treeOf(scope.file).locate(member.value)) : undefined;
}

const SYNCHRONOUS_METHOD = /^(test|match|includes|some|every|has|startsWith|endsWith|is[A-Z]\w*)$/;

/** Whether the source shows that a function does not return a promise. `validateSync` would take one for a pass. */
function isSynchronous(fn: FunctionAt, owner: Located, depth: number = 4): boolean {
  const { async, returnType } = fn.node;
  if (async || (returnType && /Promise/.test(fn.scope.file.textOf(returnType)))) return false;
  if (returnType && !/\bany\b/.test(fn.scope.file.textOf(returnType))) return true;
  const isPlain = (at: Located): boolean => {
    const { node, scope } = expressionOf(at);
    const inner = (part: Node): boolean => isPlain({ node: part, scope });
    if (node.type === "LogicalExpression") return inner(node.right) && (node.operator === "&&" || inner(node.left));
    if (node.type === "ConditionalExpression") return inner(node.consequent) && inner(node.alternate);
    if (node.type === "ChainExpression") return inner(node.expression);
    if (node.type !== "CallExpression") return node.type !== "NewExpression";
    const callee = bare(node.callee);
    const origin = originOf({ node: callee, scope });
    if (origin?.kind === "package" && origin.package === VALIDATOR) return !/^validate(OrReject)?$/.test(origin.name);
    const method = callee.type === "MemberExpression" ? nameOf({ ...callee, key: callee.property }) : undefined;
    const isOwn = callee.type === "MemberExpression" && callee.object.type === "ThisExpression";
    const called = isOwn ? methodOf(owner, method) : functionOf({ node: callee, scope });
    if (called) return depth > 0 && isSynchronous(called, owner, depth - 1);
    const name = method ?? (origin?.kind === "declared" ? "" : origin?.name) ?? "";
    return (
      !textAt({ node: callee, scope }).startsWith("this.") && (SYNCHRONOUS_METHOD.test(name) || name === "Boolean")
    );
  };
  return resultsOf(fn).every(isPlain);
}

function validateFunctionsIn(part: Located): FunctionAt[] {
  const tree = treeOf(part.scope.file);
  if (part.node.type === "ClassDeclaration") return [methodOf(part, "validate") ?? []].flat();
  const properties = tree.all("Property").filter((each) => contains(part.node, each) && nameOf(each) === "validate");
  return properties.flatMap(
    ({ value }) =>
      (isFunction(value) ? tree.locate(value as FunctionAt["node"]) : functionOf(tree.locate(value))) ?? [],
  );
}

/**
 * Checks that a custom validator can run inside a synchronous read, and returns whether it looks at other properties.
 * `use` is the decorator, for the error.
 */
export function inspectCustom({ names, parts }: Reach, use: Located): { readsObject: boolean } {
  const name = use.scope.file.excerptOf(use.node);
  const found = parts.flatMap((part) => validateFunctionsIn(part).map((fn) => ({ fn, part })));
  if (!found.length && ["registerDecorator", "ValidateBy", "Validate"].some((each) => names.has(each))) {
    use.scope.reject(use.node, `cannot find the validate function of @${name} in this project`);
  }
  for (const { fn, part } of found) {
    if (fn.node.async || /\basync:\s*true/.test(textAt(part)))
      use.scope.reject(use.node, `@${name} is an asynchronous validator`);
    if (!isSynchronous(fn, part))
      fn.scope.reject(fn.node, `@${name} may be asynchronous; if it is not, give validate the return type boolean`);
  }
  const usesOnlyValue = ({ fn }: { fn: FunctionAt }): boolean =>
    !!membersRead(fn, 1)?.every((member) => /^(constraints|property|value)$/.test(member.name));
  return { readsObject: !found.every(usesOnlyValue) };
}

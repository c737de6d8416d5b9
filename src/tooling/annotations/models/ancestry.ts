import type { Class, Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import { exportedBy } from "../source/origin.js";
import type { NameScope } from "../source/scope.js";
import { find, isFunction } from "../source/syntax.js";
import { constantOf, definitionOf, type Located } from "../types/constants.js";
import { constantOption, evaluateArgument } from "./field-arguments.js";
import { type ClassSyntax, classesIn, syntaxOf } from "./find.js";

const NEST_PACKAGES = /^@nestjs\/(mapped-types|swagger|graphql)(\/|$)/;

/** What the derived models between a class and one of its parents do to that parent's fields. */
export interface Derivation {
  /** Whether a field is left out, as by `OmitModel`. */
  drops(name: string): boolean;
  /** Whether each field becomes optional, as by `PartialModel`. */
  readonly isPartial: boolean;
  /** Whether `nulls: "keep"` replaces the parent's option, as by the `PartialType` of `wireclass/nest`. */
  readonly keepsNulls: boolean;
  /** Whether its class options are inherited. `MergeModels` takes only those of its first argument. */
  readonly givesOptions: boolean;
}

/** A class that another one inherits from. */
export type Parent = ClassSyntax & { readonly derivation: Derivation };

/** The classes above a class, as far as syntax shows them. */
export interface Ancestry {
  /** The nearest first. */
  readonly classes: Parent[];
  /** Whether the line ends in this library's `Model`. */
  isModel: boolean;
  /** Whether it goes through a call, or a module, that cannot be looked into. */
  hasGap: boolean;
  /** A call of Nest's own `PartialType` or a similar function, whose result has no fields. */
  nestCall?: { readonly name: string; readonly callee: Located };
}

const PLAIN: Derivation = { drops: () => false, isPartial: false, keepsNulls: false, givesOptions: true };

/** The names in a constant list, or `undefined` if one of them is computed. */
function namesIn(list: Node | undefined, from: NameScope): unknown[] | undefined {
  const { node, scope } = list ? definitionOf(list, from) : {};
  if (!scope || node?.type !== "ArrayExpression") return undefined;
  const names = node.elements.map((each) => (each ? constantOf(each, scope) : undefined));
  return names.includes(undefined) ? undefined : names;
}

const skipsNulls = (options: Node | undefined, scope: NameScope): boolean =>
  !options || constantOption(evaluateArgument(options, scope), "skipNullProperties") !== false;

/** Follows `define` or a derived model to its arguments. */
function climbDerived(name: string, args: readonly Node[], scope: NameScope, below: Derivation, found: Ancestry): void {
  found.hasGap ||= name === "define";
  found.isModel = true;
  const verb = /^(Pick|Omit|Partial|Merge|Intersection)/.exec(name)?.[0];
  const listed = verb === "Pick" || verb === "Omit" ? namesIn(args[1], scope) : undefined;
  const derivation: Derivation = {
    drops: (field) => below.drops(field) || listed?.includes(field) === (verb === "Omit"),
    isPartial: below.isPartial || verb === "Partial",
    keepsNulls: below.keepsNulls || (name === "PartialType" && skipsNulls(args[1], scope)),
    givesOptions: below.givesOptions,
  };
  const [first, ...others] = verb === "Merge" || verb === "Intersection" ? args : args.slice(0, 1);
  if (first) climb(first, scope, derivation, found);
  const { hasGap } = found;
  for (const other of others) climb(other, scope, { ...derivation, givesOptions: false }, found);
  // A gap there hides no options.
  found.hasGap = hasGap;
}

function climbCall(
  callee: Node,
  args: readonly Node[],
  from: NameScope,
  derivation: Derivation,
  found: Ancestry,
): void {
  const { node, scope } = unlessRefused(() => definitionOf(callee, from)) ?? { node: callee, scope: from };
  const nestName = exportedBy(NEST_PACKAGES, callee, from) ?? exportedBy(NEST_PACKAGES, node, scope);
  if (nestName && /^(Partial|Pick|Omit|Intersection)Type$/.test(nestName)) {
    found.nestCall ??= { name: nestName, callee: { node: callee, scope: from } };
  }
  const meaning = lookUp(scope, node, "value");
  if (meaning?.kind === "library") {
    climbDerived(meaning.name, args, from, derivation, found);
    return;
  }
  const declared = meaning?.kind === "declared" && find(meaning.nodes, "FunctionDeclaration");
  const mixins = declared ? classesIn(declared, meaning.scope) : isFunction(node) ? classesIn(node, scope) : [];
  found.hasGap ||= mixins.length !== 1;
  if (mixins.length === 1) add(mixins[0] as ClassSyntax, derivation, found);
  for (const argument of args) climb(argument, from, derivation, found);
}

function add(syntax: ClassSyntax, derivation: Derivation, found: Ancestry): void {
  if (found.classes.some(({ node }) => node === syntax.node)) return;
  found.classes.push({ ...syntax, derivation });
  if (syntax.node.superClass) climb(syntax.node.superClass, syntax.scope, derivation, found);
}

function climb(start: Node, from: NameScope, derivation: Derivation, found: Ancestry): void {
  const isFollowed = unlessRefused(() => {
    const { node, scope } = definitionOf(start, from);
    const meaning = lookUp(scope, node, "value");
    const declared = meaning?.kind === "declared" && find(meaning.nodes, "ClassDeclaration");
    if (declared) add(syntaxOf(declared as Class, meaning.scope), derivation, found);
    else if (node.type === "ClassExpression") add(syntaxOf(node, scope), derivation, found);
    else if (node.type === "CallExpression") climbCall(node.callee, node.arguments, scope, derivation, found);
    else if (meaning?.kind === "library") found.isModel = true;
    // A mixin's parameter is followed from the call.
    else return meaning?.kind !== "declared" || !find(meaning.nodes, "VariableDeclarator", "TSDeclareFunction");
    return true;
  });
  found.hasGap ||= !isFollowed;
}

export function ancestryOf({ node, scope }: ClassSyntax): Ancestry {
  const found: Ancestry = { classes: [], isModel: false, hasGap: false };
  if (node.superClass) climb(node.superClass, scope, PLAIN, found);
  return found;
}

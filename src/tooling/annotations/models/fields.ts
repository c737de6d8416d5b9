import { BuildError, unlessRefused } from "../build-error.js";
import { docCommentOf } from "../source/doc-comment.js";
import { nameOf } from "../source/syntax.js";
import { annotationOf, type ClassMember, isPublicProperty, readMember } from "../types/classes.js";
import { alternativesOf, type Described, innerTypes, unnamed } from "../types/described.js";
import type { TypeReader } from "../types/reader.js";
import { ancestryOf, type Parent } from "./ancestry.js";
import { checkInheritedNotHidden, checkNotHidden } from "./class-transformer.js";
import { constantOption, type Evaluated, evaluateArgument } from "./field-arguments.js";
import type { Applied, ClassSyntax } from "./find.js";
import { checkMergedInterface, checkParents, parameterPropertiesOf } from "./parents.js";
import { keepsStatedType } from "./redeclared.js";
import { refusalOf } from "./refusal.js";

/** A member that is a field, with what its annotation and doc comment add to its `@field`. */
export interface PlannedField {
  readonly member: ClassMember;
  /** In the order that they apply. Empty where it has none. */
  readonly decorators: readonly Applied[];
  /** What the only argument of its `@field` is. With two it is a type, and with none it is options. */
  readonly first?: Evaluated;
  /** The source of the type to add. */
  readonly type?: string | undefined;
  readonly description?: string | undefined;
}

/** Turns the type of a member into source. */
export type Print = (type: Described, member: ClassMember) => string;

const NO_OPTIONS: Evaluated = new Map();

/** The `?` and `| null` of a member, around a type that says nothing more. */
function outlineOf(member: ClassMember, type: Described | undefined): Described | undefined {
  const annotation = annotationOf(member)?.typeAnnotation;
  const written = annotation?.type === "TSUnionType" ? annotation.types.map((each) => each.type) : [];
  const kinds = (type && unlessRefused(() => alternativesOf(type).map((each) => unnamed(each).kind))) ?? [];
  const members: Described[] = [{ kind: "brand", base: { kind: "unknown" } }];
  if (member.optional || kinds.includes("undefined") || written.includes("TSUndefinedKeyword"))
    members.push({ kind: "undefined" });
  if (kinds.includes("null") || written.includes("TSNullKeyword")) members.push({ kind: "null" });
  return members.length > 1 ? { kind: "union", members } : undefined;
}

/** Whether a type can be read to its end, and names no class. */
function isPlainData(type: Described): boolean {
  const seen = new Set([type]);
  const holdsNoClass = (): boolean => {
    for (const each of seen) {
      if (each.kind === "reference" || each.kind === "partial") return false;
      for (const part of each.kind === "named" ? [each.target()] : innerTypes(each)) seen.add(part);
    }
    return true;
  };
  return unlessRefused(holdsNoClass) ?? false;
}

function planField(
  model: ClassSyntax,
  member: ClassMember,
  parents: readonly Parent[],
  reader: TypeReader,
  print: Print,
): PlannedField {
  const decorators = [...(model.fields.get(member) ?? [])].reverse();
  if (!model.isAuto) return { member, decorators };
  checkNotHidden(model, member, parents);
  const scope = model.scope.enter(model.node);
  const args = decorators[0]?.args ?? [];
  const evaluated = args.map((argument) => evaluateArgument(argument, scope));
  const first = args.length > 1 ? "type" : (evaluated[0] ?? NO_OPTIONS);
  const last = evaluated.at(-1);
  const options = typeof last === "object" ? last : (NO_OPTIONS as Exclude<Evaluated, string>);
  const description = options.has("description") ? undefined : docCommentOf(scope.file, member);
  const planned = { member, decorators, first, description };
  if (first === "type" || options.has("type")) return planned;
  if (first !== "unsure" && keepsStatedType(model, member, parents, reader)) return planned;

  const read = (): string => {
    const type = readMember(reader, member, scope);
    if (!alternativesOf(type).length) scope.reject(member.key, "no value has this type");
    return print(type, member);
  };
  // Should the argument turn out to state no type, `undefined` makes that a DefinitionError rather than a guess.
  if (first === "unsure") return { ...planned, type: unlessRefused(read) ?? "undefined" };
  const exclude = constantOption(options, "exclude");
  const isRead = !options.has("decoder") && exclude !== "input";
  const isWritten = !options.has("encoder") && exclude !== "output";
  if (exclude === true || (!isRead && !isWritten)) {
    // Nothing is read or written by its type, so that need not be readable, and is worth no import.
    const type = unlessRefused(() => readMember(reader, member, scope));
    const outline = exclude === true ? undefined : outlineOf(member, type);
    const whole = type && isPlainData(type) ? unlessRefused(read) : undefined;
    return { ...planned, type: whole ?? (outline && print(outline, member)) };
  }
  try {
    return { ...planned, type: read() };
  } catch (thrown) {
    throw thrown instanceof BuildError ? refusalOf(model, member, thrown) : thrown;
  }
}

/** The fields of a model, in source order. One `BuildError` lists every property that cannot be one. */
export function planFields(model: ClassSyntax, reader: TypeReader, print: Print): PlannedField[] {
  const { node, scope, label, isAuto } = model;
  const problems: BuildError[] = [];
  const planned: PlannedField[] = [];
  const ancestry = isAuto ? ancestryOf(model) : undefined;
  if (ancestry) {
    checkParents(model, ancestry);
    checkMergedInterface(model, ancestry, reader);
    checkInheritedNotHidden(model, ancestry.classes);
  }
  for (const { name, start } of isAuto ? parameterPropertiesOf(node) : []) {
    const fix = `declare ${name} in the class's body, and pass it to the constructor with the option construct`;
    problems.push(
      new BuildError(
        `${label}.${name} is a parameter property, which cannot be a field; ${fix}`,
        scope.place({ start }),
      ),
    );
  }
  for (const member of node.body.body) {
    if (!("key" in member) || !(model.fields.has(member) || (isAuto && isPublicProperty(member)))) continue;
    try {
      if (nameOf(member) === undefined && !model.fields.has(member)) {
        scope.reject(member.key, `a property of ${label} has a computed name; give it a @field, or make it private`);
      }
      planned.push(planField(model, member, ancestry?.classes ?? [], reader, print));
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      problems.push(thrown);
    }
  }
  const [first, ...others] = problems;
  if (first) throw new BuildError([first.reason, ...others.map(({ message }) => message)].join("\n"), first.place);
  return planned;
}

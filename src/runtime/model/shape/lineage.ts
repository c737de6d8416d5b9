import { throwDefinitionError } from "../../core/errors.js";
import { checkOptions, optionProblem } from "../../core/options.js";
import { shared } from "../../core/shared.js";
import type { Class } from "../../core/type.js";
import type { Migration } from "../walk/migrate.js";
import { ancestry, type FieldDeclaration, ownDeclaration } from "./declaration.js";
import { CLASS_RULES, type ClassOptions, FIELD_RULES } from "./options.js";

/** One tag key of a class. A class has several if its hierarchy uses another tag at a lower level. */
export interface TagSlot {
  readonly key: string;
  /** The class that declared the `tagValue` or `fallback`. An abstract class has none. */
  readonly owner?: Class;
  readonly value?: string | number | boolean | undefined;
  readonly aliases?: ClassOptions["tagAliases"];
  readonly fallback?: boolean | undefined;
  /** The `tagDefault`: the tag to assume when the input has none. */
  readonly whenAbsent: ClassOptions["tagDefault"];
  /** The classes that are registered under this tag. */
  readonly subclasses: readonly Class[];
}

/** The declarations of a class merged with its ancestors'. Building it runs no constructor. */
export interface Lineage {
  readonly options: ClassOptions;
  /** `false` if neither the class nor an ancestor declares anything. */
  readonly isDeclared: boolean;
  /** Each ancestor's `migrate`, the root's first. */
  readonly migrations: readonly Migration[];
  /** Keyed by property name. A `#private` member is keyed by its declaration, as a subclass may reuse the name. */
  readonly fields: ReadonlyMap<unknown, FieldDeclaration>;
  /** The fields that were left out when the class was derived from another. */
  readonly omitted: readonly FieldDeclaration[];
  /** The outermost tag first. */
  readonly tags: readonly TagSlot[];
}

/** A class's name, for messages only. */
export function labelOf(Class: Class): string {
  return (typeof Class.name === "string" && Class.name) || "a model";
}

function addTags(tags: TagSlot[], owner: Class, options: ClassOptions, subclasses: Class[]): void {
  const { tag, tagValue: value, tagAliases: aliases, tagDefault, fallback } = options;
  const label = labelOf(owner);
  const hasTagValue = value !== undefined || fallback;
  if (aliases && value === undefined) throwDefinitionError(label, "tagAliases needs a tagValue");
  if (!tags.length && tag !== undefined) tags.push({ key: tag, subclasses, whenAbsent: undefined });
  const inner = tags.pop();
  if (!inner) {
    if (!hasTagValue && tagDefault === undefined) return;
    throwDefinitionError(
      label,
      'tagValue, tagDefault and fallback need a base class with a tag, such as { tag: "kind" }',
    );
  }
  const isNestedTag = tag !== undefined && tag !== inner.key;
  const whenAbsent = isNestedTag ? inner.whenAbsent : (tagDefault ?? inner.whenAbsent);
  tags.push({
    key: inner.key,
    subclasses: inner.subclasses,
    whenAbsent,
    ...(hasTagValue && { owner, value, aliases, fallback }),
  });
  if (!isNestedTag) return;
  if (!hasTagValue || tags.some(({ key }) => key === tag)) {
    throwDefinitionError(label, `a nested tag needs its own key, and a tagValue for "${inner.key}"`);
  }
  tags.push({ key: tag, subclasses, whenAbsent: tagDefault });
}

export function lineageOf(Class: Class): Lineage {
  let options: ClassOptions | undefined;
  const fields = new Map<unknown, FieldDeclaration>();
  const omitted: FieldDeclaration[] = [];
  const tags: TagSlot[] = [];
  const migrations: Migration[] = [];
  for (const ancestor of ancestry(Class)) {
    shared.described.add(ancestor);
    const label = labelOf(ancestor);
    const own = ownDeclaration(ancestor);
    const metadataKey = (Symbol as { metadata?: symbol }).metadata as symbol;
    const decorated = ownDeclaration(Object.getOwnPropertyDescriptor(ancestor, metadataKey)?.value);
    // A class that declares nothing behaves exactly like its parent, and keeps the parent's tag.
    if (!own && !decorated) continue;
    const ownOptions = own?.options ?? {};
    if ((ownOptions.unknownKeys as string) === "keep") {
      throwDefinitionError(label, 'unknownKeys: "keep" is for t.object; give a class a field with { rest: true }');
    }
    checkOptions(label, ownOptions, CLASS_RULES);
    const rules = options?.rules ? [...options.rules, ...(ownOptions.rules ?? [])] : ownOptions.rules;
    options = { ...options, tagValue: undefined, tagAliases: undefined, fallback: undefined, ...ownOptions, rules };
    if (ownOptions.migrate) migrations.push(ownOptions.migrate);
    addTags(tags, ancestor, ownOptions, own?.subclasses ?? []);
    for (const field of [...(decorated?.fields ?? []), ...(own?.fields ?? [])]) {
      const problem = field.problem ?? optionProblem(field.options, FIELD_RULES);
      if (problem) {
        const mayBeType = !field.problem && !Object.keys(field.options).some((name) => name in FIELD_RULES);
        throwDefinitionError(
          `${label}.${field.property}`,
          mayBeType ? `${problem}; a type needs t.enum(E) or t.object({…})` : problem,
        );
      }
      const id = field.access ? field : field.property;
      if (field.omitted) omitted.push(field);
      else fields.set(id, { ...field, options: { ...fields.get(id)?.options, ...field.options } });
    }
  }
  return { options: options ?? {}, isDeclared: !!options, migrations, fields, omitted, tags };
}

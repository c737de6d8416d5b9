import { throwDefinitionError } from "../../core/errors.js";
import { reasonOf } from "../../core/messages.js";
import { builtInTag } from "../../core/objects.js";
import { ABSENT, type Codec, NULL } from "../../core/type.js";
import { arrayOf } from "../../types/collections/array.js";
import { mapOf } from "../../types/collections/map.js";
import { setOf } from "../../types/collections/set.js";
import { formsOf, NoTypeForClass, resolveDeep, typeOfClass } from "../../types/resolve.js";
import { unknownRecord, unknownType } from "../../types/unknown.js";
import { nullable } from "../../types/wrappers/optional.js";
import type { FieldDeclaration } from "./declaration.js";

/** The type of the values, if they all have the same one. */
function commonType(values: Iterable<unknown>): Codec | undefined {
  const [first, ...others] = [...values].map(typeOfValue);
  const same = (a?: Codec, b?: Codec): boolean =>
    a === b ||
    (a?.kind === b?.kind && !!a?.parts?.every((part, index) => same(part as Codec, b?.parts?.[index] as Codec)));
  return others.every((other) => same(first, other)) ? first : undefined;
}

/** Infers a type from an initial value, if possible. */
function typeOfValue(value: unknown): Codec | undefined {
  if (value === null || value === undefined) return undefined;
  const ofClass = typeOfClass((value as object).constructor);
  const tag = builtInTag(value);
  if (ofClass || !/^(Array|Set|Map)$/.test(tag)) return ofClass;
  const collection = value as Map<unknown, unknown>;
  const member = commonType(collection.values());
  if (tag !== "Map") return member && (tag === "Set" ? setOf(member) : arrayOf(member));
  const key = commonType(collection.keys());
  return key && member && mapOf(key, member);
}

/** Throws for a field whose type cannot be inferred, and suggests a declaration. */
function cannotInfer(where: string, property: string, initial: unknown, designType: unknown): never {
  const examples: Record<string, string> = {
    Array: "[String]",
    Set: "t.set(String)",
    Map: "t.map(String, Number)",
    Object: "t.record(String)",
    Null: "t.nullable(String)",
  };
  const example =
    examples[builtInTag(initial)] ?? (designType !== Object && examples[(designType as () => void)?.name]);
  const line = `@field(${example || "String"}) ${property}`;
  return throwDefinitionError(
    where,
    `cannot infer its type; write it as in ${line}, with () => T for a class defined later`,
  );
}

/** The `ABSENT` and `NULL` flags of a type's `t.optional`, `t.nullable` and `t.nullish`, without resolving the type. */
export function allowedBy(spec: unknown): number {
  const { forms = 0, parts } = spec as Partial<Codec>;
  return parts && forms & (ABSENT | NULL) ? forms | allowedBy(parts[0]) : 0;
}

/**
 * Returns a field's declared or inferred type, and its wire forms. If `encoder`, `decoder` or `exclude` make the type
 * unused, it may be missing or be any class. The forms then say only whether `null` and absence are allowed.
 */
export function resolveFieldType(
  where: string,
  { property, options, designType }: FieldDeclaration,
  sample: () => unknown,
  isUsed: boolean,
): [type: Codec, forms: number, isUntyped?: true] {
  let type = unknownRecord;
  if ("type" in options) {
    try {
      type = resolveDeep(options.type, where);
    } catch (mistake) {
      if (isUsed || !(mistake instanceof NoTypeForClass)) throw mistake;
      return [unknownType, allowedBy(options.type), true];
    }
  } else if (!options.rest) {
    let initial: unknown;
    try {
      initial = sample();
    } catch (thrown) {
      throwDefinitionError(where, `its default threw (${reasonOf(thrown)}); correct it, or give the field a Type`);
    }
    if (!isUsed) return [unknownType, initial === null ? NULL : 0, true];
    type = typeOfClass(designType?.()) ?? typeOfValue(initial) ?? cannotInfer(where, property, initial, designType?.());
    if (initial === null) type = nullable(type) as Codec;
  }
  return [type, formsOf(type)];
}

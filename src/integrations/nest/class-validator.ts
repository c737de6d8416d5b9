import { throwDefinitionError } from "../../runtime/core/errors.js";
import type { Class, Codec } from "../../runtime/core/type.js";
import { INCLUDES, SOURCES } from "../../runtime/derived/sources-key.js";
import { modelOf } from "../../runtime/model/family.js";
import { ancestry, ownDeclaration } from "../../runtime/model/shape/declaration.js";
import { labelOf } from "../../runtime/model/shape/lineage.js";
import { metadataOf } from "./metadata.js";
import { nestedTypes } from "./nested-types.js";
import { isModelClass } from "./parameter.js";

/** What class-validator records for one decorator. */
interface Validator {
  readonly type: string;
  readonly target: unknown;
  readonly propertyName: string;
}

interface ValidatorStorage {
  getTargetValidationMetadatas(Class: Class, schema: string, always: boolean, strictGroups: boolean): Validator[];
}

/** The validators of a class and its ancestors. class-validator keeps them on the global object, so needs no import. */
function validatorsOf(Class: Class): Validator[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: ValidatorStorage }).classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(Class, "", false, false) ?? [];
}

function declares(Class: Class, property: string): boolean {
  return !!ownDeclaration(Class)?.fields.some((field) => field.property === property && !field.omitted);
}

/** A property that has a validator in the class `owner`. */
interface Validated {
  readonly owner: Class;
  readonly property: string;
}

/** Whether `fields: "all"` makes a property a field, without any `@field`. */
function isInferredField(Class: Class, property: string): boolean {
  const { options, fields } = modelOf(Class).lineage();
  if (options.fields !== "all" || fields.has(property)) return false;
  return modelOf(Class)
    .shapes()
    .some((shape) => shape.fields.some((field) => field.property === property));
}

/** The properties that have a validator, but no `@field` on the same class or on a subclass to replace it. */
function unconverted(Class: Class): Validated[] {
  let found: Validated[] = [];
  for (const owner of ancestry(Class)) {
    const own = validatorsOf(owner).filter(({ target }) => target === owner);
    found.push(...own.map(({ propertyName }) => ({ owner, property: propertyName })));
    found = found.filter(({ property }) => !declares(owner, property));
    if (!Object.hasOwn(owner, INCLUDES)) continue;
    const includes: ((property: string) => boolean)[] = Reflect.get(owner, INCLUDES);
    for (const [index, Source] of (Reflect.get(owner, SOURCES) as Class[]).entries()) {
      found.push(...unconverted(Source).filter(({ property }) => includes[index]?.(property)));
    }
  }
  return found.filter(({ property }) => !isInferredField(Class, property));
}

/** Throws if a type holds a model with a property that only class-validator describes. Nothing would check it. */
export function checkFullyConverted(type: Codec): void {
  if (!("classValidatorMetadataStorage" in globalThis)) return;
  for (const codec of nestedTypes(type, ({ reads, options }) => reads && !options.decoder)) {
    if (codec.kind !== "model") continue;
    const [first] = unconverted(codec.Class);
    if (!first) continue;
    const [model, owner] = [labelOf(codec.Class), labelOf(first.owner)];
    throwDefinitionError(
      `${model}.${first.property}`,
      `this property has class-validator decorators in ${owner}, but no @field there. ${model} is a model, so those ` +
        "decorators do not run. Add @field to the property, or use @field({ exclude: true }) if requests must not set it",
    );
  }
}

/** The properties of a class-validator class whose `@ValidateNested()` finds nothing to run, because they hold a model. */
export function uncheckedModelsIn(Class: Class): string[] {
  const holdsBareModel = (property: string): boolean => {
    const Nested = metadataOf("design:type", Class.prototype, property);
    return isModelClass(Nested) && !validatorsOf(Nested).length;
  };
  const nested = validatorsOf(Class).filter(({ type }) => type === "nestedValidation");
  return nested.map(({ propertyName }) => propertyName).filter(holdsBareModel);
}

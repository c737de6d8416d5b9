import { throwDefinitionError } from "../core/errors.js";
import { isObject } from "../core/objects.js";
import type { Class, Codec, Infer, TypeLike } from "../core/type.js";
import { type Access, type FieldDeclaration, openDeclaration } from "../model/shape/declaration.js";
import type { FieldOptions } from "../model/shape/options.js";
import type { FieldDecorator } from "./field-types.js";
import { rejectOldDecorators } from "./old-decorators.js";

// Without Symbol.metadata, tsc gives standard decorators no metadata object. This is the symbol that esbuild and Babel
// fall back to. The polyfill is in this module so that a bundler keeps it whenever it keeps `field`.
if (!("metadata" in Symbol)) Reflect.set(Symbol, "metadata", Symbol.for("Symbol.metadata"));

interface MemberContext {
  readonly kind: string;
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly access: Access;
  readonly metadata: object | undefined;
}

interface OrderedDeclaration extends FieldDeclaration {
  readonly order?: number;
  readonly isField?: boolean;
}

/** Normalizes the argument of a field, which is either a type or an options object, to options. */
export function asFieldOptions(given: unknown): FieldOptions {
  const isOptions = isObject(given) && typeof (given as Partial<Codec>).read !== "function";
  return isOptions ? given : { type: given as TypeLike };
}

function memberProblem(name: unknown, isStatic: boolean, isMethod: boolean): string | undefined {
  const isLegal = typeof name === "string" && !isStatic && !isMethod;
  return isLegal
    ? undefined
    : "@field cannot be used on a method, a static member or a symbol; use a field or a getter";
}

/** Deno follows an earlier draft of decorators, which has no `access.has` and passes the instance as `this`. */
function accessOf(access: Access): Access {
  if ("has" in access) return access;
  const { get, set } = access as { get?(): unknown; set?(value: unknown): void };
  return {
    get: get && ((instance) => get.call(instance)),
    set: set && ((instance, value) => set.call(instance, value)),
  };
}

function declareStandard(context: MemberContext, options: FieldOptions, order: number): void {
  const { kind, name, metadata } = context;
  const property = String(name);
  if (!metadata)
    throwDefinitionError(property, "this compiler gives decorators no metadata; use TypeScript 5.2 or later");
  const fields: OrderedDeclaration[] = openDeclaration(metadata).fields;
  const isField = kind === "field";
  // Decorators run on all accessors before any field. `field(…)` is called in source order, so sort by that.
  const follows = (other?: OrderedDeclaration): boolean => other?.isField === false && (other.order as number) > order;
  let position = fields.length;
  while (isField && follows(fields[position - 1])) position--;
  fields.splice(position, 0, {
    property,
    options,
    order,
    isField,
    access: context.private ? accessOf(context.access) : undefined,
    problem: memberProblem(name, context.static, kind === "method"),
  });
}

function declareLegacy(
  target: object,
  key: string | symbol,
  descriptor: PropertyDescriptor | undefined,
  options: FieldOptions,
): void {
  const isStatic = typeof target === "function";
  if (typeof descriptor === "number") {
    throwDefinitionError(
      (target as Class).name ?? String(key),
      "@field cannot be used on a parameter; decorate a property, and use construct",
    );
  }
  const reflect = Reflect as { getMetadata?(name: string, target: object, key: string | symbol): unknown };
  openDeclaration(isStatic ? target : target.constructor).fields.push({
    property: String(key),
    options,
    designType: () => reflect.getMetadata?.("design:type", target, key),
    problem: memberProblem(key, isStatic, typeof descriptor?.value === "function"),
  });
}

let calls = 0;

/**
 * Marks a property to be serialized, deserialized and validated as the given type: `@field(Date)`,
 * `@field([String], { name: "tag_list" })`.
 */
export function field<const S extends TypeLike>(
  type: S,
  options?: Omit<FieldOptions<Infer<S>>, "type">,
): FieldDecorator<Infer<S>>;
/** Marks a property to be serialized, with its type in the options: `@field({ type: Date, name: "created" })`. */
export function field<const S extends TypeLike>(
  options: Omit<FieldOptions<Infer<S>>, "type"> & { type: S },
): FieldDecorator<Infer<S>>;
/**
 * Marks a property to be serialized, and infers its type from `emitDecoratorMetadata` or from its initializer. A field
 * with both an `encoder` and a `decoder` needs no type.
 */
export function field(options?: FieldOptions & { type?: never }): FieldDecorator;
export function field(...args: unknown[]): FieldDecorator {
  const [first, second = {}] = args;
  if (!isObject(second) || (second.kind && second.addInitializer)) {
    throwDefinitionError("@field", "write @field(), @field(Type), @field(Type, options) or @field(options)");
  }
  // `field(undefined)` means that a class is not defined yet, so it must not be treated as `field()`.
  const options: FieldOptions = { ...(args.length ? asFieldOptions(first) : {}), ...second };
  const order = calls++;
  return (target, key, descriptor) => {
    if (key === undefined) rejectOldDecorators("@field", target);
    if (typeof key === "object") declareStandard(key as unknown as MemberContext, options, order);
    else declareLegacy(target as object, key as string, descriptor as PropertyDescriptor, options);
  };
}

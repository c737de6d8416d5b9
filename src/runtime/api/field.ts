import { throwDefinitionError } from "../core/errors.js";
import { isObject } from "../core/objects.js";
import type { Class, Codec, Infer, TypeLike } from "../core/type.js";
import { type Access, type FieldDeclaration, openDeclaration } from "../model/shape/declaration.js";
import type { FieldOptions } from "../model/shape/options.js";
import type { FieldDecorator } from "./field-types.js";

// Without Symbol.metadata, tsc gives standard decorators no metadata object. This is the symbol that esbuild and Babel
// fall back to. It stands in this module so that a bundler keeps it wherever it keeps `field`.
if (!("metadata" in Symbol)) Reflect.set(Symbol, "metadata", Symbol.for("Symbol.metadata"));

interface MemberContext {
  readonly kind: string;
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly access: Access;
  readonly metadata: object | undefined;
}

interface Placed extends FieldDeclaration {
  readonly order?: number;
  readonly isField?: boolean;
}

/** Options from a `Type` or from options, whichever a field was given. */
export function asFieldOptions(given: unknown): FieldOptions {
  const isOptions = isObject(given) && typeof (given as Partial<Codec>).read !== "function";
  return isOptions ? given : { type: given as TypeLike };
}

function memberProblem(name: unknown, isStatic: boolean, isMethod: boolean): string | undefined {
  const isLegal = typeof name === "string" && !isStatic && !isMethod;
  return isLegal ? undefined : "@field cannot go on a method, a static member or a symbol; use a field or a getter";
}

/** An earlier draft of decorators, which Deno follows, has no `access.has` and takes the instance as `this`. */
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
  const fields: Placed[] = openDeclaration(metadata).fields;
  const isField = kind === "field";
  // Fields are decorated after all accessors, but `field(…)` is called in source order.
  const follows = (other?: Placed): boolean => other?.isField === false && (other.order as number) > order;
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
      "@field cannot go on a parameter; decorate a property, and use construct",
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

/** Marks a property as a field of the given type: `@field(Date)`, `@field([String], { name: "tag_list" })`. */
export function field<const S extends TypeLike>(
  type: S,
  options?: Omit<FieldOptions<Infer<S>>, "type">,
): FieldDecorator<Infer<S>>;
/** Marks a property as a field, with its type among the options. */
export function field<const S extends TypeLike>(
  options: Omit<FieldOptions<Infer<S>>, "type"> & { type: S },
): FieldDecorator<Infer<S>>;
/** Marks a property as a field. Its type comes from `design:type` or the initializer, unless a codec stands in for it. */
export function field(options?: FieldOptions & { type?: never }): FieldDecorator;
export function field(...args: unknown[]): FieldDecorator {
  const [first, second = {}] = args;
  if (!isObject(second) || (second.kind && second.addInitializer)) {
    throwDefinitionError("@field", "write @field(), @field(Type), @field(Type, options) or @field(options)");
  }
  // `field(undefined)` is a class that is not defined yet, and is not `field()`.
  const options: FieldOptions = { ...(args.length ? asFieldOptions(first) : {}), ...second };
  const order = calls++;
  return (target, key, descriptor) => {
    if (typeof key === "object") declareStandard(key as unknown as MemberContext, options, order);
    else declareLegacy(target as object, key as string, descriptor as PropertyDescriptor, options);
  };
}

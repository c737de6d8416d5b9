import { setOwn } from "../../runtime/core/objects.js";
import { policyOf } from "../../runtime/core/policy.js";
import type { CodecOf } from "../../runtime/model/kinds.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import type { Field } from "../../runtime/model/shape/field.js";
import type { Shape } from "../../runtime/model/shape/shape.js";
import { instantiate, validateAndFreeze } from "../../runtime/model/walk/construct.js";
import { mustPass, mustPassRules, readingStep } from "../handover.js";
import { Mode } from "../mode.js";
import { asLiteral, type FunctionSource, lines } from "../source.js";

/** A field, and the variable that holds what was read for it. */
export interface FieldVariable {
  readonly field: Field;
  readonly variable: string;
  /** Set where the variable cannot be `undefined`. */
  readonly certain: boolean;
}

/** Statements that store the values of some fields in an instance. */
export function assignments(source: FunctionSource, slots: readonly FieldVariable[], target: string): string {
  const statements = slots.map(({ field, variable, certain }) => {
    if (!field.set) return undefined;
    const store = field.direct
      ? `${target}[${asLiteral(field.property)}] = ${variable};`
      : `${source.constant(field.set, "set")}(${target}, ${variable});`;
    return certain ? store : `if (${variable} !== undefined) ${store}`;
  });
  return lines(...statements);
}

/** The statements that make a plain object of the given keys, as far as possible in one literal. */
export function objectLiteral(
  source: FunctionSource,
  entries: readonly { readonly key: string; readonly variable: string; readonly certain: boolean }[],
  target: string,
): string {
  const firstLater = entries.findIndex(({ key, certain }) => !certain || key === "__proto__");
  const leading = firstLater < 0 ? entries : entries.slice(0, firstLater);
  const later = entries.slice(leading.length).map(({ key, variable, certain }) => {
    const store =
      key === "__proto__"
        ? `${source.constant(setOwn, "setOwn")}(${target}, ${asLiteral(key)}, ${variable});`
        : `${target}[${asLiteral(key)}] = ${variable};`;
    return certain ? store : `if (${variable} !== undefined) ${store}`;
  });
  return lines(
    `const ${target} = { ${leading.map(({ key, variable }) => `${asLiteral(key)}: ${variable}`).join(", ")} };`,
    ...later,
  );
}

/** The expression that has the walker make an instance by the class's `construct` function, from a list of the values. */
export function constructCall(source: FunctionSource, { Class, shape }: ModelCodec, values: string): string {
  const step = readingStep(new Mode(policyOf({})), false, (list, at) =>
    validateAndFreeze(shape(), instantiate(Class, shape(), list as unknown[], at), at),
  );
  return `${source.constant(step, "construct")}(${values}, 0)`;
}

/**
 * Statements that create an instance, fill it, check it and return it. This is `instantiate` and `validateAndFreeze` in
 * print. `fill` gives the statements that store the values in a target, and may use the variables in `given`.
 */
export function createInstance(
  source: FunctionSource,
  { Class, shape }: ModelCodec,
  given: string,
  fill: (target: string) => string,
  validates: boolean = true,
): string {
  const { construct, validate, frozen } = shape().options;
  let creation: string;
  if (construct === false) {
    // Unlike Object.create, a constructor tells the engine how many properties to make room for.
    const Bare = source.name("Bare");
    source.declare(lines(`function ${Bare}(${given}) {`, fill("this"), "}"));
    source.declare(`${Bare}.prototype = ${source.constant(Class.prototype, "prototype")};`);
    creation = `const instance = new ${Bare}(${given});`;
  } else creation = lines(`const instance = new ${source.constant(Class, "Class")}();`, fill("instance"));
  return lines(
    creation,
    validates &&
      validate &&
      `${source.constant(mustPass, "mustPass")}(instance, ${source.constant(validate, "validate")});`,
    validates && frozen ? "return Object.freeze(instance);" : "return instance;",
  );
}

/** The statement that runs a class's `rules` on a list of its fields' values, if it has any. */
function rulesCall(source: FunctionSource, shape: Shape, values: string): string | undefined {
  if (!shape.options.rules) return undefined;
  return `${source.constant(mustPassRules, "mustPassRules")}(${source.constant(shape, "shape")}, ${values});`;
}

/** Statements that return what a type makes of its fields' values. There is one slot for each field. */
export function returnInstance(
  source: FunctionSource,
  codec: CodecOf<"model" | "object" | "partial">,
  slots: readonly FieldVariable[],
  validates?: boolean,
): string {
  if (codec.kind !== "model") {
    const entries = slots.filter(({ field }) => !field.hidden).map((slot) => ({ ...slot, key: slot.field.property }));
    return lines(objectLiteral(source, entries, "instance"), "return instance;");
  }
  const variables = slots.map(({ variable }) => variable).join(", ");
  const rules = validates !== false && rulesCall(source, codec.shape(), `[${variables}]`);
  if (codec.shape().options.construct) return lines(rules, `return ${constructCall(source, codec, `[${variables}]`)};`);
  const defaults = slots.map(
    ({ field, variable, certain }) =>
      !certain &&
      field.makeDefault &&
      `if (${variable} === undefined) ${variable} = ${source.constant(field.makeDefault, "makeDefault")}();`,
  );
  const fill = (target: string): string => assignments(source, slots, target);
  return lines(...defaults, rules, createInstance(source, codec, variables, fill, validates));
}

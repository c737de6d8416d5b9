import { setOwn } from "../../runtime/core/objects.js";
import type { CodecOf } from "../../runtime/model/kinds.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { instantiate, validateAndFreeze } from "../../runtime/model/walk/construct.js";
import { mustPass, readingStep } from "../handover.js";
import type { Generated, Mode } from "../mode.js";
import type { Site } from "../site.js";
import { asLiteral, lines } from "../source.js";

/** A field, and the variable that holds what was read for it. */
export interface FieldVariable {
  readonly field: Field;
  readonly variable: string;
  /** Set where the variable cannot be `undefined`. */
  readonly certain: boolean;
}

/** Statements that store the values of some fields in an instance. */
export function assignments({ source }: Site, slots: readonly FieldVariable[], target: string): string {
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
  { source }: Site,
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

/** Has the walker make an instance by the class's `construct` function, from a list with each field's value. */
export function constructStep(mode: Mode, { Class, shape }: ModelCodec): Generated {
  return readingStep(mode, false, (values, at) =>
    validateAndFreeze(shape(), instantiate(Class, shape(), values as unknown[], at), at),
  );
}

/** Statements that return what a type makes of its fields' values. There is one slot for each field. */
export function returnInstance(
  site: Site,
  codec: CodecOf<"model" | "object" | "partial">,
  slots: readonly FieldVariable[],
): string {
  const { source } = site;
  if (codec.kind !== "model") {
    const entries = slots.filter(({ field }) => !field.hidden).map((slot) => ({ ...slot, key: slot.field.property }));
    return lines(objectLiteral(site, entries, "instance"), "return instance;");
  }
  const { Class } = codec;
  const shape = codec.shape();
  const { construct, validate, frozen } = shape.options;
  const variables = slots.map(({ variable }) => variable).join(", ");
  if (construct) return `return ${source.constant(constructStep(site.mode, codec), "construct")}([${variables}], 0);`;
  const defaults = slots.map(
    ({ field, variable, certain }) =>
      !certain &&
      field.makeDefault &&
      `if (${variable} === undefined) ${variable} = ${source.constant(field.makeDefault, "makeDefault")}();`,
  );
  let creation = lines(
    `const instance = new ${source.constant(Class, "Class")}();`,
    assignments(site, slots, "instance"),
  );
  if (construct === false) {
    // Unlike Object.create, a constructor tells the engine how many properties to make room for.
    const Bare = source.name("Bare");
    source.declare(lines(`function ${Bare}(${variables}) {`, assignments(site, slots, "this"), "}"));
    source.declare(`${Bare}.prototype = ${source.constant(Class.prototype, "prototype")};`);
    creation = `const instance = new ${Bare}(${variables});`;
  }
  return lines(
    ...defaults,
    creation,
    validate && `${source.constant(mustPass, "mustPass")}(instance, ${source.constant(validate, "validate")});`,
    frozen ? "return Object.freeze(instance);" : "return instance;",
  );
}

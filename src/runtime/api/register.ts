import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { shared } from "../core/shared.js";
import type { Codec, TypeLike } from "../core/type.js";
import { registryKey, resolve } from "../types/resolve.js";

/**
 * Sets how a class and its subclasses are serialized everywhere: after `register(Decimal, t.custom(…))`, you can write
 * `@field(Decimal)`. It overrides a built-in type. A field's own `encoder` and `decoder` override it.
 */
export function register(Class: { readonly prototype: unknown }, type: TypeLike): void {
  if (typeof Class !== "function" || !(Class as { prototype?: unknown }).prototype) {
    throwDefinitionError("register", `expected a class, got ${describeValue(Class)}`);
  }
  const { name } = Class as () => void;
  const codec = resolve(type, `register(${name})`);
  // Without this test the encoder would receive values of any class, and a union could choose the wrong member.
  const is = (value: unknown): boolean => Object(value) instanceof Class;
  const write: Codec["write"] = (value, at) =>
    is(value) ? codec.write(value, at) : at.wrongType(`instance of ${name}`, value);
  shared.registry.set(registryKey(Class), codec.kind === "custom" ? { ...codec, is, write } : codec);
  shared.revision++;
}

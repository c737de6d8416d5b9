import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { shared } from "../core/shared.js";
import type { Codec, TypeLike } from "../core/type.js";
import { registryKey, resolve } from "../types/resolve.js";

/**
 * Makes `type` the type of a class and its subclasses everywhere: `register(Decimal, t.custom(…))`, then
 * `@field(Decimal)`. It wins over a built-in type, and a field's own codec wins over it.
 */
export function register(Class: { readonly prototype: unknown }, type: TypeLike): void {
  if (typeof Class !== "function" || !(Class as { prototype?: unknown }).prototype) {
    throwDefinitionError("register", `expected a class, got ${describeValue(Class)}`);
  }
  const { name } = Class as () => void;
  const codec = resolve(type, `register(${name})`);
  // An encoder would take anything, which would also mislead a union.
  const is = (value: unknown): boolean => Object(value) instanceof Class;
  const write: Codec["write"] = (value, at) =>
    is(value) ? codec.write(value, at) : at.wrongType(`instance of ${name}`, value);
  shared.registry.set(registryKey(Class), codec.kind === "custom" ? { ...codec, is, write } : codec);
  shared.revision++;
}

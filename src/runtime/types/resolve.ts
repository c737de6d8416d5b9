import { DefinitionError, throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { cached, shared } from "../core/shared.js";
import { type Codec, ENCLOSING, TYPE } from "../core/type.js";
import { booleanType } from "./boolean.js";
import { bytesType } from "./bytes.js";
import { arrayOf } from "./collections/array.js";
import { dateType } from "./dates/date.js";
import { bigintType } from "./numbers/bigint.js";
import { numberType } from "./numbers/number.js";
import { stringType } from "./strings/string.js";
import { urlType } from "./strings/url.js";

/** Caches what each `[T]` and `() => T` resolves to, so that it always gives the same codec. */
const expansions = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Whether a class is `Date`. Fake timers replace it with another class, whose `toString()` is the same. */
function isDateClass(Class: object): boolean {
  return "UTC" in Class && `${Class}` === `${Date}`;
}

/** The key of a class in the registry. The real `Date` and a fake one share a key. */
export function registryKey(Class: object): object {
  return isDateClass(Class) ? isDateClass : Class;
}

function builtIn(Class: object): Codec | undefined {
  if (Class === String) return stringType;
  if (Class === Number) return numberType;
  if (Class === Boolean) return booleanType;
  if (isDateClass(Class)) return dateType;
  if (Class === BigInt) return bigintType;
  if (Class === Uint8Array) return bytesType;
  return Class === URL ? urlType : undefined;
}

/** The type of a class: the registered one, else its own as a model, else the built-in one. */
export function typeOfClass(Class: unknown): Codec | undefined {
  if (typeof Class !== "function") return undefined;
  for (let ancestor = Class; ancestor; ancestor = Object.getPrototypeOf(ancestor)) {
    const registered = shared.registry.get(registryKey(ancestor));
    if (registered) return registered as Codec;
  }
  return (Class as { [TYPE]?: Codec })[TYPE] ?? builtIn(Class);
}

/** Whether a function is `() => T`. An arrow compiled to ES5 has a prototype, but it is writable and has no methods. */
function isThunk(candidate: unknown): candidate is () => unknown {
  if (typeof candidate !== "function" || candidate.length > 0 || typeOfClass(candidate)) return false;
  const own = Object.getOwnPropertyDescriptor(candidate, "prototype");
  return !own || (own.writable === true && Reflect.ownKeys(own.value).length < 2);
}

/** Thrown when a class that is used as a type has no codec. It is caught if the field never uses its type. */
export class NoTypeForClass extends DefinitionError {}

function whyNotAType(spec: unknown): string {
  if (spec === undefined) return "the type is undefined; for a class that is not defined yet, write () => T";
  if (Array.isArray(spec)) return "[T] expects one type; use t.tuple or t.union for several";
  if (typeof spec !== "function") return `expected a type, got ${describeValue(spec)}`;
  const builders: Record<string, string> = { Array: "[T]", Set: "t.set(T)", Map: "t.map(K, V)", Object: "t.record(V)" };
  const { name } = spec;
  if ((globalThis as never)[name] === spec && builders[name]) return `${name} needs a type inside: ${builders[name]}`;
  return `${name || "the class"} is not a model; mark it @serializable, or give it a type with register or t.custom`;
}

/** Resolves a `TypeLike` to its codec. `where` names the place in a `DefinitionError`. */
export function resolve(spec: unknown, where: string = "the type"): Codec {
  const codec = typeof (spec as Codec | undefined)?.kind === "string" && typeof spec === "object";
  const found = codec ? (spec as Codec) : typeOfClass(spec);
  if (found) return found.problem ? throwDefinitionError(where, found.problem) : found;
  if (!expansions.has(spec as object)) {
    if (Array.isArray(spec) && spec.length === 1) expansions.set(spec, arrayOf(spec[0]));
    else if (isThunk(spec)) expansions.set(spec, callThunk(spec, where));
    else throw new (typeof spec === "function" ? NoTypeForClass : DefinitionError)(`${where}: ${whyNotAType(spec)}`);
  }
  return resolve(expansions.get(spec as object), where);
}

/** Resolves a part of a type when a value first needs it, rather than for every value. */
export function resolver(spec: unknown): () => Codec {
  return cached(() => resolve(spec));
}

function callThunk(thunk: () => unknown, where: string): unknown {
  let spec: unknown;
  try {
    spec = thunk();
  } catch (thrown) {
    throwDefinitionError(where, `expected a type or () => T, but calling it threw ${thrown}`);
  }
  return spec ?? throwDefinitionError(where, "() => T gave no type; is the model used before every module has loaded?");
}

/** Resolves a type and all its parts, so that a mistake is found at first use, whatever the data is. */
export function resolveDeep(spec: unknown, where: string, pastThunk?: boolean, seen?: Set<unknown>): Codec {
  const codec = resolve(spec, where);
  const lazy = isThunk(spec);
  // Stop at a second thunk, since the type may be recursive. Check a shared part once, not once per path to it.
  if (!codec.parts || (lazy && pastThunk) || seen?.has(codec)) return codec;
  seen = (seen ?? new Set()).add(codec);
  for (const part of codec.parts) resolveDeep(part, where, lazy || pastThunk, seen);
  return codec;
}

const formsCache = /* @__PURE__ */ cached(() => new WeakMap<Codec, number>());

/** All the wire forms of a type, including those of a wrapper's parts, as bit flags. */
export function formsOf(codec: Codec): number {
  const { forms, parts } = codec;
  if (!parts || forms & ENCLOSING) return forms;
  const all = formsCache().get(codec) ?? parts.reduce((sum: number, part) => sum | formsOf(resolve(part)), forms);
  formsCache().set(codec, all);
  return all;
}

// The objects in which ORMs wrap their values. They are recognized by their members, so no ORM has to be installed.
import { type Context, NOT_VALID } from "../core/context.js";
import { type Dictionary, getOwn, isObject } from "../core/objects.js";
import type { Fail } from "../core/type.js";

/** A MikroORM `Collection`, `Ref` or `ScalarRef`. */
interface Wrapper {
  getEntity?(): object;
  isInitialized?(): boolean;
  getItems?(check: boolean): unknown[];
  unwrap?(): unknown;
}

/** Whether a value is a collection or a lazy column that the query did not load. A `Ref` always has its primary key. */
export function isUnloaded(value: unknown): boolean {
  const wrapper = value as Wrapper | null | undefined;
  if (typeof wrapper?.isInitialized !== "function" || wrapper.getEntity) return false;
  return !!(wrapper.getItems ?? wrapper.unwrap) && !wrapper.isInitialized();
}

/** Whether a value is a loaded lazy column that holds `null`. */
export function wrapsNull(value: unknown): boolean {
  const wrapper = value as Wrapper | null | undefined;
  return typeof wrapper?.isInitialized === "function" && wrapper.isInitialized() && wrapper.unwrap?.() === null;
}

/** What a wrapper holds, or else the value itself. */
export function contentOf(value: object, at: Context): unknown {
  const wrapper = value as Wrapper;
  if (typeof wrapper.isInitialized !== "function") return value;
  if (isUnloaded(value)) return notLoaded(at);
  if (typeof wrapper.getItems === "function") return wrapper.getItems(false);
  return typeof wrapper.unwrap === "function" ? wrapper.unwrap() : value;
}

export function isObjectId(source: Dictionary): boolean {
  return source._bsontype === "ObjectId" || source._bsontype === "ObjectID";
}

/** Whether an object is a placeholder for a related row that was not loaded, and so has nothing but its id. */
export function isReference(source: Dictionary): boolean {
  return (source.__helper as Dictionary | undefined)?.__initialized === false || isObjectId(source);
}

export function notLoaded(at: Context): Fail {
  return at.file("missing", NOT_VALID, { hint: "the query did not load this relation or column; populate it first" });
}

/** The values of a Sequelize instance or a Mongoose document. An aliased column is only here, with no getter. */
export function storedValues(source: Dictionary): Dictionary | undefined {
  const stored = source.dataValues ?? source._doc;
  return isObject(stored) && typeof source.get === "function" ? stored : undefined;
}

/** A value that an ORM has loaded for a source, but that is not one of its properties. */
export function storedValue(source: Dictionary, name: string): unknown {
  const stored = storedValues(source);
  return stored && getOwn(stored, name);
}

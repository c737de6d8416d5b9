/** An object used for its own string keys. */
export type Dictionary = Record<string, unknown>;

/** The built-in name of an object's kind: `"Object"`, `"Map"`, `"Promise"`. It works across realms. */
export function builtInTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value can be read as a JSON object. A class instance can, but an array, a Date or a Map cannot. */
export function isObject(value: unknown): value is Dictionary {
  return (
    typeof value === "object" &&
    value !== null &&
    (Object.getPrototypeOf(value) === Object.prototype || builtInTag(value) === "Object")
  );
}

/** Whether a value is an object literal of any realm, rather than an instance of a class. */
export function isPlain(value: unknown): value is Dictionary {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype || (builtInTag(value) === "Object" && !Object.getPrototypeOf(prototype ?? value))
  );
}

/** Reads a key without finding an inherited `constructor` or `toString`. */
export function getOwn(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Dictionary)[key] : undefined;
}

/** The descriptor of a property, from the object itself or from the nearest prototype that has it. */
export function descriptorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  return object
    ? (Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key))
    : undefined;
}

/** Whether an input object has a key, as its own property or as a getter of its class, as ORM documents do. */
export function hasKey(object: object, key: string): boolean {
  return Object.hasOwn(object, key) || (!(key in Object.prototype) && !!descriptorOf(object, key)?.get);
}

/** The value of a key in an input object, if `hasKey` finds it. */
export function valueAt(object: object, key: string): unknown {
  return hasKey(object, key) ? (object as Dictionary)[key] : undefined;
}

/** Sets a key without letting `__proto__` change the prototype. */
export function setOwn(object: Dictionary, key: string, value: unknown): void {
  if (key === "__proto__") {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  } else object[key] = value;
}

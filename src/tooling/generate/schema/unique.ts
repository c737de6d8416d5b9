import { type ClassBody, classOf, referencesOf, type TypeNode, targetsIn } from "../module/form.js";

/**
 * Whether reading a type can drop a key. `unique` compares items after reading, so it would then reject items that
 * differ only in that key. `unknownKeys` is the flag that overrides every class.
 */
export function mayDropKeys(type: TypeNode, unknownKeys: ClassBody["unknownKeys"]): boolean {
  const dropsKeys = (body: ClassBody): boolean =>
    // The subclass that a tag names may drop some.
    body.tag !== undefined ||
    body.fields.some(({ exclude }) => exclude === "input") ||
    ((unknownKeys ?? body.unknownKeys) === "ignore" && !body.fields.some(({ rest }) => rest));
  const reached = new Set(targetsIn(type));
  for (const declaration of reached) {
    const body = classOf(declaration);
    if (body && dropsKeys(body)) return true;
    for (const next of referencesOf(declaration)) reached.add(next);
  }
  return false;
}

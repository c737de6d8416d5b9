import { define, describeModel } from "../../dist/index-compiled.js";
import { compileModels } from "../compile-models.js";

/** Gives every model that a type reaches `construct: false`, and moves its initializers to `default`. */
function skipConstructors(type, seen = new Set()) {
  const Class = typeof type === "function" ? type : type.Class;
  if (!Class?.fromJSON)
    for (const part of Array.isArray(type) ? type : (type.parts ?? [])) skipConstructors(part, seen);
  else if (!seen.has(Class)) {
    seen.add(Class);
    const { fields } = describeModel(Class);
    const initialized = Object.entries(new Class()).filter(([, value]) => value !== undefined);
    define(Class, Object.fromEntries(initialized.map(([property, value]) => [property, { default: value }])), {
      construct: false,
    });
    for (const field of fields) skipConstructors(field.type, seen);
  }
}

/** The root types, from a fresh copy of the models as tsc compiles them. */
export async function loadModels(name, { legacy = false, bare = false } = {}) {
  const { Account, Order } = await import(compileModels("models/shop.ts", `shop-${name}`, legacy));
  const { eventModels } = await import(
    compileModels("../examples/github-webhooks/models.ts", `github-${name}`, legacy)
  );
  const roots = { account: Account, accounts: [Account], order: Order, ...eventModels };
  if (bare) skipConstructors({ parts: Object.values(roots) });
  return roots;
}

import { OBJECT_RULES } from "../../../runtime/model/shape/options.js";
import { unlessRefused } from "../build-error.js";
import { ancestryOf } from "../models/ancestry.js";
import { evaluateArgument } from "../models/field-arguments.js";
import type { ClassSyntax } from "../models/find.js";
import { isDefinedByCall } from "../models/parents.js";
import { lookUp } from "../source/lookup.js";
import { constantOf, type Located } from "../types/constants.js";
import type { Layout } from "./layout.js";
import type { Names } from "./names.js";

/** The class options that a `t.object` shares, with those that the class inherits. */
function sharedOptions(model: ClassSyntax): Map<string, Located | "keep"> {
  const { classes, isModel, hasGap } = ancestryOf(model);
  const unknown = (label: string): never =>
    model.scope.reject(
      model.node,
      `an interface field inherits options such as letterCase from its class, but the options of ${label} cannot be read from the source code; give the field a type with @field(t.object(…))`,
    );
  if (hasGap) unknown(`the parent of ${model.label}`);
  const options = new Map<string, Located | "keep">();
  for (const each of [model, ...classes.filter(({ derivation }) => derivation.givesOptions)].reverse()) {
    if ((each.scope.file.isDeclaration && isModel) || isDefinedByCall(each)) unknown(each.label);
    for (const argument of [...each.marks].reverse().flatMap(({ args }) => args)) {
      const own = evaluateArgument(argument, each.scope);
      for (const [name, value] of typeof own === "string" ? unknown(each.label) : own) {
        if (Object.hasOwn(OBJECT_RULES, name)) options.set(name, value);
      }
    }
    if (classes.some(({ node, derivation }) => node === each.node && derivation.keepsNulls))
      options.set("nulls", "keep");
  }
  return options;
}

/** The options for the object types in a class, as source code, for where they cannot be looked up at run time. */
export function spellObjectOptions(
  model: ClassSyntax,
  names: Names,
  layout: Layout,
  keysAreData: boolean,
): string | undefined {
  const entries = [...sharedOptions(model)].flatMap(([name, value]) => {
    if (keysAreData && name === "letterCase") return [];
    if (value === "keep") return `${name}: ${layout.quote(value)}`;
    const { node, scope } = value;
    const constant = unlessRefused(() => constantOf(node, scope));
    if (constant !== undefined) return `${name}: ${typeof constant === "string" ? layout.quote(constant) : constant}`;
    const meaning = lookUp(scope, node, "value");
    if (meaning?.kind === "declared")
      return `${name}: ${names.value(meaning, model.scope, 0, scope.place(node)).source}`;
    const text = scope.file.textOf(node);
    // The text of a method, `letterCase(name) {…}`, is no expression.
    const isMethod = node.type === "FunctionExpression" && text.startsWith("(");
    const isPortable = text === "undefined" || (scope.file === names.file && !isMethod);
    return isPortable
      ? `${name}: ${text}`
      : scope.reject(node, `an interface field inherits this ${name}, so move it to an exported constant or function`);
  });
  return entries.length ? `{ ${entries.join(", ")} }` : undefined;
}

import { numbered } from "../naming/identifiers.js";
import { detectStyle, type KeyStyle, keepProperties, nameProperties, needsName } from "../naming/properties.js";
import { classOf, type ExportNode, type FieldNode, lineOf } from "./form.js";
import { keyText } from "./text.js";

/** The properties of a class and of all below it. They share one, since a subclass inherits the letter case. */
export interface Naming {
  readonly style: KeyStyle;
  of(field: FieldNode): { readonly property: string; readonly needsName: boolean };
}

function namingOf(fields: readonly FieldNode[], keepsKeys: boolean): Naming {
  const keys = [...new Set(fields.flatMap(({ key, rest }) => (rest ? [] : key)))];
  const style = keepsKeys ? undefined : detectStyle(keys);
  const properties = keepsKeys ? keepProperties(keys) : nameProperties(keys, style);
  return {
    style,
    of({ key, rest }) {
      if (rest)
        return { property: numbered(key, (name) => ![...properties.values()].includes(name)), needsName: false };
      const property = properties.get(key) as string;
      return { property: keyText(property), needsName: needsName(key, property, style) };
    },
  };
}

/** The naming for each class that extends no other. */
export function nameFields(declarations: readonly ExportNode[], keepsKeys: boolean): Map<ExportNode, Naming> {
  const trees = new Map<ExportNode, FieldNode[]>();
  for (const declaration of declarations) {
    const top = lineOf(declaration).at(-1) as ExportNode;
    trees.set(top, (trees.get(top) ?? []).concat(classOf(declaration)?.fields ?? []));
  }
  return new Map([...trees].map(([top, fields]) => [top, namingOf(fields, keepsKeys)]));
}

import { throwDefinitionError } from "../core/errors.js";
import type { Side } from "../core/options.js";
import type { Field } from "./shape/field.js";
import type { FieldOptions } from "./shape/options.js";
import type { Shape } from "./shape/shape.js";

const isOneWay = ({ exclude }: FieldOptions): boolean => exclude === "input" || exclude === "output";

/** A shape as a client, or a cache, sees it. A field that goes one way on the server is never required there. */
export function shapeForSide(shape: Shape, side: Side = "server"): Shape {
  if (side === "server") return shape;
  const fields = shape.fields.map((field): Field => {
    if (!field.views.some(isOneWay)) return field;
    const { options, isUntyped, set } = field;
    if (isUntyped && set && options.exclude === "input" && !options.decoder) {
      throwDefinitionError(
        `${shape.label}.${field.property}`,
        `this field is read with side: "${side}"; give it a type or a decoder`,
      );
    }
    const views = field.views.map((view): FieldOptions => {
      const swapped = side === "client" && (view.exclude === "input" ? "output" : "input");
      return isOneWay(view) ? { ...view, exclude: swapped } : view;
    });
    return { ...field, views, reads: !!set, writes: true, required: false, mustBeSet: false };
  });
  return { ...shape, fields };
}

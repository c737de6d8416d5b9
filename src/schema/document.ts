import { misdefined } from "../core/errors.js";
import type { Codec } from "../core/type.js";
import { quote } from "../core/wording.js";
import type { ModelCodec } from "../model/model-type.js";
import type { ShapedCodec } from "../model/shape.js";
import { resolve, resolveDeep } from "../types/resolve.js";
import type { UnionCodec } from "../types/union.js";
import { collectionSchema } from "./collections.js";
import { Definitions } from "./definitions.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";
import { shapeSchema } from "./keys.js";
import { orNull } from "./keywords.js";
import { modelSchema } from "./models.js";
import { scalarSchema } from "./scalars.js";
import { unionSchema } from "./union.js";
import type { CallOptions, View } from "./view.js";

export const TARGET_RULE = '"draft-2020-12"|"draft-07"|"openapi-3.0"';

/** Goes by `kind` and data alone, since the type may come from another copy of the package. */
function schemaByKind(codec: Codec, view: View): JSONSchema {
  switch (codec.kind) {
    case "optional":
    case "custom":
      return view.schemaOf(codec.parts?.[0]);
    case "nullable":
    case "nullish":
      return orNull(view.schemaOf(codec.parts?.[0]), view.target);
    case "union":
      return unionSchema(codec as UnionCodec, view);
    case "object":
    case "partial":
      return shapeSchema(codec as ShapedCodec, view);
    default:
      return (
        scalarSchema(codec, view) ??
        collectionSchema(codec, view) ??
        misdefined("toJSONSchema", `no schema is known for a type of the kind ${quote(codec.kind)}`)
      );
  }
}

/** The whole schema of what one call reads, or writes. */
export function schemaDocument(root: unknown, target: SchemaTarget, input: boolean, call: CallOptions): JSONSchema {
  const definitions = new Definitions(target);
  const view: View = {
    target,
    input,
    call,
    named: (subject, label, build) => definitions.of(subject, label, build),
    schemaOf(type) {
      const codec = resolve(type, "toJSONSchema");
      if (codec.kind === "model") return modelSchema(codec as ModelCodec, view);
      return definitions.of(codec, undefined, () => schemaByKind(codec, view));
    },
  };
  return definitions.around(view.schemaOf(resolveDeep(root, "toJSONSchema")));
}

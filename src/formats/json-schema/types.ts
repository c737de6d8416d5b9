import { type AnyCodec, asAnyCodec, isLeaf, partOf, unreachable } from "../../runtime/model/kinds.js";
import { resolve } from "../../runtime/types/resolve.js";
import { arraySchema, mapSchema, setSchema, tupleSchema } from "./collections.js";
import type { Definitions } from "./definitions.js";
import { jsonSchema, separatedSchema } from "./embedded.js";
import { fileSchema } from "./file.js";
import type { JSONSchema } from "./json-schema.js";
import { shapeSchema } from "./keys.js";
import { orNull } from "./keywords.js";
import { modelSchema } from "./models.js";
import { orAnything } from "./recovery.js";
import { leafSchema } from "./scalars.js";
import { unionSchema } from "./union.js";
import type { View, ViewSettings } from "./view.js";

/** Uses only `kind` and data, not object identity, because the type may come from another copy of the package. */
function schemaByKind(codec: AnyCodec, view: View): JSONSchema {
  if (isLeaf(codec)) {
    const schema = leafSchema(codec, view);
    return { ...schema, ...view.publisher?.notesOnLeaf(codec, schema) };
  }
  switch (codec.kind) {
    case "optional":
    case "custom":
    case "check":
      return view.schemaOf(partOf(codec));
    case "catch":
      return view.input ? orAnything(view.schemaOf(partOf(codec))) : view.schemaOf(partOf(codec));
    case "nullable":
    case "nullish":
      return orNull(view.schemaOf(partOf(codec)), view.target);
    case "array":
      return arraySchema(codec, view);
    case "set":
      return setSchema(codec, view);
    case "tuple":
      return tupleSchema(codec, view);
    case "map":
      return mapSchema(codec, view);
    case "record":
      return { type: "object", additionalProperties: view.schemaOf(partOf(codec)) };
    case "union":
      return unionSchema(codec, view);
    case "model":
      return modelSchema(codec, view);
    case "object":
    case "partial":
      return shapeSchema(codec, view);
    case "json":
      return jsonSchema(codec, view);
    case "separated":
      return separatedSchema(codec, view);
    case "file":
      return fileSchema(view);
    case "hooked":
    case "unknown":
      return {};
    default:
      return unreachable(codec);
  }
}

/** Creates a view that adds named schemas to `definitions`. Pass `under` if nested values may have another policy. */
export function createView(settings: ViewSettings, definitions: Definitions, under?: View["under"]): View {
  const view: View = {
    ...settings,
    under: (policy) => (under && policy !== view.policy ? under(policy) : view),
    named: (subject, label, build) => definitions.of(subject, label, build),
    schemaOf(type) {
      const codec = asAnyCodec(resolve(type, "toJSONSchema"));
      const build = (): JSONSchema => schemaByKind(codec, view);
      // `modelSchema` registers a class's definition itself.
      return codec.kind === "model" ? build() : definitions.of(codec, undefined, build);
    },
  };
  return view;
}

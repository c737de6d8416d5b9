import { HttpStatus, RequestMethod } from "@nestjs/common";
import type { JSONSchema } from "../../formats/json-schema/json-schema.js";
import { orNull } from "../../formats/json-schema/keywords.js";
import { metadataOf } from "../nest/metadata.js";
import { type ResponseWriting, WRITING } from "../nest/respond-with.js";
import type { Components } from "./components.js";
import { statedModel } from "./parameters.js";

/** The metadata of one `@ApiResponse`. */
interface ResponseEntry {
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly nullable?: boolean;
  readonly [option: string]: unknown;
}

export type ResponseEntries = Readonly<Record<string, ResponseEntry>>;

/** The HTTP status with which Nest sends a handler's result. */
function statusOf(handler: object): number {
  const isPost = metadataOf("method", handler) === RequestMethod.POST;
  return metadataOf<number>("__httpCode__", handler) ?? (isPost ? HttpStatus.CREATED : HttpStatus.OK);
}

function withSchema(entry: ResponseEntry | undefined, schema: JSONSchema): ResponseEntry {
  const { type: _type, isArray: _isArray, nullable: _nullable, ...notes } = entry ?? {};
  return { description: "", ...notes, schema };
}

/** The responses of a handler or a controller, with schemas for `@RespondWith` and for the models in `@ApiResponse`. */
export function describeResponses(
  holder: object,
  stated: ResponseEntries | undefined,
  components: Components,
): ResponseEntries | undefined {
  const writing = metadataOf<ResponseWriting>(WRITING, holder);
  if (!stated && !writing) return undefined;
  const entries = { ...stated };
  const status = statusOf(holder);
  // Keep an explicit schema, which may describe an envelope that an interceptor adds.
  if (writing && status !== HttpStatus.NO_CONTENT && !entries[status]?.schema && !entries[status]?.content) {
    const { type, ...options } = writing;
    entries[status] = withSchema(entries[status], components.view(false, options).schemaOf(type));
  }
  for (const [key, entry] of Object.entries(entries)) {
    const model = statedModel(entry);
    if (!model) continue;
    const schema = components.view(false, {}).schemaOf(model);
    entries[key] = withSchema(entry, entry.nullable ? orNull(schema, components.target) : schema);
  }
  return stated || Object.keys(entries).length ? entries : undefined;
}

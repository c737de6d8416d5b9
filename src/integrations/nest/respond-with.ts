import { SetMetadata } from "@nestjs/common";
import { toJSON } from "../../runtime/api/write.js";
import { DecodeError, EncodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { checkOptions, WRITE_RULES, type WriteOptions } from "../../runtime/core/options.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { fromTrustedToWrite } from "../../runtime/trusted/index.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { exemptFromClassSerializer } from "./class-serializer.js";
import { mapResult } from "./map-result.js";
import { metadataOf } from "./metadata.js";

/** The options of a write. The type is `@RespondWith`'s first argument. */
export type RespondWithOptions = Omit<WriteOptions, "type">;

/** How a handler's result is written. */
export interface ResponseWriting extends WriteOptions {
  readonly type: TypeLike;
}

/** The key of a handler's metadata that holds its `Writing`. */
export const WRITING = "wireclass:writing";

function written(result: unknown, writing: ResponseWriting): unknown {
  if (result === null || result === undefined) return result;
  try {
    return toJSON(fromTrustedToWrite(writing.type, result, writing), writing);
  } catch (thrown) {
    // The fault is the server's, so a filter that answers 400 to a DecodeError must not see one.
    throw thrown instanceof DecodeError ? new EncodeError(thrown.issues, "the response") : thrown;
  }
}

/**
 * Writes a handler's result as `type`, and tells `createDocument` so. The result may be an instance, a database row or an
 * ORM entity: it goes by property names, and only the fields that the type writes are sent. A misfit is a 500, and
 * `null` and `undefined` pass. `ClassSerializerInterceptor` leaves the route alone.
 */
export function RespondWith(type: TypeLike, options: RespondWithOptions = {}): MethodDecorator {
  const { type: _type, ...rules } = WRITE_RULES;
  checkOptions("@RespondWith", options, rules);
  if (type === undefined) resolveDeep(undefined, "@RespondWith");
  const writing: ResponseWriting = { ...options, type };
  exemptFromClassSerializer((context) => metadataOf(WRITING, context.getHandler()) !== undefined);
  return (target, key, descriptor) => {
    if (!descriptor) throwDefinitionError("@RespondWith", "it goes on a method of a controller");
    if (metadataOf(WRITING, descriptor.value as object)) {
      throwDefinitionError(
        `${target.constructor.name}.${String(key)}`,
        "it has @RespondWith twice; keep one, with t.union",
      );
    }
    SetMetadata(WRITING, writing)(target, key, descriptor);
    mapResult((result) => written(result, writing))(target, key, descriptor);
  };
}

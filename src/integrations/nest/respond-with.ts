import {
  type CallHandler,
  InternalServerErrorException,
  Logger,
  type NestInterceptor,
  StreamableFile,
  type Type,
} from "@nestjs/common";
import { toJSON } from "../../runtime/api/write.js";
import { DecodeError, EncodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { WRITE_RULES, type WriteOptions } from "../../runtime/core/options.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { fromTrustedToWrite } from "../../runtime/trusted/index.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { exemptFromClassSerializer } from "./class-serializer.js";
import { checkResolverType, isResolver } from "./graphql.js";
import { noteResponse, replyWithJSON } from "./json-reply.js";
import { addInnermostInterceptor, type Handler, mapResults } from "./map-result.js";
import { metadataOf, store } from "./metadata.js";
import { checkServerOptions } from "./server-options.js";

/** The options of `@RespondWith`: `groups`, `omit` and `exclude` as in `toJSON`, and `strict` as in `fromTrusted`. */
export interface RespondWithOptions extends Omit<WriteOptions, "type" | "side"> {
  /** `false` converts a value that does not have its field's type, such as the `"3"` that a driver returns for a count. */
  strict?: boolean | undefined;
}

/** The options with which a handler's result is written. */
export interface ResponseWriting extends WriteOptions {
  readonly type: TypeLike;
}

/** The metadata key of a handler's `ResponseWriting`. */
export const WRITING = "wireclass:writing";

function written(result: unknown, writing: ResponseWriting, lenient: boolean): unknown {
  if (result === null || result === undefined || result instanceof StreamableFile) return result;
  try {
    const value = fromTrustedToWrite(writing.type, result, writing, lenient);
    return value === null || value === undefined ? value : toJSON(value, writing);
  } catch (thrown) {
    // This is the server's mistake, so it must not reach a filter that answers 400 to a DecodeError.
    throw thrown instanceof DecodeError ? new EncodeError(thrown.issues, "the response") : thrown;
  }
}

/** Logs an error, and returns a generic one. Server-sent events and GraphQL send an error's message to the client. */
function concealed(error: unknown): Error {
  new Logger("RespondWith").error((error as Error)?.message ?? error, (error as Error)?.stack);
  return new InternalServerErrorException("Internal server error", { cause: error });
}

/** An interceptor that only runs a check. Nest creates it at start-up, when every class has been defined. */
function startUpCheck(check: () => void): Type<NestInterceptor> {
  return class RespondWithCheck {
    constructor() {
      check();
    }

    intercept(_context: unknown, next: CallHandler): ReturnType<CallHandler["handle"]> {
      return next.handle();
    }
  };
}

/**
 * Serializes a handler's result as `type`, and describes the response in `createDocument`. The result may be an
 * instance, a database row or an ORM entity. It is matched by property name, and only the fields that the type writes
 * are sent. A result that does not match the type is a 500. `null`, `undefined` and a `StreamableFile` are not checked.
 * `ClassSerializerInterceptor` skips the route.
 */
export function RespondWith(type: TypeLike, options: RespondWithOptions = {}): MethodDecorator {
  const { type: _type, ...rules } = WRITE_RULES;
  checkServerOptions("@RespondWith", options, { ...rules, strict: "boolean" });
  if (type === undefined) resolveDeep(undefined, "@RespondWith");
  const { strict, ...writeOptions } = options;
  const writing: ResponseWriting = { ...writeOptions, type };
  exemptFromClassSerializer((context) => metadataOf(WRITING, context.getHandler()) !== undefined);
  return (target, property, descriptor) => {
    if (!descriptor) throwDefinitionError("@RespondWith", "put it on a method of a controller");
    const key = property as string;
    const where = `${target.constructor.name}.${String(key)}`;
    if (store.getOwnMetadata(WRITING, target, key)) {
      throwDefinitionError(where, "it has @RespondWith twice; keep one, and use t.union for several types");
    }
    store.defineMetadata(WRITING, writing, target, key);
    store.defineMetadata(WRITING, writing, descriptor.value as object);

    let showsErrors = false;
    const finish = mapResults(target, key, descriptor.value as object, (result, getRequest) => {
      try {
        const wire = written(result, writing, strict === false);
        noteResponse(wire, getRequest);
        return wire;
      } catch (thrown) {
        throw showsErrors ? concealed(thrown) : thrown;
      }
    });

    // This runs after the decorators above this one, and before Nest, which starts asynchronously, reads any metadata.
    void Promise.resolve().then(() => {
      const handler: Handler = Reflect.get(target, key);
      if (typeof handler !== "function") return;
      // A decorator may have replaced the method without copying its metadata.
      store.defineMetadata(WRITING, writing, handler);
      showsErrors = isResolver(handler) || !!metadataOf("__sse__", handler);
      if (isResolver(handler))
        addInnermostInterceptor(
          handler,
          startUpCheck(() => checkResolverType(where, type)),
        );
      replyWithJSON(target, key, handler, type);
      finish(handler);
    });
  };
}

import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import { fromJSON, fromPlain } from "../api/read.js";
import { DecodeError } from "../core/errors.js";
import { checkOptions, READ_RULES, type ReadOptions } from "../core/options.js";
import { ABSENT, type Codec, STRING, TYPE, type TypeLike } from "../core/type.js";
import { bytesOf } from "../text/document.js";
import { formsOf, resolveDeep } from "../types/resolve.js";
import { badRequest } from "./bad-request.js";
import { listLoneValues } from "./query.js";

/** The options of a read, and the type to read. A query is lenient whatever `strict` says. */
export interface WireclassPipeOptions extends ReadOptions {
  /**
   * The type of the parameter, where its annotation cannot say: `[Item]`, a union, `t.optional(Filter)`. A pipe that
   * has one reads every parameter that it is put on.
   */
  type?: TypeLike | undefined;
}

/** What each result was read from. A parameter's pipe runs after the global one, and must start from the request. */
const sources = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The model that a body or a query is annotated with. */
function annotatedModel({ type, metatype }: ArgumentMetadata): unknown {
  return (type === "body" || type === "query") && metatype && TYPE in metatype ? metatype : undefined;
}

function read(codec: Codec, value: unknown, { type, data }: ArgumentMetadata, options: ReadOptions): unknown {
  const forms = formsOf(codec);
  if (value === undefined) {
    if (forms & ABSENT) return undefined;
    const message = data ? "missing" : "missing; send a JSON body, with Content-Type: application/json";
    throw new DecodeError([{ path: [], code: "missing", message }]);
  }
  if (type === "query" || type === "param") {
    return fromPlain(codec, listLoneValues(codec, value), { ...options, strict: false });
  }
  // A whole body that no JSON parser has been at is a document still, unless the type wants the string itself.
  const isDocument = !data && (typeof value === "string" ? !(forms & STRING) : bytesOf(value));
  return (isDocument ? fromJSON : fromPlain)(codec, value, options);
}

/**
 * A NestJS pipe that turns a body or a query that is typed as a model into an instance, and answers 400 with the
 * issues where it does not fit. Queries are read leniently. Other parameters pass through.
 */
export class WireclassPipe implements PipeTransform {
  readonly #options: WireclassPipeOptions;

  constructor(options: WireclassPipeOptions = {}) {
    checkOptions("WireclassPipe", options, { type: "any", ...READ_RULES });
    // A class that is still undefined must not turn the check off.
    if ("type" in options && options.type === undefined) resolveDeep(undefined, "WireclassPipe");
    this.#options = options;
  }

  /** Called by Nest for each parameter. Throws a `BadRequestException`, whose `cause` is the `DecodeError`. */
  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const { type = annotatedModel(metadata), ...options } = this.#options;
    if (type === undefined) return value;
    const source = sources.get(value as object) ?? value;
    try {
      const result = read(resolveDeep(type, "WireclassPipe"), source, metadata, options);
      if (typeof result === "object" && result !== null) sources.set(result, source);
      return result;
    } catch (thrown) {
      const key = metadata.type !== "custom" && metadata.data ? metadata.data : undefined;
      throw thrown instanceof DecodeError ? badRequest(thrown, key) : thrown;
    }
  }
}

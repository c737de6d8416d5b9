import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import { DecodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { badRequest } from "./bad-request.js";
import { declaredClass, describesRequest, isModelClass, primitiveType } from "./parameter.js";
import { readParameter } from "./read.js";
import { checkServerOptions } from "./server-options.js";
import { rejectUnchecked, warnOfNestedModels, warnOfUnchecked } from "./unchecked.js";

/**
 * The options of `WireclassPipe`. They include the options of `fromJSON`, but a query is always read in lenient mode.
 */
export interface WireclassPipeOptions extends Omit<ReadOptions, "side"> {
  /**
   * The type of the parameter, for types that the compiler does not record: `[Item]`, a union, `t.optional(Filter)`.
   * With this option, the pipe reads every parameter that it is bound to, so do not make it global.
   */
  type?: TypeLike | undefined;
  /**
   * What to do with a parameter that is not a model. Give a pipe to handle it, such as `new ValidationPipe()`, or
   * `"reject"` to throw a `DefinitionError` for such a body class. By default, the body passes with a warning.
   */
  otherwise?: PipeTransform | "reject" | undefined;
  /**
   * `true` converts each `@Param("name")` and `@Query("name")` that is annotated as `number`, `boolean`, `bigint` or
   * `Date`. An invalid value is a 400, and a missing one stays `undefined`.
   */
  transform?: boolean | undefined;
  /** Creates the exception for an invalid request, instead of the 400. Do not send an issue's `hint` or `cause`. */
  exceptionFactory?: ((error: DecodeError) => unknown) | undefined;
}

/** The type and the options with which a pipe reads a parameter. */
export interface Reading {
  readonly type: TypeLike;
  readonly options: ReadOptions;
}

/** The method with which `wireclass/swagger` gets a pipe's `Reading`. The pipe may be from another copy of the package. */
export const READING: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.nest.reading");

/** The request data behind each result. A parameter's own pipe runs after the global one, and needs the original. */
const sources = /* @__PURE__ */ new WeakMap<object, unknown>();

function checkPipeOptions(options: WireclassPipeOptions): void {
  checkServerOptions("WireclassPipe", options, {
    type: "any",
    otherwise: "any",
    transform: "boolean",
    exceptionFactory: "function",
    ...READ_RULES,
  });
  // With circular imports, a class may still be undefined. That must not silently turn the check off.
  if ("type" in options && options.type === undefined) resolveDeep(undefined, "WireclassPipe");
  const { otherwise = "reject" } = options;
  if (otherwise !== "reject" && typeof otherwise?.transform !== "function") {
    throwDefinitionError(
      "WireclassPipe",
      'the otherwise option must be "reject" or an instance of a pipe, such as new ValidationPipe()',
    );
  }
}

/** Adds the key of `@Body("user")` or `@Query("filter")` to each issue's path, so that it starts at the request. */
function underKey(error: DecodeError, { type, data }: ArgumentMetadata): DecodeError {
  if (type === "custom" || !data) return error;
  return new DecodeError(error.issues.map((issue) => ({ ...issue, path: [data, ...issue.path] })));
}

/**
 * A NestJS pipe that deserializes and validates a body, a query or the route parameters, if the parameter is annotated
 * with a model. An invalid request gets a 400 that lists the issues. Queries are read in lenient mode. Any other
 * parameter goes to the `otherwise` pipe, or is left unchanged.
 */
export class WireclassPipe implements PipeTransform {
  readonly #type: TypeLike | undefined;
  readonly #otherwise: WireclassPipeOptions["otherwise"];
  readonly #readsPrimitives: boolean;
  readonly #exceptionFactory: (error: DecodeError) => unknown;
  readonly #options: ReadOptions;

  constructor(options: WireclassPipeOptions = {}) {
    checkPipeOptions(options);
    const { type, otherwise, transform = false, exceptionFactory = badRequest, ...readOptions } = options;
    this.#type = type;
    this.#otherwise = otherwise;
    this.#readsPrimitives = transform;
    this.#exceptionFactory = exceptionFactory;
    this.#options = readOptions;
    // A declared method would become part of the public type.
    Object.defineProperty(this, READING, { value: (metadata: ArgumentMetadata) => this.#reading(metadata) });
  }

  /** Called by Nest for each parameter. Throws a `BadRequestException`, whose `cause` is the `DecodeError`. */
  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const reading = this.#reading(metadata) ?? this.#primitiveReading(metadata);
    if (!reading) return isModelClass(metadata.metatype) ? value : this.#passOn(value, metadata);
    const source = sources.get(value as object) ?? value;
    try {
      const result = readParameter(reading, source, metadata);
      if (typeof result === "object" && result !== null) sources.set(result, source);
      return result;
    } catch (thrown) {
      if (!(thrown instanceof DecodeError)) throw thrown;
      const exception = this.#exceptionFactory(underKey(thrown, metadata));
      if (!(exception instanceof Promise)) throw exception;
      return exception.then((made) => Promise.reject(made));
    }
  }

  #reading(metadata: ArgumentMetadata): Reading | undefined {
    const { metatype } = metadata;
    const type = this.#type ?? (describesRequest(metadata) && isModelClass(metatype) ? metatype : undefined);
    return type === undefined ? undefined : { type, options: this.#options };
  }

  /** Swagger is not told about these. It describes them correctly already, and may know if they are required. */
  #primitiveReading(metadata: ArgumentMetadata): Reading | undefined {
    const type = this.#readsPrimitives ? primitiveType(metadata) : undefined;
    return type && { type, options: this.#options };
  }

  #passOn(value: unknown, metadata: ArgumentMetadata): unknown {
    const otherwise = this.#otherwise;
    const Class = declaredClass(metadata);
    if (otherwise && otherwise !== "reject") {
      if (Class) warnOfNestedModels(Class);
      return otherwise.transform(value, metadata);
    }
    if (Class) (otherwise && metadata.type === "body" ? rejectUnchecked : warnOfUnchecked)(Class, metadata.type);
    return value;
  }
}

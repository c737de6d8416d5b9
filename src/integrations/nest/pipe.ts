import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import { DecodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { checkOptions, READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { badRequest } from "./bad-request.js";
import { declaredClass, holdsItsType, isModelClass } from "./parameter.js";
import { readParameter } from "./read.js";
import { rejectUnchecked, warnOfUnchecked } from "./unchecked.js";

/** The options of a read, the type to read, and what becomes of the rest. A query is lenient whatever `strict` says. */
export interface WireclassPipeOptions extends ReadOptions {
  /**
   * The type of the parameter, where its annotation cannot say: `[Item]`, a union, `t.optional(Filter)`. A pipe that
   * has one reads every parameter that it is put on.
   */
  type?: TypeLike | undefined;
  /**
   * The pipe for every parameter that is no model, such as `new ValidationPipe({ whitelist: true })`; or `"reject"`,
   * which makes a body class that is no model a `DefinitionError`. With neither, such a body passes with a warning.
   */
  otherwise?: PipeTransform | "reject" | undefined;
  /** Makes what is thrown for a bad request, in place of the 400. An issue's `hint` and `cause` are not for clients. */
  exceptionFactory?: ((error: DecodeError) => unknown) | undefined;
}

/** What a pipe reads a parameter as. */
export interface Reading {
  readonly type: TypeLike;
  readonly options: ReadOptions;
}

/** The key of the method by which `wireclass/swagger` asks a pipe, perhaps of another copy of the package, for its `Reading`. */
export const READING: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.nest.reading");

/** What each result was read from. A parameter's pipe runs after the global one, and must start from the request. */
const sources = /* @__PURE__ */ new WeakMap<object, unknown>();

function checkPipeOptions(options: WireclassPipeOptions): void {
  checkOptions("WireclassPipe", options, {
    type: "any",
    otherwise: "any",
    exceptionFactory: "function",
    ...READ_RULES,
  });
  // A class that is still undefined must not turn the check off.
  if ("type" in options && options.type === undefined) resolveDeep(undefined, "WireclassPipe");
  const { otherwise = "reject" } = options;
  if (otherwise !== "reject" && typeof otherwise?.transform !== "function") {
    throwDefinitionError(
      "WireclassPipe",
      'otherwise takes "reject" or an instance of a pipe, such as new ValidationPipe()',
    );
  }
}

/** The error with its paths from the start of the body or the query, for a parameter that stands under a key there. */
function underKey(error: DecodeError, { type, data }: ArgumentMetadata): DecodeError {
  if (type === "custom" || !data) return error;
  return new DecodeError(error.issues.map((issue) => ({ ...issue, path: [data, ...issue.path] })));
}

/**
 * A NestJS pipe that turns a body, a query or the route's parameters into the model that they are typed as, and answers
 * 400 with the issues where they do not fit. Queries are read leniently. Other parameters go to `otherwise`, or pass.
 */
export class WireclassPipe implements PipeTransform {
  readonly #type: TypeLike | undefined;
  readonly #otherwise: WireclassPipeOptions["otherwise"];
  readonly #exceptionFactory: (error: DecodeError) => unknown;
  readonly #options: ReadOptions;

  constructor(options: WireclassPipeOptions = {}) {
    checkPipeOptions(options);
    const { type, otherwise, exceptionFactory = badRequest, ...readOptions } = options;
    this.#type = type;
    this.#otherwise = otherwise;
    this.#exceptionFactory = exceptionFactory;
    this.#options = readOptions;
    // Not a declared method, which would be part of the public type.
    Object.defineProperty(this, READING, { value: (metadata: ArgumentMetadata) => this.#reading(metadata) });
  }

  /** Called by Nest for each parameter. Throws a `BadRequestException`, whose `cause` is the `DecodeError`. */
  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const reading = this.#reading(metadata);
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
    const type = this.#type ?? (holdsItsType(metadata) && isModelClass(metatype) ? metatype : undefined);
    return type === undefined ? undefined : { type, options: this.#options };
  }

  #passOn(value: unknown, metadata: ArgumentMetadata): unknown {
    const otherwise = this.#otherwise;
    if (otherwise && otherwise !== "reject") return otherwise.transform(value, metadata);
    const Class = declaredClass(metadata);
    if (Class) (otherwise && metadata.type === "body" ? rejectUnchecked : warnOfUnchecked)(Class, metadata.type);
    return value;
  }
}

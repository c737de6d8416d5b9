import type { ArgumentMetadata } from "@nestjs/common";
import { reshapeForm } from "../../formats/form/read.js";
import { fromJSON, fromPlain } from "../../runtime/api/read.js";
import { applyMessages } from "../../runtime/core/context.js";
import { DecodeError, newIssue } from "../../runtime/core/errors.js";
import { isPlain } from "../../runtime/core/objects.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { cached } from "../../runtime/core/shared.js";
import { ABSENT, type Codec, STRING } from "../../runtime/core/type.js";
import { bytesOf } from "../../runtime/json/document.js";
import { isShaped, partsOf } from "../../runtime/model/kinds.js";
import { formsOf, resolveDeep } from "../../runtime/types/resolve.js";
import { checkFullyConverted } from "./class-validator.js";
import { type GraphqlArgument, graphqlArgument, readArgument } from "./graphql.js";
import type { Reading } from "./pipe.js";

/** Whether the outermost models of a type have `strict: false`. A list does not count, since a form is never a list. */
function isLenient(codec: Codec): boolean {
  if (isShaped(codec)) return codec.shapes().every(({ options }) => options.strict === false);
  return !codec.forms && partsOf(codec).some(isLenient);
}

/** What is computed once for each parameter type. */
interface Target {
  readonly codec: Codec;
  readonly forms: number;
  readonly lenient: boolean;
  /** The result of `graphqlArgument` for each key. */
  readonly graphql: Map<string | undefined, GraphqlArgument | undefined>;
}

const targets = /* @__PURE__ */ cached(() => new WeakMap<object, Target>());

function targetOf(type: Reading["type"]): Target {
  let target = targets().get(type);
  if (!target) {
    const codec = resolveDeep(type, "WireclassPipe");
    checkFullyConverted(codec);
    target = { codec, forms: formsOf(codec), lenient: isLenient(codec), graphql: new Map() };
    targets().set(type, target);
  }
  return target;
}

/** Whether a body could have come from an HTML form. Nest does not tell a pipe the content type. */
function holdsOnlyText(body: unknown): boolean {
  // This uses a work list, because recursion could overflow the stack on a deeply nested body.
  const left = new Set([body]);
  for (const value of left) {
    // Fastify's parser makes objects that do not inherit from Object.
    if (Array.isArray(value) || isPlain(value) || (typeof value === "object" && value && !(value instanceof Object))) {
      for (const item of Object.values(value)) left.add(item);
    } else if (typeof value !== "string") return false;
  }
  return true;
}

function fromParsedForm(codec: Codec, value: unknown, options: ReadOptions): unknown {
  const reshaped = reshapeForm(codec, value, options);
  return reshaped === undefined && formsOf(codec) & ABSENT ? undefined : fromPlain(codec, reshaped, options);
}

function readBody(
  { codec, forms, lenient }: Target,
  value: unknown,
  options: ReadOptions,
  metadata: ArgumentMetadata,
): unknown {
  // A whole body of text or bytes is unparsed JSON, unless the type reads the string itself.
  const isDocument = !metadata.data && (typeof value === "string" ? !(forms & STRING) : bytesOf(value));
  if (isDocument) return fromJSON(codec, value, options);
  const takesForms = metadata.type === "body" && (options.strict === undefined ? lenient : !options.strict);
  return (takesForms && holdsOnlyText(value) ? fromParsedForm : fromPlain)(codec, value, options);
}

function argumentOf({ codec, graphql }: Target, { type, data }: ArgumentMetadata): GraphqlArgument | undefined {
  if (type !== "body") return undefined;
  const key = data || undefined;
  if (!graphql.has(key)) graphql.set(key, graphqlArgument(codec, key));
  return graphql.get(key);
}

/** Reads the value that Nest took from the request for one parameter. Throws a `DecodeError` if it is invalid. */
export function readParameter({ type, options }: Reading, value: unknown, metadata: ArgumentMetadata): unknown {
  const target = targetOf(type);
  const { codec, forms } = target;
  const argument = argumentOf(target, metadata);
  if (argument?.nullable && (value === undefined || value === null)) return value;
  if (value === undefined) {
    if (forms & ABSENT) return undefined;
    const advice = metadata.data ? "" : "; send a JSON body, with Content-Type: application/json";
    throw new DecodeError(applyMessages([newIssue([], "missing", `is required${advice}`)], options));
  }
  if (metadata.type === "query" || metadata.type === "param") {
    return fromParsedForm(codec, value, { ...options, strict: false });
  }
  return argument
    ? readArgument(codec, value, (wire) => readBody(target, wire, options, metadata))
    : readBody(target, value, options, metadata);
}

import type { ArgumentMetadata, Paramtype, Type } from "@nestjs/common";
import { MADE_FROM } from "../../formats/json-schema/standard-schema.js";
import type { Class } from "../../runtime/core/type.js";
import { ARGUMENTS, metadataOf } from "../nest/metadata.js";
import { READING, type Reading, WireclassPipe } from "../nest/pipe.js";

/** One handler, in one controller. */
export interface HandlerRoute {
  readonly controller: Class;
  readonly handler: { readonly name: string };
  readonly globalPipes: readonly unknown[];
}

/** Nest's metadata for one parameter. Its key has the form `source:index`. */
export interface Argument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
  /** From Nest 12's `@Body({ schema })`. */
  readonly schema?: { readonly [MADE_FROM]?: Reading };
}

/** A parameter that is read as a wireclass type. */
export interface TypedArgument extends Reading {
  readonly source: Paramtype;
  readonly key: string | undefined;
}

/** The sources by their numbers in Nest's `RouteParamtypes`. 12 is `@RawBody`. */
const SOURCES: Readonly<Record<string, Paramtype>> = { 3: "body", 4: "query", 5: "param", 12: "body" };

/** Used if no pipe instance is found. That happens for a pipe that is bound as a class, or created for each request. */
const PLAIN_PIPE = /* @__PURE__ */ new WireclassPipe();

function readingBy(pipe: unknown, metadata: ArgumentMetadata): Reading | undefined {
  return (pipe as { [READING]?(metadata: ArgumentMetadata): Reading | undefined })[READING]?.(metadata);
}

/** How a parameter is read. If several pipes read it, the handler gets the result of the last one. */
export function readingOf(route: HandlerRoute, id: string, argument: Argument): TypedArgument | undefined {
  const { controller, handler, globalPipes } = route;
  const source = SOURCES[id.split(":")[0] as string];
  if (!source) return undefined;
  const key = argument.data || undefined;
  const metatype = metadataOf<Type[]>("design:paramtypes", controller.prototype, handler.name)?.[argument.index];
  const bound = [controller, handler].flatMap((holder) => metadataOf<unknown[]>("__pipes__", holder) ?? []);
  const reading =
    argument.schema?.[MADE_FROM] ??
    [PLAIN_PIPE, ...globalPipes, ...bound, ...(argument.pipes ?? [])]
      .flatMap((pipe) => readingBy(pipe, { type: source, metatype, data: key }) ?? [])
      .at(-1);
  return reading && { ...reading, source, key };
}

/** The parameters of a route that are read as wireclass types, in order. */
export function typedArguments(route: HandlerRoute): TypedArgument[] {
  const all = metadataOf<Record<string, Argument>>(ARGUMENTS, route.controller, route.handler.name) ?? {};
  return Object.entries(all)
    .sort(([, a], [, b]) => a.index - b.index)
    .flatMap(([id, argument]) => readingOf(route, id, argument) ?? []);
}

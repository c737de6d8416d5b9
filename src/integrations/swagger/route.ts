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

/** What Nest records of a parameter, under an id of the form `source:index`. */
export interface Argument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
  /** Nest 12's option of this name. */
  readonly schema?: { readonly [MADE_FROM]?: Reading };
}

/** A parameter that is read as a type of this library. */
export interface TypedArgument extends Reading {
  readonly source: Paramtype;
  readonly key: string | undefined;
}

/** By the numbers in Nest's `RouteParamtypes`. The last is `@RawBody`. */
const SOURCES: Readonly<Record<string, Paramtype>> = { 3: "body", 4: "query", 5: "param", 12: "body" };

/** What `@Body()` and the like are read as where no pipe is found, as with one that is made for each request. */
const PLAIN_PIPE = /* @__PURE__ */ new WireclassPipe();

function readingBy(pipe: unknown, metadata: ArgumentMetadata): Reading | undefined {
  return (pipe as { [READING]?(metadata: ArgumentMetadata): Reading | undefined })[READING]?.(metadata);
}

/** How a parameter is read. Of several pipes, the last one makes the value that the handler gets. */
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

/** The parameters of a route that are read as types of this library, in their order. */
export function typedArguments(route: HandlerRoute): TypedArgument[] {
  const all = metadataOf<Record<string, Argument>>(ARGUMENTS, route.controller, route.handler.name) ?? {};
  return Object.entries(all)
    .sort(([, a], [, b]) => a.index - b.index)
    .flatMap(([id, argument]) => readingOf(route, id, argument) ?? []);
}

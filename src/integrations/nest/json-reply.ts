import { type CanActivate, HttpStatus } from "@nestjs/common";
import { BOOLEAN, NULL, NUMBER, STRING, type TypeLike } from "../../runtime/core/type.js";
import { formsOf, resolveDeep } from "../../runtime/types/resolve.js";
import { ARGUMENTS, metadataOf, store } from "./metadata.js";

/** What Express's response and Fastify's reply have in common. */
interface Reply {
  readonly statusCode: number;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
  send?(this: Reply, body?: unknown): unknown;
}

/** The key of Nest's list of a handler's guards. */
const GUARDS = "__guards__";

/** The JSON type of the scalar that was written for each request. Express only sees it as text. */
const scalarTypes = /* @__PURE__ */ new WeakMap<object, string>();

/** Records that a request's response is this wire value. */
export function noteResponse(wire: unknown, getRequest: () => object | undefined): void {
  const request = typeof wire !== "object" && wire !== undefined && getRequest();
  if (request) scalarTypes.set(request, typeof wire);
}

/** The JSON text for what Nest is about to send, or `undefined` to leave it alone. */
function jsonText(body: unknown, forms: number, request: object): string | undefined {
  if (body === null || body === undefined) return forms & NULL ? "null" : undefined;
  if (typeof body !== "string") return undefined;
  // If a cache answers, the handler does not run, and so nothing is recorded.
  const wasString = scalarTypes.has(request) ? scalarTypes.get(request) === "string" : forms & STRING;
  if (!wasString && /^(true|false|-?\d+(\.\d+)?(e[+-]\d+)?)$/.test(body)) return body;
  return forms & STRING ? JSON.stringify(body) : undefined;
}

/**
 * Nest sends a string as HTML without quotes, and `null` as an empty body. This changes the reply's `send` rather than
 * the result, so that interceptors still see the plain value. It is a guard because a cache cannot bypass one.
 */
function jsonGuard(formsOfType: () => number): CanActivate {
  return {
    canActivate(context) {
      const [request, reply] = context.getArgs<[object, Reply]>();
      const send = context.getType() === "http" && reply.send;
      if (!send) return true;
      reply.send = function (body) {
        const hasContent =
          this.statusCode < 300 && ![HttpStatus.NO_CONTENT, HttpStatus.RESET_CONTENT].includes(this.statusCode);
        const text = hasContent && !this.getHeader("Content-Type") && jsonText(body, formsOfType(), request);
        if (text) this.header("Content-Type", "application/json; charset=utf-8");
        return send.call(this, text || body);
      };
      return true;
    },
  };
}

/** Whether Nest sends a route's result as the body, and not a view, a redirect, events or what the handler sends itself. */
function sendsResult(target: object, key: string, handler: object): boolean {
  // In Nest's `RouteParamtypes`, 1 is `@Res()` and 2 is `@Next()`.
  const takesResponse = Object.keys(metadataOf<object>(ARGUMENTS, target.constructor, key) ?? {}).some((id) =>
    /^[12]:/.test(id),
  );
  if (takesResponse && !metadataOf("__responsePassthrough__", target.constructor, key)) return false;
  return !["__renderTemplate__", "__redirect__", "__sse__"].some((name) => metadataOf(name, handler));
}

/** Makes an HTTP route send JSON text even if its type is written as a string, a number, a boolean or `null`. */
export function replyWithJSON(target: object, key: string, handler: object, type: TypeLike): void {
  if (metadataOf("method", handler) === undefined || !sendsResult(target, key, handler)) return;
  const formsOfType = (): number => formsOf(resolveDeep(type, "@RespondWith"));
  try {
    if (!(formsOfType() & (STRING | NUMBER | BOOLEAN | NULL))) return;
  } catch {
    // The type may use a class that is not defined yet. A real mistake is reported when the result is written.
  }
  store.defineMetadata(GUARDS, [...(metadataOf<unknown[]>(GUARDS, handler) ?? []), jsonGuard(formsOfType)], handler);
}

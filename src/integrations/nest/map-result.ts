import { type NestInterceptor, Req, type Type } from "@nestjs/common";
import { isObservable, Observable } from "rxjs";
import { ARGUMENTS, metadataOf, store } from "./metadata.js";

export type Handler = (this: unknown, ...args: unknown[]) => unknown;
type Change = (result: unknown) => unknown;

/** Converts one result of a handler. `getRequest` returns a request only for an HTTP route. */
export type ResultMapper = (result: unknown, getRequest: () => object | undefined) => unknown;

/** The metadata key under which Nest stores a handler's interceptors, the outermost first. */
const INTERCEPTORS = "__interceptors__";

/** An extra parameter, far after the declared ones. Only Nest passes it, so a direct call can be told from a request. */
const LAST_PARAMETER = 32;

/** The same as the `map` operator. In rxjs 7.1, that is only in `rxjs/operators`, which Node cannot import from ESM. */
function mapped(source: Observable<unknown>, change: Change): Observable<unknown> {
  return new Observable((subscriber) =>
    source.subscribe({
      next(value) {
        try {
          subscriber.next(change(value));
        } catch (thrown) {
          subscriber.error(thrown);
        }
      },
      error: (thrown) => subscriber.error(thrown),
      complete: () => subscriber.complete(),
    }),
  );
}

/** Changes a result, or the values of a promise or an observable. Any thenable counts, such as a query builder. */
function changed(result: unknown, change: Change): unknown {
  if (isObservable(result)) return mapped(result, change);
  if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return change(result);
  return Promise.resolve(result).then((value) => changed(value, change));
}

/** Adds an interceptor, or a class of one, inside all the others of a handler. */
export function addInnermostInterceptor(handler: object, interceptor: NestInterceptor | Type<NestInterceptor>): void {
  const others = metadataOf<unknown[]>(INTERCEPTORS, handler) ?? [];
  store.defineMetadata(INTERCEPTORS, [...others, interceptor], handler);
}

/** The number of parameters of an HTTP route, or `undefined` if it is no route or the number is not known. */
function parameterCount(target: object, key: string, handler: Handler): number | undefined {
  const count = metadataOf<unknown[]>("design:paramtypes", target, key)?.length;
  if (count === undefined || metadataOf("method", handler) === undefined) return undefined;
  const declared = Object.values(
    metadataOf<Record<string, { index: number }>>(ARGUMENTS, target.constructor, key) ?? {},
  );
  return Math.max(count, ...declared.map(({ index }) => (index === LAST_PARAMETER ? 0 : index + 1)));
}

/** Replaces the method of an HTTP route with a wrapper. Nest's interceptors cost several times as much as the write. */
function wrapRoute(target: object, key: string, handler: Handler, count: number, map: ResultMapper): Handler {
  const wrapper: Handler = function (...args) {
    if (args.length <= LAST_PARAMETER) return handler.apply(this, args);
    return changed(handler.apply(this, args.slice(0, count)), (result) =>
      map(result, () => args[LAST_PARAMETER] as object),
    );
  };
  Object.defineProperty(wrapper, "name", { value: handler.name });
  for (const name of store.getMetadataKeys(handler)) store.defineMetadata(name, metadataOf(name, handler), wrapper);
  Req()(target, key, LAST_PARAMETER);
  Reflect.defineProperty(target, key, { value: wrapper });
  return wrapper;
}

/**
 * Maps a handler's results before any interceptor sees them. Direct calls of the method are not affected. It returns a
 * function to call once all the method's decorators have run, since they may wrap it or add interceptors.
 */
export function mapResults(
  target: object,
  key: string,
  original: object,
  map: ResultMapper,
): (handler: Handler) => void {
  const interceptor: NestInterceptor = {
    intercept(context, next) {
      const getRequest = (): object | undefined =>
        context.getType() === "http" ? context.getArgByIndex<object>(0) : undefined;
      return mapped(next.handle(), (result) => map(result, getRequest));
    },
  };
  // This stays in effect if a decorator copies the method, with its metadata, to another place.
  addInnermostInterceptor(original, interceptor);
  return (handler) => {
    const count = parameterCount(target, key, handler);
    const wraps = count !== undefined && count <= LAST_PARAMETER;
    const others = (metadataOf<unknown[]>(INTERCEPTORS, handler) ?? []).filter((other) => other !== interceptor);
    const method = wraps ? wrapRoute(target, key, handler, count, map) : handler;
    store.defineMetadata(INTERCEPTORS, wraps ? others : [...others, interceptor], method);
  };
}

import { type NestInterceptor, Req, UseInterceptors } from "@nestjs/common";
import { isObservable, Observable } from "rxjs";
import { ARGUMENTS, metadataOf, store } from "./metadata.js";

type Handler = (this: unknown, ...args: unknown[]) => unknown;
type Change = (result: unknown) => unknown;

/** The key of Nest's record of a handler's interceptors. */
const INTERCEPTORS = "__interceptors__";

/** A parameter far past any that a handler declares. Only Nest fills it, which tells a request from a direct call. */
const LAST_PARAMETER = 32;

/** As the operator `map`, which rxjs 7.1 has only in an entry that Node cannot import as a module. */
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

/** Changes a result, or what a promise or an observable gives. A query builder is a promise only by its `then`. */
function changed(result: unknown, change: Change): unknown {
  if (isObservable(result)) return mapped(result, change);
  if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return change(result);
  return Promise.resolve(result).then((value) => changed(value, change));
}

/**
 * Swaps the interceptor of an HTTP route for a wrapper around its method. Nest's machinery for an interceptor costs several
 * times what reading and writing do, and in a wrapper no other interceptor can come between the handler and the change.
 */
function inline(target: object, key: string, interceptor: NestInterceptor, change: Change): void {
  const handler: Handler = Reflect.get(target, key);
  const count = metadataOf<unknown[]>("design:paramtypes", target, key)?.length;
  const interceptors = metadataOf<unknown[]>(INTERCEPTORS, handler) ?? [];
  const isRoute = metadataOf("method", handler) !== undefined && interceptors.includes(interceptor);
  if (!isRoute || count === undefined) return;
  const declared = Object.values(
    metadataOf<Record<string, { index: number }>>(ARGUMENTS, target.constructor, key) ?? {},
  );
  const length = Math.max(count, ...declared.map(({ index }) => (index === LAST_PARAMETER ? 0 : index + 1)));
  if (length > LAST_PARAMETER) return;

  const wrapper: Handler = function (...args) {
    if (args.length <= LAST_PARAMETER) return handler.apply(this, args);
    return changed(handler.apply(this, args.slice(0, length)), change);
  };
  Object.defineProperty(wrapper, "name", { value: handler.name });
  for (const name of store.getMetadataKeys(handler)) store.defineMetadata(name, metadataOf(name, handler), wrapper);
  const others = interceptors.filter((other) => other !== interceptor);
  store.defineMetadata(INTERCEPTORS, others, wrapper);
  Req()(target, key, LAST_PARAMETER);
  Reflect.defineProperty(target, key, { value: wrapper });
}

/** Has a handler's results changed on their way to the client. The program's own calls of the method get them unchanged. */
export function mapResult(change: Change): MethodDecorator {
  const interceptor: NestInterceptor = { intercept: (_context, next) => mapped(next.handle(), change) };
  return (target, key, descriptor) => {
    UseInterceptors(interceptor)(target, key, descriptor);
    // By then the decorators above this one have run, and Nest, which starts asynchronously, has built no route.
    void Promise.resolve().then(() => inline(target, key as string, interceptor, change));
  };
}

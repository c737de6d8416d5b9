import "reflect-metadata";
import { firstValueFrom, of } from "rxjs";
import { expect } from "vitest";
import { DecodeError, fromTrusted } from "wireclass";
import { RespondWith } from "wireclass/nest";

/** What `@RespondWith(type, options)` sends for a handler's result. */
export async function respond(type, result, options?) {
  class Handlers {
    @RespondWith(type, options) find() {}
  }
  const [interceptor] = Reflect.getMetadata("__interceptors__", Handlers.prototype.find);
  return firstValueFrom(interceptor.intercept({ getType: () => "rpc" }, { handle: () => of(result) }));
}

/** The issues with which `fromTrusted` rejects a source. */
export function issuesIn(type, source, options?) {
  try {
    fromTrusted(type, source, options);
  } catch (error) {
    if (error instanceof DecodeError) return error.issues;
    throw error;
  }
  return [];
}

/** An issue that tells the programmer to load what is at this path. */
export const notLoaded = (...path) => ({ path, hint: expect.stringContaining("populate it") });

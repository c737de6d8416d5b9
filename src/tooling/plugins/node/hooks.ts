// Node's module hooks. Each hands on what is not its own, so they serve as synchronous hooks and as asynchronous ones.
import { loadSource, resolveSource } from "./steps.js";

export function resolve<Context extends { parentURL?: string }>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => unknown,
): unknown {
  return resolveSource(specifier, context.parentURL) ?? next(specifier, context);
}

export function load<Context>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => unknown,
): unknown {
  return loadSource(url) ?? next(url, context);
}

// Node's module hooks. They work both as synchronous hooks and as asynchronous ones, whose `next` returns a promise.
import { preloadPeers } from "../../annotations/peers.js";
import { asJsonModule, loadSource, resolveLoosely, resolveSource } from "./steps.js";

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
  readonly importAttributes?: { readonly type?: string };
}

type Next = (name: string, context: Context) => unknown;

/** Continues with the result of `step`, or with its error, whether or not it is a promise. */
function after(step: () => unknown, onResult: (result: any) => unknown, onError: (error: unknown) => unknown): unknown {
  let result: unknown;
  try {
    result = step();
  } catch (error) {
    return onError(error);
  }
  return result instanceof Promise ? result.then(onResult, onError) : onResult(result);
}

/**
 * Node calls this for asynchronous hooks only. On their thread, Node 22 and 24 cannot `require` an ES module that has
 * imports of its own, unless it is already loaded.
 */
export function initialize(): Promise<void> {
  return preloadPeers("oxc-parser", "oxc-resolver", "magic-string");
}

export function resolve(specifier: string, context: Context, next: Next): unknown {
  const { parentURL, conditions = [], importAttributes } = context;
  const source = resolveSource(specifier, parentURL);
  if (source || ![...conditions].includes("import")) return source ?? next(specifier, context);
  const finish = (found: { url: string; shortCircuit?: true }): unknown =>
    (!importAttributes?.type && asJsonModule(found.url, parentURL)) || found;
  return after(
    () => next(specifier, context),
    finish,
    (error) => {
      const url = resolveLoosely(specifier, parentURL);
      if (!url) throw error;
      return finish({ url, shortCircuit: true });
    },
  );
}

export function load(url: string, context: Context, next: Next): unknown {
  // A file that is imported `with { type: "text" }` is not code.
  return (!context.importAttributes?.type && loadSource(url)) || next(url, context);
}

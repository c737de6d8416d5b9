import { BuildError } from "../../annotations/build-error.js";
import { compile } from "../../annotations/compile.js";
import { type SourceMap, Transformer, withInlineMap } from "../../annotations/transform.js";

/** What this loader uses of webpack's context. */
interface Context {
  readonly resourcePath: string;
  readonly loaderIndex?: number;
  readonly _compiler?: { readonly webpack?: unknown };
  readonly _module?: { readonly type?: string };
  addDependency(path: string): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

let transformer: Transformer | undefined;

function load(context: Context, text: string, given: SourceMap | undefined): [string, SourceMap | undefined] {
  // A file that is imported as text is not code.
  if (context._module?.type?.startsWith("asset")) return [text, given];
  const path = context.resourcePath;
  transformer ??= new Transformer({ isBundled: true, importsTAlone: true });
  const result = transformer.transform(text, path, (used) => context.addDependency(used));
  // webpack wants JavaScript from the loader that runs last. Turbopack compiles TypeScript itself, but treats every
  // decorator as a legacy one.
  const { project } = transformer;
  const isWebpack = !!context._compiler?.webpack;
  const isCompiled = isWebpack
    ? /tsx?$/.test(path) || result?.keepsDecorators
    : result?.keepsDecorators && !project.compilerOptions(path).experimentalDecorators;
  if (context.loaderIndex !== 0 || !isCompiled) return result ? [result.code, result.map] : [text, given];
  const { code, map } = compile(
    project,
    result ? withInlineMap(result) : text,
    path,
    isWebpack ? {} : { jsx: "preserve" },
  );
  return [code, JSON.parse(map)];
}

/**
 * The wireclass loader for webpack and Turbopack. It reads the field types of `wireclass/auto` models from their
 * annotations, and compiles `@serializable` and `@field` away.
 */
export default function wireclass(this: object, source: string, map?: object): void {
  const context = this as Context;
  let loaded: ReturnType<typeof load>;
  try {
    loaded = load(context, source, map as SourceMap | undefined);
  } catch (thrown) {
    // The stack of a mistake in the user's source would only bury the message.
    context.callback(
      thrown instanceof BuildError ? Object.assign(thrown, { hideStack: true, stack: "" }) : (thrown as Error),
    );
    return;
  }
  context.callback(null, ...loaded);
}

import { resolve } from "node:path";
import { withoutComments } from "../../../formats/files/json/comments.js";
import type { HostSettings } from "../../annotations/source/tsconfig.js";

/** What this plugin uses of Vite's resolved configuration. */
export interface ResolvedConfig {
  readonly command: "build" | "serve";
  readonly root: string;
  readonly tsconfig?: string;
  readonly build?: { readonly ssr?: unknown; readonly lib?: unknown };
  /** The options of the compiler since Vite 8. */
  readonly oxc?:
    | false
    | { readonly decorator?: { readonly legacy?: boolean; readonly emitDecoratorMetadata?: boolean } };
  /** The options of the compiler before Vite 8. */
  readonly esbuild?: false | { readonly tsconfigRaw?: string | Pick<HostSettings, "compilerOptions"> };
}

/** The TypeScript settings that Vite's own configuration gives its compiler. */
export function hostSettings({ root, tsconfig, oxc, esbuild }: ResolvedConfig): HostSettings {
  if (oxc === undefined) {
    const { tsconfigRaw: raw = {} } = esbuild || {};
    const isText = typeof raw === "string";
    const { compilerOptions } = isText ? JSON.parse(withoutComments(raw)) : raw;
    return { compilerOptions, replacesTsconfig: isText };
  }
  const { decorator: { legacy, emitDecoratorMetadata } = {} } = oxc || {};
  const compilerOptions = {
    ...(legacy !== undefined && { experimentalDecorators: legacy }),
    ...(emitDecoratorMetadata !== undefined && { emitDecoratorMetadata }),
  };
  return { tsconfig: tsconfig && resolve(root, tsconfig), compilerOptions };
}

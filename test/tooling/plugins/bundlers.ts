import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import esbuildPlugin from "wireclass/esbuild";
import vitePlugin from "wireclass/vite";

/** Each bundles a project's main.ts as CommonJS with its plugin, and leaves the library out. */
export const BUNDLERS = {
  async esbuild(project, options = {}): Promise<string> {
    const { outputFiles } = await esbuild({
      ...{ entryPoints: ["main.ts"], absWorkingDir: project.path("."), external: ["wireclass"], logLevel: "silent" },
      ...{ bundle: true, write: false, format: "cjs", target: "es2022", plugins: [esbuildPlugin()] },
      ...options,
    } as any);
    return (outputFiles as any)[0].text;
  },
  async Vite(project, { minify = false, ...config } = {}): Promise<string> {
    const lib = { entry: "main.ts", formats: ["cjs"] };
    const [{ output }] = (await vite({
      ...{ root: project.path("."), configFile: false, logLevel: "silent", plugins: [vitePlugin()] },
      build: { write: false, minify, lib, rolldownOptions: { external: [/^wireclass/] } },
      ...config,
    } as any)) as any;
    return output[0].code;
  },
};

// The manual's Babel set-ups for React Native. As under Metro, Babel compiles every file, the library's too.
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { EVERYWHERE, NO_RAW_JSON, NOT_INFERRED, PRIVATE_MEMBERS } from "./expected.js";
import { MATRIX } from "./support/commands.js";
import { NODE_20, onServer } from "./support/runtimes.js";

const babel = createRequire(import.meta.url)("@babel/core");

/** The preset writes CommonJS. In a namespace of their own, files are not held to the `"type": "module"` of their package. */
const withBabel = (options: object): Plugin => ({
  name: "babel",
  setup({ onLoad, onResolve, resolve }) {
    onResolve({ filter: /^(\.|wireclass)/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || resolveDir.includes("@babel")) return undefined;
      return { path: (await resolve(path, { kind, resolveDir, pluginData: true })).path, namespace: "babel" };
    });
    onLoad({ filter: /./, namespace: "babel" }, ({ path }) => ({
      contents: babel.transformFileSync(path, options).code,
      resolveDir: dirname(path),
    }));
  },
});

describe.each([
  ["standard", PRIVATE_MEMBERS],
  ["legacy", NOT_INFERRED],
] as const)("%s decorators", (name, dialect) => {
  const project = inject("projects")[name];
  const configFile = join(project, "react-native.cjs");
  copyFileSync(join(MATRIX, `app/react-native/${name}.cjs`), configFile);

  // The preset compiles classes to functions by default, and keeps them for Hermes.
  describe.each(["default", "hermes-stable"])("with the preset's profile %s", (profile) => {
    const options = { cwd: project, configFile, caller: { name: "metro", unstable_transformProfile: profile } };

    test("the models run", async () => {
      const outfile = `out/react-native-${profile}.js`;
      await build({
        stdin: { contents: `export { observe } from "./src/${name}.ts";`, resolveDir: project },
        absWorkingDir: project,
        bundle: true,
        format: "esm",
        platform: "neutral",
        mainFields: ["react-native", "browser", "main"],
        conditions: ["react-native"],
        outfile,
        plugins: [withBabel(options)],
      });
      expect(await onServer(project, outfile, [NODE_20])).toEqual({
        ...EVERYWHERE,
        dialect,
        rawJSON: NO_RAW_JSON,
        generatedCode: "off",
      });
    });

    test.each([
      ["screen.tsx", "export const Screen = ({ id }: { id: string }) => <Text>{id}</Text>;", "jsx"],
      ["flow.js", "// @flow\nexport class Box<+T> { +value: ?T; #size: number = 1; #grow(): void {} }", "exports.Box"],
    ])("%s still compiles", (file, source, part) => {
      expect(babel.transformSync(source, { ...options, filename: join(project, file) }).code).toContain(part);
    });
  });
});

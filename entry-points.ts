/** The source file of each public entry point. `index` is the main one, and `form` is `wireclass/form`. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = {
  index: "src/index.ts",
  t: "src/t.ts",
  auto: "src/auto.ts",
  compile: "src/codegen/index.ts",
  form: "src/formats/form/index.ts",
  xml: "src/formats/xml/index.ts",
  stream: "src/formats/stream/index.ts",
  node: "src/formats/files/index.ts",
  schema: "src/formats/json-schema/index.ts",
  nest: "src/integrations/nest/index.ts",
  swagger: "src/integrations/swagger/index.ts",
  vite: "src/tooling/plugins/vite/index.ts",
  esbuild: "src/tooling/plugins/esbuild/index.ts",
  loader: "src/tooling/plugins/webpack/index.ts",
  register: "src/tooling/plugins/node/index.ts",
};

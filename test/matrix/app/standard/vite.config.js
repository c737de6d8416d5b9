import { transform } from "esbuild";
import { defineConfig } from "vite";

const standardDecorators = {
  name: "standard-decorators",
  transform: {
    filter: { id: /\.[cm]?tsx?$/, code: /@(serializable|field)\b/ },
    handler: (code, id) => transform(code, { target: "es2022", sourcefile: id, sourcemap: true }),
  },
};

export default defineConfig({ plugins: [standardDecorators] });

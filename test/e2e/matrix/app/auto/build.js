import { build } from "esbuild";
import wireclass from "wireclass/esbuild";

await build({ entryPoints: ["src/observe.ts"], bundle: true, format: "esm", outdir: "dist", plugins: [wireclass()] });

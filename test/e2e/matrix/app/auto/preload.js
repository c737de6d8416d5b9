import wireclass from "wireclass/esbuild";

Bun.plugin(wireclass());

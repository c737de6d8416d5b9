import { defineConfig } from "vite";
import wireclass from "wireclass/vite";

export default defineConfig({ plugins: [wireclass()] });

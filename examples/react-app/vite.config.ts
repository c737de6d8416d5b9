import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import wireclass from "wireclass/vite";

export default defineConfig({
  plugins: [wireclass(), react()],
  // For `npm run dev`, beside a running `npm start`.
  server: { proxy: { "/api": `http://127.0.0.1:${process.env.PORT ?? 3000}` } },
});

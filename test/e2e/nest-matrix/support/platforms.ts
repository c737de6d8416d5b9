import { readdirSync } from "node:fs";

/** The address of each application in app/main.ts. The last two run only with Express. */
export type Servers = Record<
  "plain" | "beside" | "rejecting" | "serialized" | "responses" | "messages" | "graphql",
  string
>;

/** One for each folder in versions/, with Express, and from Nest 11 with Fastify too. */
export const PLATFORMS = readdirSync(new URL("../versions", import.meta.url)).flatMap((folder) => {
  const version = Number(folder);
  const adapters = version < 11 ? ["express"] : ["express", "fastify"];
  return adapters.map((adapter) => ({ name: `Nest ${version} with ${adapter}`, version, adapter }));
});

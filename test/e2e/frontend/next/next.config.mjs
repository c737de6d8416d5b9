// The test writes manual.config.mjs, which is empty or has the configuration from docs/integrations/next.md.
import manual from "./manual.config.mjs";

export default {
  ...manual,
  // Without `agentUpgrade: false`, a build may ask the network for newer versions.
  experimental: { agentUpgrade: false, useCache: true, cpus: 1 },
};

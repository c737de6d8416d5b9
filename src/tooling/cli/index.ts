#!/usr/bin/env node
import { main } from "./main.js";

const code = await main(process.argv.slice(2), process);
// A model's module may have opened a connection or set a timer. The process ends once both outputs have drained.
process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));

// Runs before each test file. It undoes what earlier files in the same process changed, and chooses the engine.
import { readFileSync } from "node:fs";
import { expect, vi } from "vitest";
import { configure } from "wireclass";
import { tuning } from "../../src/codegen/tuning.js";
import { shared } from "../../src/runtime/core/shared.js";

const INITIAL = Symbol.for("wireclass.tests.initial");
const initial = globalThis[INITIAL];
if (initial) {
  Object.assign(shared, initial.shared, { registry: new WeakMap(), revision: shared.revision + 1 });
  Object.assign(tuning, initial.tuning);
  for (const cache of globalThis[Symbol.for("wireclass.tests.caches")]) cache.clear();
  // Support modules register types and hooks as they load, so each file needs its own copies.
  vi.resetModules().useRealTimers().unstubAllEnvs().unstubAllGlobals();
} else {
  globalThis[INITIAL] = { shared: { message: undefined, ...shared }, tuning: { ...tuning } };
}

const { testPath } = expect.getState();
if (process.env.SHARES_PROCESS && /\bvi\.(mock|doMock)\(/.test(readFileSync(testPath, "utf8"))) {
  throw new Error("A mocked module would reach other test files. End this file's name in .isolated.test.ts.");
}

configure({ compile: process.env.ENGINE !== "walker" });
// Tests read too little for a type to get a scanner, so in one run every type has one from the start.
if (process.env.ENGINE === "scanner") tuning.warmUp = 0;

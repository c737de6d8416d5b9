import { shared } from "../core/shared.js";
import { FAIL } from "../core/type.js";

/** Plugs generated code into the core's hook. */
export function enableGeneratedCode(): void {
  shared.accelerator ??= { read: () => FAIL, write: () => FAIL };
}

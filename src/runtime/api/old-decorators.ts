import { throwDefinitionError } from "../core/errors.js";

/**
 * Throws if a decorator was called as in the abandoned proposal of 2018, which Next uses by default. That proposal
 * passes a single descriptor object instead of the class or the member.
 */
export function rejectOldDecorators(where: string, target: unknown): void {
  if (Object.prototype.toString.call(target) !== "[object Descriptor]") return;
  throwDefinitionError(
    where,
    'the compiler uses an abandoned decorators proposal; set "experimentalDecorators": true in tsconfig.json, or add wireclass/loader',
  );
}

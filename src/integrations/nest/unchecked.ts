import { Logger, type Paramtype } from "@nestjs/common";
import { throwDefinitionError } from "../../runtime/core/errors.js";
import type { Class } from "../../runtime/core/type.js";

const warned = /* @__PURE__ */ new WeakSet<Class>();

function problemWith({ name }: Class, source: Paramtype): string {
  return (
    `the ${source} class ${name} is not a model, so nothing checks it; mark it @serializable. Nest's PartialType, PickType, ` +
    "OmitType and IntersectionType copy no field of a model; use PartialModel, PickModel, OmitModel or MergeModels"
  );
}

/** Says in Nest's log, once for each class, that a body or a query reaches its handler unchecked. */
export function warnOfUnchecked(Class: Class, source: Paramtype): void {
  if (warned.has(Class)) return;
  warned.add(Class);
  new Logger("WireclassPipe").warn(`${problemWith(Class, source)}. The option otherwise gives it to another pipe`);
}

/** Throws the `DefinitionError` of `otherwise: "reject"`. */
export function rejectUnchecked(Class: Class, source: Paramtype): never {
  return throwDefinitionError("WireclassPipe", problemWith(Class, source));
}

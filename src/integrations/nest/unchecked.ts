import { Logger, type Paramtype } from "@nestjs/common";
import { throwDefinitionError } from "../../runtime/core/errors.js";
import type { Class } from "../../runtime/core/type.js";
import { uncheckedModelsIn } from "./class-validator.js";

const warned = /* @__PURE__ */ new WeakSet<Class>();
const inspected = /* @__PURE__ */ new WeakSet<Class>();

function problemWith({ name }: Class, source: Paramtype): string {
  return (
    `the ${source} class ${name} is not a model, so nothing checks it; mark it @serializable. If it extends Nest's ` +
    'PartialType, PickType, OmitType or IntersectionType of a model, import that function from "wireclass/nest" instead, ' +
    "or use PartialModel, PickModel, OmitModel or MergeModels"
  );
}

function warn(message: string): void {
  new Logger("WireclassPipe").warn(message);
}

/** Logs a warning, once for each class, that a body or a query reaches its handler unchecked. */
export function warnOfUnchecked(Class: Class, source: Paramtype): void {
  if (warned.has(Class)) return;
  warned.add(Class);
  warn(`${problemWith(Class, source)}. To check it with another pipe, set the option otherwise`);
}

/** Logs a warning, once for each class, if a class-validator class holds a model that `ValidationPipe` cannot check. */
export function warnOfNestedModels(Class: Class): void {
  if (inspected.has(Class)) return;
  inspected.add(Class);
  for (const property of uncheckedModelsIn(Class)) {
    warn(
      `${Class.name}.${property} holds a model, which @ValidateNested() does not check. Make ${Class.name} a model too, ` +
        "or keep the class-validator decorators on the nested class until you do",
    );
  }
}

/** Throws the `DefinitionError` of `otherwise: "reject"`. */
export function rejectUnchecked(Class: Class, source: Paramtype): never {
  return throwDefinitionError("WireclassPipe", problemWith(Class, source));
}

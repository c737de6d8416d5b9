import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { READ_RULES, type ReadOptions } from "../core/options.js";
import { modelOfInstance } from "../model/model-type.js";
import { Changes } from "../model/patch/changes.js";
import { merge } from "../model/patch/merge.js";
import { labelOf } from "../model/shape/lineage.js";
import { orThrow, walkInput } from "./read.js";
import { callOptions } from "./root.js";

/**
 * Changes only the keys that came, through nested models, and returns the instance. It is all or nothing: on a
 * `DecodeError` the instance is as it was. A field that is excluded from input is never set.
 */
export function patch<T extends object>(instance: T, input: unknown, options?: ReadOptions): T {
  const model =
    (instance && modelOfInstance(instance)) ||
    throwDefinitionError("patch", `expected an instance of a model, got ${describeValue(instance)}`);
  const label = labelOf(model.Class);
  if (model.lineage().options.frozen || Object.isFrozen(instance)) {
    throwDefinitionError(
      label,
      "patch cannot change a frozen instance; make a new one with fromValues({ ...old, ...changes })",
    );
  }
  const checked = callOptions("patch", options, READ_RULES) ?? {};
  const changes = new Changes();
  // Two walks, so that `onUnknownKey` has run, and may have thrown, before anything changes.
  orThrow(
    walkInput(input, checked, true, label, (wire, at) => merge(changes, model, instance, wire, false, at), model),
  );
  orThrow(walkInput(instance, checked, false, label, (_, at) => changes.commit(at)));
  return instance;
}

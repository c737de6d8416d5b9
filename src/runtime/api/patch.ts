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
 * Updates an instance in place from partial JSON, as for an HTTP PATCH, and returns it. Only the keys that are present
 * change, also in nested models. If it throws a `DecodeError`, the instance is unchanged. A field that is excluded from
 * input is never set.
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
  // Read first and commit afterwards, so that nothing has changed yet if `onUnknownKey` throws.
  orThrow(
    walkInput(input, checked, true, label, (wire, at) => merge(changes, model, instance, wire, false, at), model),
  );
  orThrow(walkInput(instance, checked, false, label, (_, at) => changes.commit(at)));
  return instance;
}

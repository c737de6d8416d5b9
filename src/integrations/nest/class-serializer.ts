import { ClassSerializerInterceptor, type ExecutionContext } from "@nestjs/common";

let isPatched = false;

/**
 * Patches `ClassSerializerInterceptor` to skip the routes for which `isWritten` returns true. Its own options cannot do
 * that: it always drops a key named `constructor`, and turns a `JSON.rawJSON` number into an object.
 */
export function exemptFromClassSerializer(isWritten: (context: ExecutionContext) => boolean): void {
  if (isPatched) return;
  isPatched = true;
  const { prototype } = ClassSerializerInterceptor;
  const { intercept } = prototype;
  prototype.intercept = function (context, next) {
    return isWritten(context) ? next.handle() : intercept.call(this, context, next);
  };
}

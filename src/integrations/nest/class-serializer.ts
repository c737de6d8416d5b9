import { ClassSerializerInterceptor, type ExecutionContext } from "@nestjs/common";

let isTaught = false;

/**
 * Makes every `ClassSerializerInterceptor` pass over the routes for which `isWritten` holds. No setting of its own would
 * do: it always drops a key called `constructor` and turns `JSON.rawJSON` digits into an object, and on the handler it may
 * run before the response is written.
 */
export function exemptFromClassSerializer(isWritten: (context: ExecutionContext) => boolean): void {
  if (isTaught) return;
  isTaught = true;
  const { prototype } = ClassSerializerInterceptor;
  const { intercept } = prototype;
  prototype.intercept = function (context, next) {
    return isWritten(context) ? next.handle() : intercept.call(this, context, next);
  };
}

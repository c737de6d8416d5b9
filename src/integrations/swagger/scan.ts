import type { INestApplication } from "@nestjs/common";
import type { Class } from "../../runtime/core/type.js";
import { ARGUMENTS, store } from "../nest/metadata.js";
import { isModelClass } from "../nest/parameter.js";
import type { Components } from "./components.js";
import { describeParameters, type ParameterEntry } from "./parameters.js";
import { describeResponses, type ResponseEntries } from "./responses.js";
import { type Argument, type HandlerRoute, readingOf } from "./route.js";

/**
 * One scan of an application by Swagger. Swagger has no hook for another library's types, but it reads everything through
 * `Reflect.getMetadata`. So during the scan, that function is replaced by one that answers as if each model were described
 * with `@ApiBody`, `@ApiQuery` and `@ApiResponse`. The stored metadata is not modified.
 */
export class Scan {
  /** The classes that Swagger itself refers to as components. */
  readonly classes = new Set<Class>();
  /** The controller that Swagger is scanning now. An inherited handler does not show which controller it belongs to. */
  private controller: Class | undefined;
  private isAnswering = false;
  private readonly globalPipes: readonly unknown[];

  constructor(
    app: INestApplication,
    private readonly components: Components,
  ) {
    // Swagger reads the same private property.
    this.globalPipes = (app as unknown as { config: { getGlobalPipes(): unknown[] } }).config.getGlobalPipes();
  }

  during<T>(run: () => T): T {
    const { getMetadata } = store;
    store.getMetadata = (key, target, property) => {
      const stored = getMetadata(key, target, property);
      if (this.isAnswering) return stored;
      this.isAnswering = true;
      try {
        return this.answer(key, target, property, stored);
      } finally {
        this.isAnswering = false;
      }
    };
    try {
      return run();
    } finally {
      store.getMetadata = getMetadata;
    }
  }

  private answer(key: string, target: object, property: string | undefined, stored: unknown): unknown {
    switch (key) {
      // This is the first key that Swagger reads for each controller.
      case "swagger/apiExcludeController":
        this.controller = target as Class;
        return stored;
      case "swagger/apiModelPropertiesArray":
        this.classes.add(target.constructor as Class);
        return stored;
      // Before version 12, Swagger refers to the body of a callback without creating its component.
      case "swagger/apiCallbacks":
        for (const { requestBody } of (stored ?? []) as { requestBody?: { type?: unknown } }[]) {
          if (isModelClass(requestBody?.type)) this.classes.add(requestBody.type);
        }
        return stored;
      case ARGUMENTS: {
        const route = this.routeOf((target as Class).prototype?.[property as string]);
        const all = Object.entries((stored ?? {}) as Record<string, Argument>);
        return route ? Object.fromEntries(all.filter(([id, argument]) => !readingOf(route, id, argument))) : stored;
      }
      case "swagger/apiParameters": {
        // Swagger 12 also reads this key from the controller and from each of its ancestors.
        const isClass =
          target === this.controller || Object.prototype.isPrototypeOf.call(target, this.controller ?? {});
        const route = isClass ? undefined : this.routeOf(target);
        return route ? describeParameters(route, stored as ParameterEntry[] | undefined, this.components) : stored;
      }
      case "swagger/apiResponse":
        return describeResponses(target, stored as ResponseEntries | undefined, this.components);
      default:
        return stored;
    }
  }

  private routeOf(handler: unknown): HandlerRoute | undefined {
    const { controller, globalPipes } = this;
    return controller && typeof handler === "function" ? { controller, handler, globalPipes } : undefined;
  }
}

import type { INestApplication } from "@nestjs/common";
import type { Class } from "../../runtime/core/type.js";
import { ARGUMENTS, store } from "../nest/metadata.js";
import type { Components } from "./components.js";
import { describeParameters, type ParameterEntry } from "./parameters.js";
import { describeResponses, type ResponseEntries } from "./responses.js";
import { type Argument, type HandlerRoute, readingOf } from "./route.js";

/**
 * One run of Swagger over an application. Swagger has no hook for types of another library, but it learns everything from
 * `Reflect.getMetadata`. So for the run, that function answers as if each model had been spelled out with `@ApiBody`,
 * `@ApiQuery` and `@ApiResponse`. What the decorators stored is not changed.
 */
export class Scan {
  /** The classes that Swagger made components of by itself. */
  readonly classes = new Set<Class>();
  /** Swagger takes one controller at a time, and an inherited handler does not say which. */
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
      // The first thing that Swagger asks about each controller.
      case "swagger/apiExcludeController":
        this.controller = target as Class;
        return stored;
      case "swagger/apiModelPropertiesArray":
        this.classes.add(target.constructor as Class);
        return stored;
      case ARGUMENTS: {
        const route = this.routeOf((target as Class).prototype?.[property as string]);
        const all = Object.entries((stored ?? {}) as Record<string, Argument>);
        return route ? Object.fromEntries(all.filter(([id, argument]) => !readingOf(route, id, argument))) : stored;
      }
      case "swagger/apiParameters": {
        // Swagger 12 also asks this of the controller and of each of its ancestors.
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

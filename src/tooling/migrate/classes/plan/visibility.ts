import { Options } from "../../project/literals.js";
import type { SourceClass } from "../read/classes.js";
import type { Applied } from "../read/decorators.js";
import { type Property, shapersNamed } from "../read/properties.js";

export type Direction = "read" | "write";

function optionsOf({ name, args }: Applied): Options {
  const options = new Options(args[name === "Transform" ? 1 : 0]);
  options.forbid("since", "until", ...(name === "Transform" ? ["groups"] : []));
  return options;
}

/** The property's `@Expose`, `@Exclude` or `@Transform` decorators that apply in one direction. */
export function applying(
  property: Property,
  name: "Expose" | "Exclude" | "Transform",
  direction: Direction,
): Applied[] {
  return shapersNamed(property, name).filter((applied) => {
    const options = optionsOf(applied);
    const [reads, writes] = [options.flag("toClassOnly"), options.flag("toPlainOnly")];
    return !reads === !writes || !!(direction === "read" ? reads : writes);
  });
}

/** Whether `@Exclude()` is on the class itself. Subclasses do not inherit that. */
export function excludesAll({ strategies }: SourceClass): boolean {
  return strategies.length > 0 && strategies.every(({ name }) => name === "Exclude");
}

/** Whether class-transformer copies a property of `owner`, in a call that names the property's groups. */
export function isCopied(property: Property, owner: SourceClass, direction: Direction, exposedOnly: boolean): boolean {
  if (applying(property, "Exclude", direction).length) return false;
  const isGetter = property.member.node.type === "MethodDefinition";
  if (isGetter && direction === "read") return false;
  return !(exposedOnly || isGetter || excludesAll(owner)) || applying(property, "Expose", direction).length > 0;
}

/** The key and the groups that `@Expose` gives a property. */
export function exposureOf(property: Property): { name: string | undefined; groups: string[] } {
  const expose = shapersNamed(property, "Expose").at(-1);
  const options = expose && optionsOf(expose);
  const name = options?.text("name");
  if (expose && name !== undefined && (options?.flag("toClassOnly") || options?.flag("toPlainOnly"))) {
    expose.call.scope.reject(
      expose.call.node,
      "@Expose gives the property one key for reading and another for writing",
    );
  }
  return { name: name === property.name ? undefined : name, groups: options?.list("groups") ?? [] };
}

/** Whether a property has a decorator that hides or changes its value in output only. */
export function shapesOutput({ shapers }: Property): boolean {
  return shapers.some(({ name, args: [, options] }) =>
    name === "Transform"
      ? !!options && /toPlainOnly|^\w+$/.test(options.scope.file.textOf(options.node))
      : name !== "Type",
  );
}

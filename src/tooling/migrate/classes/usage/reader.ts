import type { SourcePlace } from "../../../annotations/build-error.js";
import type { Options } from "../../project/literals.js";

/** The settings with which one pipe or one call turns data into instances. */
export interface Reader {
  readonly place?: SourcePlace;
  /** `"instance"` validates an instance that exists already, and converts nothing. */
  readonly does: "converts" | "validates" | "instance";
  readonly whitelist: boolean;
  readonly forbids: boolean;
  readonly skipsMissing: boolean;
  readonly groups: readonly string[];
  readonly always: boolean;
  readonly strictGroups: boolean;
  readonly isImplicit: boolean;
  readonly exposedOnly: boolean;
  /** The groups of `@Expose`. */
  readonly exposeGroups: readonly string[];
}

/** Reads the options of class-transformer and class-validator. Throws a `BuildError` for one that it cannot follow. */
export function readerOf(does: Reader["does"], transform: Options, validation: Options, place?: SourcePlace): Reader {
  transform.forbid("excludePrefixes", "ignoreDecorators", "targetMaps", "version");
  validation.forbid(
    "skipNullProperties",
    "skipUndefinedProperties",
    "expectedType",
    "validatorPackage",
    "transformerPackage",
  );
  const whitelist = !!validation.flag("whitelist");
  return {
    ...(place && { place }),
    does,
    whitelist,
    forbids: whitelist && !!validation.flag("forbidNonWhitelisted"),
    skipsMissing: !!validation.flag("skipMissingProperties"),
    groups: validation.list("groups"),
    always: !!validation.flag("always"),
    strictGroups: !!validation.flag("strictGroups"),
    isImplicit: !!transform.flag("enableImplicitConversion"),
    exposedOnly: !!transform.flag("excludeExtraneousValues") || transform.text("strategy") === "excludeAll",
    exposeGroups: transform.list("groups"),
  };
}

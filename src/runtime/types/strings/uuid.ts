import type { Type } from "../../core/type.js";
import { fixedFormat, type NormalizeOptions } from "./string.js";

const UUID = /^[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/;

/** A UUID string of any version, with hyphens. Its letter case is kept unless `case` is set. */
export function uuid(options: NormalizeOptions = {}): Type<string> {
  return fixedFormat("uuid", UUID, "a UUID, with its four hyphens", options);
}

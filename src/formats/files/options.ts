import type { StringifyOptions } from "../../runtime/core/options.js";
import type { XmlReadOptions, XmlWriteOptions } from "../xml/options.js";

/** A format of files. `"jsonc"` is JSON with comments and trailing commas, and `"jsonl"` is JSON Lines. */
export type FormatName = "json" | "jsonc" | "jsonl" | "yaml" | "toml" | "xml";

/** Options for `readFile`: those of `fromJSON`, the format, and for XML `namespaces`. */
export interface ReadFileOptions extends XmlReadOptions {
  /** The file's format. By default it follows from the file's extension. */
  format?: FormatName | undefined;
}

/** Options for `writeFile`: those of `stringify`, the format, and for XML `root` and `namespace`. */
export interface WriteFileOptions<Property extends string = string>
  extends StringifyOptions<Property>,
    Pick<XmlWriteOptions, "namespace"> {
  /** The name of the root element, which XML needs. The other formats ignore it. */
  root?: string | undefined;
  /** The file's format. By default it follows from the file's extension. */
  format?: FormatName | undefined;
}

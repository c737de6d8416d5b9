import type { StringifyOptions } from "../../runtime/core/options.js";
import type { XmlReadOptions, XmlWriteOptions } from "../xml/options.js";

/** A file format. `"jsonc"` is JSON with comments and trailing commas, and `"jsonl"` is JSON Lines. */
export type FormatName = "json" | "jsonc" | "jsonl" | "yaml" | "toml" | "xml";

/** Options for `readFile`: all the options of `fromJSON`, `format`, and `namespaces` for XML. */
export interface ReadFileOptions extends XmlReadOptions {
  /** The file's format. By default, the file's extension decides it. */
  format?: FormatName | undefined;
}

/** Options for `writeFile`: all the options of `stringify`, `format`, and `root` and `namespace` for XML. */
export interface WriteFileOptions<Property extends string = string>
  extends StringifyOptions<Property>,
    Pick<XmlWriteOptions, "namespace"> {
  /** The name of the root element. XML requires it. The other formats ignore it. */
  root?: string | undefined;
  /** The file's format. By default, the file's extension decides it. */
  format?: FormatName | undefined;
}

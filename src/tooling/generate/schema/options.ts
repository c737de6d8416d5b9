/** Who uses the models, which decides what `readOnly` and `writeOnly` mean for them. */
export type Audience = "server" | "client" | "both";

/** The flags that change what a schema becomes. */
export interface ModelOptions {
  readonly side: Audience | undefined;
  /** Whether a date is a `Date`, or stays a string. */
  readonly dates: "date" | "string";
  /** Whether a `default` becomes an initializer, or only a tag in the comment. */
  readonly appliesDefaults: boolean;
  readonly unknownKeys: "reject" | "ignore" | undefined;
}

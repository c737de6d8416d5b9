import { Definitions } from "../../formats/json-schema/definitions.js";
import { COMPONENTS } from "../../formats/json-schema/document.js";
import type { JSONSchema, SchemaTarget } from "../../formats/json-schema/json-schema.js";
import { createView } from "../../formats/json-schema/types.js";
import type { View } from "../../formats/json-schema/view.js";
import { type CallOptions, policyOf } from "../../runtime/core/policy.js";
import { publisherFor } from "./notes.js";

/** One schema of a class, which has no name yet. The name depends on whether the class's other schemas are equal to it. */
export interface Draft {
  /** The temporary `$ref` for it. */
  readonly ref: string;
  /** Identifies the class. All its schemas have the same subject. */
  readonly subject: unknown;
  readonly label: string;
  readonly input: boolean;
  readonly call: CallOptions;
  readonly schema: JSONSchema;
}

/** The schemas of one document. There is one set for each direction and each combination of options that a route uses. */
export class Components {
  private readonly views = new Map<string, { view: View; definitions: Definitions; prefix: string }>();

  constructor(readonly target: SchemaTarget) {}

  view(input: boolean, call: CallOptions, place: "body" | "url" = "body"): View {
    const policy = policyOf(call);
    const key = JSON.stringify([input, policy.options, place]);
    const known = this.views.get(key);
    if (known) return known.view;
    const { target } = this;
    // A component's name cannot contain a colon, so this never collides with a real one.
    const prefix = `${COMPONENTS}draft:${this.views.size}:`;
    const definitions = new Definitions({ prefix, root: "named" });
    const publisher = publisherFor(target, place === "body");
    const settings = { target, input, policy, discriminates: true, publisher };
    const view = createView(settings, definitions, ({ options }) => this.view(input, options, place));
    this.views.set(key, { view, definitions, prefix });
    return view;
  }

  drafts(): Draft[] {
    return [...this.views.values()].flatMap(({ view: { input, policy }, definitions, prefix }) =>
      [...definitions.bySubject].map(([subject, { label, name, schema }]) => {
        return { ref: prefix + name, subject, label, input, call: policy.options, schema };
      }),
    );
  }
}

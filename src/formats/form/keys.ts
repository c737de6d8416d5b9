import { expectationsIn } from "../text/describe.js";
import { NOTHING, TEXT } from "../text/expected.js";

/** What a type expects in a form. */
export const expectedInForm = /* @__PURE__ */ expectationsIn({
  direction: "read",
  // `t.separated` also reads a repeated name.
  single: (type) => ({ scalars: [type], ...(type.kind === "separated" && { lists: [() => TEXT] }) }),
  afterTuple: NOTHING,
});

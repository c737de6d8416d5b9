/** The static key under which a derived model lists its source classes, so that tools can find their metadata. */
export const SOURCES: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.sources");

/** The static key of a test for each source class: whether the derived model was asked to include a property of it. */
export const INCLUDES: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.includes");

/** The static key under which a derived model lists its source classes, so that tools can find their metadata. */
export const SOURCES: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.sources");

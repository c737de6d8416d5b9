/** The static key under which a derived model lists the classes that it was made from, for tools that keep notes on those. */
export const SOURCES: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.sources");

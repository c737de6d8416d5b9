const violations = [];
document.addEventListener("securitypolicyviolation", (event) => violations.push(event.blockedURI));

/** Puts what `observe` gives into the page, with every violation of the page's policy so far. */
export async function show(observe) {
  const observed = await observe().catch((error) => ({ error: error.stack }));
  // Violations are announced in order, in later tasks. Once this one has arrived, so have all before it.
  await new Promise((resolve) => {
    document.addEventListener("securitypolicyviolation", (event) => event.blockedURI === "data" && resolve());
    document.head.append(Object.assign(document.createElement("script"), { src: "data:text/javascript," }));
  });
  const text = JSON.stringify({ ...observed, violations: [...new Set(violations.slice(0, -1))] });
  document.body.append(Object.assign(document.createElement("output"), { textContent: text }));
}

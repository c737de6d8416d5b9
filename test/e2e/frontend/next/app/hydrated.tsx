"use client";
import { useEffect, useState } from "react";

/** Lets a test wait for React. Until then, the browser would submit a form by itself. */
export function Hydrated() {
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return isHydrated && <footer>Hydrated</footer>;
}

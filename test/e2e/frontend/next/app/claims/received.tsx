"use client";
import { inspect } from "./inspect";

export function Received({ value }: { value: object }) {
  return <output id="received">{inspect(value)}</output>;
}

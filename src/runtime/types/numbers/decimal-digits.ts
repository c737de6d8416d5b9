import { TYPED_NUMBER } from "./digits.js";

/** A number as its significant digits times a power of ten. Zero has no digits. */
interface Scientific {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: number;
}

function scientific(text: string): Scientific {
  const [, sign, whole = "", fraction = "", exponent = 0] = TYPED_NUMBER.exec(text) ?? [];
  const all = (whole + fraction).replace(/^0+/, "");
  // The pattern /0+$/ would take quadratic time on a long run of zeros that is not at the end.
  let end = all.length;
  while (all[end - 1] === "0") end--;
  if (!end) return { sign: 0, digits: "", exponent: 0 };
  const zeros = all.length - end;
  return { sign: sign === "-" ? -1 : 1, digits: all.slice(0, end), exponent: +exponent - fraction.length + zeros };
}

/** Compares two decimal numbers exactly, without expanding their exponents. */
export function isBelow(first: string, second: string): boolean {
  const [a, b] = [scientific(first), scientific(second)];
  if (a.sign !== b.sign) return a.sign < b.sign;
  const magnitude = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  return a.sign * (magnitude || Number(a.digits > b.digits) - Number(a.digits < b.digits)) < 0;
}

/** How many digits a decimal number has after its point, not counting trailing zeros. */
export function scaleOf(text: string): number {
  return Math.max(-scientific(text).exponent, 0);
}

/** Goes by the digits that the numbers print with, since in binary 0.07 is not a multiple of 0.01. */
export function isMultipleOf(value: number, step: number): boolean {
  const [a, b] = [scientific(`${value}`), scientific(`${step}`)];
  const whole = ({ digits, exponent }: Scientific): bigint =>
    BigInt(`0${digits}${"0".repeat(exponent - Math.min(a.exponent, b.exponent))}`);
  return Number.isFinite(value) && !(whole(a) % whole(b));
}

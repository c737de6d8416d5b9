/** The texts of 0 to 999: as they lead a number, as they follow other digits, and as thousandths. Made at first use. */
let leading: string[] | undefined;
let following: string[];
let fractions: string[];

function makeTables(): string[] {
  leading = Array.from({ length: 1000 }, (_, number) => `${number}`);
  following = leading.map((digits) => digits.padStart(3, "0"));
  fractions = following.map((digits) => `.${digits}`.replace(/\.?0*$/, ""));
  return leading;
}

/**
 * A finite number as JSON spells it. The engine's own way searches for the shortest digits, and files each result in a
 * cache that the garbage collector then has to copy. A number of up to nine digits and three decimals needs neither.
 */
export function formatNumber(value: number): string {
  const thousandths = Math.round(value * 1000);
  if (!(value > 0 && value < 1e9 && thousandths / 1000 === value)) return `${value}`;
  const first = leading ?? makeTables();
  const whole = value | 0;
  const thousands = (whole / 1000) | 0;
  const millions = (thousands / 1000) | 0;
  let text = first[millions || thousands || whole] as string;
  if (millions) text += following[thousands % 1000];
  if (thousands) text += following[whole % 1000];
  return whole === value ? text : text + fractions[thousandths - whole * 1000];
}

/** The texts of 0 to 999 in each place of a number. They are made at first use. */
function makeTables(): Record<"leading" | "following" | "pointed" | "last" | "pointedLast", string[]> {
  const leading = Array.from({ length: 1000 }, (_, number) => `${number}`);
  const following = leading.map((digits) => digits.padStart(3, "0"));
  const last = following.map((digits) => digits.replace(/0+$/, ""));
  const afterPoint = (digits: string): string => digits && `.${digits}`;
  return { leading, following, pointed: following.map(afterPoint), last, pointedLast: last.map(afterPoint) };
}

let tables: ReturnType<typeof makeTables> | undefined;

/**
 * A finite number as JSON spells it. The engine's own way searches for the shortest digits, and files each result in a
 * cache that the garbage collector then has to copy. A number of up to nine digits and six decimals needs neither.
 */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  if (!(size < 1e9 && millionths / 1e6 === size)) return `${value}`;
  tables ??= makeTables();
  const whole = size | 0;
  const thousands = (whole / 1000) | 0;
  const millions = (thousands / 1000) | 0;
  let text = tables.leading[millions || thousands || whole] as string;
  if (value < 0) text = `-${text}`;
  if (millions) text += tables.following[thousands % 1000];
  if (thousands) text += tables.following[whole % 1000];
  if (whole === size) return text;
  const fraction = (millionths - whole * 1e6) | 0;
  const [upper, lower] = [(fraction / 1000) | 0, fraction % 1000];
  return lower ? text + tables.pointed[upper] + tables.last[lower] : text + tables.pointedLast[upper];
}

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];

/** Text as bytes, by Node's own encoders where it has one. */
export function encode(text, encoding) {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const points = [...text];
  const bytes = Buffer.alloc(points.length * 4);
  for (const [index, point] of points.entries()) bytes.writeUInt32LE(point.codePointAt(0), index * 4);
  return encoding === "utf-32le" ? bytes : bytes.swap32();
}

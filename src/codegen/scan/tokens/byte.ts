/**
 * The bytes that JSON gives a meaning. This is an enum because the build writes an enum's numbers in place, while it
 * makes each constant a variable that the scanning loops would have to load.
 */
export enum Byte {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  /** No byte above this one is white space. */
  Space = 32,
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  /** A value that starts with this byte or a lower one is a string or a number. */
  Nine = 57,
  Colon = 58,
  OpenArray = 91,
  Backslash = 92,
  LetterE = 101,
  LetterF = 102,
  LetterU = 117,
  OpenObject = 123,
  CloseObject = 125,
  /** Setting this bit turns `E` into `e`, and `[` into `{`. */
  CaseBit = 1 << 5,
  /** A closing bracket is its opening one plus this. */
  ToCloser = 2,
}

/** The last four bytes of JSON's three words, little-endian. */
export enum Word {
  True = 0x65757274,
  False = 0x65736c61,
  Null = 0x6c6c756e,
}

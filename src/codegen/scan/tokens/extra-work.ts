/**
 * What some steps cost a scanner beyond what `JSON.parse` pays for them, counted in the bytes that it parses in that
 * time. Where they add up to more than the scanner saves, `Scanning` leaves the input to the engine.
 */
export enum ExtraWork {
  /** Making a string that is no view of the input. */
  Copy = 14,
  /** Calling the engine for one token: a string with escapes, or a number that plain arithmetic would round wrongly. */
  EngineCall = 24,
  /** Finding a key by its string. */
  KeyByName = 12,
  /** Bytes that are passed over to look for a tag or for a string's end cost one for every this many. */
  PassedBytes = 3,
}

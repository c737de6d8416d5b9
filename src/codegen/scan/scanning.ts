import { type Codec, FAIL } from "../../runtime/core/type.js";
import { asAnyCodec } from "../../runtime/model/kinds.js";
import { holdsType, isExact } from "../inner-types.js";
import type { Generated, Mode } from "../mode.js";
import { IS_JAVASCRIPT_CORE, tuning } from "../tuning.js";
import { scannedDigits } from "./detour.js";
import { scannerOf } from "./scanner.js";
import { closeDocument, cursor, openDocument } from "./tokens/cursor.js";
import { skipSpace } from "./tokens/structure.js";

/** A new scanner runs slowly until the engine has optimised it. One input of this length makes up for that by itself. */
const PAYS_FOR_ITSELF = 4 * 1024 * 1024;
/** A scanner whose extra work is more than this share of its input is slower than `JSON.parse` and a reader. */
const MAX_EXTRA_WORK = 1 / 4;
/** The same for a type with exact digits, which a reader has to search the text for. */
const MAX_EXTRA_WORK_FOR_DIGITS = 2 / 3;
/** What the call of `JSON.parse` itself costs, in the same bytes. */
const PARSER_CALL = 16;
/** For each byte of extra work beyond that share, this many are read without the scanner. */
const PENALTY = 64;
/** Input that went well makes up for this much of a later penalty. */
const MAX_CREDIT = 2 ** 22;

/** Decides, for one root type, whether to go straight from the input to instances, and does so. */
export class Scanning {
  private scanner: Generated | undefined = undefined;
  /** How much input is still to be read without the scanner. Below zero, it is credit. */
  private wait = tuning.warmUp;
  private readonly scansText: boolean;
  private readonly allowance: number;

  constructor(
    private readonly mode: Mode,
    private readonly codec: Codec,
  ) {
    const hasDigits = holdsType(codec, isExact);
    // JavaScriptCore parses text sooner than a scanner can.
    this.scansText = hasDigits || !IS_JAVASCRIPT_CORE;
    this.allowance = hasDigits ? MAX_EXTRA_WORK_FOR_DIGITS : MAX_EXTRA_WORK;
  }

  /** Whether the next input is for the scanner. */
  wants(input: string | Uint8Array): boolean {
    // A constructor or a hook may read JSON of its own while a document is open.
    if (cursor.end >= 0 || !tuning.scans) return false;
    if (typeof input === "string" && !this.scansText) return false;
    if (this.wait <= 0) return true;
    this.wait -= input.length;
    return this.scanner === undefined && input.length >= PAYS_FOR_ITSELF;
  }

  /** The value of a string or of UTF-8, or `FAIL` for the walker to read it. */
  scan(input: string | Uint8Array): unknown {
    try {
      openDocument(input);
      return this.scanOpen();
    } finally {
      closeDocument();
    }
  }

  /** The same for the document that is under the cursor. */
  scanOpen(): unknown {
    const length = cursor.end - cursor.at;
    try {
      this.scanner ??= scannerOf(this.mode, asAnyCodec(this.codec), this.mode.options.strict === false);
      skipSpace();
      const value = this.scanner(0, 0, scannedDigits);
      skipSpace();
      if (cursor.at !== cursor.end) return FAIL;
      this.wait = Math.max(
        this.wait + (cursor.extraWork - length * this.allowance - PARSER_CALL) * PENALTY,
        -MAX_CREDIT,
      );
      return value;
    } catch {
      return FAIL;
    }
  }
}

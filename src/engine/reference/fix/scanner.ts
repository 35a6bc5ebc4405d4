import { MESSAGE_START, MESSAGE_START_BYTES } from "../../../io/fix/message-start.js";
import { FIX_LIMITS, TAG_NUMBERS, type TagName } from "../../../io/fix/tags.js";

/** A value has one character for each byte. */
export type RawField = [tag: TagName, value: string];

interface Scanned {
  fields: RawField[];
  end: number;
  isCutShort: boolean;
  /** 35=n: it only carries another message, which starts at `end`. */
  isWrapper?: boolean;
}

/** The text ends before the answer, or a length that the message states does not hold. */
type Failure = "unfinished" | "mismatch";

const NAME_OF_TAG = new Map(TAG_NUMBERS.map(([tag, name]) => [String(tag), name]));
const START = new RegExp(MESSAGE_START);
const TAG = / ?(\d{1,5})=/y;
const BODY_LENGTH = /9=(\d{1,9})/y;
const CHECKSUM = /\d{0,3}/y;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/**
 * Reads the fields of one message. It first follows the lengths that the message states: that of each data field, and
 * BodyLength where a value has a line break. If they do not hold, only delimiters count.
 */
export class Scanner {
  /** `first` is the place of the first delimiter. No field may end at `stop` or later. */
  constructor(
    private readonly text: string,
    private readonly first: number,
    private readonly delimiter: string,
    private readonly stop: number,
  ) {}

  /** `undefined` if the message's end is not known yet. `isFinal` says that no more text will come. */
  scan(isFinal: boolean): Scanned | undefined {
    let scanned = this.#fields(true);
    if (scanned === "mismatch" || (scanned === "unfinished" && isFinal)) scanned = this.#fields(false);
    return typeof scanned === "string" ? undefined : scanned;
  }

  #fields(followsLengths: boolean): Scanned | Failure {
    const { text } = this;
    const fields: RawField[] = [];
    const cutShortAt = (end: number): Scanned | Failure =>
      followsLengths ? "mismatch" : { fields, end, isCutShort: true };
    let needsBodyLength = false;
    let dataLength = 0;
    for (let previousEnd = this.first; ; ) {
      const field = previousEnd + this.delimiter.length;
      const [prefix = "", digits = ""] = matchAt(TAG, text, field) ?? [];
      const tag = NAME_OF_TAG.get(digits);
      const isData = dataLength > 0 && prefix !== "" && (!tag || tag === "XmlData");
      const start = tag || isData ? field + prefix.length : field;
      if (tag === "BeginString") return cutShortAt(field);
      if (tag === "CheckSum") {
        const [sum = ""] = matchAt(CHECKSUM, text, start) ?? [];
        if (needsBodyLength && !this.#isBodyEnd(previousEnd)) return "mismatch";
        return sum === "" ? cutShortAt(start) : { fields, end: start + sum.length, isCutShort: false };
      }

      const end = isData ? this.#endByLength(start, dataLength) : this.#endOfValue(start, followsLengths);
      if (typeof end === "string") return end;
      const value = text.slice(start, end);
      const inner = value.includes("8=FIX") ? this.#messageWithin(start, end) : undefined;
      const isBroken = !isData && /[\r\n]/.test(value);
      if (isBroken && inner !== undefined) return "mismatch";
      const isWrapper = tag === "XmlData" && fields.findLast(([name]) => name === "MsgType")?.[1] === "n";
      if (isWrapper && inner !== undefined && !needsBodyLength)
        return { fields, end: inner, isCutShort: false, isWrapper: true };
      needsBodyLength ||= isBroken || (isData && inner !== undefined);
      if (tag && tag !== "XmlData") fields.push([tag, value]);
      if (!this.#isDelimiter(end)) return cutShortAt(end);
      dataLength = followsLengths && tag === "DataLength" && /^\d{1,9}$/.test(value) ? Number(value) : 0;
      previousEnd = end;
    }
  }

  #isDelimiter(at: number): boolean {
    return this.text.startsWith(this.delimiter, at);
  }

  #messageWithin(from: number, to: number): number | undefined {
    const found = START.exec(this.text.slice(from, to + MESSAGE_START_BYTES));
    return found && from + found.index < to ? from + found.index : undefined;
  }

  #endOfValue(start: number, crossesLines: boolean): number | Failure {
    for (let at = start; at < this.stop; at++) {
      if (this.#isDelimiter(at) || (!crossesLines && /[\r\n]/.test(this.text.charAt(at)))) return at;
    }
    return "unfinished";
  }

  #endByLength(start: number, length: number): number | Failure {
    for (const joinsCrLf of [false, true]) {
      const end = this.#skip(start, length, joinsCrLf);
      if (end >= this.stop) return "unfinished";
      if (this.#isDelimiter(end)) return end;
    }
    return "mismatch";
  }

  /** Whether BodyLength leads to this delimiter. */
  #isBodyEnd(delimiter: number): boolean {
    const field = this.first + this.delimiter.length;
    const [whole = "", length] = matchAt(BODY_LENGTH, this.text, field) ?? [];
    const start = field + whole.length;
    if (!Number(length) || !this.#isDelimiter(start)) return false;
    return [false, true].some((joinsCrLf) => this.#skip(start, Number(length), joinsCrLf) === delimiter);
  }

  /** Goes past `length` bytes as they were sent: a delimiter was one byte, and so may a CR LF have been. */
  #skip(from: number, length: number, joinsCrLf: boolean): number {
    if (length > FIX_LIMITS.MAX_COUNTED_BYTES) return from + length;
    let at = from;
    for (let left = length; left > 0; left--) {
      if (this.#isDelimiter(at)) at += this.delimiter.length;
      else at += joinsCrLf && this.text.startsWith("\r\n", at) ? 2 : 1;
    }
    return at;
  }
}

import { messageTooLong } from "../../../io/fix/faults.js";
import { TAGS, type TagName } from "../../../io/fix/tags.js";
import { LIMITS } from "../../../model/limits.js";

/** A message as it lies in the log. Its values have one character for each byte. */
export interface RawMessage {
  line: number;
  fields: [tag: TagName, value: string][];
  isCutShort: boolean;
}

const NAME_OF_TAG = new Map(Object.entries(TAGS).map(([name, tag]) => [tag as number, name as TagName]));
// biome-ignore lint/suspicious/noControlCharactersInRegex: SOH is FIX's delimiter
const START_OR_LINE_END = /8=FIX[A-Z\d.]{0,12}(\x01|\||\^A)|\r\n?|\n/g;
const TAG = / ?([1-9]\d{0,4})=/y;
const CHECKSUM = /\d{0,3}/y;
/** Text this near the end may read differently once more has come. */
const LOOKAHEAD = 24;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The fields after the delimiter at `at`, and where the message ends; `undefined` if it does not end before `stop`. */
function readFields(
  text: string,
  at: number,
  delimiter: string,
  stop: number,
): (Omit<RawMessage, "line"> & { end: number }) | undefined {
  const fields: RawMessage["fields"] = [];
  const fieldEnd = new RegExp(`${delimiter.replace(/[|^]/, "\\$&")}|[\\r\\n]`, "g");
  for (let end = at; end < stop; ) {
    if (!text.startsWith(delimiter, end)) return { fields, end, isCutShort: true };
    const start = end + delimiter.length;
    const [prefix = "", digits] = matchAt(TAG, text, start) ?? [];
    const tag = NAME_OF_TAG.get(Number(digits));
    if (tag === "BeginString") return { fields, end: start, isCutShort: true };
    if (tag === "CheckSum") {
      const [sum = ""] = matchAt(CHECKSUM, text, start + prefix.length) ?? [];
      return { fields, end: start + prefix.length + sum.length, isCutShort: sum === "" };
    }
    end = matchAt(fieldEnd, text, start)?.index ?? text.length;
    if (tag) fields.push([tag, text.slice(start + prefix.length, end)]);
  }
  return undefined;
}

/** Finds the messages amid whatever else a log holds. */
export class Framer {
  #text = "";
  #line = 1;

  constructor(private readonly file: string) {}

  /** With no chunk, the log has ended. */
  *messages(chunk?: Uint8Array): Generator<RawMessage> {
    const text = this.#text + (chunk ? Array.from(chunk, (byte) => String.fromCharCode(byte)).join("") : "\n");
    const sure = chunk ? text.length - LOOKAHEAD : text.length;
    let at = 0;
    for (;;) {
      const found = matchAt(START_OR_LINE_END, text, at);
      if (!found || found.index >= sure) {
        at = Math.max(at, sure);
        break;
      }
      const [opening, delimiter] = found;
      at = found.index;
      if (delimiter === undefined) {
        this.#line++;
        at += opening.length;
        continue;
      }
      const stop = Math.min(sure, at + LIMITS.rowBytes);
      const message = readFields(text, at + opening.length - delimiter.length, delimiter, stop);
      if (!message && stop < sure) throw messageTooLong({ file: this.file, line: this.#line });
      if (!message) break;
      yield { ...message, line: this.#line };
      at = message.end;
    }
    this.#text = text.slice(at);
  }
}

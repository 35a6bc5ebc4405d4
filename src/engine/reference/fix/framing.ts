import { messageTooLong } from "../../../io/fix/faults.js";
import { MESSAGE_START, MESSAGE_START_BYTES } from "../../../io/fix/message-start.js";
import { LIMITS } from "../../../model/limits.js";
import { matchAt, type RawField, Scanner } from "./scanner.js";

/** A message as it lies in the log. */
export interface RawMessage {
  line: number;
  fields: RawField[];
  isCutShort: boolean;
}

const START_OR_LINE_END = new RegExp(`${MESSAGE_START}|\\r\\n?|\\n`, "g");

/** Finds the messages amid whatever else a log holds. */
export class Framer {
  #text = "";
  #line = 1;

  constructor(private readonly file: string) {}

  /** With no chunk, the log has ended. */
  *messages(chunk?: Uint8Array): Generator<RawMessage> {
    const text = this.#text + (chunk ? Array.from(chunk, (byte) => String.fromCharCode(byte)).join("") : "\n");
    // Text near the end may read differently once more has come.
    const sure = chunk ? text.length - MESSAGE_START_BYTES : text.length;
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
      const scanner = new Scanner(text, at + opening.length - delimiter.length, delimiter, stop);
      const message = scanner.scan(!chunk || stop < sure);
      if (!message && stop < sure) throw messageTooLong({ file: this.file, line: this.#line });
      if (!message) break;
      if (!message.isWrapper) yield { ...message, line: this.#line };
      this.#line += text.slice(at, message.end).match(/\r\n?|\n/g)?.length ?? 0;
      at = message.end;
    }
    this.#text = text.slice(at);
  }
}

import crc32 from "crc-32";
import { InputError } from "../model/errors.js";
import { LF } from "./bytes.js";

// A live gate's journal: one line of JSON for each request that it answered. Each line ends with its own checksum.

export const JOURNAL_FORMAT = "tickgate.journal/1";
/** The first line of each day's journal. */
export const JOURNAL_HEADER = `{"format":"${JOURNAL_FORMAT}"}\n`;

/** What the journal says of one request. */
export interface JournalRecord {
  /** From 1, with no gap from one day to the next. */
  seq: number;
  /** When it arrived, in UTC. */
  at: string;
  action: "order" | "events" | "halt" | "resume" | "risk-limits" | "prices" | "rates" | "configuration";
  member?: string;
  /** Who changed a limit, a price or a halt. */
  by?: string;
  body?: unknown;
  verdict?: string;
  /** The codes that rejected or warned. */
  codes?: string[];
  /** The events that counted, where they are not those of `body`. */
  recorded?: object[];
  /** The day that its events with no time counted on, where that is not the day of `at`. */
  day?: string;
  /** The scopes that its fills halted. */
  halted?: object[];
  /** With an `Idempotency-Key`. */
  key?: string;
  answer?: string;
}

export interface JournalLine {
  line: number;
  /** Of the next line, in bytes. */
  end: number;
  /** With no line end. The header's is empty. */
  bytes: Uint8Array;
}

const trailerOf = (checksum: number): string => `,"crc":"${(checksum >>> 0).toString(16).padStart(8, "0")}"}`;
const TRAILER_BYTES = trailerOf(0).length;
/** Far above the longest record, which is a request's body and its answer. */
const MAX_LINE_BYTES = 256 * 1024 * 1024;
const decoder = new TextDecoder();

export function journalLine(record: JournalRecord): string {
  const text = JSON.stringify(record).slice(0, -1);
  return `${text}${trailerOf(crc32.str(text))}\n`;
}

export const parseRecord = ({ bytes }: JournalLine): JournalRecord => JSON.parse(decoder.decode(bytes));

/** Without parsing the rest. */
export const sequenceOf = ({ bytes }: JournalLine): number =>
  Number.parseInt(String.fromCharCode(...bytes.subarray('{"seq":'.length, 24)), 10);

export function damaged(file: string, line: number, problem: string): InputError {
  return new InputError({ file, line }, `the journal is damaged: ${problem}; restore it from a backup`);
}

function verified(bytes: Uint8Array, file: string, line: number): Uint8Array {
  if (line === 1) {
    if (`${decoder.decode(bytes)}\n` === JOURNAL_HEADER) return bytes.subarray(0, 0);
    throw damaged(file, line, `it does not start with ${JOURNAL_HEADER.trim()}`);
  }
  const trailer = trailerOf(crc32.buf(bytes.subarray(0, -TRAILER_BYTES)));
  const start = bytes.length - TRAILER_BYTES;
  for (let at = 0; at < TRAILER_BYTES; at++) {
    if (bytes[start + at] !== trailer.charCodeAt(at))
      throw damaged(file, line, "the record does not match its checksum");
  }
  return bytes;
}

function joined(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0] as Uint8Array;
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => {
    whole.set(piece, at);
    return at + piece.length;
  }, 0);
  return whole;
}

/**
 * The whole lines of one day's journal, each verified, a chunk's at a time. A last line with no end was torn by a
 * crash and never answered: `onTorn` gets its number. `from` is the place at which the chunks start.
 */
export async function* journalLines(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  onTorn: (line: number) => void,
  from: Omit<JournalLine, "bytes"> = { line: 0, end: 0 },
): AsyncGenerator<JournalLine[]> {
  let { line, end } = from;
  let pieces: Uint8Array[] = [];
  let pendingBytes = 0;
  for await (const chunk of chunks) {
    const lines: JournalLine[] = [];
    let start = 0;
    for (let at = chunk.indexOf(LF); at >= 0; start = at + 1, at = chunk.indexOf(LF, start)) {
      const bytes = joined([...pieces, chunk.subarray(start, at)]);
      end += bytes.length + 1;
      lines.push({ line: ++line, end, bytes: verified(bytes, file, line) });
      [pieces, pendingBytes] = [[], 0];
    }
    // A copy, since a source may use its buffer again.
    pieces.push(new Uint8Array(chunk.subarray(start)));
    pendingBytes += chunk.length - start;
    if (pendingBytes > MAX_LINE_BYTES) throw damaged(file, line + 1, "the record has no end");
    yield lines;
  }
  if (pendingBytes > 0) onTorn(line + 1);
}

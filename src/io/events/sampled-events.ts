import { InputError } from "../../model/errors.js";
import { limitingPartyOf, PARTY_FIELDS } from "../../model/mass-cancel.js";
import { LF } from "../bytes.js";
import { decodeLoosely } from "../encoding.js";
import { fold } from "../names.js";
import { headRows } from "../table/rows.js";
import type { EventLogPlan, NumberedEvent, OpenedInput } from "../types.js";
import { type EventLogOptions, readEventLog } from "./event-log.js";
import { planValues } from "./event-words.js";

const PIECE_BYTES = 32 * 1024;
const WORD_BYTES = 16;

/** The events among some rows of an input. Their faults are reported when the input itself is read. */
export async function eventsOf(
  rows: readonly Uint8Array[],
  input: OpenedInput,
  plan: EventLogPlan | undefined,
  options: EventLogOptions,
): Promise<NumberedEvent[]> {
  const bytes = new Uint8Array(rows.reduce((size, row) => size + row.length + 1, 0)).fill(LF);
  let at = 0;
  for (const row of rows) {
    bytes.set(row, at);
    at += row.length + 1;
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield bytes;
  }
  const sample = { ...input, head: bytes, chunks: chunks() };
  const events: NumberedEvent[] = [];
  try {
    for await (const batch of readEventLog(sample, plan && { ...plan, dataOffset: 0 }, {
      ...options,
      onNotice: undefined,
    })) {
      for (const row of batch) if ("event" in row && row.report?.kind !== "skip") events.push(row);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return events;
}

/** In overlapping pieces, since one string of a whole head costs several times as much to allocate. */
function mentions(head: Uint8Array, word: RegExp): boolean {
  for (let at = 0; at < head.length; at += PIECE_BYTES) {
    if (word.test(decodeLoosely(head.subarray(at, at + PIECE_BYTES + WORD_BYTES)))) return true;
  }
  return false;
}

/** Whether a table's head has a mass cancel of one trader's, client's or algorithm's orders. */
export async function limitsMassCancels(
  input: OpenedInput,
  plan: EventLogPlan | undefined,
  options: EventLogOptions,
): Promise<boolean> {
  if (input.kind === "fix" || (plan && !PARTY_FIELDS.some((field) => plan.columns.includes(field)))) return false;
  const words = Object.entries((plan?.values ?? planValues(options.values ?? {}, input.name)).event ?? {});
  const mapped = words.filter(([, ours]) => ours === "mass_cancel").map(([theirs]) => theirs);
  // Most heads are ruled out by this search, which is far quicker than reading their rows.
  if (mapped.length === 0 && !mentions(input.head, /mass|meges/i)) return false;
  const mayBeOne = (row: string): boolean => [...mapped, "masscancel", "tomeges"].some((word) => row.includes(word));
  const start = plan ?? { file: input.name, delimiter: undefined, dataOffset: 0, dataLine: 1 };
  if (!mayBeOne(fold(decodeLoosely(input.head)))) return false;
  const rows = Array.from(headRows(input.head, start), ({ bytes }) => bytes.slice());
  const likely = rows.filter((row) => mayBeOne(fold(decodeLoosely(row))));
  return (await eventsOf(likely, input, plan, options)).some(({ event }) => limitingPartyOf(event));
}

import type { Gate } from "../../../src/api/index.js";
import { damaged, type JournalLine, journalLines, parseRecord, sequenceOf } from "../../../src/io/index.js";
import { InputError, TickgateError } from "../../../src/model/index.js";
import { decodeSnapshot } from "./snapshot.js";
import { LiveState, type StateLimits } from "./state.js";
import { type Position, START, type Store } from "./store.js";

export interface Recovered {
  state: LiveState;
  position: Position;
  /** The size of the snapshot, and of the journal after it. */
  snapshotBytes: number;
  replayedBytes: number;
}

/** Loads the snapshot and replays the journal after it. Throws an `InputError` with the place of any damage. */
export async function recover(
  store: Store,
  gate: Gate,
  limits: StateLimits,
  onNotice: (text: string) => void,
): Promise<Recovered> {
  const bytes = await store.readSnapshot();
  const snapshot = bytes && decodeSnapshot(bytes, store.nameOf());
  const covered = snapshot?.position ?? START;
  const state = new LiveState(gate, limits, snapshot?.state);
  const recovered = { state, position: covered, snapshotBytes: bytes?.length ?? 0, replayedBytes: 0 };
  const days = await store.daysFrom(covered.day);
  if (covered.seq > 0 && days[0] !== covered.day)
    throw new InputError({ file: store.nameOf(covered.day) }, "this journal is missing; restore it from a backup");
  for (const day of days) await replayDay(store, day, recovered, day === days.at(-1) ? onNotice : undefined);
  return recovered;
}

/** Only the last day may end in a torn record, and `onTorn` is given only for that day. */
async function replayDay(
  store: Store,
  day: string,
  recovered: Recovered,
  onTorn: ((text: string) => void) | undefined,
): Promise<void> {
  const file = store.nameOf(day);
  const covered = recovered.position.day === day ? recovered.position : { ...START, seq: recovered.position.seq, day };
  let last: Omit<JournalLine, "bytes"> = store.verifiesWholeDay ? START : covered;
  let { seq } = covered;
  let tornLine: number | undefined;
  const noteTorn = (line: number): void => {
    tornLine = line;
  };
  for await (const lines of journalLines(store.read(day, last.end), file, noteTorn, last)) {
    for (const line of lines) {
      last = line;
      if (line.line === covered.line && line.end !== covered.end)
        throw damaged(file, line.line, "the snapshot was made after another record");
      if (line.line <= Math.max(covered.line, 1)) continue;
      if (sequenceOf(line) !== ++seq)
        throw damaged(file, line.line, `record ${seq} is expected, not ${sequenceOf(line)}`);
      replayLine(recovered.state, line, file);
      recovered.replayedBytes += line.bytes.length;
    }
  }
  if (last.line < covered.line)
    throw damaged(file, last.line + 1, `it ends before line ${covered.line}, which was stored`);
  if (tornLine !== undefined) {
    if (!onTorn) throw damaged(file, tornLine, "the record is not whole");
    await store.truncate(day, last.end);
    onTorn(`${file}: line ${tornLine} was torn by a crash and never answered, and is dropped.`);
  }
  recovered.position = { seq, day, line: last.line, end: last.end };
}

function replayLine(state: LiveState, line: JournalLine, file: string): void {
  try {
    state.replay(parseRecord(line));
  } catch (error) {
    if (!(error instanceof TickgateError)) throw error;
    const cure = "start with the configuration that it was written under";
    throw new InputError({ file, line: line.line }, `the record cannot be replayed (${error.message}); ${cure}`);
  }
}

import { isoDate } from "../model/days.js";
import { isBlank } from "../model/read-order.js";
import { budapestTime, clockText } from "../model/time.js";
import { damaged, type JournalRecord, journalLines, parseRecord, sequenceOf } from "./journal.js";

const encoder = new TextEncoder();

function countedEvents({ action, verdict, body, recorded }: JournalRecord): object[] {
  if (action === "order") return verdict === "reject" ? [] : [body as object];
  return action === "events" ? (recorded ?? (body as object[])) : [];
}

/** An event with no time gets the time at which it arrived, on the day that it counted on. */
function arrivalOf({ at, day }: JournalRecord): string {
  const local = budapestTime(Math.floor(Date.parse(at) / 1000));
  return `${day ?? isoDate(local.day)}T${clockText(local.second)}`;
}

function asJsonLines(record: JournalRecord): string {
  const lines = countedEvents(record).map((given: { time?: unknown; event?: unknown }) => {
    const time = isBlank(given.time) ? arrivalOf(record) : given.time;
    return JSON.stringify({ ...given, time, member: record.member, event: given.event || "new" });
  });
  return `${lines.join("\n")}\n`;
}

/**
 * The events that a journal's monitors counted, as JSON Lines. A record with none leaves a blank line, so lines keep
 * their numbers up to the first record that holds several events.
 */
export async function* journalEvents(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  onNotice: ((text: string) => void) | undefined,
): AsyncGenerator<Uint8Array> {
  const onTorn = (line: number): void => onNotice?.(`${file}: line ${line} is not whole, and is left out.`);
  let expected: number | undefined;
  for await (const lines of journalLines(chunks, file, onTorn)) {
    const texts = lines.map((line) => {
      if (line.line === 1) return "\n";
      const seq = sequenceOf(line);
      if (seq !== (expected ?? seq)) throw damaged(file, line.line, `record ${expected} is expected, not ${seq}`);
      expected = seq + 1;
      return asJsonLines(parseRecord(line));
    });
    yield encoder.encode(texts.join(""));
  }
}

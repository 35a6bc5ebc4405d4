import type { OtrBasis, OtrRow, StreamedResult } from "../model/result.js";

const ITEMS_PER_PIECE = 128;

/**
 * A year has 100 000 rows, and these write one in less than half the time of `JSON.stringify`, to the same text.
 * Names recur, so each is escaped once.
 */
function itemWriters() {
  const escaped = new Map<string | null, string>();
  const name = (text: string | null): string => {
    if (!escaped.has(text)) escaped.set(text, JSON.stringify(text));
    return escaped.get(text) as string;
  };
  const ratio = (digits: string | null): string => (digits === null ? "null" : `"${digits}"`);
  return {
    otr: (row: OtrRow): string =>
      `{"day":"${row.day}","market":${name(row.market)},"member":${name(row.member)},"instrument":${name(row.instrument)},"marketMaker":${row.marketMaker}` +
      `,"orderCount":${row.orderCount},"tradeCount":${row.tradeCount},"orderVolume":"${row.orderVolume}","tradeVolume":"${row.tradeVolume}` +
      `","countRatio":${ratio(row.countRatio)},"volumeRatio":${ratio(row.volumeRatio)},"countLimit":${row.countLimit},"volumeLimit":${row.volumeLimit},"breach":${row.breach}}`,
    otrBasis: ({ countMinimum, volumeMinimum, entries, modifications, cancels, triggers }: OtrBasis): string =>
      `{"countMinimum":${countMinimum},"volumeMinimum":${volumeMinimum},"entries":{"count":${entries.count},"volume":"${entries.volume}` +
      `"},"modifications":{"count":${modifications.count},"volume":"${modifications.volume}"},"cancels":{"count":${cancels.count},"volume":"${cancels.volume}` +
      `"},"triggers":{"count":${triggers.count},"volume":"${triggers.volume}"}}`,
  };
}

function* listJson<Item>(items: Iterable<Item>, quickly: (item: Item) => string = JSON.stringify): Generator<string> {
  let write = quickly;
  let piece = "";
  let count = 0;
  for (const item of items) {
    // A caller may have added keys of its own to the rows.
    if (count === 0 && quickly(item) !== JSON.stringify(item)) write = JSON.stringify;
    piece += (count === 0 ? "[\n    " : ",\n    ") + write(item);
    if (++count % ITEMS_PER_PIECE !== 0) continue;
    yield piece;
    piece = "";
  }
  yield count === 0 ? "[]" : `${piece}\n  ]`;
}

/** A result as JSON, in pieces, with each row on a line of its own so that saved files diff and grep well. */
export function* resultJson(result: StreamedResult): Generator<string> {
  const writers = itemWriters();
  let before = "{";
  for (const [key, value] of Object.entries(result)) {
    yield `${before}\n  "${key}": `;
    before = ",";
    if (key === "otr" && value) yield* listJson(value, writers.otr);
    else if (key === "otrBasis" && value) yield* listJson(value, writers.otrBasis);
    else yield* Array.isArray(value) ? listJson(value) : [JSON.stringify(value)];
  }
  yield "\n}\n";
}

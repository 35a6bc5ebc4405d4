import type { Outcome } from "../../../io/fix/outcomes.js";
import { TAG_NAMES, type TagName } from "../../../io/fix/tags.js";
import { decodeOrder } from "./decode.js";
import type { Exchange } from "./exchange.js";
import { takeRequest } from "./request.js";
import type { RawField } from "./scanner.js";

/** The two sides of a cross share the instrument, the price and the other terms. */
const SIDE_TAGS: readonly TagName[] = [
  "Side",
  "ClOrdId",
  "OrderQty",
  ...TAG_NAMES.slice(TAG_NAMES.indexOf("Account"), TAG_NAMES.indexOf("PartyQualifier") + 1),
];

/** The fields that all entries share, and each entry's own. The tag that starts the first entry starts every other. */
export function splitEntries(fields: RawField[], isCross: boolean): { common: RawField[]; entries: RawField[][] } {
  const opening = fields.find(([tag]) => tag === "ClOrdId" || (isCross && tag === "Side"))?.[0];
  const common: RawField[] = [];
  const entries: RawField[][] = [];
  for (const field of fields) {
    if (field[0] === opening) entries.push([]);
    const isOwn = !isCross || SIDE_TAGS.includes(field[0]);
    ((isOwn && entries.at(-1)) || common).push(field);
  }
  return { common, entries: entries.length > 0 ? entries : [[]] };
}

/** Each order of a list (35=E) and each side of a cross (35=s) is taken as the request for an entry. */
export function takeOrderList(isCross: boolean, exchange: Exchange): Outcome {
  const { message, memory } = exchange;
  const { common, entries } = splitEntries(message.raw.fields, isCross);
  return exchange.takeEntries(entries, (entry) => {
    message.forget(TAG_NAMES);
    for (const fields of [common, entry]) {
      message.leaveParty();
      for (const [tag, value] of fields) message.note(tag, value);
    }
    if (exchange.isSkipped()) return "mapped_to_null";
    message.noteVenues();
    const request = decodeOrder("entry", exchange);
    message.throwFault();
    return memory.otherVenues.take(request, exchange) ? "other_venue" : takeRequest(request, exchange);
  });
}

import { isoDate, type LocalTime, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import { PRICE_DECIMALS } from "../../model/limits.js";
import { FIELD_KINDS, INVALID, MORE_DIGITS, type OrderFacts } from "../../model/order.js";
import { Flag, Reader, SIZES } from "./constants.js";
import { type EventWriter, putAmount, putCode } from "./event-writer.js";
import type { Kernel } from "./instance.js";
import { EVENT } from "./records.js";
import { PARTY_SLOTS, SLOTS, type Slot } from "./slots.js";

// Between a kernel's record, of an event or of an open order, and `OrderFacts`.

const MARK = 2n ** 63n;
const NOT_VALID = 2n ** 64n - 1n;
const NOT_FACTS: readonly number[] = [Reader.Time, Reader.Name, Reader.OrderId];
export const FACT_SLOTS = SLOTS.filter(({ reader, eventOnly }) => !eventOnly && !NOT_FACTS.includes(reader));
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** In an open order, some bytes with fewer values than this hold its stamp in their higher bits. */
const STAMP_UNIT = 8;

function priceText(units: bigint): string {
  if (units < MARK) return fromUnits(units);
  if (units === NOT_VALID) return INVALID;
  const [whole, decimals = ""] = fromUnits(units - MARK).split(".");
  return `${whole}.${decimals.padEnd(PRICE_DECIMALS, "0")}${MORE_DIGITS}`;
}

export function factAt(
  { kernel, codes }: EventWriter,
  { field, words, inDetails }: Slot,
  address: number,
): string | undefined {
  if (words.length > 0 && !inDetails)
    return words[((kernel.bytes[address] as number) % (words.length < STAMP_UNIT ? STAMP_UNIT : 256)) - 1];
  const low = kernel.u32(address);
  const kind = FIELD_KINDS[field];
  if (words.length > 0) return words[low - 1];
  if (kind === "text") return codes.partyOf(low);
  if (kind === "date") return low === 0 ? undefined : isoDate(low - SIZES.EXPIRY_BIAS);
  if (low === 0 && kernel.u32(address + 4) === 0) return undefined;
  const amount = kernel.u64(address);
  return kind !== "quantity" ? priceText(amount) : amount < MARK ? amount.toString() : INVALID;
}

export function readFacts(writer: EventWriter, record: number): OrderFacts {
  const details = writer.kernel.u32(record + EVENT.details);
  const facts: Record<string, string> = {};
  for (const slot of FACT_SLOTS) {
    const fact = factAt(writer, slot, (slot.inDetails ? details : record) + slot.target);
    if (fact !== undefined) facts[slot.field] = fact;
  }
  for (const { fact, target } of writer.codes.classes.keepsParties ? PARTY_SLOTS : []) {
    const party = writer.codes.partyOf(writer.kernel.u32(details + target));
    if (party !== undefined) facts[fact] = party;
  }
  return facts;
}

export function writeFacts(writer: EventWriter, facts: OrderFacts, event: number): void {
  const { kernel, codes } = writer;
  for (const slot of FACT_SLOTS) {
    const fact = facts[slot.field as keyof OrderFacts];
    if (fact === undefined) continue;
    if (slot.words.length > 0) putCode(writer, slot, slot.words.indexOf(fact) + 1, event);
    else if (slot.field === "trader") putCode(writer, slot, codes.of(slot, fact), event);
    else if (slot.reader === Reader.Date) kernel.calls.putExpireDate(event, kernel.putText(fact));
    else putAmount(writer, slot, fact === INVALID ? "-1" : fact.replace(MORE_DIGITS, "1"), event);
  }
  for (const slot of codes.classes.keepsParties ? PARTY_SLOTS : [])
    putCode(writer, slot, codes.partyCode(facts[slot.fact] ?? ""), event);
}

export function readTime(kernel: Kernel, event: number): LocalTime | undefined {
  if ((kernel.bytes[event + EVENT.flags] as number) & Flag.Untimed) return undefined;
  const time = kernel.u32(event + EVENT.time);
  return { day: Math.floor(time / SECONDS_PER_DAY), second: time % SECONDS_PER_DAY };
}

export function readOrderId(kernel: Kernel, record: number): string {
  const { bytes, calls } = kernel;
  const start = calls.textOf(record);
  const end = start + calls.lengthOf(record);
  // A decoder takes longer to call than a short ASCII id takes to copy.
  const codes: number[] = [];
  for (let at = start; at < end && (bytes[at] as number) < 0x80; at++) codes.push(bytes[at] as number);
  return codes.length === end - start ? String.fromCharCode(...codes) : decoder.decode(bytes.subarray(start, end));
}

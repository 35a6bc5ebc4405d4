import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { FIELD_KINDS, type Field, type FieldKind, type WordField } from "../../model/order.js";
import * as read from "../../model/read-order.js";
import { parseTime } from "../../model/time.js";
import { Flag, Reader } from "./constants.js";
import type { Kernel } from "./instance.js";
import { EVENT } from "./records.js";
import { partySlotOf, SLOT_OF, SLOTS, type Slot, type TextCodes } from "./slots.js";

type Put = (writer: EventWriter, slot: Slot, value: unknown, event: number) => void;

const QUOTE = SLOT_OF.type.words.indexOf("quote") + 1;
const [NEW, CANCEL] = [1, 3];

export function putCode({ kernel }: { kernel: Kernel }, slot: Slot, code: number, event: number): void {
  if (!slot.inDetails) kernel.bytes[event + slot.target] = code;
  else if (code !== 0) kernel.setU32(kernel.calls.detailsFor(event) + slot.target, code);
}

export const putAmount = (
  { kernel }: { kernel: Kernel },
  { field, reader, target }: Slot,
  value: unknown,
  event: number,
): void => {
  const text = read.readAmountText(field, value);
  if (text !== "" && !kernel.calls.putAmount(event, reader, target, kernel.putText(text)))
    throw read.badAmount(field, text);
};

const putText: Put = (writer, slot, value, event) => {
  const { kernel } = writer;
  if (slot.reader === Reader.OrderId) return kernel.calls.putOrderId(event, kernel.putText(read.readOrderId(value)));
  const text = read.readText(slot.field, value);
  if (slot.field === "instrument") writer.instrument = text;
  else if (slot.field === "member") writer.member = text;
  else putCode(writer, slot, writer.codes.of(slot, text), event);
  const partySlot = writer.codes.classes.keepsParties && partySlotOf(slot.field);
  if (partySlot) putCode(writer, partySlot, writer.codes.partyCode(text), event);
};

const PUT: Record<FieldKind, Put> = {
  text: putText,
  price: putAmount,
  quantity: putAmount,
  reference: putAmount,
  word(writer, slot, value, event) {
    const code = slot.words.indexOf(value as string) + 1;
    if (code === 0) throw read.badWord(slot.field as WordField, value);
    putCode(writer, slot, code, event);
  },
  flag: (writer, slot, value, event) => putCode(writer, slot, read.readFlag(slot.field, value) ? 2 : 1, event),
  date({ kernel }, _slot, value, event) {
    const text = typeof value === "string" ? read.readText("expireDate", value) : "";
    if (!kernel.calls.putExpireDate(event, kernel.putText(text))) throw read.badDate(value);
  },
  time({ kernel }, _slot, value, event) {
    const text = read.readTimeText(value);
    if (kernel.calls.putTime(event, kernel.putText(text))) return;
    // The rarer forms of ISO 8601.
    const time = parseTime(text);
    if (!time) throw read.badTime(text);
    kernel.setU32(event + EVENT.time, time.day * SECONDS_PER_DAY + time.second);
  },
};

interface KeyWriter {
  key: string;
  slot: Slot;
  put: Put;
}

const BY_KEY = new Map<string, KeyWriter>(
  SLOTS.map((slot) => [slot.field, { key: slot.field, slot, put: PUT[FIELD_KINDS[slot.field]] }]),
);

/** Turns a caller's object into a kernel's event record. Its names are left here, for whoever gives them ids. */
export class EventWriter {
  member = "";
  instrument = "";
  /** `undefined` if it gave no time. */
  day: Day | undefined;
  /** By position. A caller's orders mostly have their keys in one order, and a comparison is quicker than the map. */
  readonly #latestKeys: (KeyWriter | undefined)[] = [];

  constructor(
    readonly kernel: Kernel,
    readonly codes: TextCodes,
  ) {}

  /** The record must be blank. An event with no time is put on `fallbackDay`. */
  write(input: unknown, shape: read.Shape, event: number, fallbackDay: Day = 0): void {
    const order = read.asRecord(input);
    this.member = this.instrument = "";
    let position = 0;
    for (const key in order) {
      if (this.#latestKeys[position]?.key !== key) this.#latestKeys[position] = BY_KEY.get(key);
      const field = this.#latestKeys[position++];
      if (field === undefined || (field.slot.eventOnly && shape === "order")) throw read.unknownField(key);
      const value = order[key];
      if (!read.isBlank(value)) field.put(this, field.slot, value, event);
    }
    if (this.instrument === "" && (shape !== "event" || order.event !== "mass_cancel"))
      throw read.missingField("instrument");
    this.#requireWords(shape, event);
    const time = this.kernel.u32(event + EVENT.time);
    this.day = time === 0 ? undefined : Math.floor(time / SECONDS_PER_DAY);
    if (time !== 0) return;
    this.kernel.setU32(event + EVENT.time, fallbackDay * SECONDS_PER_DAY);
    this.kernel.bytes[event + EVENT.flags] = Flag.Untimed;
  }

  /** One field alone. */
  put(field: Field, value: unknown, event: number): void {
    if (!read.isBlank(value)) PUT[FIELD_KINDS[field]](this, SLOT_OF[field], value, event);
  }

  #requireWords(shape: read.Shape, event: number): void {
    const { bytes } = this.kernel;
    const kind = bytes[event + EVENT.event] || (shape === "event" ? 0 : NEW);
    if (kind === 0) throw read.missingField("event");
    bytes[event + EVENT.event] = kind;
    if (shape === "event") return;
    if (kind > CANCEL) throw read.notAProposal();
    if (kind === NEW && bytes[event + EVENT.side] === 0 && bytes[event + EVENT.type] !== QUOTE)
      throw read.missingField("side");
  }
}

import { compareDecimals } from "../../model/decimal-text.js";
import { isNationalId } from "../../model/national-id.js";
import { FIELD_KINDS, FIELD_WORDS, FIELDS, type Field, type FieldKind, type WordField } from "../../model/order.js";
import { isEventField } from "../../model/read-order.js";
import { ACCOUNT_CLASSES, FLAG_STATES, ID_CLASSES, type IdClass, QUALIFIER_CLASSES } from "../../model/vocabulary.js";
import { accountClassOf } from "../../rules/catalog/known.js";
import { limitedTraderOf, NOTED_TRADERS } from "../../rules/catalog/party-names.js";
import type { TextClasses } from "../../rules/catalog/types.js";
import { wordCode } from "./bits.js";
import { Reader } from "./constants.js";
import { DETAILS, EVENT } from "./records.js";

/** Where one field of an event lies in the kernel, and how it gets there. */
export interface Slot {
  field: Field;
  /** Never 0. */
  id: number;
  reader: number;
  /** An offset in the event, or in its details. */
  target: number;
  inDetails: boolean;
  /** What its codes stand for, if it holds a word or a class. */
  words: readonly string[];
  eventOnly: boolean;
}

const LARGEST_SHORT_CODE = "18446744073709551615";
const RESERVED_IDS = new Map<string, IdClass>([
  ["1", "aggregated"],
  ["2", "pending"],
  ["3", "client"],
]);

type Reading = [reader: number, words?: readonly string[]];
type TextField = { [Each in Field]: (typeof FIELD_KINDS)[Each] extends "text" ? Each : never }[Field];

const TEXT_READINGS: Record<TextField, Reading> = {
  member: [Reader.Name],
  instrument: [Reader.Name],
  orderId: [Reader.OrderId],
  clientId: [Reader.AuditId, ID_CLASSES],
  executionQualifier: [Reader.Word, QUALIFIER_CLASSES],
  executionId: [Reader.AuditId, ID_CLASSES],
  investmentQualifier: [Reader.Word, QUALIFIER_CLASSES],
  investmentId: [Reader.AuditId, ID_CLASSES],
  account: [Reader.Word, ACCOUNT_CLASSES],
  trader: [Reader.DetailWord],
};

/** Any field but a text is read by its kind, and by the record that holds it. */
function readingOf(field: Field, inDetails: boolean): Reading {
  const word = inDetails ? Reader.DetailWord : Reader.Word;
  const byKind: Record<FieldKind, Reading> = {
    text: TEXT_READINGS[field as TextField],
    word: [word, FIELD_WORDS[field as WordField]],
    flag: [word, FLAG_STATES],
    price: [inDetails ? Reader.DetailPrice : Reader.Price],
    quantity: [inDetails ? Reader.DetailQuantity : Reader.Quantity],
    reference: [Reader.Reference],
    date: [Reader.Date],
    time: [Reader.Time],
  };
  return byKind[FIELD_KINDS[field]];
}

const OFFSETS: Partial<Record<Field, number>> = {
  ...EVENT,
  ...DETAILS,
  member: EVENT.scope,
  instrument: EVENT.scope + 2,
};

function slotOf(field: Field, index: number): Slot {
  const [reader, words = []] = readingOf(field, field in DETAILS);
  return {
    field,
    id: index + 1,
    reader,
    target: OFFSETS[field] ?? 0,
    inDetails: field in DETAILS,
    words,
    eventOnly: isEventField(field),
  };
}

export const SLOTS: readonly Slot[] = FIELDS.map(slotOf);
export const SLOT_OF = Object.fromEntries(SLOTS.map((slot) => [slot.field, slot])) as Record<Field, Slot>;

/** Where the texts of two ids go, beside their classes, in a run that keeps parties. */
export const PARTY_SLOTS = (
  [
    ["clientId", "client"],
    ["executionId", "executor"],
  ] as const
).map(([field, fact], index) => ({
  ...SLOT_OF.trader,
  field,
  fact,
  id: SLOTS.length + index + 1,
  target: DETAILS[fact],
}));

export const partySlotOf = (field: Field): Slot | undefined => PARTY_SLOTS.find((slot) => slot.field === field);
export const slotWithId = (id: number): Slot => SLOTS[id - 1] ?? (PARTY_SLOTS[id - 1 - SLOTS.length] as Slot);

/** Digits with no leading zero, too few to be past the largest code and too many to be a reserved one. */
function isOrdinaryShortCode(text: string): boolean {
  if (text.length < 2 || text.length >= LARGEST_SHORT_CODE.length || text[0] === "0") return false;
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) - 0x30) >>> 0 > 9) return false;
  return true;
}

function idClass(text: string): IdClass {
  if (isOrdinaryShortCode(text)) return "short_code";
  if (!/^\d+$/.test(text)) return isNationalId(text) ? "national_id" : "invalid";
  const digits = text.replace(/^0+/, "");
  if (digits.length > 1) return compareDecimals(digits, LARGEST_SHORT_CODE) <= 0 ? "short_code" : "invalid";
  return RESERVED_IDS.get(digits) ?? "invalid";
}

/** Stands for any trader with no limit, unless parties are kept. */
const OTHER_PARTY = 1;

/** The codes that stand for texts in the kernel: a class for most, and a number of its own for a party. */
export class TextCodes {
  readonly #parties: (string | undefined)[] = [undefined, undefined];
  readonly #partyCodes = new Map<string, number>();
  readonly #notedTraders = new Set<string>();

  constructor(readonly classes: TextClasses) {
    for (const trader of classes.limitedTraders) this.#addParty(trader);
  }

  get partyCount(): number {
    return this.#partyCodes.size - this.classes.limitedTraders.length;
  }

  #addParty(name: string): number {
    this.#partyCodes.set(name, this.#parties.length);
    return this.#parties.push(name) - 1;
  }

  /** The trader, client id or execution id. */
  partyOf(code: number): string | undefined {
    return this.#parties[code];
  }

  partyCode(text: string): number {
    const { keepsParties, limitedTraders } = this.classes;
    if (text === "" || (!keepsParties && limitedTraders.length === 0)) return 0;
    const name = text.normalize();
    return this.#partyCodes.get(name) ?? (keepsParties ? this.#addParty(name) : OTHER_PARTY);
  }

  get notedTraderCount(): number {
    return this.#notedTraders.size;
  }

  /** Whether asking for its code would tell the run of a trader that it has not met. */
  isNewTrader(slot: Slot, text: string): boolean {
    const { limitedTraders, noteTrader } = this.classes;
    if (slot !== SLOT_OF.trader || text === "" || limitedTraders.length === 0 || !noteTrader) return false;
    return this.#notedTraders.size < NOTED_TRADERS && !this.#notedTraders.has(text);
  }

  of(slot: Slot, text: string): number {
    const { reader, words } = slot;
    if (text === "") return 0;
    if (this.isNewTrader(slot, text)) this.#notedTraders.add(text);
    if (slot === SLOT_OF.trader) return this.partyCode(limitedTraderOf(this.classes, text) ?? text);
    if (reader === Reader.DetailWord) return this.partyCode(text);
    if (words === ID_CLASSES) return wordCode(words, idClass(text));
    if (words === ACCOUNT_CLASSES) return wordCode(words, accountClassOf(this.classes, text));
    return wordCode(words, text === "22" ? "algorithm" : text === "24" ? "person" : "invalid");
  }
}

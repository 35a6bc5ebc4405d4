import type { InstrumentDescription } from "../../../src/api/index.js";
import {
  CAPACITIES,
  FIELD_KINDS,
  ORDER_TYPES,
  type Order,
  RESTRICTIONS,
  VALIDITIES,
} from "../../../src/model/index.js";

/** The ticket's fields, in the order shown. An order's other fields can only be set by the page. */
export const SECTIONS = {
  order: [
    "instrument",
    "side",
    "type",
    "stopPrice",
    "price",
    "qty",
    "peakQty",
    "askPrice",
    "askQty",
    "tif",
    "expireDate",
    "restriction",
    "bookOrCancel",
    "priceCheck",
  ],
  audit: [
    "capacity",
    "clientId",
    "executionQualifier",
    "executionId",
    "investmentQualifier",
    "investmentId",
    "account",
    "liquidityProvision",
  ],
  market: ["lastPrice", "auctionPrice", "time"],
} as const satisfies Record<string, (keyof Order)[]>;

export type SectionName = keyof typeof SECTIONS;
export type TicketField = (typeof SECTIONS)[SectionName][number];

/** What each control holds, as typed. A ticked box holds "true". */
export type Entries = Record<TicketField, string>;

export const TICKET_FIELDS: TicketField[] = Object.values(SECTIONS).flat();

export const isTicketField = (name: string): name is TicketField => TICKET_FIELDS.includes(name as TicketField);
export const isQuantity = (field: TicketField): boolean => FIELD_KINDS[field] === "quantity";
export const isPrice = (field: TicketField): boolean => ["price", "reference"].includes(FIELD_KINDS[field]);
export const isNumeric = (field: TicketField): boolean => isPrice(field) || isQuantity(field);

const QUALIFIERS = ["", "22", "24"];

/** Where the rules have no list for an instrument, everything is offered and the findings say what is not known. */
const listed = (allowed: string[] | string | undefined, word: string): boolean =>
  !Array.isArray(allowed) || allowed.includes(word);

/** The words that a list offers for this instrument; `undefined` if the field is no list. */
export function choicesOf(field: TicketField, rules?: InstrumentDescription): readonly string[] | undefined {
  switch (field) {
    case "type":
      return ORDER_TYPES.filter((type) => listed(rules?.orderTypes, type));
    case "tif":
      return VALIDITIES.filter((validity) => listed(rules?.validities, validity));
    case "restriction":
      return ["", ...RESTRICTIONS.filter((restriction) => listed(rules?.restrictions, restriction))];
    case "capacity":
      return ["", ...CAPACITIES];
    case "executionQualifier":
    case "investmentQualifier":
      return QUALIFIERS;
    default:
      return undefined;
  }
}

/** A field that the order's type and validity do not use is hidden, and left out of the order. */
export function isUsed(field: TicketField, { type, tif }: Entries): boolean {
  switch (field) {
    case "side":
      return type !== "quote";
    case "price":
      return type !== "market" && type !== "trailing_stop";
    case "stopPrice":
      return type === "stop" || type === "trailing_stop" || type === "oco";
    case "peakQty":
      return type === "iceberg";
    case "askPrice":
    case "askQty":
      return type === "quote";
    case "expireDate":
      return tif === "gtd";
    default:
      return true;
  }
}

/**
 * A field that the instrument does not allow is disabled, so that no row moves while an instrument is typed. One that
 * is set stays enabled, with its finding: dropping it unasked would change the order.
 */
export function isOffered(field: TicketField, entries: Entries, rules?: InstrumentDescription): boolean {
  if (entries[field] !== "") return true;
  if (field === "bookOrCancel") return listed(rules?.restrictions, "book_or_cancel");
  return field !== "account" || rules?.auditTrail === "derivatives";
}

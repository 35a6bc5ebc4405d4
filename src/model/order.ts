import type { ReportFields } from "./report-fields.js";
import {
  type AccountClass,
  CANCEL_REASONS,
  CAPACITIES,
  type CancelReason,
  type Capacity,
  EVENT_KINDS,
  type EventKind,
  type FlagState,
  type IdClass,
  ORDER_TYPES,
  type OrderType,
  PHASES,
  type Phase,
  type QualifierClass,
  RESTRICTIONS,
  type Restriction,
  SIDES,
  type Side,
  VALIDITIES,
  type Validity,
} from "./vocabulary.js";

/** A decimal as text. A number is taken as the decimal that JavaScript prints for it. */
export type DecimalInput = string | number | bigint;
export type IdInput = string | number | bigint;

/** A field that is `undefined`, `null` or `""` is blank. */
export interface Order {
  instrument: string;
  side?: Side;
  type?: OrderType;
  price?: DecimalInput;
  qty?: DecimalInput;
  stopPrice?: DecimalInput;
  peakQty?: DecimalInput;
  askPrice?: DecimalInput;
  askQty?: DecimalInput;
  tif?: Validity;
  /** `YYYY-MM-DD` */
  expireDate?: string;
  restriction?: Restriction;
  bookOrCancel?: boolean;
  liquidityProvision?: boolean;
  /** Asks for T7's price reasonability check, which refuses a price outside the dynamic corridor. */
  priceCheck?: boolean;
  capacity?: Capacity;
  clientId?: IdInput;
  executionQualifier?: IdInput;
  executionId?: IdInput;
  investmentQualifier?: IdInput;
  investmentId?: IdInput;
  account?: IdInput;
  /** ISO 8601; Budapest time if it has no offset. */
  time?: string | Date;
  phase?: Phase;
  lastPrice?: DecimalInput;
  auctionPrice?: DecimalInput;
  member?: IdInput;
  trader?: IdInput;
}

/** A `mass_cancel` in every instrument has `""` as its instrument. */
export interface OrderEvent extends Order, ReportFields {
  event: EventKind;
  orderId?: IdInput;
  reason?: CancelReason;
}

export type Field = Exclude<keyof OrderEvent, keyof ReportFields>;
export type FieldKind = "text" | "word" | "flag" | "price" | "quantity" | "reference" | "date" | "time";

export const FIELD_KINDS = {
  time: "time",
  member: "text",
  instrument: "text",
  event: "word",
  orderId: "text",
  side: "word",
  type: "word",
  price: "price",
  qty: "quantity",
  stopPrice: "price",
  peakQty: "quantity",
  askPrice: "price",
  askQty: "quantity",
  tif: "word",
  expireDate: "date",
  restriction: "word",
  bookOrCancel: "flag",
  liquidityProvision: "flag",
  capacity: "word",
  clientId: "text",
  executionQualifier: "text",
  executionId: "text",
  investmentQualifier: "text",
  investmentId: "text",
  account: "text",
  phase: "word",
  lastPrice: "reference",
  auctionPrice: "reference",
  trader: "text",
  reason: "word",
  priceCheck: "flag",
} as const satisfies Record<Field, FieldKind>;

export const FIELDS = Object.keys(FIELD_KINDS) as Field[];

export const FIELD_WORDS = {
  event: EVENT_KINDS,
  side: SIDES,
  type: ORDER_TYPES,
  tif: VALIDITIES,
  restriction: RESTRICTIONS,
  capacity: CAPACITIES,
  phase: PHASES,
  reason: CANCEL_REASONS,
} as const;

export type WordField = keyof typeof FIELD_WORDS;

/** The name of a field in CSV. */
export function columnName(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** Stands for a price that is not positive, or a quantity that is not a positive whole number. */
export const INVALID = "invalid";
/** Ends a price that had further non-zero digits after its eighth decimal. */
export const MORE_DIGITS = "…";

/**
 * An order as an engine judged it, with blank cells filled from the open order. Blank fields are absent.
 * Prices and quantities are plain decimals, or `INVALID`; a price may end in `MORE_DIGITS`.
 */
export interface OrderFacts {
  side?: Side;
  type?: OrderType;
  price?: string;
  qty?: string;
  stopPrice?: string;
  peakQty?: string;
  askPrice?: string;
  askQty?: string;
  tif?: Validity;
  expireDate?: string;
  restriction?: Restriction;
  bookOrCancel?: FlagState;
  liquidityProvision?: FlagState;
  priceCheck?: FlagState;
  capacity?: Capacity;
  clientId?: IdClass;
  executionQualifier?: QualifierClass;
  executionId?: IdClass;
  investmentQualifier?: QualifierClass;
  investmentId?: IdClass;
  account?: AccountClass;
  phase?: Phase;
  /** The order's own reference prices. Those of the price list are in its `InstrumentRules`. */
  lastPrice?: string;
  auctionPrice?: string;
  /** Only a trader who has a configured limit, unless parties are kept. */
  trader?: string;
  /** The client id and the execution id as written, where parties are kept. */
  client?: string;
  executor?: string;
}

import * as v from "valibot";
import { CODES } from "../model/codes.js";
import { dayOf } from "../model/days.js";
import { compareDecimals } from "../model/decimal-text.js";
import { ConfigError } from "../model/errors.js";
import { FIRST_YEAR, LAST_YEAR, LIMITS, MAX_PRICE, MAX_QTY } from "../model/limits.js";
import { INVALID, MORE_DIGITS } from "../model/order.js";
import { VENUE_ORDER_STATES } from "../model/report-fields.js";
import { SCOPE_KEYS } from "../model/scope.js";
import { parseTime } from "../model/time.js";
import * as words from "../model/vocabulary.js";

export const MONITOR_FORMAT = "tickgate.monitor/1";

/** `partial`: its entry was never seen. `ghost`: not open, and kept only to count its fills of one day once. */
export const ORDER_MARKS = ["partial", "triggered", "filled", "ghost"] as const;
/**
 * `enteredOutOfHours`: its cancel is never read as an expiry. `resized`: its entry's quantity is no longer known.
 * `entryFinal`: it was entered on an earlier day or as another type, so a refusal cannot take its entry back.
 */
export const ORDER_HISTORY = ["enteredOutOfHours", "resized", "entryFinal"] as const;
export const COUNTED_KINDS = ["new", "modify", "cancel", "trigger", "fill"] as const;
export type CountedKind = (typeof COUNTED_KINDS)[number];

const text = (isValid: (value: string) => boolean, what: string) =>
  v.pipe(v.string(), v.check(isValid, `expected ${what}`));
const upTo = (form: RegExp, most: string) => (value: string) => form.test(value) && compareDecimals(value, most) <= 0;
const isPrice = upTo(/^(0|[1-9]\d*)(\.\d{1,8})?$/, MAX_PRICE);
const isQuantity = upTo(/^(0|[1-9]\d*)$/, MAX_QTY);

function stateSchema() {
  const name = text((value) => new TextEncoder().encode(value).length <= LIMITS.cellBytes, "a shorter text");
  const date = text((value) => dayOf(value) !== undefined, "a date");
  const day = v.pipe(
    date,
    v.check((value) => value >= `${FIRST_YEAR}` && value < `${LAST_YEAR + 1}`, "expected another year"),
  );
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const sum = text((value) => /^-?\d{1,45}(\.\d{1,8})?$/.test(value), "a decimal");
  const price = v.optional(text((value) => value === INVALID || isPrice(value.replace(MORE_DIGITS, "")), "a price"));
  const reference = v.optional(text((value) => isPrice(value) && value !== "0", "a price"));
  const qty = v.optional(text((value) => value === INVALID || isQuantity(value), "a quantity"));
  const pieces = text(isQuantity, "a quantity");
  const word = <const T extends readonly string[]>(list: T) => v.optional(v.picklist(list));
  const held = v.optional(v.strictObject({ price: text(isPrice, "a price"), qty: pieces }));
  const sums = v.strictObject({ count, pieces: text((value) => /^\d{1,36}(\.5)?$/.test(value), "a volume") });
  const limit = v.nullable(text(upTo(/^\d+(\.\d{1,8})?$/, MAX_QTY), "a limit"));
  const adjustments = v.strictObject({
    expiredCancels: count,
    unmatchedBusts: count,
    bustedCount: count,
    bustedPieces: text((value) => /^-?\d{1,36}$/.test(value), "a volume"),
  });
  const book = { member: name, instrument: name };
  const order = v.strictObject({
    ...book,
    orderId: v.pipe(name, v.nonEmpty()),
    side: word(words.SIDES),
    type: word(words.ORDER_TYPES),
    price,
    qty,
    stopPrice: price,
    peakQty: qty,
    askPrice: price,
    askQty: qty,
    tif: word(words.VALIDITIES),
    expireDate: v.optional(date),
    restriction: word(words.RESTRICTIONS),
    bookOrCancel: word(words.FLAG_STATES),
    liquidityProvision: word(words.FLAG_STATES),
    priceCheck: word(words.FLAG_STATES),
    capacity: word(words.CAPACITIES),
    clientId: word(words.ID_CLASSES),
    executionQualifier: word(words.QUALIFIER_CLASSES),
    executionId: word(words.ID_CLASSES),
    investmentQualifier: word(words.QUALIFIER_CLASSES),
    investmentId: word(words.ID_CLASSES),
    account: word(words.ACCOUNT_CLASSES),
    lastPrice: reference,
    auctionPrice: reference,
    trader: v.optional(name),
    client: v.optional(name),
    executor: v.optional(name),
    /** The last day that an event touched it, and the day that it ends with. */
    day,
    lastDay: v.nullable(date),
    marks: v.array(v.picklist(ORDER_MARKS)),
    /** The price that an order with no limit counts at under `maxOpenValueHuf`. */
    valuedAt: reference,
    /** It was entered for a day before the monitor's, and counts under the controls all the same. */
    backdated: v.optional(v.literal(true)),
    /** What it holds of the risk limits. */
    held: v.strictObject({ buy: held, sell: held }),
    /** What an iceberg has traded. */
    executedQty: v.optional(pieces),
    ...v.entriesFromList(ORDER_HISTORY, v.optional(v.literal(true))),
  });
  const { side, type, tif, capacity, trader, client, executor, orderId } = order.entries;
  const terms = { side, type, tif, capacity, price, qty, stopPrice: price, askPrice: price, askQty: qty };
  const sent = v.strictObject({
    ...book,
    orderId,
    trader,
    client,
    executor,
    entries: count,
    changes: count,
    cancel: v.boolean(),
    before: v.optional(v.strictObject(terms)),
    closed: v.optional(v.strictObject({ byAlgorithm: v.boolean(), lastDay: date })),
  });
  const scope = v.entriesFromList(SCOPE_KEYS, v.optional(v.pipe(name, v.nonEmpty())));
  const time = text((value) => /^.{19}\.\d{9}$/.test(value) && parseTime(value) !== undefined, "a time");
  const windows = v.optional(v.array(v.strictObject({ scope: v.strictObject(scope), times: v.array(time) })));
  return v.strictObject({
    format: v.literal(MONITOR_FORMAT, `expected ${MONITOR_FORMAT}; a later format needs a later tickgate`),
    options: v.strictObject({ executions: v.string(), modifyVolume: v.string() }),
    /** The latest day of any event. */
    day: v.nullable(day),
    /** Limits that were changed while it ran. */
    riskLimits: v.array(v.strictObject({ ...book, buy: limit, sell: limit })),
    findings: v.record(v.picklist(CODES), count),
    books: v.array(v.strictObject({ ...book, day })),
    tallies: v.array(
      v.strictObject({
        ...book,
        day,
        events: count,
        netBought: sum,
        ...v.entriesFromList(COUNTED_KINDS, sums),
        adjustments: v.optional(adjustments),
      }),
    ),
    orders: v.array(order),
    /** The member of orders that name none. */
    member: v.optional(name),
    /** The latest time that a control has seen. */
    time: v.optional(time),
    /** What `submit` has sent and the exchange has not answered. */
    sent: v.optional(v.array(sent)),
    halts: v.optional(v.array(v.strictObject({ ...scope, cause: word(["maxExecutions"]) }))),
    /** The latest times under each `maxMessages` and each `maxExecutions`. */
    messages: windows,
    executions: windows,
    /** What identifies each of the day's reports that had an `execId`. */
    reports: v.optional(v.array(v.string())),
    /** Each id of the orders that were sent to other venues. */
    otherVenueOrders: v.optional(
      v.array(
        v.strictObject({
          ...book,
          orderId,
          state: v.picklist(VENUE_ORDER_STATES),
          lastDay: v.nullable(date),
          openQty: pieces,
        }),
      ),
    ),
    /** The latest trades, oldest first, for a bust or a correction to refer to. */
    trades: v.optional(
      v.array(v.strictObject({ ...book, orderId: name, day, qty: pieces, counted: v.boolean(), busted: v.boolean() })),
    ),
  });
}

/** Plain JSON, and the same from either engine. */
export type MonitorState = v.InferOutput<ReturnType<typeof stateSchema>>;
export type LedgerState = Pick<MonitorState, "findings" | "books" | "tallies" | "orders" | "trades">;
export type SavedOrder = MonitorState["orders"][number];
export type SentOrder = NonNullable<MonitorState["sent"]>[number];
export type SavedWindow = NonNullable<MonitorState["messages"]>[number];
export type SavedCounters = MonitorState["tallies"][number];

export type OtherVenueOrder = NonNullable<MonitorState["otherVenueOrders"]>[number];
export type SavedTrade = NonNullable<MonitorState["trades"]>[number];

export function parseState(input: unknown): MonitorState {
  const parsed = v.safeParse(stateSchema(), input);
  if (parsed.success) return parsed.output;
  const issues = parsed.issues.map((issue) => ({ path: v.getDotPath(issue) ?? "state", message: issue.message }));
  throw new ConfigError(issues, "monitor state");
}

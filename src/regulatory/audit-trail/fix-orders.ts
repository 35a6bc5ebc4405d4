import { Framer, type RawMessage } from "../../engine/reference/fix/framing.js";
import { Message, type MessageLog } from "../../engine/reference/fix/message.js";
import { splitEntries } from "../../engine/reference/fix/order-lists.js";
import { PARTY_FIELDS, TAG_OF, type TagName } from "../../io/fix/tags.js";
import { FixTexts } from "../../io/fix/texts.js";
import { orRowError } from "../../io/table/table.js";
import type { EventColumn, OpenedInput } from "../../io/types.js";
import type { Day } from "../../model/days.js";
import { InputError } from "../../model/errors.js";
import { type FaultLog, unreadableRow, type WordMaps } from "../faults.js";
import { RecordCheck } from "../record-check.js";
import type { InputOrder } from "./input-order.js";
import { ANNEX_1 } from "./long-codes.js";
import type { TrailField } from "./parties.js";
import { trailOrder } from "./trail.js";

const PARTY_TAGS = Object.fromEntries(Object.entries(PARTY_FIELDS).map(([tag, field]) => [field, tag])) as Partial<
  Record<EventColumn, TagName>
>;

/** Unknown values need no notice here: one in a field of the audit trail is a fault of its order. */
class Texts extends FixTexts implements MessageLog {
  readonly unknownVenues = new Set<string>();
  noteUnknown(): void {}
}

/**
 * The orders and quotes of a FIX log, and the replacements that repeat their capacity, in batches. Each is taken from
 * its request or, where the log has none, from its acknowledgement. A fault's field is a tag.
 */
export async function* readFixOrders(
  input: OpenedInput,
  log: FaultLog,
  values: WordMaps,
): AsyncGenerator<Iterable<InputOrder>> {
  const framer = new Framer(input.name);
  const reader = new OrderReader(input.name, log, new Texts(values, input.name));
  try {
    for await (const chunk of input.chunks) {
      yield reader.ordersIn(framer.messages(chunk));
      await log.flush();
    }
    yield reader.ordersIn(framer.messages());
    await log.flush();
  } finally {
    await input.close();
  }
}

class OrderReader {
  #day: Day | undefined;
  /** The day's ids. A ClOrdID is unique only within its session, and a drop copy has another. */
  readonly #seen = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly log: FaultLog,
    private readonly texts: Texts,
  ) {}

  *ordersIn(messages: Iterable<RawMessage>): Generator<InputOrder> {
    for (const raw of messages) {
      this.log.summary.records++;
      const orders = orRowError(() => this.#read(raw));
      if (orders instanceof InputError)
        this.log.add(this.file, raw.line, [unreadableRow(orders.problem, orders.column)]);
      else yield* orders;
    }
  }

  #read(raw: RawMessage): InputOrder[] {
    const messageOf = (fields: RawMessage["fields"]): Message =>
      new Message({ ...raw, fields }, { file: this.file, line: raw.line }, this.texts);
    const message = messageOf(raw.fields);
    const kind = message.meaning("MsgType");
    const isReport = kind === "report";
    const execution = isReport ? message.meaning(message.firstOf("ExecType", "OrdStatus")) : undefined;
    const isEntry = execution === "new" || ["entry", "list", "cross", "quote", "mass_quote"].includes(kind ?? "");
    if (!isEntry && kind !== "replace" && execution !== "replace") return [];

    if (raw.isCutShort) message.fail("cut_short", "CheckSum");
    const day = message.time()?.day;
    message.throwFault();
    if (this.#day === undefined || (day as Day) > this.#day) this.#seen.clear();
    this.#day = Math.max(this.#day ?? 0, day as Day);

    const { common, entries } =
      kind === "list" || kind === "cross" ? splitEntries(raw.fields, kind === "cross") : { common: [], entries: [] };
    return (entries.length > 0 ? entries.map((entry) => messageOf([...common, ...entry])) : [message])
      .filter((order) => (isEntry || order.has(capacityTag(order))) && this.#isFirst(order, isReport))
      .filter((order) => order.venue() !== "other")
      .map((order) => orderOf(order, isReport));
  }

  #isFirst(message: Message, isReport: boolean): boolean {
    const compId = message.value(isReport ? "TargetCompId" : "SenderCompId");
    const id = message.value(message.firstOf("ClOrdId", "QuoteId"));
    // A quote may keep its id from one update to the next.
    const sequence = message.has("ClOrdId") || isReport ? "" : message.value("MsgSeqNum");
    const keys = [
      id && JSON.stringify([compId, id, sequence]),
      isReport && message.has("OrderId") ? JSON.stringify([message.value("OrderId"), id]) : "",
    ].filter((key) => key !== "");
    const isFirst = keys.every((key) => !this.#seen.has(key));
    for (const key of keys) this.#seen.add(key);
    return isFirst;
  }
}

const capacityTag = (message: Message): "TradingCapacity" | "OrderCapacity" | "Rule80A" =>
  message.firstOf("TradingCapacity", "OrderCapacity", "Rule80A");

function orderOf(message: Message, isReport: boolean): InputOrder {
  const tags: Partial<Record<EventColumn, TagName>> = {
    ...PARTY_TAGS,
    member: message.firstOf("Firm", isReport ? "TargetCompId" : "SenderCompId"),
    instrument: message.firstOf("Symbol", "Isin", "SecurityId"),
    capacity: capacityTag(message),
    liquidityProvision: "LiquidityFlag",
  };
  const capacity = message.meaning(capacityTag(message));
  const textOf = (field: TrailField): string =>
    field === "capacity" ? (capacity ?? "") : message.name(field, tags[field] as TagName);
  const cells = {
    text: (field: EventColumn): string => (tags[field] ? message.text(tags[field]) : ""),
    columnNumber: (field: EventColumn): number | undefined => tags[field] && TAG_OF[tags[field]],
  };
  const check = new RecordCheck(cells, ANNEX_1);
  if (!capacity && message.has(capacityTag(message))) {
    check.fault(
      "capacity",
      "FIELD_INVALID",
      "is no capacity that we know; in tag 1815, write 1 (agent), 5 (proprietary) or 6 (market maker)",
    );
  }
  // Reports often leave the flag out.
  const flag = message.meaning("LiquidityFlag") ? true : isReport ? undefined : false;
  const orderId = message.text(message.firstOf("ClOrdId", "QuoteId", "OrderId"));
  return { line: message.raw.line, orderId, order: trailOrder(textOf), liquidityProvision: flag, cells, check };
}

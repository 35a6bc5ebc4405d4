import { MESSAGES, type MessageKind } from "../../../io/fix/dictionary.js";
import type { Outcome } from "../../../io/fix/outcomes.js";
import type { OpenedInput } from "../../../io/types.js";
import { type Day, type LocalTime, SECONDS_PER_DAY } from "../../../model/days.js";
import type { Totals } from "../../../otr/totals.js";
import { FixLog } from "../../fix-log.js";
import { observeFix } from "../../observer.js";
import type { Run } from "../../run.js";
import type { Ledger } from "../ledger.js";
import { CarriedFix } from "./carried.js";
import { decodeOrder, isAboutOneOrder, type OrderMessage } from "./decode.js";
import { Exchange } from "./exchange.js";
import { Framer, type RawMessage } from "./framing.js";
import { takeMassCancel } from "./mass-cancel.js";
import { FixMemory } from "./memory.js";
import { Message } from "./message.js";
import { takeOrderList } from "./order-lists.js";
import { takeQuoteStatus } from "./quote-status.js";
import { takeQuotes } from "./quotes.js";
import { isRepeat, takeRepeat } from "./repeats.js";
import { takeReport } from "./report.js";
import { takeRequest } from "./request.js";

const WITH_ENTRIES: readonly MessageKind[] = [
  "list",
  "cross",
  "quote",
  "mass_quote",
  "quote_cancel",
  "quote_status",
  "quote_rejection",
];

const comesBefore = (kind: MessageKind, other: MessageKind): boolean =>
  MESSAGES.indexOf(kind) < MESSAGES.indexOf(other);

function kindOf(message: Message): MessageKind {
  const kind = message.meaning("MsgType");
  if (message.raw.isCutShort && (kind ? comesBefore(kind, "unread") : !message.has("MsgType")))
    message.fail("cut_short", "CheckSum");
  message.throwFault();
  if (!kind) return message.has("ClOrdId") || message.has("OrderId") ? "unread" : "not_an_order";
  if (kind === "rejection" && message.meaning("RefMsgType")) return "quote_rejection";
  if (kind !== "quote_status" || message.meaning("QuoteStatus")) return kind;
  return message.has("QuoteEntryStatus") || message.has("QuoteEntryRejectReason") ? kind : "no_effect";
}

function takeOrderMessage(order: OrderMessage, exchange: Exchange): Outcome {
  if (exchange.memory.otherVenues.take(order, exchange)) return "other_venue";
  return order.execution ? takeReport(order, exchange) : takeRequest(order, exchange);
}

function takeOther(kind: MessageKind, exchange: Exchange): Outcome {
  if (kind === "list" || kind === "cross") return takeOrderList(kind === "cross", exchange);
  if (kind === "quote_status" || kind === "quote_rejection")
    return takeQuoteStatus(kind === "quote_rejection", exchange);
  if (kind === "quote" || kind === "mass_quote" || kind === "quote_cancel") return takeQuotes(kind, exchange);
  return takeMassCancel(kind, exchange);
}

/** Reads the FIX logs of one run. */
export class FixReader {
  readonly #log: FixLog;
  readonly #memory: FixMemory;

  constructor(
    private readonly ledger: Ledger,
    private readonly run: Run,
  ) {
    this.#log = new FixLog(run);
    this.#memory = new FixMemory(run.member !== undefined);
    ledger.onClose = (order) => this.#memory.dropAlias(order);
    if (run.options.observer) observeFix(run.options.observer, new CarriedFix(ledger, this.#memory));
  }

  async read({ name, chunks }: OpenedInput): Promise<void> {
    const framer = new Framer(name);
    for await (const chunk of chunks) {
      for (const raw of framer.messages(chunk)) this.#count(raw);
      await this.run.flush();
    }
    for (const raw of framer.messages()) this.#count(raw);
  }

  #count(raw: RawMessage): void {
    this.ledger.place = { file: this.run.file, line: raw.line };
    try {
      const outcome = this.#take(new Message(raw, this.ledger.place, this.#log));
      if (outcome) this.#log.count(outcome, 1);
    } catch (error) {
      this.run.badRow(error, raw.line);
      this.#log.count("unreadable", 1);
    }
  }

  /** `undefined` if an observer has left the message out. */
  #take(message: Message): Outcome | undefined {
    const kind = kindOf(message);
    if (kind === "session" || kind === "not_an_order" || kind === "no_effect") return kind;
    if (kind === "unread") {
      this.#log.countUnreadType(message.text("MsgType"));
      return "unread_type";
    }
    const time = message.time() as LocalTime;
    message.noteVenues();
    message.throwFault();
    const exchange = new Exchange(message, time, comesBefore(kind, "report"), this.#memory, this.ledger, this.run);
    if (!WITH_ENTRIES.includes(kind) && exchange.isSkipped()) return "mapped_to_null";
    if (!this.run.admits(time.day * SECONDS_PER_DAY + time.second)) return undefined;
    const order = isAboutOneOrder(kind) ? decodeOrder(kind, exchange) : undefined;
    message.throwFault();
    if (isRepeat(order, exchange)) return takeRepeat(order, exchange);
    const outcome = order ? takeOrderMessage(order, exchange) : takeOther(kind, exchange);
    if (outcome === "used") this.run.input.coverDay(time.day);
    return outcome;
  }

  readonly isReported = (member: string, day: Day): boolean => this.#memory.isReported(member, day);

  totals(): Totals {
    const countedRequests = [...this.ledger.memberInstruments.values()].some(
      ({ provisional, member, dailyCounters }) =>
        provisional && [...dailyCounters.keys()].some((day) => !this.isReported(member, day)),
    );
    const totals = this.ledger.totals(this.isReported);
    this.#log.finish(this.#memory.counts, countedRequests, totals);
    return totals;
  }
}

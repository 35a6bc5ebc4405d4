import type { Meaning } from "../../../io/fix/dictionary.js";
import type { OpenedInput } from "../../../io/types.js";
import { type Day, type LocalTime, SECONDS_PER_DAY } from "../../../model/days.js";
import type { Totals } from "../../../otr/totals.js";
import { FixLog } from "../../fix-log.js";
import type { Run } from "../../run.js";
import type { Ledger } from "../ledger.js";
import { Exchange } from "./exchange.js";
import { Framer, type RawMessage } from "./framing.js";
import { takeMassCancel } from "./mass-cancel.js";
import { FixMemory, keyOf } from "./memory.js";
import { Message } from "./message.js";
import { takeQuotes } from "./quotes.js";
import { takeReport } from "./report.js";
import { takeRequest } from "./request.js";

type Outcome = "used" | "ignored" | "resent";

/** What makes a message the same as one that was sent before, with its day. */
const IDENTITY_TAGS = [
  "SenderCompId",
  "TargetCompId",
  "MsgType",
  "ExecId",
  "ExecType",
  "OrderId",
  "ClOrdId",
  "OrigClOrdId",
  "QuoteId",
] as const;

function route(type: Meaning<"MsgType">, exchange: Exchange): boolean {
  if (type === "report" || type === "rejection") return takeReport(type, exchange);
  if (type === "entry" || type === "replace" || type === "cancel") return takeRequest(type, exchange);
  if (type === "mass_request" || type === "mass_report") return takeMassCancel(type === "mass_request", exchange);
  return takeQuotes(type, exchange);
}

/** Reads the FIX logs of one run. */
export class FixReader {
  readonly #log: FixLog;
  readonly #memory = new FixMemory();
  readonly #counts: Record<Outcome, number> = { used: 0, ignored: 0, resent: 0 };

  constructor(
    private readonly ledger: Ledger,
    private readonly run: Run,
  ) {
    this.#log = new FixLog(run);
    ledger.onClose = (order) => this.#memory.dropAlias(order);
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
      if (outcome) this.#counts[outcome]++;
    } catch (error) {
      this.run.badRow(error, raw.line);
      this.#counts.ignored++;
    }
  }

  #take(message: Message): Outcome | undefined {
    const type = message.meaning("MsgType");
    if (message.raw.isCutShort && (type || !message.has("MsgType"))) message.fail("cut_short", "CheckSum");
    message.throwFault();
    if (!type) return "ignored";
    const time = message.time() as LocalTime;
    message.throwFault();
    if (!this.run.admits(time.day * SECONDS_PER_DAY + time.second)) return undefined;
    if (this.#isRepeat(message, type === "report", time.day)) return "resent";
    const fromExchange = type === "report" || type === "rejection" || type === "mass_report";
    const exchange = new Exchange(
      message,
      time,
      fromExchange ? "TargetCompId" : "SenderCompId",
      this.#memory,
      this.ledger,
      this.run,
    );
    return route(type, exchange) ? "used" : "ignored";
  }

  /** Whether the message has been counted already. An original may also come after its resend. */
  #isRepeat(message: Message, isReport: boolean, day: Day): boolean {
    const hasOwnId = message.has("ExecId") || message.has("QuoteId") || (message.has("ClOrdId") && !isReport);
    const identity = [day, ...IDENTITY_TAGS.map((tag) => message.value(tag)), hasOwnId || message.value("MsgSeqNum")];
    const isResend = message.meaning("PossDupFlag") !== undefined || message.meaning("PossResend") !== undefined;
    if (this.#memory.remembers(keyOf(identity, true)) || (isResend && this.#memory.remembers(keyOf(identity, false))))
      return true;
    this.#memory.remember(keyOf(identity, isResend));
    return false;
  }

  readonly isReported = (member: string, day: Day): boolean => this.#memory.isReported(member, day);

  totals(): Totals {
    const { isReported } = this;
    const countedRequests = [...this.ledger.memberInstruments.values()].some(
      ({ provisional, member, dailyCounters }) =>
        provisional && [...dailyCounters.keys()].some((day) => !isReported(member, day)),
    );
    this.#log.finish({ ...this.#counts, unanswered: this.#memory.unanswered }, countedRequests);
    return this.ledger.totals(isReported);
  }
}

import { OUTCOMES } from "../../io/fix/outcomes.js";
import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { notice } from "../../model/notice.js";
import { REPEATS_MAY_BE_MISSED } from "../../model/notices/fix.js";
import type { Totals } from "../../otr/totals.js";
import { FixLog } from "../fix-log.js";
import { micOfInstrument } from "../fix-markets.js";
import { observeFix } from "../observer.js";
import type { Run } from "../run.js";
import { CarriedFix } from "./carried-fix.js";
import { SIZES } from "./constants.js";
import type { KernelHost } from "./exports.js";
import { FIX_COUNTS } from "./fix-layout.js";
import type { InputBuffer } from "./input-buffer.js";
import type { Ledger } from "./ledger.js";
import { MessageReader } from "./message-reader.js";
import { offsetsOf } from "./struct.js";

const COUNTS = offsetsOf(FIX_COUNTS);

/** What the FIX logs of one run add to its ledger: their reader, their notices, and what is counted from requests. */
export class FixLedger {
  readonly #reader: MessageReader;
  readonly #log: FixLog;

  constructor(
    private readonly ledger: Ledger,
    buffer: InputBuffer,
    private readonly run: Run,
    refuse: KernelHost["refuse"],
  ) {
    this.#log = new FixLog(run);
    ledger.kernel.calls.startFixLedger();
    this.#reader = new MessageReader(ledger.encoder, buffer, {
      member: run.member,
      texts: this.#log,
      instrumentNames: ledger.catalog.names,
      badRow: (error, line) => run.badRow(error, line),
      noteUnknown: (tag, value) => this.#log.noteUnknown(tag, value),
      refuse,
      ledger: {
        countUnreadType: (type) => this.#log.countUnreadType(type),
        micOf: (instrument, day) => micOfInstrument(ledger.catalog, instrument, day),
      },
    });
    const { observer } = run.options;
    if (observer) observeFix(observer, new CarriedFix(ledger.encoder, this.#reader.compIds));
  }

  /** Before each log. */
  open(file: string): MessageReader {
    const { calls } = this.ledger.kernel;
    const { nextInputDay } = this.run.input.placement;
    calls.keepRepeatsFrom(nextInputDay === Infinity ? 0 : Math.max(nextInputDay, 1));
    calls.dropCancelIndex();
    return this.#reader.open(file);
  }

  /** Moves what has been counted of an input into its account. */
  endInput(): void {
    const { kernel } = this.ledger;
    const counts = kernel.calls.FIX_COUNTS.value;
    for (const outcome of OUTCOMES) this.#log.count(outcome, kernel.count(counts + COUNTS[outcome]));
    for (const time of [kernel.u32(counts + COUNTS.firstTime), kernel.u32(counts + COUNTS.lastTime)])
      if (time !== 0) this.run.input.coverDay(Math.floor(time / SECONDS_PER_DAY));
    kernel.bytes.fill(0, counts, counts + COUNTS.unanswered);
  }

  readonly isReported = (member: string, day: Day): boolean =>
    this.ledger.kernel.calls.isReported(this.ledger.encoder.members.find(member), day) !== 0;

  totals(): Totals {
    const { kernel, dailyCounters } = this.ledger;
    const { isReported } = this;
    const count = (name: keyof typeof COUNTS): number => kernel.count(kernel.calls.FIX_COUNTS.value + COUNTS[name]);
    const counts = {
      unanswered: count("unanswered"),
      repeatsByCompId: count("repeatsByCompId"),
      unknownScopes: count("unknownScopes"),
      unmatchedRefusals: count("unmatchedRefusals"),
    };
    const countedRequests = [...dailyCounters.values()].some(
      ({ scope, member, day }) => scope & SIZES.PROVISIONAL && !isReported(member, day),
    );
    const totals = this.ledger.totals(isReported);
    for (const venue of this.#reader.unknownVenues.list.slice(1)) this.#log.unknownVenues.add(venue);
    this.#log.finish(counts, countedRequests, totals);
    if (kernel.calls.mayHaveMissedRepeats()) this.run.notice(notice(REPEATS_MAY_BE_MISSED));
    return totals;
  }
}

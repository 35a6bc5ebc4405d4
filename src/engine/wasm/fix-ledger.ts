import type { Day } from "../../model/days.js";
import type { Totals } from "../../otr/totals.js";
import { FixLog } from "../fix-log.js";
import type { Run } from "../run.js";
import { SIZES } from "./constants.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import type { Ledger } from "./ledger.js";
import { MessageReader } from "./message-reader.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

/** What the FIX logs of one run add to its ledger: their reader, their notices, and what is counted from requests. */
export class FixLedger {
  readonly reader: MessageReader;
  readonly #log: FixLog;

  constructor(
    private readonly ledger: Ledger,
    buffer: InputBuffer,
    run: Run,
    refuse: KernelHost["refuse"],
  ) {
    this.#log = new FixLog(run);
    ledger.kernel.calls.startFixLedger();
    this.reader = new MessageReader(ledger.encoder, buffer, {
      member: run.member,
      texts: this.#log,
      instrumentNames: ledger.catalog.names,
      badRow: (error, line) => run.badRow(error, line),
      noteUnknown: (tag, value) => this.#log.noteUnknown(tag, value),
      refuse,
    });
  }

  readonly isReported = (member: string, day: Day): boolean =>
    this.ledger.kernel.calls.isReported(this.ledger.encoder.members.find(member), day) !== 0;

  totals(): Totals {
    const { kernel, dailyCounters } = this.ledger;
    const { isReported } = this;
    const offsets = offsetsOf(RECORDS.FixCounts);
    const count = (name: keyof typeof RECORDS.FixCounts): number =>
      kernel.count(kernel.calls.FIX_COUNTS.value + offsets[name]);
    const counts = {
      used: count("used"),
      ignored: count("ignored"),
      resent: count("resent"),
      unanswered: count("unanswered"),
    };
    const countedRequests = [...dailyCounters.values()].some(
      ({ scope, member, day }) => scope & SIZES.PROVISIONAL && !isReported(member, day),
    );
    this.#log.finish(counts, countedRequests);
    return this.ledger.totals(isReported);
  }
}

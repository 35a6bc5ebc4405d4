import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { LIMITS } from "../../model/limits.js";
import type { InputAccount } from "../input-account.js";
import type { Row } from "./row.js";

/** Earlier days are forgotten once there are more keys than this. */
const KEPT_KEYS = 500_000;

interface RecordedDay {
  reports: Set<string>;
  /** How many equal rows have been counted. */
  rows: Map<string, number>;
}

/** Finds the rows that two tables share, and the reports that repeat an ExecID. */
export class RepeatedRows {
  readonly #days = new Map<Day, RecordedDay>();
  #input: InputAccount | undefined;
  /** Of the input that is being read: how often each row has come, and how many have been remembered. */
  #occurrences = new Map<string, number>();
  #remembered = 0;

  isRepeat(row: Row, nanoseconds: number, input: InputAccount): boolean {
    if (input !== this.#input) [this.#input, this.#occurrences, this.#remembered] = [input, new Map(), 0];
    if (!input.placement.comparesRows && row.execId === "") return false;
    const { reports, rows } = this.#dayOf(row.day, input);
    const common = [
      row.time?.second,
      nanoseconds,
      row.member,
      row.symbol,
      row.kind,
      row.execId,
      row.qty,
      row.fillQty,
      row.leavesQty,
      row.cumQty,
    ];
    const rowKey = JSON.stringify([row.day, common, row.orderId, row.clOrdId, row.facts.side, row.facts.price]);
    const isShared = input.placement.comparesRows && this.#isShared(row, rowKey, rows, input);
    if (row.execId === "") return isShared;
    // Some venues give every report the same ExecID, so the rest must agree too.
    const reportKey = JSON.stringify([common, row.orderId || row.clOrdId]);
    const isKnown = reports.has(reportKey);
    reports.add(reportKey);
    return isKnown || isShared;
  }

  /** Equal rows within one table all count, so the n-th is shared only if an earlier table had n of them. */
  #isShared(row: Row, key: string, counted: Map<string, number>, { placement, overlap }: InputAccount): boolean {
    const isWanted = row.day * SECONDS_PER_DAY + (row.time?.second ?? 0) >= placement.rememberFrom;
    const remembers = isWanted && this.#remembered < LIMITS.comparedRows;
    if (isWanted && !remembers) overlap.uncompared++;
    const before = counted.get(key) ?? 0;
    if (!remembers && before === 0) return false;
    const occurrence = (this.#occurrences.get(key) ?? 0) + 1;
    this.#occurrences.set(key, occurrence);
    if (remembers) {
      this.#remembered++;
      counted.set(key, Math.max(before, occurrence));
    }
    if (occurrence > before) return false;
    // Rows with no id can be equal by chance. They are taken as shared only where others have shown an overlap.
    const isDoubtful = row.orderId === "" && row.clOrdId === "" && row.kind !== "mass_cancel" && overlap.shared === 0;
    overlap[isDoubtful ? "anonymousTwins" : "shared"]++;
    return !isDoubtful;
  }

  #dayOf(day: Day, { placement }: InputAccount): RecordedDay {
    const known = this.#days.get(day);
    if (known) return known;
    const keys = [...this.#days.values()].reduce((sum, { reports, rows }) => sum + reports.size + rows.size, 0);
    const latest = Math.max(...this.#days.keys());
    for (const each of keys > KEPT_KEYS ? this.#days.keys() : []) {
      if (each < Math.min(latest, day, placement.nextInputDay)) this.#days.delete(each);
    }
    const recorded = { reports: new Set<string>(), rows: new Map<string, number>() };
    this.#days.set(day, recorded);
    return recorded;
  }
}

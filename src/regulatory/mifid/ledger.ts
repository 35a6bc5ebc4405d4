import { LimitError } from "../../model/errors.js";
import type { RecordCheck } from "../record-check.js";
import { CompactMap } from "./compact-map.js";
import { dayOfField, type MifidField } from "./fields.js";

type Check = RecordCheck<MifidField>;

const MAX_REFERENCES = 20_000_000;
/** Stands for the line of a record in a file that was sent before. */
export const SENT_BEFORE = 0;

/** What the last record with a reference was, and where. */
interface Standing {
  line: number;
  isCancelled: boolean;
}

function standingIn(standings: CompactMap, key: string): Standing | undefined {
  const value = standings.get(key);
  return value === undefined ? undefined : { line: value >>> 1, isCancelled: value % 2 === 1 };
}

const placeOf = ({ line }: Standing): string => (line === SENT_BEFORE ? "in an earlier file" : `on line ${line}`);

/** Follows each firm's references through reports and cancellations. */
export class Ledger {
  /** Each firm has a short prefix for its keys, which keeps 11 bytes of BIC out of every entry. */
  readonly #firms = new CompactMap();
  /** A `Standing` as twice the line, plus one if it is cancelled. */
  readonly #standings = new CompactMap();
  /** Likewise, by the exchange's trade number. */
  readonly #trades = new CompactMap();

  /** `isComplete` says that all earlier reports are entered too, so that every cancellation must find its own. */
  constructor(private readonly isComplete: boolean) {}

  /** Gives whether the record corrects one that has been cancelled. */
  check(check: Check): boolean {
    const key = this.#keyOf(check);
    if (key === undefined) return false;
    const standing = standingIn(this.#standings, key);
    const isCancellation = check.value("cancellation") === "C";
    if (!isCancellation && standing?.isCancelled !== false) this.#checkTradeNumber(check);
    if (!standing) {
      if (isCancellation) this.#unmatched(check);
      return false;
    }
    const place = placeOf(standing);
    if (isCancellation && standing.isCancelled) {
      check.fault("reference", "DUPLICATE_CANCELLATION", `was already cancelled ${place}`);
    } else if (!isCancellation && !standing.isCancelled) {
      check.fault("reference", "DUPLICATE_REFERENCE", `was already reported ${place}; cancel that, or use another`);
    }
    return standing.isCancelled;
  }

  enter(check: Check, file: string, line: number): void {
    const key = this.#keyOf(check);
    if (key === undefined) return;
    const [standing, trade] = [line * 2 + (check.value("cancellation") === "C" ? 1 : 0), this.#tradeKeyOf(check)];
    this.#standings.set(key, standing);
    if (trade !== undefined) this.#trades.set(trade, standing);
    if (this.#standings.size <= MAX_REFERENCES) return;
    throw new LimitError({ file }, `there are more references than the limit of ${MAX_REFERENCES}; split the file`);
  }

  #unmatched(check: Check): void {
    const code = "CANCELLATION_UNMATCHED";
    if (this.isComplete) check.fault("reference", code, "is cancelled, but was never reported");
    else check.fault("reference", code, "is cancelled, but not reported above; name earlier files with --sent", "warn");
  }

  /** Only a warning: one trade can be shared out among several clients. */
  #checkTradeNumber(check: Check): void {
    const key = this.#tradeKeyOf(check);
    const standing = key === undefined ? undefined : standingIn(this.#trades, key);
    if (!standing || standing.isCancelled) return;
    const problem = `was already reported ${placeOf(standing)}, for the same day and side; check that it is not reported twice`;
    check.fault("tradeNumber", "DUPLICATE_TRADE_NUMBER", problem, "warn");
  }

  /** A firm on both sides of a trade reports its number twice. */
  #tradeKeyOf(check: Check): string | undefined {
    const [number, day] = [check.value("tradeNumber"), dayOfField(check.value("tradeDate"))];
    if (!number || day === undefined) return undefined;
    return `${this.#prefixOf(check)} ${day}${check.value("side") ?? " "}${Number(number)}`;
  }

  #prefixOf(check: Check): number {
    const firm = check.value("reportingFirm") ?? "";
    const prefix = this.#firms.get(firm) ?? this.#firms.size;
    if (prefix === this.#firms.size) this.#firms.set(firm, prefix);
    return prefix;
  }

  /** Only from fields that have passed their forms, and so are short ASCII. */
  #keyOf(check: Check): string | undefined {
    const reference = check.value("reference");
    if (!reference || check.value("cancellation") === undefined) return undefined;
    return `${this.#prefixOf(check)} ${reference}`;
  }
}

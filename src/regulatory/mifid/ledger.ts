import { LimitError } from "../../model/errors.js";
import type { RecordCheck } from "../record-check.js";
import { CompactMap } from "./compact-map.js";
import type { MifidField } from "./fields.js";

type Check = RecordCheck<MifidField>;

const MAX_REFERENCES = 20_000_000;
/** Stands for the line of a record in a file that was sent before. */
export const SENT_BEFORE = 0;

/** What the last record with a reference was, and where. */
interface Standing {
  line: number;
  isCancelled: boolean;
}

/** Follows each firm's references through reports and cancellations. */
export class Ledger {
  /** Each firm has a short prefix for its keys, which keeps 11 bytes of BIC out of every entry. */
  readonly #firms = new CompactMap();
  /** A `Standing` as twice the line, plus one if it is cancelled. */
  readonly #standings = new CompactMap();

  /** `isComplete` says that all earlier reports are entered too, so that every cancellation must find its own. */
  constructor(private readonly isComplete: boolean) {}

  /** Gives whether the record corrects one that has been cancelled. */
  check(check: Check): boolean {
    const key = this.#keyOf(check);
    if (key === undefined) return false;
    const standing = this.#standingOf(key);
    const isCancellation = check.value("cancellation") === "C";
    if (!standing) {
      if (isCancellation) this.#unmatched(check);
      return false;
    }
    const place = standing.line === SENT_BEFORE ? "in an earlier file" : `on line ${standing.line}`;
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
    this.#standings.set(key, line * 2 + (check.value("cancellation") === "C" ? 1 : 0));
    if (this.#standings.size <= MAX_REFERENCES) return;
    throw new LimitError({ file }, `there are more references than the limit of ${MAX_REFERENCES}; split the file`);
  }

  #unmatched(check: Check): void {
    const code = "CANCELLATION_UNMATCHED";
    if (this.isComplete) check.fault("reference", code, "is cancelled, but was never reported");
    else check.fault("reference", code, "is cancelled, but not reported above; name earlier files with --sent", "warn");
  }

  #standingOf(key: string): Standing | undefined {
    const value = this.#standings.get(key);
    return value === undefined ? undefined : { line: value >>> 1, isCancelled: value % 2 === 1 };
  }

  /** Only from fields that have passed their forms, and so are short ASCII. */
  #keyOf(check: Check): string | undefined {
    const [firm = "", reference] = [check.value("reportingFirm"), check.value("reference")];
    if (!reference || check.value("cancellation") === undefined) return undefined;
    const prefix = this.#firms.get(firm) ?? this.#firms.size;
    if (prefix === this.#firms.size) this.#firms.set(firm, prefix);
    return `${prefix} ${reference}`;
  }
}

import { dayOf } from "../../model/days.js";
import { OrderError, quote } from "../../model/errors.js";
import { levelOf } from "./columns.js";
import { type Holding, monthOf } from "./position-row.js";

const EVERY_CONTRACT = "";
const LISTED = 7;

const isMonth = (expiry: string): boolean => expiry !== "next" && expiry !== "other";
const keyOf = ({ date, level }: Holding): string => `${level.contract}${date && ` on ${date}`}`;

/** No source lists the expiries, so a contract's next one is what the user says, or else the earliest in the file. */
export class NextExpiries {
  readonly #stated = new Map<string, string>();
  readonly #earliest = new Map<string, string>();

  constructor(stated: readonly string[]) {
    for (const text of stated) {
      const [, name, expiry = ""] = /^(?:(.*)=)?(.*)$/s.exec(text) ?? [];
      const contract = name === undefined ? EVERY_CONTRACT : levelOf(name)?.contract;
      const month = monthOf(dayOf(expiry) === undefined ? expiry : expiry.slice(0, 7));
      if (contract === undefined || month === undefined) {
        throw new OrderError("nextExpiries", `${quote(text)} is not like 2025-09 or "Euro wheat=2025-09"`);
      }
      this.#stated.set(contract, month);
    }
  }

  /** Takes note of a holding's expiry, or says why it cannot be. */
  note(holding: Holding): string | undefined {
    const { expiry } = holding;
    if (!isMonth(expiry)) return undefined;
    const stated = this.#statedFor(holding);
    if (stated) return expiry < stated ? `is before the next expiry that was given, ${stated}` : undefined;
    const earliest = this.#earliest.get(keyOf(holding));
    if (earliest === undefined || expiry < earliest) this.#earliest.set(keyOf(holding), expiry);
    return undefined;
  }

  /** Once every holding has been noted. */
  groupOf(holding: Holding): string {
    if (!isMonth(holding.expiry)) return holding.expiry;
    return holding.expiry === (this.#statedFor(holding) ?? this.#earliest.get(keyOf(holding))) ? "next" : "other";
  }

  notices(): string[] {
    const taken = Array.from(this.#earliest, ([key, month]) => `${month} for ${key}`);
    const listed = taken.slice(0, LISTED).join("; ") + (taken.length > LISTED ? "; …" : "");
    return taken.length > 0
      ? [`the next expiry is taken to be the file's earliest (--next-expiry sets it): ${listed}`]
      : [];
  }

  #statedFor({ level }: Holding): string | undefined {
    return this.#stated.get(level.contract) ?? this.#stated.get(EVERY_CONTRACT);
  }
}

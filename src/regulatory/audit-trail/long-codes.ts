import { EVENT_LOG } from "../../io/events/event-columns.js";
import { withoutPointZero } from "../../io/table/numbers.js";
import type { TableSpec } from "../../io/table/table.js";
import { quote } from "../../model/errors.js";
import type { FaultLog, NamedSource } from "../faults.js";
import { LONG_CODE, NATIONAL_ID, SHORT_CODE } from "../identifiers.js";
import { nameKey } from "../name-key.js";
import { type Form, numbered, RecordCheck, upTo } from "../record-check.js";

export const ANNEX_1 = "550/2013 (356/2024) Annex 1";

/** One member's code, or with no `member` everybody's. */
export interface ShortCode {
  shortCode: string;
  /** An LEI, a national id or an algorithm's number. */
  longCode: string;
  member?: string;
}

export interface TraderId {
  trader: string;
  nationalId: string;
  member?: string;
}

/** Without the zeros that may pad a number. */
export const canonicalCode = (code: string): string => code.replace(/^0+(?=\d+$)/, "");

/** Long codes by member and code. */
export class LongCodes {
  readonly #byKey = new Map<string, string>();

  /** Gives the long code that the code already had, if that is another; the first one stays. */
  add(code: string, longCode: string, member = ""): string | undefined {
    const earlier = this.#byKey.get(keyOf(code, member)) ?? longCode;
    this.#byKey.set(keyOf(code, member), earlier);
    return earlier === longCode ? undefined : earlier;
  }

  find(code: string, member: string): string | undefined {
    return this.#byKey.get(keyOf(code, member)) ?? this.#byKey.get(keyOf(code, ""));
  }
}

export const keyOf = (code: string, member: string): string => JSON.stringify([nameKey(member), nameKey(code)]);

interface CodeTable<Key extends string> extends TableSpec<Key | "member"> {
  code: Key;
  longCode: Key;
  forms: [code: Form, longCode: Form];
  canonical(code: string): string;
}

const { member, trader } = EVENT_LOG.columns;

export const SHORT_CODES: CodeTable<"shortCode" | "longCode"> = {
  subject: "a table of short codes",
  columns: {
    shortCode: { required: true, aliases: ["short code id", "rövid kód"], fallbacks: ["short", "code", "kód"] },
    longCode: {
      required: true,
      aliases: ["long value", "hosszú kód"],
      fallbacks: ["long", "national id", "lei", "nemzeti azonosító"],
    },
    member,
  },
  code: "shortCode",
  longCode: "longCode",
  forms: [SHORT_CODE, LONG_CODE],
  canonical: canonicalCode,
};

export const TRADERS: CodeTable<"trader" | "nationalId"> = {
  subject: "a table of traders",
  columns: {
    trader: { ...trader, required: true },
    nationalId: { required: true, aliases: ["long code", "nemzeti azonosító", "hosszú kód"] },
    member,
  },
  code: "trader",
  longCode: "nationalId",
  forms: [upTo(50), NATIONAL_ID],
  canonical: (code) => code,
};

export async function readLongCodes<Key extends string>(
  input: NamedSource,
  table: CodeTable<Key>,
  log: FaultLog,
): Promise<LongCodes> {
  const codes = new LongCodes();
  for await (const rows of log.rows(input, table)) {
    for (const row of rows) {
      const cells = { text: (key: Key | "member"): string => withoutPointZero(row.text(key)) };
      const check = new RecordCheck(
        numbered(cells, (key) => row.columnNumber(key)),
        ANNEX_1,
      );
      check.require(table.code, "every row needs one");
      for (const key of [table.code, table.longCode]) check.read(key, () => row.id(key));
      const [code, longCode] = [cells.text(table.code), cells.text(table.longCode)];
      check.expect(table.code, table.forms[0]);
      check.expect(table.longCode, table.forms[1]);
      if (check.value(table.longCode) === "") check.fault(table.code, "LONG_CODE_MISSING", "has no long code; add it");
      const earlier = !check.isRejected && codes.add(table.canonical(code), longCode, cells.text("member"));
      if (earlier) check.conflict(table.code, `already stands for ${quote(earlier)}; remove one of the two rows`);
      log.add(input.name, row.line, check.faults);
    }
  }
  return codes;
}

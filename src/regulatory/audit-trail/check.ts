import { EVENT_LOG } from "../../io/events/event-columns.js";
import type { TableRow, TableSpec } from "../../io/table/table.js";
import type { EventColumn } from "../../io/types.js";
import { quote } from "../../model/errors.js";
import { isNationalId } from "../../model/national-id.js";
import { ANNEX_2 } from "../accounts.js";
import {
  type CheckOptions,
  type CheckSummary,
  FaultLog,
  type FieldFault,
  type NamedSource,
  type WordMaps,
} from "../faults.js";
import { LEI } from "../identifiers.js";
import { RecordCheck } from "../record-check.js";
import { ANNEX_1, canonicalCode, keyOf, LongCodes, readLongCodes, SHORT_CODES, TRADERS } from "./long-codes.js";
import type { AuditTrail, Party, TrailField } from "./parties.js";
import { createNamer, type Namer, trailOrder } from "./trail.js";

export interface TrailInputs {
  /** With none, only the other tables are checked. */
  orders?: NamedSource;
  shortCodes?: NamedSource;
  traders?: NamedSource;
}

export interface NamedOrder extends AuditTrail {
  line: number;
  orderId: string;
}

export interface MissingLongCode {
  shortCode: string;
  member: string;
  firstLine: number;
  orders: number;
}

export interface TrailOptions extends CheckOptions {
  /** Takes the orders as they are named, so that they need no memory. Reading waits for it. */
  onOrders?: (orders: NamedOrder[]) => void | Promise<void>;
}

export interface TrailResult extends CheckSummary {
  named: number;
  /** Empty if `onOrders` took them. */
  orders: NamedOrder[];
  /** The short codes that orders use and the table lacks. */
  missingLongCodes: MissingLongCode[];
}

type Check = RecordCheck<EventColumn>;

/** An event log will do, but a plain list of orders needs no time and no event. */
const ORDERS: TableSpec<EventColumn> = {
  subject: "a table of orders",
  columns: {
    ...(Object.fromEntries(
      Object.entries(EVENT_LOG.columns).map(([key, { aliases, fallbacks }]) => [key, { aliases, fallbacks }]),
    ) as typeof EVENT_LOG.columns),
    capacity: { ...EVENT_LOG.columns.capacity, required: true, or: "account" },
  },
};

const LONG_IDS: readonly TrailField[] = ["clientId", "executionId", "investmentId"];

/** Names the client, decision maker and executor of each order, and finds the short codes with no long code. */
export async function checkAuditTrail(inputs: TrailInputs, options: TrailOptions = {}): Promise<TrailResult> {
  const log = new FaultLog(options);
  const shortCodes = inputs.shortCodes ? await readLongCodes(inputs.shortCodes, SHORT_CODES, log) : new LongCodes();
  const traders = inputs.traders ? await readLongCodes(inputs.traders, TRADERS, log) : new LongCodes();
  const result: Omit<TrailResult, keyof CheckSummary> = { named: 0, orders: [], missingLongCodes: [] };
  if (!inputs.orders) return { ...log.summary, ...result };

  const { name } = inputs.orders;
  const namer = createNamer(shortCodes, traders, options.config);
  const reader = new OrderReader(namer, log.wordMaps(name), inputs.traders !== undefined);
  for await (const rows of log.rows(inputs.orders, ORDERS)) {
    for (const row of rows) {
      const { trail, faults } = reader.read(row);
      log.add(name, row.line, faults);
      if (!trail) continue;
      result.orders.push({ line: row.line, orderId: row.text("orderId"), ...trail });
      result.named++;
    }
    await options.onOrders?.(result.orders.splice(0));
  }
  return { ...log.summary, ...result, missingLongCodes: [...reader.missing.values()] };
}

/** Names the parties of rows. A fault of a code is told at its first use only. */
class OrderReader {
  readonly missing = new Map<string, MissingLongCode>();
  readonly #told = new Set<string>();

  constructor(
    private readonly namer: Namer,
    private readonly values: WordMaps,
    private readonly hasTraders: boolean,
  ) {}

  read(row: TableRow<EventColumn>): { trail?: AuditTrail; faults: FieldFault[] } {
    const cells: Check = new RecordCheck(row, ANNEX_1);
    const event = cells.word("event", this.values);
    // Later events take their blank cells from the order, which has been named already.
    if (event && event !== "new" && (event !== "modify" || row.text("capacity") === "")) return { faults: [] };
    const order = trailOrder(
      (field) =>
        (LONG_IDS.includes(field) ? cells.read(field, (key) => row.id(key)) : cells.word(field, this.values)) ?? "",
    );
    const isDerivative = this.namer.isDerivative(order);
    if (!isDerivative) cells.require("capacity", "whom the audit trail names depends on it");
    if (cells.isRejected) return { faults: cells.faults };

    const trail = this.namer.name(order);
    const check: Check = isDerivative ? new RecordCheck(row, ANNEX_2) : cells;
    const parties = [trail.client, trail.decisionMaker, trail.executor];
    for (const party of parties) this.#checkParty(check, party, order.member);
    this.#countMissing(check, parties, order.member, row.line);
    return { trail, faults: check.faults };
  }

  #checkParty(check: Check, { kind, name, field, code }: Party, member: string): void {
    if (kind === "invalid" && field === "account" && code !== "") {
      check.fault(field, "ACCOUNT_UNKNOWN", "is not among the accounts; load them with --accounts");
    } else if (kind === "invalid") {
      check.require(field, "this order names nobody without it");
      check.fault(field, "FIELD_INVALID", "names nobody in this order; tickgate check says what is allowed");
    } else if (kind === "trader" && name === null && this.hasTraders) {
      const problem =
        code === "" ? "is blank, and the audit trail names the trader" : "has no national id in the table";
      if (this.#isFirst(kind, code, member)) check.fault(field, "LONG_CODE_MISSING", problem, "warn");
    } else if (name !== null && !fitsRole(kind, name) && this.#isFirst(kind, code, member)) {
      const wanted = kind === "client" ? "neither an LEI nor a national id" : "no national id";
      check.conflict(field, `stands for ${quote(name)}, which is ${wanted}`, "warn");
    }
  }

  #countMissing(check: Check, parties: readonly Party[], member: string, line: number): void {
    const unnamed = parties.filter(
      ({ kind, name, field }) => name === null && LONG_IDS.includes(field) && isCoded(kind),
    );
    for (const [shortCode, field] of new Map(unnamed.map(({ code, field }) => [canonicalCode(code), field]))) {
      const entry = this.missing.get(keyOf(shortCode, member)) ?? { shortCode, member, firstLine: line, orders: 0 };
      this.missing.set(keyOf(shortCode, member), entry);
      if (++entry.orders === 1) check.fault(field, "LONG_CODE_MISSING", "has no long code; send one to the exchange");
    }
  }

  #isFirst(kind: string, code: string, member: string): boolean {
    const key = kind + keyOf(code, member);
    return !this.#told.has(key) && Boolean(this.#told.add(key));
  }
}

const isCoded = (kind: Party["kind"]): boolean => kind === "client" || kind === "person";

function fitsRole(kind: Party["kind"], longCode: string): boolean {
  return !isCoded(kind) || isNationalId(longCode) || (kind === "client" && LEI(longCode) === undefined);
}

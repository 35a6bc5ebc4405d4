import { mayRunAsFormula } from "../../io/table/csv-writer.js";
import type { ByteSource } from "../../io/types.js";
import { dayOf } from "../../model/days.js";
import { OrderError, quote } from "../../model/errors.js";
import { byField, type CheckSummary, FaultLog, type FieldFault, isReject } from "../faults.js";
import { BIC } from "../identifiers.js";
import type { RecordCheck } from "../record-check.js";
import { MifidChecker, type MifidOptions } from "./checker.js";
import { fieldNumber, MIFID_FIELDS, type MifidField, type MifidRecord } from "./fields.js";
import { listingOf } from "./listing.js";
import { isBse } from "./party-rules.js";
import { recordFrom } from "./report-file.js";
import { type BuildContext, Trade, type TradeDefaults } from "./trade.js";
import { TRADES } from "./trade-columns.js";
import { dateFields, tradeTimeOf } from "./trade-dates.js";
import { instrumentFields } from "./trade-instrument.js";
import { type GuideCase, longBic, type Parties, partiesOf, venueOf } from "./trade-parties.js";

export interface BuiltRecord {
  /** Of the trade. */
  line: number;
  guideCase: GuideCase;
  record: MifidRecord;
}

/** A trade that gets no record, because the firm that executed it is under MiFID and has to report it. */
export interface Referral {
  line: number;
  guideCase: GuideCase;
  reference: string;
  /** That firm's BIC. */
  reporter: string;
}

export interface BuildOptions extends MifidOptions, TradeDefaults {
  /** Takes the records as they are built, so that they need no memory. Reading waits for it. */
  onRecords?: (records: BuiltRecord[]) => void | Promise<void>;
}

export interface BuildResult extends CheckSummary {
  written: number;
  /** Empty if `onRecords` took them. */
  report: BuiltRecord[];
  referrals: Referral[];
}

const MAX_SETTLEMENT_DAYS = 30;
const TRADE_NUMBER_DIGITS = 12;

/**
 * Builds 40-field MiFID I records from a table of trades. Each is checked as `checkMifidReport` would check it, and a
 * trade with a fault that rejects gets no record.
 */
export async function buildMifidReport(
  source: ByteSource,
  name: string,
  options: BuildOptions = {},
): Promise<BuildResult> {
  refuseBadDefaults(options);
  const checker = await MifidChecker.create(options);
  const log = new FaultLog(options);
  const assume = onceEach((notice) => options.onNotice?.(`${name}: ${notice}`));
  const context = { catalog: checker.catalog, values: log.wordMaps(name), defaults: options, assume };
  const result: Omit<BuildResult, keyof CheckSummary> = { written: 0, report: [], referrals: [] };

  for await (const rows of log.rows({ source, name }, TRADES)) {
    for (const row of rows) {
      const { line } = row;
      const trade = new Trade(row);
      const { record, guideCase, reporter } = draftOf(trade, context);
      if (reporter !== undefined) {
        result.referrals.push({ line, guideCase, reference: record.reference, reporter });
        continue;
      }
      const check = checker.check(record);
      refuseFormulas(check);
      log.add(name, line, joinFaults(trade.check.faults, check.faults));
      if (trade.check.isRejected || check.isRejected) continue;
      checker.ledger.enter(check, name, line);
      result.report.push({ line, guideCase, record });
      result.written++;
    }
    await options.onRecords?.(result.report.splice(0));
  }
  return { ...log.summary, ...result };
}

function refuseBadDefaults({ firm, reportDate, settlementDays: days = 0 }: TradeDefaults): void {
  const problem = firm !== undefined && BIC(longBic(firm));
  if (problem) throw new OrderError("firm", `${quote(firm)} ${problem}`);
  if (reportDate !== undefined && dayOf(reportDate) === undefined) {
    throw new OrderError("reportDate", `${quote(reportDate)} is not a date; write one such as 2017-06-02`);
  }
  if (!Number.isInteger(days) || days < 0 || days > MAX_SETTLEMENT_DAYS) {
    throw new OrderError("settlementDays", `${quote(days)} is not a whole number from 0 to ${MAX_SETTLEMENT_DAYS}`);
  }
}

function onceEach(tell: (notice: string) => void): (notice: string) => void {
  const told = new Set<string>();
  return (notice) => {
    if (!told.has(notice)) tell(notice);
    told.add(notice);
  };
}

function draftOf(trade: Trade, context: BuildContext): { record: MifidRecord } & Omit<Parties, "fields"> {
  const { row, check } = trade;
  const time = tradeTimeOf(trade);
  const listing = listingOf(check.word("instrument", context.values) ?? "", time?.day, context.catalog);
  const venue = venueOf(trade, listing, context.defaults);
  const [side, capacity] = [check.word("side", context.values), check.word("capacity", context.values)];
  const known = {
    ...instrumentFields(trade, listing, { venue, day: time?.day }, context),
    side: side && (side === "buy" ? "B" : "S"),
    capacity: capacity && (capacity === "agent" ? "A" : "P"),
    venue,
  };
  const { fields, ...role } = partiesOf(trade, known, context.defaults);
  const record = recordFrom({
    ...known,
    ...fields,
    ...dateFields(trade, time, known.quantityNotation === "D", context),
    reference: trade.cell("reference", "id"),
    cancellation: trade.code("cancellation") === "C" || trade.flag("cancellation") ? "C" : "",
    tradeNumber: tradeNumberOf(trade, venue),
    description: row.text("description"),
  });
  return { record, ...role };
}

/** Other venues number their trades too, but field 39 is not for those. */
function tradeNumberOf(trade: Trade, venue: string): string {
  const number = isBse(venue) ? trade.cell("tradeNumber", "id") : "";
  return /^\d+$/.test(number) ? number.padStart(TRADE_NUMBER_DIGITS, "0") : number;
}

/** The CSV writer would defuse such text with an apostrophe, and so report an identifier that nobody gave. */
function refuseFormulas(check: RecordCheck<MifidField>): void {
  for (const field of MIFID_FIELDS) {
    if (!mayRunAsFormula(check.value(field) ?? "")) continue;
    check.fault(field, "FIELD_INVALID", "could run as a formula in a spreadsheet; remove its =, +, - or @");
  }
}

/** A cell at fault leaves its own field blank, and these too. */
const BLANKED_WITH: [cause: MifidField, blanked: MifidField[]][] = [
  ["reportingFirm", ["client", "submitter"]],
  ["tradeDate", ["tradeTime", "settlementDate", "reportDate"]],
  ["tradeTime", ["tradeDate", "settlementDate", "reportDate"]],
  ["counterparty", ["client"]],
  ["venue", ["counterparty"]],
];

/** Leaves out the record's faults that only follow from those of the cells. */
function joinFaults(ofCells: FieldFault[], ofRecord: FieldFault[]): FieldFault[] {
  const spoilt = ofCells.filter(isReject).map(({ field }) => field ?? undefined);
  const blanked = BLANKED_WITH.flatMap(([cause, fields]) => (spoilt.includes(fieldNumber(cause)) ? fields : []));
  const follows = ({ field, code }: FieldFault): boolean =>
    spoilt.includes(field ?? undefined) ||
    (code === "FIELD_MISSING" && blanked.some((name) => fieldNumber(name) === field));
  return [...ofCells, ...ofRecord.filter((fault) => !follows(fault))].sort(byField);
}

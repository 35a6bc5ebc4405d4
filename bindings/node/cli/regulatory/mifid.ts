import { quote } from "../../../../src/model/index.js";
import type { TradeDefaults } from "../../../../src/regulatory/index.js";
import {
  type BuildResult,
  type BuiltRecord,
  buildMifidReport,
  checkMifidReport,
  createMifidWriter,
} from "../../../../src/regulatory/index.js";
import { counted } from "../../../../src/reports/index.js";
import { refuseRepeatedFiles } from "../../files.js";
import type { SharedFlags } from "../flags.js";
import type { Listing } from "./printers.js";
import { FAULTS, faultCounts, inputOf, runJob } from "./run.js";

interface MifidFlags extends SharedFlags {
  sent?: string[];
  allowLate?: boolean;
}

interface BuildFlags extends MifidFlags, TradeDefaults {
  header: boolean;
}

export async function checkReport(path: string, flags: MifidFlags): Promise<void> {
  const { sent = [], allowLate } = flags;
  const { source, name } = inputOf(path);
  await refuseRepeatedFiles([...sent, path]);
  await runJob(
    {
      format: "tickgate.mifid-check/1",
      inputs: [...sent, path],
      listing: FAULTS,
      run: (options, onFaults) =>
        checkMifidReport(source, name, { ...options, sent: sent.map(inputOf), allowLate, onFaults }),
      summary: (result) => [`${counted(result.records, "record")} checked: ${faultCounts(result)}.`],
    },
    flags,
  );
}

function recordListing(hasHeader: boolean): Listing<BuiltRecord> {
  return {
    key: "report",
    table: [
      [{ heading: "Line", align: "right" }, ({ line }) => String(line)],
      ["Case", ({ guideCase }) => guideCase],
      ["Reference", ({ record }) => record.reference + (record.cancellation && " (cancelled)")],
      ["Time", ({ record }) => `${record.tradeDate} ${record.tradeTime}`],
      ["Side", ({ record }) => record.side],
      ["Instrument", ({ record }) => record.instrument || `${record.aiiMarket} ${record.aiiProduct}`],
      [{ heading: "Quantity", align: "right" }, ({ record }) => record.quantity],
      [{ heading: "Price", align: "right" }, ({ record }) => `${record.price} ${record.priceNotation}`],
      ["Capacity", ({ record }) => record.capacity],
      ["Counterparty", ({ record }) => record.counterparty],
      ["Client", ({ record }) => record.client],
    ],
    csv(dialect) {
      const writer = createMifidWriter(dialect);
      return { header: hasHeader ? writer.header : "", row: ({ record }) => writer.row(record) };
    },
  };
}

function buildSummary(result: BuildResult): string[] {
  const { records, written, referrals } = result;
  const outcomes = `${written} written, ${referrals.length} for other firms to report, ${records - written - referrals.length} left out`;
  return [
    ...referrals.map(
      ({ line, reference, reporter, guideCase }) =>
        `Line ${line}: ${reporter} has to report ${quote(reference)} instead: it executed the trade under MiFID (case ${guideCase}).`,
    ),
    `${counted(records, "trade")}: ${outcomes}; ${faultCounts(result)}.`,
  ];
}

export function buildReport(path: string, flags: BuildFlags): Promise<void> {
  const { sent = [], allowLate, firm, submitter, venue, reportDate, settlementDays } = flags;
  const given = { sent: sent.map(inputOf), allowLate, firm, submitter, venue, reportDate, settlementDays };
  const { source, name } = inputOf(path);
  return runJob(
    {
      format: "tickgate.mifid-build/1",
      inputs: [...sent, path],
      listing: recordListing(flags.header),
      run: (options, onRecords) => buildMifidReport(source, name, { ...options, ...given, onRecords }),
      summary: buildSummary,
    },
    flags,
  );
}

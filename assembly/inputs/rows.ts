import { Current, Events } from "../base/batch";
import { CHECKED } from "../base/checked";
import { Key } from "../base/key";
import { FINDINGS } from "../calls";
import { Event, Kind, ReportCells, RowOutcome, Venue } from "../generated/layout";
import { applyBatch } from "../ledger/batch";
import { assertLedger } from "../ledger/invariants";
import { isObserved, Observed } from "../ledger/observed";
import { GROUP, prefetch } from "../ledger/prefetch";
import { Counts, countBatch } from "./counts";
import { otherVenueOrders, statedVenue } from "./other-venues";
import { comparesRows, isRepeatedReport, isShared } from "./overlap";
import { applyReport } from "./report";
import { clearReport, ReportKeys, reportOf, singleReport } from "./report-cells";

/**
 * Counts and applies a batch of a table's rows. `findings` is null, or where each row's findings go.
 * `hasReports` says whether the reader has filled the report cells.
 */
export function applyRows(findings: usize, hasReports: bool): void {
  if (!hasReports && !comparesRows && !otherVenueOrders && !isObserved) {
    countBatch();
    applyBatch(findings);
    return;
  }
  for (let index: u32 = 0, count = Current.batch.count; index < count; index++) {
    const event = Events.at(index);
    if (index % GROUP === 0) prefetch(changetype<usize>(event), min(GROUP, count - index));
    if (event.event === Kind.Blank) continue;
    if (!hasReports) clearReport(reportOf(event));
    const found = applyRow(event, reportOf(event));
    if (findings !== 0) store<u64>(findings + index * 8, found);
  }
  if (CHECKED) assertLedger();
}

/** Counts and applies one event, with the cells at `singleReport`. */
export function applySingleRow(event: Event): void {
  store<u64>(FINDINGS, applyRow(event, singleReport()));
  if (CHECKED) assertLedger();
}

function applyRow(event: Event, report: ReportCells): u64 {
  if (event.event === Kind.Skip) {
    Counts.add(RowOutcome.Skipped);
    return 0;
  }
  Counts.cover(event.time, event.time);
  if (Observed.leavesOut(event.time)) return 0;
  const hasExecId = !Key.isBlank(ReportKeys.execId(report));
  // The report is remembered even if its row is shared, and the row even if its report is a repeat.
  const isSharedRow = comparesRows && isShared(event, report);
  if ((hasExecId && isRepeatedReport(event, report)) || isSharedRow) {
    Counts.add(RowOutcome.Repeat);
    return 0;
  }
  noteVenue(statedVenue(report));
  if (event.event === Kind.Fill) noteVenue(report.venue);
  const heapEnd = Current.batch.heapEnd;
  const findings = applyReport(event, report);
  Current.batch.heapEnd = heapEnd;
  Counts.add(report.outcome);
  return findings;
}

function noteVenue(venue: u32): void {
  if (venue >= Venue.Unknown) Counts.rows.unknownVenues |= (<u64>1) << (venue - Venue.Unknown);
}

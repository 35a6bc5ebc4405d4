import { COVERAGE_COUNTS, type InputAccount, noCoverage } from "../input-account.js";
import { Venue, type VenueCodes } from "../venue-codes.js";
import type { Kernel } from "./instance.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

const ROW_COUNTS = offsetsOf(RECORDS.RowCounts);
const COVERAGE = offsetsOf(RECORDS.CoverageCounts);
const OUTCOMES = {
  used: "used",
  repeats: "repeat",
  otherVenue: "other_venue",
  noEffect: "no_effect",
  skipped: "mapped_to_null",
} as const;

/** Moves what an instance has counted since the last call into an input's account. */
export function moveRowCounts(kernel: Kernel, input: InputAccount, venues?: VenueCodes): void {
  const rows = kernel.calls.ROW_COUNTS.value;
  const count = (name: keyof typeof RECORDS.RowCounts): number => kernel.count(rows + ROW_COUNTS[name]);
  for (const [name, outcome] of Object.entries(OUTCOMES)) input.count(outcome, count(name as keyof typeof OUTCOMES));
  for (const name of ["shared", "anonymousTwins", "uncompared"] as const) input.overlap[name] += count(name);
  for (const offset of [ROW_COUNTS.firstTime, ROW_COUNTS.lastTime]) {
    if (kernel.u32(rows + offset) !== 0) input.coverTime(kernel.u32(rows + offset));
  }
  for (let bits = kernel.u64(rows + ROW_COUNTS.unknownVenues), code = Venue.Unknown; bits > 0n; bits >>= 1n, code++) {
    if (bits & 1n) venues?.noteUsed(code);
  }
  kernel.bytes.fill(0, rows, rows + ROW_COUNTS.bytes);

  const gaps = kernel.calls.COVERAGE.value;
  const coverage = { ...noCoverage(), firstStepBackLine: kernel.u32(gaps + COVERAGE.firstStepBackLine) };
  for (const name of COVERAGE_COUNTS) coverage[name] = kernel.count(gaps + COVERAGE[name]);
  input.addCoverage(coverage);
  kernel.bytes.fill(0, gaps, gaps + COVERAGE.bytes);
}

import { CODES, STRICTEST_FIRST } from "../model/codes.js";
import { OrderError } from "../model/errors.js";
import type { InputSummary } from "../model/inputs.js";
import { type Notice, notice } from "../model/notice.js";
import { RESULT_REPEATS_ROWS } from "../model/notices/results.js";
import { type OtrBasis, SCORE_FORMAT, type ScoreResult } from "../model/result.js";
import { MARKETS } from "../model/vocabulary.js";
import { createCatalog } from "../rules/catalog/catalog.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { Config } from "../rules/config/index.js";
import { bustNotices } from "./busts.js";
import { type CompleteResult, completeResult } from "./complete.js";
import { ladderLookup } from "./ladders.js";
import { mergeCountedElsewhere } from "./merge-counts.js";
import { firstDifference, MergeError } from "./merge-error.js";
import { RowMerger } from "./merge-rows.js";
import { compareText } from "./ratios.js";
import { sanctionsFor } from "./sanctions.js";
import { parseSavedResult } from "./saved-result.js";

export interface NamedResult {
  /** What errors call it. */
  name: string;
  result: unknown;
}

export interface MergeOptions {
  /** Add up rows of one day, member and instrument, equal ones too, and work their ratios out afresh. */
  add?: boolean;
  /** For results that lack their minimums, ladders or severities; and for its `priorBreachDays`. */
  config?: Config;
  /** Told of each result that repeats another. */
  onNotice?: (notice: string) => void;
}

interface Part extends CompleteResult {
  file: string;
}

/** Merges results into one of the same format, with sanctions counted over all their days. Each is validated. */
export function mergeResults(results: readonly (ScoreResult | NamedResult)[], options: MergeOptions = {}): ScoreResult {
  const parts = readParts(results, options);
  const [first] = parts;
  if (!first) throw new OrderError("results", "give a list of at least one result");
  for (const part of parts) refuseOtherOptions(first, part);

  const rulebooks = mergeRulebooks(parts);
  const { rows, counted, overlaps } = mergeRows(parts, options);
  const otr = rows.map(({ row }) => row);
  const elsewhere = mergeCountedElsewhere(parts, otr, options.config);
  const total = (field: (part: Part) => number): number => counted.reduce((sum, part) => sum + field(part), 0);
  const codes = CODES.filter((code) => counted.some(({ findings }) => findings[code]));
  const strictest = codes.map((code) => [
    code,
    STRICTEST_FIRST.find((severity) => counted.some(({ severities }) => severities[code] === severity)),
  ]);
  return {
    format: SCORE_FORMAT,
    events: total(({ events }) => events),
    skippedRows: total(({ skippedRows }) => skippedRows),
    notices: [...new Set([...overlaps, ...bustNotices(rows, first.options), ...counted.flatMap(lastingNotices)])],
    findings: Object.fromEntries(codes.map((code) => [code, total(({ findings }) => findings[code] ?? 0)])),
    otr,
    sanctions: sanctionsFor(otr, ladderLookup(rulebooks), elsewhere),
    options: first.options,
    rulebooks,
    severities: Object.fromEntries(strictest),
    otrBasis: rows.map(({ basis }) => basis),
    ...(counted.some(({ inputs }) => inputs) && { inputs: mergeInputs(counted) }),
    ...elsewhere,
  };
}

/** What busts would do to a row is worked out again, since rows may have been added up. */
function lastingNotices({ notices, otr, otrBasis, options }: Part): string[] {
  const rows = otr.map((row, at) => ({ row, basis: otrBasis[at] as OtrBasis }));
  const onBusts = new Set<string>(bustNotices(rows, options));
  return notices.filter((notice) => !onBusts.has(notice));
}

/** An input that runs over several days is in the stored result of each. */
function mergeInputs(parts: readonly Part[]): InputSummary[] {
  const inputs = parts
    .flatMap((part) => part.inputs ?? [])
    .sort((a, b) => compareText(a.firstDay ?? "", b.firstDay ?? ""));
  return [...new Map(inputs.map((input, at) => [input.sha256 ? JSON.stringify(input) : at, input])).values()];
}

function readParts(results: readonly (ScoreResult | NamedResult)[], { config }: MergeOptions): Part[] {
  let catalog: Catalog | undefined;
  const rules = (): Catalog => {
    catalog ??= createCatalog(config);
    return catalog;
  };
  const seen = new Set<unknown>();
  return (Array.isArray(results) ? results : []).flatMap((input: ScoreResult | NamedResult, at) => {
    const { name, result } = isNamed(input) ? input : { name: `result ${at + 1}`, result: input };
    if (seen.has(result)) return [];
    seen.add(result);
    return [{ ...completeResult(parseSavedResult(result, name), rules), file: name }];
  });
}

function isNamed(input: unknown): input is NamedResult {
  return typeof input === "object" && input !== null && "result" in input;
}

function refuseOtherOptions(first: Part, part: Part): void {
  const difference = firstDifference({ busts: "kept", ...first.options }, { busts: "kept", ...part.options });
  if (!difference) return;
  const problem = `were made with different OTR options (${difference}). Score both with the same options.`;
  throw new MergeError([first.file, part.file], problem);
}

function mergeRulebooks(parts: readonly Part[]): ScoreResult["rulebooks"] {
  const versions = new Map<string, { file: string; rulebook: Part["rulebooks"][number] }>();
  for (const { file, rulebooks } of parts) {
    for (const rulebook of rulebooks) {
      const key = `${rulebook.market} rulebook of ${rulebook.from}`;
      const earlier = versions.get(key) ?? { file, rulebook };
      versions.set(key, earlier);
      const difference = firstDifference(earlier.rulebook.sanctions, rulebook.sanctions);
      if (!difference) continue;
      const problem = `give the ${key} different sanctions (${difference}). Score both with one configuration.`;
      throw new MergeError([earlier.file, file], problem);
    }
  }
  return Array.from(versions.values(), ({ rulebook }) => rulebook).sort(
    (a, b) => MARKETS.indexOf(a.market) - MARKETS.indexOf(b.market) || compareText(a.from, b.from),
  );
}

/** A result with no row of its own is left out of the totals too. Larger ones go first, so that a part is the one. */
function mergeRows(parts: readonly Part[], { add = false, onNotice }: MergeOptions) {
  const merger = new RowMerger(add);
  const repeats = new Set<Part>();
  const overlaps: Notice[] = [];
  const copies = new Map<string, string>();
  for (const part of [...parts].sort((a, b) => b.otr.length - a.otr.length)) {
    const { file, ...content } = part;
    if (add || part.otr.length === 0) {
      const key = JSON.stringify(content);
      const original = copies.get(key);
      if (original === undefined) copies.set(key, file);
      else if (add && original !== file) onNotice?.(`${file} is identical to ${original}, and both are added.`);
      else repeats.add(part);
    }
    if (repeats.has(part)) continue;
    const shared = part.otr.flatMap(
      (row, at) => merger.take({ file, row, basis: part.otrBasis[at] as OtrBasis }) ?? [],
    );
    if (shared.length === 0) continue;
    if (shared.length < part.otr.length) overlaps.push(overlapNotice(file, shared));
    else {
      repeats.add(part);
      onNotice?.(`${file} only repeats rows of ${shared[0]}, so it counts once. To add them up, merge with --add.`);
    }
  }
  return { rows: merger.sorted(), counted: parts.filter((part) => !repeats.has(part)), overlaps };
}

function overlapNotice(file: string, shared: readonly string[]): Notice {
  return notice(RESULT_REPEATS_ROWS, { file, count: shared.length, other: shared[0] ?? "" });
}

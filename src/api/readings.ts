import type { ScoreOptions } from "../engine/score-options.js";
import type { Reading, RowSums } from "../model/explanation.js";
import type { OtrBasis, OtrOptions, OtrRow, ScoreResult } from "../model/result.js";
import { evaluateRow, type RowKey } from "../otr/ratios.js";
import { type Logs, silent } from "./passes.js";

const OTHER_READING = {
  fills: "orders",
  orders: "fills",
  weighted: "replace",
  replace: "weighted",
  kept: "removed",
  removed: "kept",
} as const;

export const rowKey = ({ day, member, instrument }: RowKey): string => JSON.stringify([day, member, instrument]);

type SumsByRow = Map<string, RowSums>;

/** One setting, with the passes that have its order sums and its trade sums. */
interface Setting {
  options: OtrOptions;
  orders: SumsByRow;
  trades: SumsByRow;
}

export interface Readings {
  /** Every setting, the configured one first. */
  settings: OtrOptions[];
  /** A row's figures under each setting, in the same order. */
  of(row: OtrRow, basis: OtrBasis): Reading[];
}

const sumsByRow = ({ otr }: ScoreResult): SumsByRow => new Map(otr.map((row) => [rowKey(row), row]));

/**
 * Scores the logs under every setting of the open readings. `modifyVolume` bears only on the orders and `executions`
 * only on the trades, so one pass with both changed gives four settings.
 */
export async function scoreReadings(logs: Logs, configured: ScoreResult, options: ScoreOptions): Promise<Readings> {
  const scored = async (otr: OtrOptions): Promise<SumsByRow> => sumsByRow(await logs.score(silent(options), otr));
  const own = logs.catalog.otrOptions;
  const changed = { executions: OTHER_READING[own.executions], modifyVolume: OTHER_READING[own.modifyVolume] };
  const otherBusts = { ...own, busts: OTHER_READING[own.busts ?? "kept"] };

  const ownSums = sumsByRow(configured);
  const changedSums = await scored({ ...own, ...changed });
  const hasBusts = configured.otrBasis.some(({ busted }) => busted);
  const bustSums = hasBusts ? await scored(otherBusts) : ownSums;
  const bothSums = hasBusts ? await scored({ ...otherBusts, ...changed }) : changedSums;

  const fourSettings = (base: OtrOptions, same: SumsByRow, other: SumsByRow): Setting[] => [
    { options: base, orders: same, trades: same },
    { options: { ...base, executions: changed.executions }, orders: same, trades: other },
    { options: { ...base, modifyVolume: changed.modifyVolume }, orders: other, trades: same },
    { options: { ...base, ...changed }, orders: other, trades: other },
  ];
  const settings = [...fourSettings(own, ownSums, changedSums), ...fourSettings(otherBusts, bustSums, bothSums)];
  return {
    settings: settings.map((setting) => ({ ...setting.options })),
    of: (row, basis) => settings.map((setting) => readingOf(row, basis, setting)),
  };
}

function readingOf(row: OtrRow, basis: OtrBasis, { options, orders, trades }: Setting): Reading {
  const { orderCount = 0, orderVolume = "0" } = orders.get(rowKey(row)) ?? {};
  const { tradeCount = 0, tradeVolume = "0" } = trades.get(rowKey(row)) ?? {};
  const sums = { orderCount, tradeCount, orderVolume, tradeVolume };
  const { countRatio, volumeRatio, breach } = evaluateRow(sums, { ...row, ...basis });
  return { options: { ...options }, ...sums, countRatio, volumeRatio, breach };
}

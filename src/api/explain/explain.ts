import type { LedgerView, Observer, PairDay } from "../../engine/observer.js";
import type { ScoreOptions } from "../../engine/score-options.js";
import { type Day, dayOf, isoDate } from "../../model/days.js";
import { InputError, OrderError, quote } from "../../model/errors.js";
import type { Explanation } from "../../model/explanation.js";
import type { OtrBasis, OtrRow, ScoreResult } from "../../model/result.js";
import { comparableName } from "../../model/scope.js";
import { frameOf } from "../../otr/row-frame.js";
import { highest, measureRow } from "../../otr/usage.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { scoreAfterHistory } from "../history/score-days.js";
import { type Logs, silent } from "../passes.js";
import { rowKey, scoreReadings } from "../readings.js";
import type { ExplainOptions, RowChoice } from "../types.js";
import { type ChosenRow, explainedRow } from "./explained-row.js";
import { limitTest } from "./limits.js";
import { RowTrace } from "./row-trace.js";

const LISTED_VALUES = 10;

/** One pass finds the rows, a second follows their events, and further ones give the other readings. */
export async function explain(
  given: Logs,
  { rows: choice = {}, history, ...asked }: ExplainOptions,
): Promise<Explanation> {
  if (choice.day !== undefined && dayOf(choice.day) === undefined) {
    throw new OrderError("day", `${quote(choice.day)} is not a date; write it as YYYY-MM-DD`);
  }
  const options = (await onlyChoosesRows(given, choice, asked)) ? { ...asked, member: undefined } : asked;
  const { logs, result } = await scoreAfterHistory(given, history, options);
  const chosen = chooseRows(result, choice, logs.catalog);
  if (chosen.length === 0) return { rows: [], result };

  const tracer = traceRows(chosen);
  const traced = await logs.score({ ...silent(options), observer: tracer.observer });
  refuseChangedLogs(chosen, traced);
  const traces = tracer.finish();
  const readings = await scoreReadings(logs, result, options);
  const rows = chosen.map((each) => explainedRow(each, traces.get(each) ?? [], readings.of(each.row, each.basis)));
  return { rows, result };
}

/**
 * The command has one flag for both the member to choose and the member to read a log as. The second would make every
 * message of a FIX log that member's, so it is dropped where the logs name the member themselves.
 */
async function onlyChoosesRows(logs: Logs, choice: RowChoice, options: ScoreOptions): Promise<boolean> {
  const member = choice.member && comparableName(choice.member);
  if (member === undefined || options.member !== choice.member) return false;
  let lacksMember = false;
  const onSkippedRow = ({ problem }: InputError): void => {
    lacksMember ||= problem.includes("--member");
  };
  try {
    const { otr } = await logs.score({ ...silent(options), member: undefined, skipBadRows: true, onSkippedRow });
    return !lacksMember && otr.some((row) => comparableName(row.member) === member);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function chooseRows({ otr, otrBasis }: ScoreResult, choice: RowChoice, catalog: Catalog): ChosenRow[] {
  const wanted = {
    ...choice,
    instrument: choice.instrument && (catalog.symbolOf(choice.instrument) ?? choice.instrument),
  };
  const fields = (["day", "member", "instrument"] as const).filter((field) => wanted[field] !== undefined);
  let rows = fields.length === 0 ? otr.filter(({ breach }) => breach) : otr;
  for (const field of fields) rows = rowsWith(rows, field, wanted[field] as string);

  const chosen = new Set(rows);
  return otr.flatMap((row, at) => {
    if (!chosen.has(row)) return [];
    const [basis, day] = [otrBasis[at] as OtrBasis, dayOf(row.day) as Day];
    const { pieceVolume } = frameOf(catalog, day, row.member, row.instrument, catalog.rules(row.instrument, day));
    const measures = highest(measureRow(row, basis), Infinity);
    return { row, basis, pieceVolume, measures, tests: measures.map((measure) => limitTest(measure, pieceVolume)) };
  });
}

/** A name that no row has must not pass for a member with no breach. */
function rowsWith(rows: OtrRow[], field: keyof RowChoice, value: string): OtrRow[] {
  const exact = rows.filter((row) => row[field] === value.normalize());
  const found = exact.length > 0 ? exact : rows.filter((row) => comparableName(row[field]) === comparableName(value));
  if (found.length > 0) return found;
  const values = [...new Set(rows.map((row) => row[field]))];
  const listed =
    values.slice(0, LISTED_VALUES).map(quote).join(", ") + (values.length > LISTED_VALUES ? " and more" : "");
  throw new OrderError(
    field,
    `no chosen row has ${quote(value)}; ${values.length > 0 ? `give one of ${listed}` : "the logs have no event"}`,
  );
}

/** A gateway's log may still be growing. The parts would then not add up to the row. */
function refuseChangedLogs(chosen: readonly ChosenRow[], { otr }: ScoreResult): void {
  const again = new Map(otr.map((row) => [rowKey(row), JSON.stringify(row)]));
  if (chosen.every(({ row }) => again.get(rowKey(row)) === JSON.stringify(row))) return;
  throw new OrderError("source", "the logs changed while they were read; explain a copy of them");
}

function traceRows(chosen: readonly ChosenRow[]): { observer: Observer; finish(): Map<ChosenRow, RowTrace[]> } {
  const byKey = new Map(chosen.map((each) => [rowKey(each.row), each]));
  const followed = new Map<PairDay, { chosen: ChosenRow; trace: RowTrace }>();
  let ledger: LedgerView;

  function follow(pairDay: PairDay): void {
    const row = byKey.get(rowKey({ ...pairDay, day: isoDate(pairDay.day) }));
    if (!row) return;
    const { trace } = followed.get(pairDay) ?? { trace: new RowTrace(row.tests) };
    followed.set(pairDay, { chosen: row, trace });
    trace.catchUp(ledger.sumsOf(pairDay));
    trace.inherit(ledger.ordersOf(pairDay, (lastDay) => lastDay >= pairDay.day));
  }

  const observer: Observer = {
    begin(view) {
      ledger = view;
      for (const pairDay of view.pairDays()) follow(pairDay);
    },
    moving: follow,
    renaming: (pairDay, orderId, newId) => followed.get(pairDay)?.trace.orders.rename(orderId, newId),
    applied: (event, file) => followed.get(event.pairDay)?.trace.take(event, file, ledger.sumsOf(event.pairDay)),
  };

  function finish(): Map<ChosenRow, RowTrace[]> {
    const traces = new Map<ChosenRow, RowTrace[]>();
    for (const [pairDay, { chosen: row, trace }] of followed) {
      trace.catchUp(ledger.sumsOf(pairDay));
      if (ledger.isCounted(pairDay)) traces.set(row, [...(traces.get(row) ?? []), trace]);
    }
    return traces;
  }
  return { observer, finish };
}

import type { Engine } from "../../engine/contract.js";
import { Run } from "../../engine/run.js";
import { arrowColumns, isArrowTable } from "../../io/columns/arrow.js";
import { typedColumns } from "../../io/columns/typed.js";
import type { ArrowTable, ColumnOptions, ColumnSet, ColumnsResult, EventColumns } from "../../io/columns/types.js";
import { quote } from "../../model/errors.js";
import { PARTY_FIELDS } from "../../model/mass-cancel.js";
import { notice } from "../../model/notice.js";
import { IGNORED_ARRAYS } from "../../model/notices/tables.js";
import { asRecord } from "../../model/read-order.js";
import type { Catalog } from "../../rules/catalog/types.js";

/** Whether it names traders or clients, and has a mass cancel. */
function mayLimitMassCancels({ rows, columns }: ColumnSet): boolean {
  const events = columns.find(({ field }) => field === "event");
  if (!events || !columns.some(({ field }) => PARTY_FIELDS.some((party) => party === field))) return false;
  if (events.encoding?.form === "dictionary") return events.encoding.dictionary.includes("mass_cancel");
  if (events.encoding) return false;
  for (let row = 0; row < rows; row++) if (events.valueAt(row) === "mass_cancel") return true;
  return false;
}

export async function scoreColumns(
  engine: Engine,
  catalog: Catalog,
  input: EventColumns | ArrowTable,
  options: ColumnOptions = {},
): Promise<ColumnsResult> {
  const record = asRecord(input);
  const run = new Run(catalog, { member: options.member, columns: options.columns, values: options.values });
  const { sets, ignored } = isArrowTable(record)
    ? arrowColumns(record, { ...run.readOptions, zonelessTimes: options.zonelessTimes })
    : { sets: [typedColumns(record)], ignored: [] };
  if (sets.some(mayLimitMassCancels)) run.keepParties();
  run.beginInput("columns");
  if (ignored.length > 0) run.notice(notice(IGNORED_ARRAYS, { names: ignored.map(quote).join(", ") }));
  const scorer = await engine.scorer(run);
  const findings = new BigUint64Array(sets.reduce((rows, set) => rows + set.rows, 0));
  let first = 0;
  for (const set of sets) {
    await scorer.columns(set, findings.subarray(first, first + set.rows), first + 1);
    first += set.rows;
  }
  scorer.endInput();
  return { findings, result: run.result(scorer.totals()) };
}

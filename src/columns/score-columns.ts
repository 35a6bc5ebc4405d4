import type { Catalog } from "../catalog/terms.js";
import type { Engine } from "../gate/engine.js";
import { quote } from "../model/errors.js";
import { asRecord } from "../model/read-order.js";
import { Run } from "../score/run.js";
import { arrowColumns, isArrowTable } from "./arrow.js";
import { typedColumns } from "./typed.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "./types.js";

export async function scoreColumns(
  engine: Engine,
  catalog: Catalog,
  input: EventColumns | ArrowTable,
  options: ColumnOptions = {},
): Promise<ColumnsResult> {
  const record = asRecord(input);
  const { sets, ignored } = isArrowTable(record)
    ? arrowColumns(record, options)
    : { sets: [typedColumns(record)], ignored: [] };
  const run = new Run(catalog, { member: options.member });
  run.file = "columns";
  if (ignored.length > 0) run.notice(`These columns are ignored: ${ignored.map(quote).join(", ")}.`);
  const scorer = await engine.scorer(run);
  const findings = new BigUint64Array(sets.reduce((rows, set) => rows + set.rows, 0));
  let first = 0;
  for (const set of sets) {
    await scorer.columns(set, findings.subarray(first, first + set.rows), first + 1);
    first += set.rows;
  }
  return { findings, result: run.result(scorer.totals()) };
}

import type { Engine } from "../../engine/contract.js";
import { Run } from "../../engine/run.js";
import { arrowColumns, isArrowTable } from "../../io/columns/arrow.js";
import { typedColumns } from "../../io/columns/typed.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "../../io/columns/types.js";
import { quote } from "../../model/errors.js";
import { asRecord } from "../../model/read-order.js";
import type { Catalog } from "../../rules/catalog/types.js";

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
  run.beginInput("columns");
  if (ignored.length > 0) run.notice(`These columns are ignored: ${ignored.map(quote).join(", ")}.`);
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

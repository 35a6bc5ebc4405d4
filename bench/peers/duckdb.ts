import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import type { TickRange } from "../../src/model/instrument-rules.js";
import { SHARES, type Totals } from "../workload.js";

// DuckDB is asked for the least that the totals need: the sums of each day, member and instrument, and the prices off
// tick. It gets the columns' types, reads only those that it uses, and is timed without its start.

const TYPES = `{time: 'DATE', member: 'VARCHAR', instrument: 'VARCHAR', event: 'VARCHAR', order_id: 'BIGINT', side: 'VARCHAR',
  type: 'VARCHAR', price: 'DECIMAL(18,4)', qty: 'INTEGER', tif: 'VARCHAR', capacity: 'VARCHAR', client_id: 'VARCHAR'}`;

export const csvSource = (path: string): string =>
  `(SELECT time AS day, * FROM read_csv('${path}', auto_detect = false, header = true, delim = ',', quote = '', escape = '', columns = ${TYPES}))`;

/** `groups` has the count `n` and the quantity of each day, member, instrument, event and price. */
const scored = (groups: string): string => `
  SELECT day, member, instrument, sum(n) AS events,
    sum(n * CASE event WHEN 'modify' THEN 2 WHEN 'fill' THEN 0 ELSE 1 END) AS orderCount,
    sum(qty * CASE event WHEN 'modify' THEN 2 WHEN 'fill' THEN 0 ELSE 1 END) AS orderVolume,
    sum(n) FILTER (event = 'fill') AS tradeCount, sum(qty) FILTER (event = 'fill') AS tradeVolume,
    sum(n) FILTER (event IN ('new', 'modify') AND price % tick <> 0) AS offTick
  FROM (${groups}) JOIN ticks ON instrument = symbol AND price >= lowest AND price < below
  GROUP BY ALL`;

/** Grouping first leaves the join with the tick table a few rows, and is the fastest form that was tried. */
export const statelessQuery = (source: string): string =>
  scored(`SELECT day, member, instrument, event, price, count(*) AS n, sum(qty) AS qty FROM ${source} GROUP BY ALL`);

/** Takes a cancel's quantity, and a fill's price, from the order's earlier rows, as a log with blank cells needs. */
export const windowQuery = (source: string): string =>
  scored(`
    WITH numbered AS (SELECT day, member, instrument, event, order_id, price, qty, row_number() OVER () AS line FROM ${source}),
    traded AS (
      SELECT *, coalesce(sum(qty) FILTER (event = 'fill') OVER life, 0) AS filled FROM numbered
      WINDOW life AS (PARTITION BY order_id, member, instrument ORDER BY line ROWS UNBOUNDED PRECEDING)),
    followed AS (
      SELECT day, member, instrument, event,
        last_value(CASE WHEN event IN ('new', 'modify') THEN price END IGNORE NULLS) OVER life AS price,
        CASE WHEN event <> 'cancel' THEN qty
          ELSE last_value(CASE WHEN event IN ('new', 'modify') THEN qty + filled END IGNORE NULLS) OVER life - filled END AS qty
      FROM traded WINDOW life AS (PARTITION BY order_id, member, instrument ORDER BY line ROWS UNBOUNDED PRECEDING))
    SELECT day, member, instrument, event, price, count(*) AS n, sum(qty) AS qty FROM followed GROUP BY ALL`);

export async function openDuckDb(threads: number): Promise<DuckDBConnection> {
  const connection = await (await DuckDBInstance.create(":memory:", { threads: String(threads) })).connect();
  // It takes a CSV file for small, and would make its hash table of the events instead of the ticks.
  await connection.run("SET disabled_optimizers = 'join_order,build_side_probe_side'");
  const ranges = SHARES.flatMap(({ symbol, rules }) =>
    (rules.ticks as TickRange[]).map(
      ({ from, tick }, index, all) => `('${symbol}', ${from}, ${all[index + 1]?.from ?? 1e12}, ${tick})`,
    ),
  );
  await connection.run(
    "CREATE TABLE ticks (symbol VARCHAR, lowest DECIMAL(18,4), below DECIMAL(18,4), tick DECIMAL(18,4))",
  );
  await connection.run(`INSERT INTO ticks VALUES ${ranges.join(", ")}`);
  return connection;
}

interface PlanNode {
  name: string;
  children: PlanNode[];
}

const nodesOf = (node: PlanNode): PlanNode[] => [node, ...node.children.flatMap(nodesOf)];

/** Throws unless the query has a hash join, and makes the hash table of the side that reads no log. */
export async function checkJoin(connection: DuckDBConnection, query: string): Promise<void> {
  const [[, plan] = []] = (await connection.runAndReadAll(`EXPLAIN (FORMAT JSON) ${query}`)).getRows();
  const joins = (JSON.parse(String(plan)) as PlanNode[]).flatMap(nodesOf).filter(({ name }) => name.includes("JOIN"));
  const buildsOnTicks = ({ name, children }: PlanNode): boolean =>
    name.includes("HASH_JOIN") && !nodesOf(children[1] as PlanNode).some((node) => node.name.includes("READ_"));
  if (joins.length === 0 || !joins.every(buildsOnTicks)) throw new Error(`DuckDB joins the wrong way round: ${plan}`);
}

export async function queryTotals(connection: DuckDBConnection, query: string): Promise<Totals> {
  const rows = (await connection.runAndReadAll(query)).getRowObjects();
  const fields = ["events", "orderCount", "orderVolume", "tradeCount", "tradeVolume", "offTick"] as const;
  const sumOf = (field: string): number => rows.reduce((sum, row) => sum + Number(row[field] ?? 0), 0);
  return Object.fromEntries(fields.map((field) => [field, sumOf(field)])) as Record<(typeof fields)[number], number>;
}

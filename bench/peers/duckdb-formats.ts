import type { DuckDBConnection } from "@duckdb/node-api";
import { BOND_TICK, NOMINAL } from "../year-log.js";
import { openDuckDb } from "./duckdb.js";

// As for plain CSV, DuckDB gets the types, and reads only the columns that the totals need.

export const jsonSource = (path: string): string =>
  `(SELECT time::DATE AS day, * FROM read_json('${path}', format = 'newline_delimited', columns = {time: 'TIMESTAMP',
    member: 'VARCHAR', instrument: 'VARCHAR', event: 'VARCHAR', price: 'DECIMAL(18,4)', qty: 'INTEGER'}))`;

const YEAR_TYPES = `{time: 'DATE', member: 'VARCHAR', instrument: 'VARCHAR', event: 'VARCHAR', order_id: 'BIGINT', side: 'VARCHAR',
  type: 'VARCHAR', price: 'DECIMAL(18,5)', qty: 'INTEGER', tif: 'VARCHAR', capacity: 'VARCHAR', client_id: 'VARCHAR'}`;
const WEIGHT = "CASE event WHEN 'modify' THEN 2 WHEN 'fill' THEN 0 ELSE 1 END";

/**
 * A row for each day, member and bond. Few prices repeat within a bond's day, so grouping by price first
 * would save nothing.
 */
export const yearQuery = (pattern: string): string => `
  SELECT time AS day, member, instrument, count(*) AS events, sum(${WEIGHT}) AS orderCount,
    sum(qty * nominal * ${WEIGHT}) AS orderVolume, count(*) FILTER (event = 'fill') AS tradeCount,
    sum(qty * nominal) FILTER (event = 'fill') AS tradeVolume,
    count(*) FILTER (event IN ('new', 'modify') AND price % tick <> 0) AS offTick
  FROM read_csv('${pattern}', auto_detect = false, header = true, delim = ',', quote = '', escape = '', columns = ${YEAR_TYPES})
    JOIN bonds ON instrument = symbol
  GROUP BY ALL`;

export async function openDuckDbWithBonds(symbols: readonly string[]): Promise<DuckDBConnection> {
  const connection = await openDuckDb(2);
  await connection.run("CREATE TABLE bonds (symbol VARCHAR, nominal BIGINT, tick DECIMAL(18,5))");
  await connection.run(
    `INSERT INTO bonds VALUES ${symbols.map((symbol) => `('${symbol}', ${NOMINAL}, ${BOND_TICK})`)}`,
  );
  return connection;
}

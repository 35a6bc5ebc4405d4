import { readStatement, type StatementRow } from "../../io/statement.js";
import { InputError, quote } from "../../model/errors.js";
import type { Reading } from "../../model/explanation.js";
import { type Difference, FIGURES, type Reconciliation } from "../../model/reconciliation.js";
import type { OtrBasis, OtrRow } from "../../model/result.js";
import { comparableName } from "../../model/scope.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { scoreAfterHistory } from "../history/score-days.js";
import type { Logs } from "../passes.js";
import { rowKey, scoreReadings } from "../readings.js";
import type { HistoryOptions, Statement } from "../types.js";
import { type FigureTest, figureTest, isIdle } from "./figures.js";

/** Compares the exchange's daily figures with the logs' under every setting of the open readings. */
export async function reconcile(
  given: Logs,
  statement: Statement,
  { history, ...options }: HistoryOptions,
): Promise<Reconciliation> {
  const { catalog } = given;
  const maps = {
    columns: { ...catalog.readOptions.columns, ...options.columns },
    values: { ...catalog.readOptions.values, ...options.values },
  };
  const read = await readStatement(statement.source, statement.name, { ...options, ...maps });
  const { logs, result } = await scoreAfterHistory(given, history, options);
  const readings = await scoreReadings(logs, result, options);
  const stated = byRow(read, statement.name, result.otr, catalog, options.member);

  const agrees = figureTest(read);
  const bySetting = readings.settings.map((): Difference[] => []);
  const compared = new Set<StatementRow>();
  const unstated: OtrRow[] = [];
  for (const [at, row] of result.otr.entries()) {
    const [basis, statedRow] = [result.otrBasis[at] as OtrBasis, stated.get(rowKey(row))];
    if (!statedRow) unstated.push(row);
    else {
      compared.add(statedRow);
      for (const [setting, reading] of readings.of(row, basis).entries()) {
        bySetting[setting]?.push(...differencesOf(statedRow, reading, basis, agrees));
      }
    }
  }

  const [differences = []] = bySetting;
  const onlyInStatement = [...stated.values()].filter((row) => !compared.has(row) && !isIdle(row));
  const onlyInLogs = unstated.filter(isExpectedIn([...stated.values()]));
  const comparedFigures = [...compared].reduce((sum, { figures }) => sum + Object.keys(figures).length, 0);
  return {
    agrees: differences.length + onlyInStatement.length + onlyInLogs.length === 0,
    comparedRows: compared.size,
    comparedFigures,
    differences,
    onlyInStatement: onlyInStatement.map(({ figures, ...row }) => row),
    onlyInLogs: onlyInLogs.map(({ day, member, instrument }) => ({ day, member, instrument })),
    readings: readings.settings.map((setting, at) => {
      const count = bySetting[at]?.length ?? 0;
      return { options: setting, differences: count, reproduces: count === 0 && comparedFigures > 0 };
    }),
    notices: result.notices,
  };
}

function differencesOf(row: StatementRow, reading: Reading, basis: OtrBasis, agrees: FigureTest): Difference[] {
  const { day, member, instrument, line, figures } = row;
  return FIGURES.flatMap((figure) => {
    const [statement, logs] = [figures[figure], reading[figure]];
    if (statement === undefined || agrees(figure, statement, reading, basis)) return [];
    return { day, member, instrument, line, figure, statement, logs: logs === null ? null : String(logs) };
  });
}

/** The statement's rows under the names that the logs use. */
function byRow(
  statement: readonly StatementRow[],
  file: string,
  logged: readonly OtrRow[],
  catalog: Catalog,
  givenMember: string | undefined,
): Map<string, StatementRow> {
  const members = [...new Set(logged.map(({ member }) => member))];
  function memberOf({ member, line }: StatementRow): string {
    const name = (member || givenMember?.trim() || (members.length > 1 ? undefined : (members[0] ?? "")))?.normalize();
    if (name === undefined) {
      throw new InputError(
        { file, line },
        "the row names no member, and the logs have several; pass --member to say whose it is",
      );
    }
    return members.includes(name)
      ? name
      : (members.find((other) => comparableName(other) === comparableName(name)) ?? name);
  }

  const rows = new Map<string, StatementRow>();
  for (const read of statement) {
    const row = {
      ...read,
      member: memberOf(read),
      instrument: catalog.symbolOf(read.instrument) ?? read.instrument.normalize(),
    };
    const earlier = rows.get(rowKey(row));
    if (earlier && FIGURES.some((figure) => earlier.figures[figure] !== row.figures[figure])) {
      const problem = `${quote(row.instrument)} on ${row.day} has other figures on line ${earlier.line}; remove one of the rows`;
      throw new InputError({ file, line: row.line }, problem);
    }
    rows.set(rowKey(row), earlier ?? row);
  }
  return rows;
}

/** Whether the statement should have had a row: it counts something, for one of its members and within its days. */
function isExpectedIn(statement: readonly StatementRow[]): (row: OtrRow) => boolean {
  const members = new Set(statement.map(({ member }) => member));
  const days = statement.map(({ day }) => day).sort();
  const [first = "", last = ""] = [days[0], days.at(-1)];
  return ({ day, member, orderCount, tradeCount }) =>
    members.has(member) && day >= first && day <= last && orderCount + tradeCount > 0;
}

import { type CsvDialect, toCsv } from "../../../../src/io/index.js";
import { columnName, Fraction, type OtrOptions, type Reconciliation } from "../../../../src/model/index.js";
import { counted, decisiveOptions, grouped } from "../../../../src/reports/index.js";
import { type TableColumn, terminalTable } from "../terminal-table.js";

const LINES = 20;
const INDENT = "  ";
const NAME_COLUMNS: TableColumn[] = [
  { heading: "Day" },
  { heading: "Member", maxWidth: 32 },
  { heading: "Instrument", maxWidth: 32 },
];

const right = (heading: string): TableColumn => ({ heading, align: "right" });
const namesOf = ({ day, member, instrument }: Reconciliation["onlyInLogs"][number]): string[] => [
  day,
  member,
  instrument,
];
const gapOf = (statement: string, logs: string | null): string =>
  logs === null ? "" : Fraction.of(logs).minus(statement).toDecimal();

/** The verdict, the differences, and how each setting of the open readings fares. */
export function reconciliationTable(reconciliation: Reconciliation, all = false): string {
  const { comparedRows, comparedFigures, differences, onlyInStatement, onlyInLogs, readings } = reconciliation;
  function list(title: string, columns: TableColumn[], rows: string[][]): string {
    const shown = all ? rows : rows.slice(0, LINES);
    const rest =
      rows.length > shown.length
        ? `${INDENT}… and ${grouped(rows.length - shown.length)} more; --all lists them.\n`
        : "";
    return rows.length === 0 ? "" : `${title}\n${terminalTable(columns, shown, INDENT)}${rest}`;
  }
  const outcome = [
    differences.length === 0 ? "no figure differs" : counted(differences.length, "figure differs", "figures differ"),
    onlyInStatement.length > 0 && `${counted(onlyInStatement.length, "row")} only in the statement`,
    onlyInLogs.length > 0 && `${counted(onlyInLogs.length, "row")} only in the logs`,
  ];
  const optionNames = Object.keys(readings[0]?.options ?? {});
  return [
    `${counted(comparedRows, "row")} with ${counted(comparedFigures, "figure")} compared: ${outcome.filter(Boolean).join(", ")}.\n${verdict(reconciliation)}`,
    list(
      "Differences under the configured readings",
      [...NAME_COLUMNS, { heading: "Figure" }, ...["Statement", "Logs", "Logs − statement", "Line"].map(right)],
      differences.map(({ figure, statement, logs, line, ...row }) => [
        ...namesOf(row),
        columnName(figure),
        grouped(statement),
        logs === null ? "not judged" : grouped(logs),
        grouped(gapOf(statement, logs)),
        String(line),
      ]),
    ),
    list(
      "Only in the statement",
      [...NAME_COLUMNS, right("Line")],
      onlyInStatement.map((row) => [...namesOf(row), String(row.line)]),
    ),
    list("Only in the logs", NAME_COLUMNS, onlyInLogs.map(namesOf)),
    list(
      "Figures that differ under each setting, the configured one first",
      [...optionNames.map((heading) => ({ heading })), right("Differences")],
      comparedFigures === 0
        ? []
        : readings.map(({ options, differences }) => [...Object.values(options), grouped(differences)]),
    ),
  ]
    .filter(Boolean)
    .join("\n");
}

function verdict({ readings, comparedFigures }: Reconciliation): string {
  if (comparedFigures === 0)
    return "The statement and the logs have no row in common. Check their days, members and instruments.\n";
  const best = readings.reduce((nearest, reading) => (reading.differences < nearest.differences ? reading : nearest));
  const decisive = decisiveOptions(readings, ({ differences }) => differences === best.differences);
  const open = Object.keys(best.options).filter((name) => !decisive.includes(name as keyof OtrOptions));
  const setting = `"otr": { ${decisive.map((name) => `"${name}": "${best.options[name]}"`).join(", ")} }`;
  const undecided = open.length > 0 ? `These figures do not decide: ${open.join(", ")}.\n` : "";
  if (!best.reproduces) {
    const nearest =
      decisive.length > 0 ? `The nearest is ${setting}, with ${counted(best.differences, "difference")}.\n` : "";
    return `No setting of the open readings reproduces the statement. A log may be missing, or the exchange may count in another way.\n${nearest}`;
  }
  if (best !== readings[0])
    return `This setting in the configuration reproduces the compared figures: ${setting}\n${undecided}`;
  return `The configured readings reproduce the compared figures${decisive.length > 0 ? `: ${setting}` : "."}\n${undecided}`;
}

/** One line for each figure that differs, and for each row that only one side has. */
export function reconciliationCsv(
  { differences, onlyInStatement, onlyInLogs }: Reconciliation,
  dialect?: CsvDialect,
): string {
  const numbers = ["statement", "logs", "difference", "line"].map((name) => ({ name, kind: "number" as const }));
  const rows = [
    ...differences.map((row) => [
      ...namesOf(row),
      columnName(row.figure),
      row.statement,
      row.logs,
      gapOf(row.statement, row.logs),
      row.line,
    ]),
    ...onlyInStatement.map((row) => [...namesOf(row), "only_in_statement", "", "", "", row.line]),
    ...onlyInLogs.map((row) => [...namesOf(row), "only_in_logs", "", "", "", ""]),
  ];
  return toCsv(["day", "member", "instrument", "figure", ...numbers], rows, dialect);
}

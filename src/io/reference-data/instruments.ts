import { LimitError, quote } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Config } from "../../rules/config/index.js";
import { BUNDLED_RULEBOOKS } from "../../rules/rulebooks/index.js";
import { INSTRUMENT_COLUMN } from "../events/event-columns.js";
import { readWord } from "../events/event-words.js";
import { openInput } from "../open.js";
import { type ColumnSpec, readOpenedTable, type TableRow, Vocabulary } from "../table/table.js";
import type { ByteSource, OpenedInput } from "../types.js";
import { entryIssues } from "./entry-issues.js";
import { Faults, type ReferenceOptions } from "./faults.js";
import { isT7File, readT7Instruments } from "./t7/index.js";

type Entry = NonNullable<Config["instruments"]>[number];

const COLUMNS = {
  symbol: {
    required: true,
    aliases: ["szimbólum"],
    fallbacks: [
      ...["instrument", ...INSTRUMENT_COLUMN.aliases, "kód", "code", "pattern"],
      ...INSTRUMENT_COLUMN.fallbacks.filter((name) => !name.startsWith("isin")),
    ],
  },
  name: { aliases: ["név", "megnevezés"] },
  isin: { aliases: ["isin code", "isin kód"] },
  aliases: { kind: "list", aliases: ["alias", "t7 ticker"] },
  market: { aliases: ["piac"], fallbacks: ["mic"] },
  group: { aliases: ["instrument group", "product group", "csoport", "instrumentumcsoport", "termékcsoport"] },
  from: { kind: "date", aliases: ["valid from", "effective from", "érvényesség kezdete", "hatályos"] },
  model: { aliases: ["trading model", "kereskedési modell"] },
  currency: { aliases: ["ccy", "deviza", "devizanem", "pénznem"] },
  pricing: {},
  nominal: { kind: "decimal", aliases: ["nominal value", "face value", "par value", "névérték"] },
  contractSize: { kind: "decimal", aliases: ["multiplier", "kontraktusméret", "kontraktus mérete"] },
  liquidityBand: { kind: "decimal", aliases: ["band", "likviditási sáv", "sáv"] },
  tick: { kind: "decimal", aliases: ["tick size", "árlépésköz"] },
  lowestPrice: { kind: "decimal", aliases: ["legkisebb ár"] },
  dealTick: { kind: "decimal" },
  dynamicPercent: { kind: "decimal", aliases: ["dynamic corridor", "dinamikus ársáv"] },
  staticPercent: { kind: "decimal", aliases: ["static corridor", "statikus ársáv"] },
  extendedMultiple: { kind: "decimal" },
  maxQty: { kind: "decimal", aliases: ["max quantity", "maximális mennyiség"] },
  maxValueHuf: { kind: "decimal" },
  negotiatedMin: { kind: "decimal" },
  lisMinHuf: { kind: "decimal", aliases: ["lis min", "lis minimum"] },
  orderTypes: { kind: "list", aliases: ["ajánlattípusok"] },
  extraOrderTypes: { kind: "list" },
  validities: { kind: "list" },
  restrictions: { kind: "list" },
  emptyQuotes: {},
  combinationRules: {},
  phaseRules: {},
  otrVolumeUnit: {},
} satisfies Partial<Record<keyof Entry, ColumnSpec>>;

type Key = keyof typeof COLUMNS;
type Row = TableRow<Key>;

const MARKET_WORDS = new Vocabulary({
  main: ["xbud", "main market", "főpiac", "szabályozott piac"],
  derivatives: ["derivative", "származékos", "származékos piac"],
  xtend: ["xtnd"],
  xbond: ["xbnd"],
  beta: [],
});
const GROUP_WORDS = new Vocabulary<string>(
  Object.fromEntries(BUNDLED_RULEBOOKS.flatMap(({ groups }) => groups.map(({ group }) => [group, []]))),
);

const SPEC = { subject: "an instrument list", columns: COLUMNS };

/**
 * Reads the configuration's `instruments` from a table with one row for each entry, or from T7's daily reference file.
 * `onNotice` is told which of that file's rows were left out, and what is assumed or still missing.
 */
export async function readInstruments(
  source: ByteSource,
  name: string,
  options: ReferenceOptions = {},
): Promise<Required<Pick<Config, "instruments">>> {
  const input = await openInput(source, name, options, undefined, SPEC);
  return { instruments: await (isT7File(input) ? readT7Instruments : readInstrumentList)(input, options) };
}

async function readInstrumentList(input: OpenedInput, options: ReferenceOptions): Promise<Entry[]> {
  const { name } = input;
  const faults = new Faults(name, "instrument list");
  const read = new Map<string, { row: Row; entry: Entry; unreadable: Key[] }>();
  await faults.eachRow(readOpenedTable(input, SPEC, options), (row) => {
    const { entry, unreadable } = entryOf(row, faults);
    const identity = JSON.stringify([row.text("symbol").toUpperCase(), entry.from]);
    const earlier = read.get(identity);
    if (!earlier) read.set(identity, { row, entry, unreadable });
    else if (JSON.stringify(earlier.entry) !== JSON.stringify(entry)) {
      const problem = `${quote(row.text("symbol"))} is on line ${earlier.row.line} too, with other values`;
      faults.add(row.error("symbol", `${problem}; remove one, or give each its own date in a column named from`));
    }
    if (read.size > LIMITS.instruments) {
      throw new LimitError({ file: name, line: row.line }, `the list is past the limit of ${LIMITS.instruments} rows`);
    }
  });

  const rows = [...read.values()];
  const instruments = rows.map(({ entry }) => entry);
  for (const { index, key, message } of entryIssues(instruments, options.config)) {
    const { row, unreadable = [] } = rows[index] ?? {};
    if (row && !unreadable.includes(key as Key)) faults.add(row.error(key as Key, message));
  }
  faults.throwIfAny();
  return instruments;
}

function entryOf(row: Row, faults: Faults): { entry: Entry; unreadable: Key[] } {
  const filled = (Object.keys(COLUMNS) as Key[]).filter((key) => row.text(key) !== "");
  const values = new Map(filled.map((key) => [key, faults.attempt(() => readValue(row, key))]));
  const unreadable = filled.filter((key) => values.get(key) === undefined);
  for (const key of unreadable) values.delete(key);
  const { symbol, ...rest } = Object.fromEntries(values) as Entry;
  return {
    entry: row.text("symbol").includes("#") ? { pattern: row.text("symbol"), ...rest } : { symbol, ...rest },
    unreadable,
  };
}

/** Spelling is settled here. Whether a value is allowed is for the configuration's own check to say. */
function readValue(row: Row, key: Key): unknown {
  const cell = row.text(key);
  switch (key) {
    case "from":
      return row.date(key);
    case "market":
      return row.word(key, MARKET_WORDS);
    case "group":
      return GROUP_WORDS.find(cell) ?? cell;
    case "currency":
      return /^ft\.?$/i.test(cell) ? "HUF" : cell.toUpperCase();
    case "aliases":
      return itemsOf(cell);
    case "orderTypes":
    case "extraOrderTypes":
      return wordsOf(cell, "type");
    case "validities":
      return wordsOf(cell, "tif");
    case "restrictions":
      return wordsOf(cell, "restriction");
    case "emptyQuotes":
    case "combinationRules":
    case "phaseRules":
      return row.flag(key);
    case "dynamicPercent":
    case "staticPercent":
      return row.percent(key);
    case "liquidityBand":
    case "extendedMultiple":
      return Number(row.decimal(key));
    default:
      return "kind" in COLUMNS[key] ? row.decimal(key) : cell;
  }
}

function itemsOf(cell: string): string[] {
  return cell.split(/[,;|]/).flatMap((item) => item.trim() || []);
}

function wordsOf(cell: string, field: "type" | "tif" | "restriction"): string[] {
  return itemsOf(cell).flatMap((item) => {
    const word = readWord(field, item, { values: {} });
    return typeof word === "string" ? word : item.toLowerCase().split(/\s+/);
  });
}

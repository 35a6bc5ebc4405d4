import { OrderError } from "../../model/errors.js";
import { Fraction } from "../../model/fraction.js";
import { FIELD_KINDS, type Field } from "../../model/order.js";
import { asRecord, unknownField } from "../../model/read-order.js";
import { splitReport } from "../../model/read-report.js";
import { isReportField } from "../../model/report-fields.js";
import { COLUMN_KINDS } from "../events/report-columns.js";
import { type Column, type ColumnSet, type EventColumns, type IntegerArray, valuesAt } from "./types.js";

const MAX_DECIMALS = 38;
const NANOSECONDS = 1e9;
const MAX_DATE_SECONDS = 8.64e12;

type ColumnField = Column["field"];
type Sized = Column & { rows: number | undefined };

export const holdsAmounts = (field: ColumnField): boolean =>
  ["price", "quantity", "reference"].includes(COLUMN_KINDS[field]);

const isIntegers = (value: unknown): value is IntegerArray =>
  ArrayBuffer.isView(value) && /Int\d+Array$/i.test(value.constructor.name);

export const amountText = (units: bigint | number, decimals: number): string =>
  Fraction.of(units)
    .times(10n ** BigInt(Math.max(-decimals, 0)))
    .over(10n ** BigInt(Math.max(decimals, 0)))
    .toDecimal(MAX_DECIMALS);

/** What no date can hold is left as a number, for the engine to refuse. */
export function timeText(ticks: bigint | number, perSecond: number, isLocal: boolean): string {
  const seconds = Number(BigInt(ticks) / BigInt(perSecond));
  return Math.abs(seconds) > MAX_DATE_SECONDS
    ? String(ticks)
    : new Date(seconds * 1000).toISOString().slice(0, isLocal ? -1 : undefined);
}

export function dictionaryColumn(field: ColumnField, values: IntegerArray, dictionary: readonly unknown[]): Column {
  function valueAt(row: number): unknown {
    const index = Number(values[row]);
    if (index >= 0 && index < dictionary.length) return dictionary[index];
    throw new OrderError(field, `the index ${index} is outside its dictionary of ${dictionary.length}`);
  }
  return { field, valueAt, encoding: { form: "dictionary", values, dictionary } };
}

function amountColumn(field: ColumnField, values: IntegerArray, decimals: unknown): Column {
  if (
    !holdsAmounts(field) ||
    typeof decimals !== "number" ||
    !Number.isInteger(decimals) ||
    decimals < 0 ||
    decimals > MAX_DECIMALS
  ) {
    throw new OrderError(
      field,
      `units are for prices and quantities, with a whole number of decimals from 0 to ${MAX_DECIMALS}`,
    );
  }
  const valueAt = (row: number): string | undefined => (values[row] ? amountText(values[row], decimals) : undefined);
  return {
    field,
    valueAt,
    encoding: { form: "amounts", values, valueBytes: values.BYTES_PER_ELEMENT, decimals, zeroIsBlank: true },
  };
}

function integerColumn(field: ColumnField, values: IntegerArray): Column {
  if (holdsAmounts(field)) return amountColumn(field, values, 0);
  if (field !== "time")
    return {
      field,
      valueAt: (row) => values[row],
      encoding: field === "orderId" ? { form: "ids", values } : undefined,
    };
  const valueAt = (row: number): string => timeText(values[row] ?? 0, NANOSECONDS, false);
  return { field, valueAt, encoding: { form: "times", values, perSecond: NANOSECONDS, isLocal: false } };
}

function columnOf(field: ColumnField, input: unknown): Sized {
  if (typeof input === "string") return { field, valueAt: () => input, rows: undefined };
  if (Array.isArray(input)) return { field, valueAt: (row) => input[row], rows: input.length };
  if (isIntegers(input)) return { ...integerColumn(field, input), rows: input.length };
  const { units, decimals, dictionary, indices } = Object(input) as Record<string, unknown>;
  if (isIntegers(units)) return { ...amountColumn(field, units, decimals), rows: units.length };
  if (isIntegers(indices) && Array.isArray(dictionary))
    return { ...dictionaryColumn(field, indices, dictionary), rows: indices.length };
  throw new OrderError(
    field,
    "expected an integer array, { units, decimals }, { dictionary, indices }, an array or a string",
  );
}

export function typedColumns(input: EventColumns): ColumnSet {
  const given = Object.entries(asRecord(input)).filter(([, column]) => column !== undefined);
  const columns = given.map(([key, column]) => {
    if (!Object.hasOwn(FIELD_KINDS, key) && !isReportField(key)) throw unknownField(key);
    return columnOf(key as Field, column);
  });
  const rows = columns.find((column) => column.rows !== undefined)?.rows ?? 0;
  const uneven = columns.find((column) => (column.rows ?? rows) !== rows);
  if (uneven) throw new OrderError(uneven.field, `has ${uneven.rows} rows, where the first column has ${rows}`);
  const constant = (column: Column): Column =>
    dictionaryColumn(column.field, new Uint8Array(rows), [column.valueAt(0)]);
  return {
    rows,
    columns: columns.map((column) => (column.rows === undefined ? constant(column) : column)),
    rowAt: (row) => splitReport(valuesAt(columns, row)),
    isRowByRow: columns.some(({ field }) => isReportField(field)),
  };
}

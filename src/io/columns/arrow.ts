import { OrderError } from "../../model/errors.js";
import { clockText } from "../../model/time.js";
import type { EventLogPlan } from "../types.js";
import { planHeadings, tableRowOf, translatorOf } from "./arrow-words.js";
import { amountText, dictionaryColumn, holdsAmounts, timeText } from "./typed.js";
import {
  type ArrowTable,
  type Column,
  type ColumnOptions,
  type ColumnSet,
  type IntegerArray,
  valuesAt,
} from "./types.js";

// The little of apache-arrow's shape that is read, so that the package need not depend on it.

interface Vector extends Iterable<unknown> {
  readonly data: readonly Data[];
  get(row: number): unknown;
}

interface Data {
  type: { typeId: number; bitWidth?: number; scale?: number; unit?: number; timezone?: string | null };
  offset: number;
  nullCount: number;
  nullBitmap: Uint8Array;
  values: IntegerArray;
  valueOffsets: Int32Array;
  dictionary?: Vector;
}

interface Batch {
  numRows: number;
  getChildAt(index: number): Vector;
}

const TypeId = { Null: 1, Int: 2, Utf8: 5, Decimal: 7, Date: 8, Time: 9, Timestamp: 10 };

export const isArrowTable = (input: object): input is ArrowTable => "schema" in input && "batches" in input;

function amountColumn(field: Column["field"], { type, values }: Data): Column {
  const valueBytes = (type.bitWidth ?? 128) / 8;
  const decimals = type.scale ?? 0;
  const words = valueBytes / values.BYTES_PER_ELEMENT;
  function valueAt(row: number): string {
    if (type.typeId === TypeId.Int) return String(values[row]);
    let units = 0n;
    for (let word = words - 1; word >= 0; word--) units = (units << 32n) | BigInt(values[row * words + word] ?? 0);
    return amountText(BigInt.asIntN(valueBytes * 8, units), decimals);
  }
  const isReadable = type.typeId === TypeId.Int || (valueBytes === 16 && decimals >= 0);
  return {
    field,
    valueAt,
    encoding: isReadable ? { form: "amounts", values, valueBytes, decimals, zeroIsBlank: false } : undefined,
  };
}

function timeColumn({ type, values }: Data, zonelessTimes: ColumnOptions["zonelessTimes"]): Column {
  if (!type.timezone && zonelessTimes !== "utc" && zonelessTimes !== "budapest") {
    throw new OrderError("time", 'the timestamps have no time zone; set zonelessTimes to "utc" or "budapest"');
  }
  return ticksColumn(values, 1000 ** (type.unit ?? 0), !type.timezone && zonelessTimes === "budapest");
}

function ticksColumn(values: IntegerArray, perSecond: number, isLocal: boolean): Column {
  return {
    field: "time",
    valueAt: (row) => timeText(values[row] ?? 0, perSecond, isLocal),
    encoding: { form: "times", values, perSecond, isLocal },
  };
}

/** As in CSV, the number of digits tells nanoseconds since 1970 from a coarser unit. */
function epochColumn(vector: Vector, { values }: Data): Column {
  let digits = 0;
  for (const value of vector) {
    digits = String(value ?? "").length;
    if (digits > 0) break;
  }
  return ticksColumn(values, [10, 13, 16].includes(digits) ? 10 ** (digits - 10) : 1e9, false);
}

function clockColumn(vector: Vector, { type }: Data): Column {
  const perSecond = 1000 ** (type.unit ?? 0);
  return { field: "time", valueAt: (row) => clockText(Math.floor(Number(vector.get(row)) / perSecond)) };
}

interface Reading {
  plan: EventLogPlan;
  zonelessTimes: ColumnOptions["zonelessTimes"];
  /** Batches share their dictionaries, and each is translated once for its field. */
  dictionaries: Map<string, Map<Vector, unknown[]>>;
}

function columnOf(field: Column["field"], vector: Vector, { plan, zonelessTimes, dictionaries }: Reading): Column {
  const data = vector.data[0] as Data;
  const { type, values, dictionary } = data;
  const translate = translatorOf(field, plan);
  const valueAt = (row: number): unknown => translate(vector.get(row));
  if (dictionary) {
    const translated = dictionaries.get(field) ?? new Map<Vector, unknown[]>();
    if (!translated.has(dictionary))
      dictionaries.set(field, translated.set(dictionary, Array.from(dictionary, translate)));
    return dictionaryColumn(field, values, translated.get(dictionary) as unknown[]);
  }
  if (holdsAmounts(field) && (type.typeId === TypeId.Int || type.typeId === TypeId.Decimal))
    return amountColumn(field, data);
  if (field === "time" && type.typeId === TypeId.Timestamp) return timeColumn(data, zonelessTimes);
  if (field === "time" && type.typeId === TypeId.Int) return epochColumn(vector, data);
  if (field === "time" && type.typeId === TypeId.Time) return clockColumn(vector, data);
  if (type.typeId === TypeId.Date)
    return { field, valueAt: (row) => new Date(vector.get(row) as number).toISOString().slice(0, 10) };
  if (field === "orderId" && type.typeId === TypeId.Int) return { field, valueAt, encoding: { form: "ids", values } };
  const isText = field === "orderId" && type.typeId === TypeId.Utf8;
  return {
    field,
    valueAt,
    encoding: isText ? { form: "utf8", values: values as Uint8Array, offsets: data.valueOffsets } : undefined,
  };
}

function withNulls(column: Column, { nullCount, nullBitmap: bits, offset }: Data): Column {
  if (nullCount === 0) return column;
  const isValid = (row: number): boolean => (((bits[(offset + row) >> 3] ?? 0) >> ((offset + row) & 7)) & 1) === 1;
  return { ...column, validity: { bits, offset }, valueAt: (row) => (isValid(row) ? column.valueAt(row) : undefined) };
}

function setOf(batch: Batch, reading: Reading): ColumnSet {
  const { plan } = reading;
  const read = (field: Column["field"], index: number): Column[] => {
    const vector = batch.getChildAt(index);
    const data = vector.data[0] as Data;
    return batch.numRows === 0 || data.type.typeId === TypeId.Null
      ? []
      : [withNulls(columnOf(field, vector, reading), data)];
  };
  const columns = plan.columns.flatMap((field, index) => (field && field !== "date" ? read(field, index) : []));
  const [dates] = plan.columns.includes("date") ? read("expireDate", plan.columns.indexOf("date")) : [];
  return {
    rows: batch.numRows,
    columns,
    rowAt: (row) => tableRowOf(valuesAt(columns, row), dates?.valueAt(row), plan),
    isRowByRow: plan.hasReportColumns,
  };
}

export function arrowColumns(table: ArrowTable, options: ColumnOptions): { sets: ColumnSet[]; ignored: string[] } {
  const headings = (table.schema as { fields: { name: string }[] }).fields.map(({ name }) => name);
  const { plan, ignored } = planHeadings(headings, options);
  const zonelessTimes = plan.timeZone === undefined ? options.zonelessTimes : "utc";
  const reading: Reading = { plan, zonelessTimes, dictionaries: new Map() };
  return { sets: (table.batches as Batch[]).map((batch) => setOf(batch, reading)), ignored };
}

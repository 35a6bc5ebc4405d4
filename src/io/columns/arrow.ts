import { OrderError } from "../../model/errors.js";
import { columnName, FIELDS, type Field } from "../../model/order.js";
import { amountText, dictionaryColumn, holdsAmounts, timeText } from "./typed.js";
import type { ArrowTable, Column, ColumnOptions, ColumnSet, IntegerArray } from "./types.js";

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

const TypeId = { Int: 2, Utf8: 5, Decimal: 7, Date: 8, Timestamp: 10 };

export const isArrowTable = (input: object): input is ArrowTable => "schema" in input && "batches" in input;

function amountColumn(field: Field, { type, values }: Data): Column {
  const valueBytes = (type.bitWidth ?? 128) / 8;
  const decimals = type.scale ?? 0;
  const words = valueBytes / values.BYTES_PER_ELEMENT;
  function valueAt(row: number): string {
    if (type.typeId === TypeId.Int) return String(values[row]);
    let units = 0n;
    for (let word = words - 1; word >= 0; word--) units = (units << 32n) | BigInt(values[row * words + word] ?? 0);
    return amountText(BigInt.asIntN(valueBytes * 8, units), decimals);
  }
  const isReadable = type.typeId === TypeId.Int || valueBytes === 16;
  return {
    field,
    valueAt,
    encoding: isReadable ? { form: "amounts", values, valueBytes, decimals, zeroIsBlank: false } : undefined,
  };
}

function timeColumn({ type, values }: Data, { zonelessTimes }: ColumnOptions): Column {
  if (!type.timezone && zonelessTimes !== "utc" && zonelessTimes !== "budapest") {
    throw new OrderError("time", 'the timestamps have no time zone; set zonelessTimes to "utc" or "budapest"');
  }
  const [perSecond, isLocal] = [1000 ** (type.unit ?? 0), !type.timezone && zonelessTimes === "budapest"];
  return {
    field: "time",
    valueAt: (row) => timeText(values[row] ?? 0, perSecond, isLocal),
    encoding: { form: "times", values, perSecond, isLocal },
  };
}

function columnOf(field: Field, vector: Vector, options: ColumnOptions, dictionaries: Map<Vector, unknown[]>): Column {
  const data = vector.data[0] as Data;
  const { type, values, dictionary } = data;
  const valueAt = (row: number): unknown => vector.get(row);
  if (dictionary) {
    if (!dictionaries.has(dictionary)) dictionaries.set(dictionary, [...dictionary]);
    return dictionaryColumn(field, values, dictionaries.get(dictionary) as unknown[]);
  }
  if (holdsAmounts(field) && (type.typeId === TypeId.Int || type.typeId === TypeId.Decimal))
    return amountColumn(field, data);
  if (field === "time" && type.typeId === TypeId.Timestamp) return timeColumn(data, options);
  if (type.typeId === TypeId.Date)
    return { field, valueAt: (row) => new Date(valueAt(row) as number).toISOString().slice(0, 10) };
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

export function arrowColumns(table: ArrowTable, options: ColumnOptions): { sets: ColumnSet[]; ignored: string[] } {
  const names = (table.schema as { fields: { name: string }[] }).fields.map(({ name }) => name);
  const fields = names.map((name) => FIELDS.find((field) => field === name || columnName(field) === name));
  const repeated = fields.find((field, index) => field && fields.indexOf(field) !== index);
  if (repeated) throw new OrderError(repeated, "the table has two columns for it; keep one");
  const dictionaries = new Map<Vector, unknown[]>();
  const sets = (table.batches as Batch[]).map((batch) => ({
    rows: batch.numRows,
    columns: fields.flatMap((field, index) => {
      const vector = batch.getChildAt(index);
      return field && batch.numRows > 0
        ? withNulls(columnOf(field, vector, options, dictionaries), vector.data[0] as Data)
        : [];
    }),
  }));
  return { sets, ignored: names.filter((_, index) => !fields[index]) };
}

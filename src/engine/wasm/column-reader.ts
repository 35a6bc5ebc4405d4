import { holdsAmounts } from "../../io/columns/typed.js";
import type { Column, ColumnSet, Encoding, IntegerArray } from "../../io/columns/types.js";
import { OrderError } from "../../model/errors.js";
import { PRICE_DECIMALS } from "../../model/limits.js";
import { FIELD_KINDS, type Field } from "../../model/order.js";
import { readOrderId } from "../../model/read-order.js";
import { isZeroPrice } from "../../model/zero-prices.js";
import { scoreRow } from "../row-by-row.js";
import { Reader, SIZES } from "./constants.js";
import type { InputBuffer } from "./input-buffer.js";
import type { Kernel } from "./instance.js";
import { BATCH, EVENT, RECORDS } from "./records.js";
import type { KernelScorer } from "./scorer.js";
import { SLOT_OF, type Slot } from "./slots.js";

/** A batch this small stays in the first cache while one column after another is written into it. */
const BATCH_ROWS = 512;
const REFUSED = 2n ** 64n - 2n;
const REQUIRED: readonly Field[] = ["time", "member", "instrument", "event"];
/** Places in the input buffer, after a column's values. */
const [VALIDITY, FINDINGS, TABLE, TEXT] = [16_384, 20_480, 28_672, 36_864];
const ROW_NUMBERS = Uint16Array.from({ length: BATCH_ROWS }, (_, row) => row);

const bytesOf = ({ buffer, byteOffset, byteLength }: IntegerArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);
const isSigned = (values: IntegerArray): boolean => !values.constructor.name.includes("Uint");

function targetBytesOf({ field, reader, inDetails }: Slot): number {
  if (holdsAmounts(field)) return 8;
  return inDetails || reader === Reader.Time ? 4 : reader === Reader.Name ? 2 : 1;
}

type FieldColumn = Column & { field: Field };

/** Puts the rows from `first` on of one column into the batch. False if they have to be read one by one. */
type ReadColumn = (first: number, rows: number) => boolean;

/** Passes typed arrays to the kernel without converting them. Other values are read as those of a single event. */
export class ColumnReader {
  readonly #kernel: Kernel;
  readonly #tables = new Map<readonly unknown[], Map<Field, number>>();

  constructor(
    private readonly scorer: KernelScorer,
    private readonly buffer: InputBuffer,
  ) {
    this.#kernel = scorer.kernel;
  }

  read(set: ColumnSet, findings: BigUint64Array, firstLine: number): void {
    const { scorer, buffer } = this;
    const { calls } = this.#kernel;
    const member = scorer.run.member === undefined ? 0 : scorer.ledger.encoder.members.idOf(scorer.run.member);
    const isGiven = (field: Field): boolean =>
      set.columns.some((column) => column.field === field) || (field === "member" && member !== 0);
    // Only the reader of a whole event notes its client and its executor.
    const isColumnar = !set.isRowByRow && !scorer.run.catalog.keepsParties && REQUIRED.every(isGiven);
    const readers = isColumnar ? set.columns.map((column) => this.#readerOf(column as FieldColumn)) : [];
    const out = bytesOf(findings);
    for (let first = 0; first < set.rows; first += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, set.rows - first);
      calls.beginColumns(rows, firstLine + first, member);
      if (isColumnar && readers.every((read) => read(first, rows))) {
        calls.applyRows(buffer.start + FINDINGS, false);
        out.set(this.#kernel.bytes.subarray(buffer.start + FINDINGS, buffer.start + FINDINGS + rows * 8), first * 8);
      } else for (let row = first; row < first + rows; row++) findings[row] = this.#readRow(set, row, firstLine + row);
    }
  }

  #readRow(set: ColumnSet, row: number, line: number): bigint {
    this.#kernel.view.setBigUint64(this.#kernel.calls.FINDINGS.value, 0n, true);
    try {
      scoreRow(set.rowAt(row), line, this.scorer, this.scorer.run);
    } catch (error) {
      this.scorer.run.badRow(error, line);
    }
    return this.#kernel.u64(this.#kernel.calls.FINDINGS.value);
  }

  #readerOf(column: FieldColumn): ReadColumn {
    const { calls } = this.#kernel;
    const { field, encoding } = column;
    const slot = SLOT_OF[field];
    if (encoding?.form === "utf8") return this.#textIdReader(column, encoding);
    if (encoding?.form === "ids") return this.#copying(column, encoding.values, (slice) => calls.readNumberIds(slice));
    if (field === "orderId") return (first, rows) => this.#readIds(column, first, rows);
    if (encoding?.form === "times") {
      return this.#copying(column, encoding.values, (slice) =>
        calls.readEpochs(slice, encoding.perSecond, encoding.isLocal),
      );
    }
    if (encoding?.form === "dictionary") {
      const table = this.#tableOf(slot, encoding.dictionary);
      return this.#copying(column, encoding.values, (slice) =>
        calls.readDictionary(slice, table, encoding.dictionary.length),
      );
    }
    const spareDecimals = (FIELD_KINDS[field] === "quantity" ? 0 : PRICE_DECIMALS) - (encoding?.decimals ?? Infinity);
    if (!encoding || spareDecimals < 0) return this.#valueReader(column);
    const read = (slice: number): number =>
      calls.readAmounts(slice, slot.reader, 10 ** spareDecimals, encoding.zeroIsBlank);
    return this.#copying(column, encoding.values, read, encoding.valueBytes);
  }

  /** Copies a batch's values, and one more, with their null bits, to where `read` finds them. */
  #copying(
    { field, validity }: Pick<FieldColumn, "field" | "validity">,
    values: IntegerArray,
    read: (slice: number) => number,
    valueBytes = values.BYTES_PER_ELEMENT,
  ): ReadColumn {
    const kernel = this.#kernel;
    const { start } = this.buffer;
    const slot = SLOT_OF[field];
    const bytes = bytesOf(values);
    const slice = kernel.create(RECORDS.Slice, {
      values: start,
      valueBytes,
      signed: valueBytes === 16 || isSigned(values),
      validity: validity ? start + VALIDITY : 0,
      firstBit: (validity?.offset ?? 0) & 7,
      target: slot.target,
      targetBytes: targetBytesOf(slot),
      inDetails: slot.inDetails,
    });
    return (first, rows) => {
      kernel.bytes.set(bytes.subarray(first * valueBytes, (first + rows + 1) * valueBytes), start);
      if (validity)
        kernel.bytes.set(
          validity.bits.subarray((validity.offset + first) >> 3, ((validity.offset + first + rows) >> 3) + 1),
          start + VALIDITY,
        );
      return read(slice) !== 0;
    };
  }

  #textIdReader(column: FieldColumn, { values, offsets }: Encoding & { form: "utf8" }): ReadColumn {
    const text = this.buffer.start + TEXT;
    let from = 0;
    const read = this.#copying(column, offsets, (slice) => this.#kernel.calls.readTextIds(slice, text - from));
    return (first, rows) => {
      from = offsets[first] ?? 0;
      const bytes = values.subarray(from, offsets[first + rows]);
      if (bytes.length > SIZES.INPUT_BYTES - TEXT) return false;
      this.#kernel.bytes.set(bytes, text);
      return read(first, rows);
    };
  }

  #readIds({ valueAt }: Column, first: number, rows: number): boolean {
    const kernel = this.#kernel;
    const events = kernel.u32(kernel.calls.BATCH.value + BATCH.events);
    return orRefused(false, () => {
      for (let row = 0; row < rows; row++)
        kernel.calls.putOrderId(events + row * EVENT.bytes, kernel.putText(readOrderId(valueAt(first + row) ?? "")));
      return true;
    });
  }

  /** Takes each batch's values as a dictionary of their own. */
  #valueReader({ field, valueAt }: FieldColumn): ReadColumn {
    const table = this.buffer.start + TABLE;
    const read = this.#copying({ field }, ROW_NUMBERS, (slice) =>
      this.#kernel.calls.readDictionary(slice, table, BATCH_ROWS),
    );
    return (first, rows) => {
      this.#writeTable(
        SLOT_OF[field],
        Array.from({ length: rows }, (_, row) => valueAt(first + row)),
        table,
      );
      return read(0, rows);
    };
  }

  #tableOf(slot: Slot, dictionary: readonly unknown[]): number {
    const tables = this.#tables.get(dictionary) ?? new Map<Field, number>();
    this.#tables.set(dictionary, tables);
    if (!tables.has(slot.field)) {
      tables.set(
        slot.field,
        this.#writeTable(slot, [...dictionary, undefined], this.#kernel.calls.reserve((dictionary.length + 1) * 8)),
      );
    }
    return tables.get(slot.field) as number;
  }

  #writeTable(slot: Slot, values: readonly unknown[], table: number): number {
    const stored = new Map<unknown, bigint>();
    for (const [index, value] of values.entries()) {
      if (!stored.has(value))
        stored.set(
          value,
          orRefused(REFUSED, () => this.#storedFormOf(slot, value)),
        );
      this.#kernel.view.setBigUint64(table + index * 8, stored.get(value) as bigint, true);
    }
    return table;
  }

  /** What a single event's record would hold for this value. */
  #storedFormOf(slot: Slot, value: unknown): bigint {
    const kernel = this.#kernel;
    const { writer, members, instruments } = this.scorer.ledger.encoder;
    // The row's type says whether it is a blank.
    if (FIELD_KINDS[slot.field] === "price" && isZeroPrice(value)) return REFUSED;
    const event = kernel.calls.scratchEvent();
    writer.member = writer.instrument = "";
    writer.put(slot.field, value, event);
    const name = slot.field === "member" ? writer.member || this.scorer.run.member : writer.instrument;
    const stored = name
      ? BigInt((slot.field === "member" ? members : instruments).idOf(name))
      : BigInt.asUintN(
          targetBytesOf(slot) * 8,
          kernel.u64((slot.inDetails ? kernel.u32(event + EVENT.details) : event) + slot.target),
        );
    return stored === 0n && REQUIRED.includes(slot.field) ? REFUSED : stored;
  }
}

function orRefused<Value>(refused: Value, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof OrderError) return refused;
    throw error;
  }
}

import { decodeText } from "../../io/encoding.js";
import type { EventLines } from "../../io/events/event-lines.js";
import { type ReadColumn, readWordText } from "../../io/events/event-row.js";
import type { EventLogPlan, LogColumn, LogRow } from "../../io/types.js";
import type { VenueCodes } from "../venue-codes.js";
import { JsonAsk, JsonKey, Reader, SIZES } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import { BATCH, EVENT } from "./records.js";
import { type BadRow, TableReader } from "./table-reader.js";

/** A cell is a pair of addresses, so the kernel counts it as two columns. The first is the whole line. */
const COLUMNS_PER_CELL = 2;
const DATE_CELL = 1;
const SHAPE_BYTES = SIZES.JSON_FIXED_CELLS + JsonKey.Number + 1;
const MAX_SHAPES = 8192;
const TOKEN_READERS: readonly number[] = [Reader.Word, Reader.Name, Reader.DetailWord];
const AMOUNT_READERS: readonly number[] = [
  Reader.Price,
  Reader.Quantity,
  Reader.DetailPrice,
  Reader.DetailQuantity,
  Reader.Reference,
];

/**
 * Has the kernel read JSON Lines. It gives each key that names a column a number, and tells the kernel for each set of
 * such keys, a shape, which cell each one fills. A line with a key or a shape that it declines is read row by row.
 */
export class JsonReader extends TableReader {
  /** By number, from 1. */
  readonly #keys: string[] = [];
  /** By cell, after the fixed ones. */
  readonly #columns: ReadColumn[] = [];
  readonly #shapes = new Map<bigint, number>();
  #timeZone: string | undefined;
  /** Whether the batch was read by another thread, which leaves lines with report keys to this one. */
  #isTranslated = false;

  /** `venuesOf` is called when the first line with a report key comes. */
  constructor(
    encoder: EventEncoder,
    buffer: InputBuffer,
    private readonly lines: EventLines,
    badRow: BadRow,
    refuse: KernelHost["refuse"],
    private readonly venuesOf: () => VenueCodes,
  ) {
    const { values, encoding = "utf-8", decimal } = lines.plan;
    // The time zone and FIX's codes depend on the keys, so the shapes settle them.
    super(encoder, buffer, { ...lines.plan, values: { ...values }, timeZone: undefined }, badRow, refuse);
    encoder.kernel.calls.planJsonLines(DATE_CELL * COLUMNS_PER_CELL, encoding === "utf-8", decimal !== "comma");
  }

  /** In the Central European code pages every byte is a character. In others, only a decoder knows which are not. */
  static canRead({ encoding = "utf-8" }: EventLogPlan): boolean {
    return ["utf-8", "windows-1250", "iso-8859-2"].includes(encoding);
  }

  /** From here on each event has report cells. Those that the batch has so far get blank ones. */
  readReports(): void {
    if (this.venues) return;
    const venues = this.venuesOf();
    const { kernel } = this.encoder;
    this.planReports(venues, 0, this.#cellOf("time") * COLUMNS_PER_CELL);
    const batch = kernel.calls.BATCH.value;
    for (let index = 0; index < kernel.u32(batch + BATCH.count); index++) {
      kernel.calls.clearReport(kernel.calls.reportOf(kernel.u32(batch + BATCH.events) + index * EVENT.bytes));
    }
  }

  override readBatch(from: number, stop: number, to: number): number {
    this.#isTranslated = false;
    return this.encoder.kernel.calls.readJsonLines(from, stop, to);
  }

  override translateBatch(tables: readonly number[]): void {
    this.#isTranslated = true;
    super.translateBatch(tables);
  }

  override applyBatch(): void {
    this.encoder.kernel.calls.applyRows(0, this.venues !== undefined && !this.#isTranslated);
  }

  protected override rowOf(bytes: Uint8Array, line: number): LogRow | undefined {
    const { calls } = this.encoder.kernel;
    const { reportedKeys } = this.lines;
    try {
      const row = this.lines.read(bytes, line);
      if (Object.keys(row?.report ?? {}).some((key) => key !== "kind")) this.readReports();
      if (row?.report?.clOrdId !== undefined) calls.allowAliases();
      return row;
    } finally {
      // The kernel was told to hand over the lines with that key.
      if (this.lines.reportedKeys > reportedKeys) calls.forgetTokens();
    }
  }

  protected override tokenCode(id: number, start: number, length: number): number {
    if (id === JsonAsk.Shape) return this.#shapeOf(this.encoder.kernel.u64(start)) ?? SIZES.UNREADABLE;
    if (id === JsonAsk.Key) return this.#keyCode(this.#textAt(start, length)) ?? SIZES.UNREADABLE;
    return super.tokenCode(id, start, length);
  }

  protected override wordAt(column: ReadColumn, start: number, length: number): string | undefined {
    return readWordText(column, this.#textAt(start, length).trim(), this.plan);
  }

  /** The kernel has checked the escapes and the encoding. */
  #textAt(start: number, length: number): string {
    return JSON.parse(`"${decodeText(this.encoder.kernel.bytes.subarray(start, start + length), this.plan.encoding)}"`);
  }

  #keyCode(key: string): number | undefined {
    const column = this.lines.columnOf(key);
    if (column === null) return this.lines.wouldReport(key) ? undefined : 0;
    if (!this.#keys.includes(key) && this.#keys.length < JsonKey.Number) this.#keys.push(key);
    const number = this.#keys.indexOf(key) + 1;
    if (number === 0) return undefined;
    const reader = column === "date" ? Reader.Time : this.readerOf(column);
    if (AMOUNT_READERS.includes(reader)) return number | JsonKey.IsAmount;
    return TOKEN_READERS.includes(reader) ? number | JsonKey.IsToken : number;
  }

  /** The address of its `RowStyle`, and then of a key's number for each further cell. */
  #shapeOf(keyBits: bigint): number | undefined {
    const known = this.#shapes.get(keyBits);
    if (known !== undefined || this.#shapes.size === MAX_SHAPES) return known;
    const keys = this.#keys.filter((_, index) => (keyBits >> BigInt(index + 1)) & 1n);
    const plan = this.lines.quietPlanOf(keys);
    if (!plan || !this.#readsAlike(plan)) return undefined;
    if (plan.hasReportColumns) this.readReports();
    if (this.#shapes.size === 0) this.planTimeZone(plan.timeZone);
    this.#timeZone = plan.timeZone;

    const { kernel } = this.encoder;
    const shape = kernel.calls.reserve(SHAPE_BYTES);
    kernel.bytes[shape] = plan.style;
    for (const [index, column] of plan.columns.entries()) {
      if (column === null) continue;
      if (plan.values[column]) this.plan.values[column] = plan.values[column];
      const cell = this.#cellOf(column);
      kernel.bytes[shape + cell] = this.#keys.indexOf(keys[index] as string) + 1;
    }
    this.#shapes.set(keyBits, shape);
    return shape;
  }

  /** The kernel has one time zone, and one meaning for each word of a column. */
  #readsAlike({ timeZone, values, columns }: EventLogPlan): boolean {
    const mapsAlike = (column: LogColumn): boolean =>
      !columns.includes(column) || JSON.stringify(values[column]) === JSON.stringify(this.plan.values[column]);
    return this.#shapes.size === 0 || (timeZone === this.#timeZone && this.#columns.every(mapsAlike));
  }

  #cellOf(column: LogColumn): number {
    if (column === "date") return DATE_CELL;
    const isNew = !this.#columns.includes(column);
    if (isNew) this.#columns.push(column);
    const cell = SIZES.JSON_FIXED_CELLS + this.#columns.indexOf(column);
    if (isNew) this.planColumn(cell * COLUMNS_PER_CELL, column);
    return cell;
  }
}

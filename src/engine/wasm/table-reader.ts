import { CR, LF, QUOTE } from "../../io/bytes.js";
import { decodeText } from "../../io/encoding.js";
import { readEventRow, readWordCell, rowTooLong } from "../../io/events/event-log.js";
import type { ReadColumn } from "../../io/events/event-row.js";
import { SKIP_ROW } from "../../io/events/event-words.js";
import { timeZoneNamed } from "../../io/table/time-zone.js";
import { readDateAndTime } from "../../io/table/times.js";
import type { EventLogPlan, LogRow } from "../../io/types.js";
import { dayOf } from "../../model/days.js";
import { FIELD_KINDS } from "../../model/order.js";
import { readReport } from "../../model/read-report.js";
import { isReportColumn, REPORT_COLUMNS, ROW_KINDS } from "../../model/report-fields.js";
import { nanosecondsOf } from "../../model/time.js";
import type { VenueCodes } from "../venue-codes.js";
import { BatchReader } from "./batch-reader.js";
import { wordCode } from "./bits.js";
import { DecimalStyle, Encoding, LimitKind, Reader, SIZES } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import { BATCH, EVENT } from "./records.js";
import { REPORT_CELLS, reportCodeOf, reportSlotOf, writeReport } from "./report-writer.js";
import { partySlotOf, SLOT_OF, type Slot, slotWithId } from "./slots.js";

const DECIMAL_STYLES = {
  point: DecimalStyle.Point,
  comma: DecimalStyle.Comma,
  canonical: DecimalStyle.Canonical,
  unsettled: DecimalStyle.Unsettled,
};

const POSSIBLE_ENCODINGS = new Map([
  [undefined, Encoding.Utf8 | Encoding.Legacy],
  ["utf-8", Encoding.Utf8],
  ["windows-1250", Encoding.Legacy],
  ["iso-8859-2", Encoding.Legacy],
]);

/** What the kernel knows the first report column by. It is above every slot's id. */
const FIRST_REPORT_ID = 200;

const dialects = new WeakMap<EventEncoder, Map<string, number>>();

/**
 * A number for all that decides what a raw token means. The kernel keeps its answers from one table to the next of
 * the same dialect, or a year of files would ask for each instrument every day. A plan with no columns has none.
 */
function dialectOf(
  encoder: EventEncoder,
  { columns, dateOrder, delimiter, encoding, idsAsText, member, values }: EventLogPlan,
): number {
  if (columns.length === 0) return 0;
  const known = dialects.get(encoder) ?? new Map<string, number>();
  const dialect = JSON.stringify([dateOrder, delimiter, encoding, idsAsText, member, values]);
  if (!known.has(dialect)) dialects.set(encoder, known.set(dialect, known.size + 1));
  return known.get(dialect) as number;
}

export type BadRow = (error: unknown, line: number) => void;

/**
 * Has the kernel read one table into batches of events. What the kernel cannot read, it hands to the common reader,
 * which either reads that row or says what is wrong with it.
 */
export class TableReader extends BatchReader {
  readonly recordBytes = EVENT.bytes;

  constructor(
    encoder: EventEncoder,
    buffer: InputBuffer,
    protected readonly plan: EventLogPlan,
    private readonly badRow: BadRow,
    refuse: KernelHost["refuse"],
    /** Only for the thread that applies the rows, and only if their report cells are needed. */
    protected venues?: VenueCodes,
  ) {
    super(encoder, buffer);
    const { calls, host } = encoder.kernel;
    host.tokenCode = (id, start, length) => this.tokenCode(id, start, length);
    host.readRow = (event, start, end) => this.#readRow(event, encoder.kernel.bytes.subarray(start, end));
    host.isoTimeOf = (start, length, timeOffset) => this.#isoTimeOf(start, length, timeOffset);
    host.refuse = (limitKind, line) => {
      if (limitKind === LimitKind.RowBytes) throw rowTooLong(plan, line);
      return refuse(limitKind, line);
    };
    const member = plan.member === undefined ? 0 : encoder.idIn(encoder.members, plan.member, plan.dataLine);
    calls.planTable(
      plan.delimiter,
      DECIMAL_STYLES[plan.decimal],
      plan.columns.length,
      plan.columns.indexOf("date"),
      member,
    );
    calls.setEncodings(POSSIBLE_ENCODINGS.get(plan.encoding) ?? 0);
    calls.keepTokensOf(venues ? 0 : dialectOf(encoder, plan));
    for (const [index, column] of plan.columns.entries()) {
      if (column !== null && column !== "date" && !isReportColumn(column)) this.planColumn(index, column);
    }
    if (venues) this.planReports(venues, plan.style, plan.columns.indexOf("time"));
    this.planTimeZone(plan.timeZone);
    this.line = plan.dataLine;
  }

  protected planColumn(index: number, column: ReadColumn): void {
    const { kernel, writer } = this.encoder;
    if (isReportColumn(column)) {
      const { reader, target } = reportSlotOf(column);
      kernel.calls.planColumn(
        index,
        reader,
        this.#reportOffset + target,
        FIRST_REPORT_ID + REPORT_COLUMNS.indexOf(column),
      );
      if (column === "clOrdId") kernel.calls.allowAliases();
      return;
    }
    kernel.calls.planColumn(index, this.readerOf(column), SLOT_OF[column].target, SLOT_OF[column].id);
    const partySlot = writer.codes.classes.keepsParties && partySlotOf(column);
    if (partySlot) kernel.calls.planColumn(index, partySlot.reader, partySlot.target, partySlot.id);
  }

  /** From an event to its report cells. */
  get #reportOffset(): number {
    const { kernel } = this.encoder;
    return kernel.calls.reportPlanes() - kernel.u32(kernel.calls.BATCH.value + BATCH.events);
  }

  protected planReports(venues: VenueCodes, style: number, timeIndex: number): void {
    const { calls } = this.encoder.kernel;
    this.venues = venues;
    calls.planReports(style);
    calls.planColumn(timeIndex, Reader.Nanoseconds, this.#reportOffset + REPORT_CELLS.nanoseconds, FIRST_REPORT_ID);
    for (const column of REPORT_COLUMNS) {
      if (this.plan.columns.includes(column)) this.planColumn(this.plan.columns.indexOf(column), column);
    }
  }

  protected planTimeZone(name: string | undefined): void {
    if (name === undefined) return;
    const { calls, host } = this.encoder.kernel;
    const offsetAt = timeZoneNamed(name, this.plan.file);
    host.zoneOffsetAt = (written) => offsetAt(written >>> 0);
    calls.planTimeZone();
  }

  readBatch(from: number, stop: number, to: number): number {
    return this.encoder.kernel.calls.readRows(from, stop, to);
  }

  /** It is no row if the line break before it is inside quotes. */
  guessStart(from: number, to: number): number {
    const bytes = this.encoder.kernel.bytes.subarray(from - 1, to);
    const lineEnd = bytes.findIndex((byte, at) => byte === LF || (byte === CR && bytes[at + 1] !== LF));
    return lineEnd < 0 ? to : from + lineEnd;
  }

  translateBatch([members = 0, instruments = 0]: readonly number[]): void {
    this.encoder.kernel.calls.translateBatch(members, instruments, this.line);
  }

  applyBatch(): void {
    this.encoder.kernel.calls.applyRows(0, this.venues !== undefined);
  }

  /** What is left at the end of a file is a row whose quote is never closed. */
  refuseRemains(remains: Uint8Array): void {
    if (remains.length === 0) return;
    try {
      readEventRow(remains, this.line, this.plan);
    } catch (error) {
      this.badRow(error, this.line);
    }
  }

  protected readerOf(column: ReadColumn): number {
    if (isReportColumn(column)) return reportSlotOf(column).reader;
    return column === "account" && !this.accountsMatter(this.plan.values) ? Reader.Presence : SLOT_OF[column].reader;
  }

  protected rowOf(bytes: Uint8Array, line: number): LogRow | undefined {
    return readEventRow(bytes, line, this.plan);
  }

  protected wordAt(column: ReadColumn, start: number, length: number): string | undefined {
    const { bytes } = this.encoder.kernel;
    // The kernel leaves off the quotes of a cell that has none inside.
    const quotes = bytes[start - 1] === QUOTE ? 1 : 0;
    return readWordCell(column, bytes.subarray(start - quotes, start + length + quotes), this.plan);
  }

  protected tokenCode(id: number, start: number, length: number): number {
    const column = REPORT_COLUMNS[id - FIRST_REPORT_ID] ?? slotWithId(id).field;
    const text = this.wordAt(column, start, length);
    if (column === "event" && text === SKIP_ROW) return wordCode(ROW_KINDS, "skip");
    // These are rare, and what they mean depends on the whole row.
    if (text === undefined || text === SKIP_ROW || (column === "event" && text === "mass_cancel"))
      return SIZES.UNREADABLE;
    if (isReportColumn(column)) return reportCodeOf(column, text, this.venues as VenueCodes);
    return column === "event" ? wordCode(ROW_KINDS, text) : this.#codeOf(slotWithId(id), text);
  }

  #codeOf(slot: Slot, text: string): number {
    const { members, instruments, writer } = this.encoder;
    if (slot.reader === Reader.Date) {
      const day = dayOf(text);
      return day === undefined ? SIZES.UNREADABLE : day + SIZES.EXPIRY_BIAS;
    }
    if (slot.reader === Reader.Name)
      return (slot.field === "member" ? members : instruments).idOf(text) || SIZES.UNREADABLE;
    // A trader is in the log only if a row of theirs is used, and that shows once the whole row is read.
    if (writer.codes.isNewTrader(slot, text)) return SIZES.UNREADABLE;
    if (text === "" || FIELD_KINDS[slot.field] === "text") return writer.codes.of(slot, text);
    return wordCode(slot.words, text === "true" ? "yes" : text === "false" ? "no" : text);
  }

  #isoTimeOf(start: number, length: number, timeOffset: number): number {
    const { kernel } = this.encoder;
    const textOf = (from: number, to: number): string =>
      decodeText(kernel.bytes.subarray(start + from, start + to), this.plan.encoding)?.trim() ?? "";
    const date = timeOffset === 0 ? undefined : textOf(0, timeOffset);
    const time = readDateAndTime(date, textOf(timeOffset, length), this.plan.dateOrder);
    return typeof time === "string" ? kernel.putText(time) : 0;
  }

  #write(row: LogRow, event: number, line: number): void {
    const { kernel } = this.encoder;
    const report = readReport(row.report ?? {});
    if (report.kind !== "skip") this.encoder.write(row.event, event, line, this.plan.member);
    if (this.venues)
      writeReport(kernel, event, kernel.calls.reportOf(event), report, this.venues, nanosecondsOf(row.event.time));
    else if (report.kind) kernel.bytes[event + EVENT.event] = wordCode(ROW_KINDS, report.kind);
  }

  #readRow(event: number, row: Uint8Array): void {
    const { kernel, writer } = this.encoder;
    const line = kernel.u32(event + EVENT.line);
    const { notedTraderCount } = writer.codes;
    try {
      const read = this.rowOf(row, line);
      if (read) this.#write(read, event, line);
    } catch (error) {
      kernel.calls.clearEvent(event);
      this.badRow(error, line);
    } finally {
      // The kernel was told to hand over the rows of that trader.
      if (writer.codes.notedTraderCount > notedTraderCount) kernel.calls.forgetTokens();
    }
  }
}

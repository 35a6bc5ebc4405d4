import { CR, LF, QUOTE } from "../../io/bytes.js";
import { readEventRow, readWordCell, rowTooLong } from "../../io/events/event-log.js";
import type { EventLogPlan } from "../../io/types.js";
import { FIELD_KINDS } from "../../model/order.js";
import { BatchReader } from "./batch-reader.js";
import { wordCode } from "./bits.js";
import { DecimalStyle, Encoding, LimitKind, Reader, SIZES } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import { EVENT } from "./records.js";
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
    private readonly plan: EventLogPlan,
    private readonly badRow: BadRow,
    refuse: KernelHost["refuse"],
  ) {
    super(encoder, buffer);
    const { calls, host } = encoder.kernel;
    host.tokenCode = (id, start, length) => this.#tokenCode(slotWithId(id), start, length);
    host.readRow = (event, start, end) => this.#readRow(event, encoder.kernel.bytes.subarray(start, end));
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
    for (const [index, field] of plan.columns.entries()) {
      if (field === null || field === "date") continue;
      const slot = SLOT_OF[field];
      calls.planColumn(index, this.#readerOf(slot), slot.target, slot.id);
      const partySlot = encoder.writer.codes.classes.keepsParties && partySlotOf(field);
      if (partySlot) calls.planColumn(index, partySlot.reader, partySlot.target, partySlot.id);
    }
    this.line = plan.dataLine;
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
    this.encoder.kernel.calls.countBatch();
    this.encoder.kernel.calls.applyBatch(0);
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

  #readerOf({ field, reader }: Slot): number {
    return field === "account" && !this.accountsMatter(this.plan.values) ? Reader.Presence : reader;
  }

  #tokenCode(slot: Slot, start: number, length: number): number {
    const { kernel, members, instruments, writer } = this.encoder;
    // The kernel leaves off the quotes of a cell that has none inside.
    const quotes = kernel.bytes[start - 1] === QUOTE ? 1 : 0;
    const text = readWordCell(slot.field, kernel.bytes.subarray(start - quotes, start + length + quotes), this.plan);
    if (text === undefined) return SIZES.UNREADABLE;
    if (slot.reader === Reader.Name)
      return (slot.field === "member" ? members : instruments).idOf(text) || SIZES.UNREADABLE;
    if (text === "" || FIELD_KINDS[slot.field] === "text") return writer.codes.of(slot, text);
    return wordCode(slot.words, text === "true" ? "yes" : text === "false" ? "no" : text);
  }

  #readRow(event: number, row: Uint8Array): void {
    const { kernel } = this.encoder;
    const line = kernel.u32(event + EVENT.line);
    try {
      const read = readEventRow(row, line, this.plan);
      if (read) this.encoder.write(read, event, line, this.plan.member);
    } catch (error) {
      kernel.calls.clearEvent(event);
      this.badRow(error, line);
    }
  }
}

import type { Language } from "../../../src/model/index.js";
import { FIELD_KINDS, isoTime, type Order, parseTime, plainDecimal } from "../../../src/model/index.js";
import { editableNumber, type NumberFault, readNumber } from "../ui/numbers.js";
import { type Entries, isNumeric, isTicketField, isUsed, TICKET_FIELDS, type TicketField } from "./fields.js";

const DEFAULTS: Partial<Entries> = { side: "buy", type: "limit", tif: "day" };

/** The order as it stands in the controls, apart from any DOM. */
export class Draft {
  readonly entries = Object.fromEntries(TICKET_FIELDS.map((field) => [field, DEFAULTS[field] ?? ""])) as Entries;
  /** Fields that have been typed in. Until then, an empty one is not called an error. */
  readonly touched = new Set<TicketField>();
  /** What the page set that has no control, such as `member`. */
  readonly #others = new Map<string, unknown>();

  constructor(private language: Language) {}

  /** Empties fields, which then count as not yet typed in. */
  clear(fields: readonly (keyof Order)[]): void {
    for (const field of fields) {
      this.update({ [field]: undefined });
      if (isTicketField(field)) this.touched.delete(field);
    }
  }

  /** Values as an order has them. */
  update(fields: Partial<Order>): void {
    for (const [name, value] of Object.entries(fields)) {
      if (isTicketField(name)) this.entries[name] = this.entryOf(name, value) || (DEFAULTS[name] ?? "");
      else if (value === undefined) this.#others.delete(name);
      else this.#others.set(name, value);
    }
  }

  /** Rewrites the numbers, since `1,250` would mean something else in the other language. */
  translate(language: Language): void {
    for (const field of TICKET_FIELDS.filter(isNumeric)) {
      const { value, fault } = readNumber(this.entries[field], this.language);
      if (value !== undefined) this.entries[field] = editableNumber(value, language);
      else if (fault === "ambiguous" && language !== this.language) this.entries[field] = "";
    }
    this.language = language;
  }

  /** A numeric field's plain decimal, if it holds one. */
  number(field: TicketField): string | undefined {
    return readNumber(this.entries[field], this.language).value;
  }

  /** The fields in use as an order. A number that cannot be read is left out of it, and named. */
  read(): { order: Order; faults: Map<TicketField, NumberFault> } {
    const order: Record<string, unknown> = { instrument: "", ...Object.fromEntries(this.#others) };
    const faults = new Map<TicketField, NumberFault>();
    for (const field of TICKET_FIELDS) {
      const entry = this.entries[field].trim();
      if (entry === "" || !isUsed(field, this.entries)) continue;
      const { value, fault } = isNumeric(field) ? readNumber(entry, this.language) : { value: entry, fault: undefined };
      if (fault) faults.set(field, fault);
      else order[field] = FIELD_KINDS[field] === "flag" && value === "true" ? true : value;
    }
    return { order: order as unknown as Order, faults };
  }

  /** A value of an order as its control shows it. */
  entryOf(field: TicketField, value: unknown): string {
    if (value === undefined || value === null || value === false) return "";
    const time = field === "time" && (value instanceof Date || typeof value === "string") && parseTime(value);
    if (time) return isoTime(time).slice(0, "YYYY-MM-DDTHH:MM:SS".length);
    const decimal = isNumeric(field) ? plainDecimal(value) : undefined;
    return decimal === undefined ? String(value) : editableNumber(decimal, this.language);
  }
}

import { readWord } from "../io/events/event-words.js";
import { orRowError } from "../io/table/table.js";
import type { Severity } from "../model/codes.js";
import { InputError, quote } from "../model/errors.js";
import { columnName, type Field } from "../model/order.js";
import { byField, type FaultCode, type FieldFault, type WordMaps } from "./faults.js";

/** Says what is wrong with a value, as the rest of a sentence that starts with it, or gives `undefined`. */
export type Form = (text: string) => string | undefined;

export interface Fields<Key> {
  /** "" for a blank. */
  text(key: Key): string;
  columnNumber(key: Key): number | undefined;
}

/** Gathers the faults of one record. A field that has been rejected gets no further fault, and causes none. */
export class RecordCheck<Key extends string> {
  readonly #faults: FieldFault[] = [];
  readonly #rejected: Key[] = [];

  constructor(
    private readonly fields: Fields<Key>,
    private readonly rule: string,
  ) {}

  /** In the order of the fields. */
  get faults(): FieldFault[] {
    return this.#faults.sort(byField);
  }

  get isRejected(): boolean {
    return this.#rejected.length > 0;
  }

  /** "" for a blank, and `undefined` for a field that has been rejected. */
  value(key: Key): string | undefined {
    return this.#rejected.includes(key) ? undefined : this.fields.text(key);
  }

  /** The message is the field's value, if it has one, and then `problem`. */
  fault(key: Key, code: FaultCode, problem: string, severity: Severity = "reject"): void {
    const value = this.fields.text(key);
    this.add(key, code, value === "" ? problem : `${quote(value)} ${problem}`, severity);
  }

  require(key: Key, reason: string, severity?: Severity): void {
    if (this.value(key) === "") this.fault(key, "FIELD_MISSING", `is blank, but ${reason}`, severity);
  }

  forbid(key: Key, reason: string, severity?: Severity): void {
    if (this.value(key)) this.fault(key, "FIELD_NOT_ALLOWED", `must be left out: ${reason}`, severity);
  }

  conflict(key: Key, problem: string, severity?: Severity): void {
    this.fault(key, "FIELD_CONFLICT", problem, severity);
  }

  /** Holds a field that is not blank to a form. `reason` says why this form applies. */
  expect(key: Key, form: Form, reason?: string): void {
    const value = this.value(key);
    const problem = value && form(value);
    if (problem) this.fault(key, "FIELD_INVALID", reason ? `${problem} (${reason})` : problem);
  }

  /** What one of the common reader's typed cells gives. Its error becomes a fault. */
  read<Value>(key: Key, reader: (key: Key) => Value | undefined): Value | undefined {
    const value = orRowError(() => reader(key));
    if (!(value instanceof InputError)) return value;
    this.add(key, "FIELD_INVALID", value.problem, "reject");
    return undefined;
  }

  /** Our word for a cell of an order's field, as an event log would read it. */
  word(key: Key & Field, values: WordMaps): string | undefined {
    const word = readWord(key, this.fields.text(key), { values });
    if (typeof word === "string") return word;
    this.fault(key, "FIELD_INVALID", word.reason);
    return undefined;
  }

  /** With a whole message. */
  add(key: Key, code: FaultCode, message: string, severity: Severity): void {
    if (this.#rejected.includes(key)) return;
    if (severity === "reject") this.#rejected.push(key);
    const [field, name, value] = [this.fields.columnNumber(key) ?? null, columnName(key), this.fields.text(key)];
    this.#faults.push({ field, name, severity, code, value, message, rule: this.rule });
  }
}

/** A row's cells under the field numbers of a source document, in place of the file's column numbers. */
export function numbered<Key>(row: Pick<Fields<Key>, "text">, columnNumber: Fields<Key>["columnNumber"]): Fields<Key> {
  return { text: (key) => row.text(key), columnNumber };
}

export function oneOf(...codes: readonly string[]): Form {
  return (text) => (codes.includes(text) ? undefined : `is not one of ${codes.join(", ")}`);
}

export function matching(pattern: RegExp, problem: string): Form {
  return (text) => (pattern.test(text) ? undefined : problem);
}

/** Any text of up to so many characters, on one line. */
export function upTo(characters: number): Form {
  return (text) => {
    if (/\p{Cc}/u.test(text)) return "holds a control character, such as a tab or a line break";
    const length = text.length > characters ? [...text].length : 0;
    return length > characters ? `has ${length} characters, and at most ${characters} are allowed` : undefined;
  };
}

import * as v from "valibot";
import { ConfigError, InputError } from "../../model/errors.js";
import type { Config } from "../../rules/config/index.js";
import { positive, readScalar } from "../../rules/config/values.js";
import { orRowError, type TableBatch, type TableRow } from "../table/table.js";
import type { ReadOptions } from "../types.js";

export interface ReferenceOptions extends ReadOptions {
  /** The configuration that the file adds to, for its rulebooks, instruments and calendar. */
  config?: Config;
}

const LISTED_FAULTS = 200;

/** Gathers the faults of one file, so that they can be reported at once. */
export class Faults {
  readonly #errors: InputError[] = [];

  constructor(
    private readonly file: string,
    private readonly subject: string,
  ) {}

  add(error: InputError): void {
    if (this.#errors.push(error) < LISTED_FAULTS) return;
    this.#errors.push(new InputError({ file: this.file }, `reading stopped after ${LISTED_FAULTS} faults`));
    this.throwIfAny();
  }

  /** The value, or `undefined` if reading it found a fault. */
  attempt<Value>(read: () => Value): Value | undefined {
    const value = orRowError(read);
    if (!(value instanceof InputError)) return value;
    this.add(value);
    return undefined;
  }

  async eachRow<Key extends string>(
    batches: AsyncIterable<TableBatch<Key>>,
    visit: (row: TableRow<Key>) => void,
  ): Promise<void> {
    for await (const batch of batches) {
      for (const row of batch) {
        if (row instanceof InputError) this.add(row);
        else visit(row);
      }
    }
  }

  throwIfAny(): void {
    if (this.#errors.length === 0) return;
    const lineOf = ({ line }: InputError) => line ?? Number.MAX_SAFE_INTEGER;
    const issues = this.#errors
      .toSorted((left, right) => lineOf(left) - lineOf(right))
      .map(({ message, problem }) => ({ path: message.slice(0, -`: ${problem}`.length), message: problem }));
    throw new ConfigError(issues, this.subject);
  }
}

/** A price or a rate as the configuration takes it. */
export function asPositive(decimal: string, fault: (problem: string) => InputError): string {
  const value = readScalar(positive, decimal);
  if (value !== undefined) return value;
  throw fault(v.safeParse(positive, decimal).issues?.[0].message ?? "");
}

export function positiveCell<Key extends string>(row: TableRow<Key>, key: Key): string | undefined {
  const decimal = row.decimal(key);
  return decimal && asPositive(decimal, (problem) => row.error(key, problem));
}

/** How publishers of daily series mark a day without a value. */
export function isGap(cell: string): boolean {
  return /^(?:n\/?a|null|-|)$/i.test(cell);
}

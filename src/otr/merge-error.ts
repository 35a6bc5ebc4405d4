import { TickgateError } from "../model/errors.js";

/** Two results that cannot be merged. */
export class MergeError extends TickgateError {
  override name = "MergeError";

  constructor(
    readonly files: readonly [string, string],
    problem: string,
  ) {
    super(`${files[0]} and ${files[1]} ${problem}`);
  }
}

/** The first field that differs, with both values, for a message. */
export function firstDifference<Value extends object>(
  a: Value,
  b: Value,
  fields = Object.keys(a) as (keyof Value)[],
): string | undefined {
  const field = fields.find((name) => a[name] !== b[name]);
  return field === undefined ? undefined : `${String(field)} ${a[field]} against ${b[field]}`;
}

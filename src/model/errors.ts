/** The base of every error that tickgate throws on purpose. */
export class TickgateError extends Error {
  override name = "TickgateError";
}

/** A malformed order, event or argument. */
export class OrderError extends TickgateError {
  override name = "OrderError";

  constructor(
    readonly field: string,
    readonly problem: string,
  ) {
    super(`${field}: ${problem}`);
  }
}

export interface ConfigIssue {
  path: string;
  message: string;
}

/** Every fault of a configuration or a rulebook at once. */
export class ConfigError extends TickgateError {
  override name = "ConfigError";

  constructor(
    readonly issues: ConfigIssue[],
    subject = "configuration",
  ) {
    super(`Invalid ${subject}:\n${issues.map(({ path, message }) => `  ${path}: ${message}`).join("\n")}`);
  }
}

export interface Place {
  file: string;
  line?: number;
  column?: string;
}

/** Input that cannot be read. `problem` quotes the value and names the cure. */
export class InputError extends TickgateError {
  override name = "InputError";
  readonly file: string;
  readonly line: number | undefined;
  readonly column: string | undefined;

  constructor(
    { file, line, column }: Place,
    readonly problem: string,
  ) {
    const place = [file, line !== undefined && `line ${line}`, column !== undefined && `column ${column}`];
    super(`${place.filter(Boolean).join(", ")}: ${problem}`);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/** Input past a stated limit. It always stops a run, also one that skips bad rows. */
export class LimitError extends InputError {
  override name = "LimitError";
}

const QUOTED_CHARS = 60;

/** A user's value for a message: quoted, shortened, with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  const text = String(value);
  const short = text.length > QUOTED_CHARS ? `${text.slice(0, QUOTED_CHARS)}…` : text;
  return typeof value === "string" ? printable(JSON.stringify(short)) : short;
}

/** Text that cannot move a terminal's cursor, change its colours or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

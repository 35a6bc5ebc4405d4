import { printable, TickgateError } from "../../../src/model/index.js";

export const EXIT = { clean: 0, flagged: 1, failed: 2, closedPipe: 141 } as const;

/** Flags or arguments that cannot be acted on. */
export class UsageError extends TickgateError {
  override name = "UsageError";
}

/** Whoever read our output has gone, as `head` does. */
export class ClosedPipe extends TickgateError {
  override name = "ClosedPipe";
}

/** Exit 1 if something was rejected or breached, else 0. Call it before writing, so that it outlives a closed pipe. */
export function setVerdict(flagged: boolean): void {
  process.exitCode = flagged ? EXIT.flagged : EXIT.clean;
}

/** One line on standard error. A reader that has gone from there is no reason to stop. */
export function tell(line: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(`${printable(line)}\n`);
}

export function notice(text: string): void {
  tell(`notice: ${text}`);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Says why the run ends, and sets the exit code. Only a fault of our own gets a stack trace. */
export function fail(error: unknown): void {
  if (error instanceof ClosedPipe || errorCode(error) === "EPIPE") {
    // A run cut short before its verdict must not look clean: it ends as one that SIGPIPE killed.
    process.exitCode ??= EXIT.closedPipe;
    return;
  }
  process.exitCode = EXIT.failed;
  for (const line of `error: ${describe(error)}`.split("\n")) tell(line);
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof TickgateError || "syscall" in error) return error.message;
  return `tickgate failed unexpectedly. Please report this.\n${error.stack}`;
}

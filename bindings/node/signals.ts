import { createContext, runInContext } from "node:vm";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Only the command sets it. A program that uses the library keeps its signals to itself. */
let cleanUp: (() => void) | undefined;

function endBy(signal: NodeJS.Signals): void {
  cleanUp?.();
  // With no listener, the signal ends the process, as the shell expects.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** Has `task` run when the process ends, also by a signal. There is one such task. */
export function cleanUpAtTheEnd(task: () => void): void {
  if (cleanUp) return;
  cleanUp = task;
  process.on("exit", task);
  for (const signal of SIGNALS) process.on(signal, () => endBy(signal));
}

/** Runs long work that never waits, so that Ctrl-C still ends it: a listener is called only when the event loop turns. */
export function interruptibly<Result>(work: () => Result): Result {
  if (!cleanUp) return work();
  try {
    return runInContext("work()", createContext({ work }), { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") endBy("SIGINT");
    throw error;
  }
}

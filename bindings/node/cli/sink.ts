import { fstatSync, writeFileSync } from "node:fs";
import { TickgateError } from "../../../src/model/index.js";
import { writeProblem } from "../write-errors.js";
import { errorCode } from "./exit.js";

/** Where an output's text goes. */
export interface Sink {
  write(text: string | Uint8Array): Promise<void>;
  commit(): Promise<void>;
  /** Always called last. It drops what was not committed. */
  release(): Promise<void>;
}

export class OutputError extends TickgateError {
  override name = "OutputError";

  constructor(name: string, cause: unknown) {
    super(`cannot write ${name}: ${writeProblem(cause)}`, { cause });
  }
}

/** A pipe takes this much whole or not at all. */
const DIRECT_CHARS = 1024;

/** A short answer needs no stream, which takes longer to load than a check takes. */
function wroteAtOnce(text: string | Uint8Array): boolean {
  try {
    writeFileSync(1, text);
    return true;
  } catch (error) {
    if (errorCode(error) === "EAGAIN") return false;
    throw error;
  }
}

export function standardOutput(): Sink {
  const done = async (): Promise<void> => {};
  // On a file, process.stdout takes a short write for a whole one, and so can miss a full disk.
  const stats = fstatSync(1);
  if (stats.isFile()) return { write: async (text) => writeFileSync(1, text), commit: done, release: done };

  let mayWriteDirectly = stats.isFIFO() || stats.isSocket();
  async function write(text: string | Uint8Array): Promise<void> {
    const isDirect = mayWriteDirectly && text.length <= DIRECT_CHARS;
    mayWriteDirectly = false;
    if (isDirect && wroteAtOnce(text)) return;
    // The callback gets the error. With no listener, the stream would throw it as well.
    if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", done);
    await new Promise<void>((resolve, reject) =>
      process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
    );
  }
  return { write, commit: done, release: done };
}

import { once } from "node:events";
import { createWriteStream } from "node:fs";
import type { Writable } from "node:stream";
import { printable } from "../../../src/model/index.js";
import { MIB } from "../../worker/settings.js";
import { notice } from "../cli/exit.js";

/** A reader that falls further behind than this loses lines, and never holds up an order. */
const MAX_UNWRITTEN_BYTES = 16 * MIB;
const FLUSH_MS = 20;
const CLOSE_MS = 1000;

/** Node makes a pipe on standard output block, which would let its reader stop the server. */
function nonBlockingStdout(): Writable {
  const { _handle: handle } = process.stdout as { _handle?: { setBlocking?(blocking: boolean): void } };
  if (!process.stdout.isTTY) handle?.setBlocking?.(false);
  return process.stdout;
}

/** One line of JSON for each decision. */
export class DecisionLog {
  #lines: string[] = [];

  private constructor(
    private readonly out: Writable,
    private readonly onDropped: (lines: number) => void,
  ) {
    out.once("error", (error) => notice(`the decision log cannot be written: ${error.message}`));
    out.on("error", () => undefined);
  }

  /** "-" is standard output. A file is appended to. */
  static async open(path: string, onDropped: (lines: number) => void): Promise<DecisionLog> {
    if (path === "-") return new DecisionLog(nonBlockingStdout(), onDropped);
    const file = createWriteStream(path, { flags: "a" });
    await once(file, "open");
    return new DecisionLog(file, onDropped);
  }

  write(entry: object): void {
    if (this.#lines.push(printable(JSON.stringify(entry))) === 1) setTimeout(() => this.#flush(), FLUSH_MS).unref();
  }

  /** Gives whether everything was written. */
  async close(): Promise<boolean> {
    this.#flush();
    return new Promise((resolve) => {
      setTimeout(resolve, CLOSE_MS, false).unref();
      this.out.write("", () => resolve(true));
    });
  }

  #flush(): void {
    const lines = this.#lines;
    if (lines.length === 0) return;
    this.#lines = [];
    if (!this.out.writable || this.out.writableLength > MAX_UNWRITTEN_BYTES) this.onDropped(lines.length);
    else this.out.write(`${lines.join("\n")}\n`);
  }
}

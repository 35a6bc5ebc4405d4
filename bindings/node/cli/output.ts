import { ClosedPipe, errorCode, UsageError } from "./exit.js";
import { fileIdentity } from "./file-stats.js";
import { type ConfigFlags, configFiles } from "./flags.js";
import { OutputError, type Sink, standardOutput } from "./sink.js";

export interface Output {
  /** Text is gathered and written in large pieces. Await each call. */
  write(text: string): Promise<void>;
  /** Bytes are written as they are. */
  writeAll(texts: Iterable<string> | Uint8Array): Promise<void>;
  /** Writes what is gathered now, for a reader that is waiting. */
  flush(): Promise<void>;
}

const GATHERED_CHARS = 1 << 16;
const BUFFER_BYTES = 1 << 20;
const STANDARD_OUTPUT = ["-", "/dev/stdout", "/dev/fd/1"];

/**
 * Runs `produce` with `--out`, or else standard output. A file appears only once `produce` has succeeded.
 * `inputs` and the configuration's files are never written over.
 */
export async function withOutput<Result>(
  flags: ConfigFlags & { out?: string },
  inputs: readonly string[],
  produce: (output: Output) => Promise<Result>,
): Promise<Result> {
  const path = flags.out === undefined || STANDARD_OUTPUT.includes(flags.out) ? undefined : flags.out;
  const name = path ?? "standard output";
  const explain = (error: unknown): never => {
    if (errorCode(error) === "EPIPE") throw new ClosedPipe();
    throw errorCode(error) === undefined ? error : new OutputError(name, error);
  };

  refuseToOverwrite(path, [...inputs, ...configFiles(flags)]);
  const sink = path === undefined ? standardOutput() : await openFile(path).catch(explain);
  try {
    const output = gather((text) => sink.write(text).catch(explain), path !== undefined);
    const result = await produce(output);
    await output.flush();
    await sink.commit().catch(explain);
    return result;
  } finally {
    await sink.release();
  }
}

async function openFile(path: string): Promise<Sink> {
  const { fileSink } = await import("./file-sink.js");
  return fileSink(path);
}

/** With `isFile`, text is encoded as it is gathered, and written a megabyte at a time: each write waits for a thread. */
function gather(send: (content: string | Uint8Array) => Promise<void>, isFile: boolean): Output {
  let gathered = "";
  let buffer: Buffer | undefined;
  let filled = 0;
  async function sendBuffer(): Promise<void> {
    const bytes = buffer?.subarray(0, filled);
    filled = 0;
    if (bytes?.length) await send(bytes);
  }
  async function flush(): Promise<void> {
    const text = gathered;
    gathered = "";
    if (filled > 0) await sendBuffer();
    if (text !== "") await send(text);
  }
  async function spill(): Promise<void> {
    // A character takes three bytes at most.
    if (!isFile || gathered.length * 3 > BUFFER_BYTES) return flush();
    if (filled + gathered.length * 3 > BUFFER_BYTES) await sendBuffer();
    buffer ??= Buffer.allocUnsafe(BUFFER_BYTES);
    filled += buffer.write(gathered, filled);
    gathered = "";
  }
  async function writeAll(texts: Iterable<string> | Uint8Array): Promise<void> {
    if (texts instanceof Uint8Array) return flush().then(() => send(texts));
    for (const text of texts) {
      gathered += text;
      if (gathered.length >= GATHERED_CHARS) await spill();
    }
  }
  return { write: (text) => writeAll([text]), writeAll, flush };
}

function refuseToOverwrite(path: string | undefined, inputs: readonly string[]): void {
  const target = fileIdentity(path ?? 1);
  const input = target && inputs.find((file) => fileIdentity(file) === target);
  if (!input) return;
  const name = input === "-" ? "standard input" : input;
  throw new UsageError(`${path ?? "standard output"} is also an input (${name}). Write to another file.`);
}

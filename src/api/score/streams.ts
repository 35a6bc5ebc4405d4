import type { EventSource, NamedSource } from "../types.js";

/** What is used of a stream of Node's. */
interface NodeStream {
  on(event: "error", listener: (error: unknown) => void): unknown;
  destroy(): unknown;
}

const isNodeStream = (source: unknown): source is NodeStream =>
  typeof (source as NodeStream)?.on === "function" && typeof (source as NodeStream).destroy === "function";

/**
 * Runs `score` with a signal that also aborts when one of the sources fails, and closes them all if the run fails.
 * A stream of Node's can fail before its turn, and then ends the process unless it has a listener. So this must be
 * called before the first `await`.
 */
export async function watchingStreams<Result>(
  source: EventSource | NamedSource[],
  signal: AbortSignal | undefined,
  score: (signal: AbortSignal | undefined) => Promise<Result>,
): Promise<Result> {
  const sources: unknown[] = Array.isArray(source) ? source.map((item) => (item as NamedSource)?.source) : [source];
  const streams = sources.filter(isNodeStream);
  const stop = new AbortController();
  const forward = (): void => stop.abort(signal?.reason);
  for (const stream of streams) stream.on("error", (error) => stop.abort(error));
  if (signal?.aborted) forward();
  signal?.addEventListener("abort", forward);
  try {
    return await score(streams.length > 0 ? stop.signal : signal);
  } catch (error) {
    for (const stream of streams) stream.destroy();
    for (const other of sources) if (other instanceof ReadableStream) other.cancel().catch(() => {});
    throw error;
  } finally {
    signal?.removeEventListener("abort", forward);
  }
}

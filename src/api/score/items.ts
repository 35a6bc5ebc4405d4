import { OrderError, quote } from "../../model/errors.js";

/** The pieces or the events of one source. */
export type Items = Iterator<unknown> | AsyncIterator<unknown>;

const DONE = { done: true, value: undefined } as const;

/** A read that is waiting fails as soon as `signal` aborts, and closing never waits for such a read. */
export function itemsOf(source: unknown, signal: AbortSignal | undefined): Items {
  if (source instanceof ReadableStream) return abortable(streamItems(source), signal);
  const iterable = Object(source) as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  const later = iterable[Symbol.asyncIterator]?.();
  const items = later ? abortable(later, signal) : iterable[Symbol.iterator]?.();
  if (items) return items;
  const expected = "text, bytes, a Blob, a stream or an iterable of events";
  throw new OrderError("source", `expected ${expected}, not ${quote(source)}`);
}

/** Not every browser can iterate a stream. */
function streamItems(stream: ReadableStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => DONE),
  };
}

function abortable(items: AsyncIterator<unknown>, signal: AbortSignal | undefined): AsyncIterator<unknown> {
  let failRead: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => failRead?.(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  return {
    next: () =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        failRead = reject;
        Promise.resolve(items.next()).then((item) => {
          failRead = undefined;
          resolve(item);
        }, reject);
      }),
    async return() {
      signal?.removeEventListener("abort", onAbort);
      const released = Promise.resolve(items.return?.()).catch(() => {});
      // A generator returns only after its pending read, which on an idle stream is never.
      if (!failRead) await released;
      return DONE;
    },
  };
}

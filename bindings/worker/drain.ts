import { MIB } from "./settings.js";

const MAX_MS = 1000;
const MAX_IDLE_MS = 100;
const MAX_BYTES = 128 * MIB;

/**
 * Reads and drops what is left of a refused request's body, for a short while. workerd closes a connection whose
 * body is unread, and a caller who is still sending then sees a reset instead of the refusal.
 */
export async function drain({ body }: Request): Promise<void> {
  if (body === null || body.locked) return;
  const reader = body.getReader();
  const deadline = Date.now() + MAX_MS;
  for (let bytes = 0; bytes < MAX_BYTES && Date.now() < deadline; ) {
    const chunk = await nextChunk(reader);
    if (chunk === undefined) return;
    bytes += chunk.byteLength;
  }
}

/** `undefined` once the body ends, breaks off or stalls. */
function nextChunk(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<Uint8Array | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, MAX_IDLE_MS);
    const settle = ({ value }: { value?: Uint8Array }): void => {
      clearTimeout(timer);
      resolve(value);
    };
    reader.read().then(settle, () => settle({}));
  });
}

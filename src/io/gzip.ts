import { InputError } from "../model/errors.js";
import type { Chunks } from "./bytes.js";

/** Deflate expands at most about a thousandfold, so this bounds what one write can leave in memory. */
const FEED_BYTES = 32 * 1024;
const MEMBER_START = [0x1f, 0x8b, 0x08] as const;
/** In workerd a write never waits, and even output that is ready takes a turn of the event loop to arrive. */
const READS_LAG = globalThis.navigator?.userAgent === "Cloudflare-Workers";
const WANTS_INPUT = Symbol("wants input");

/** Unpacks every member of a gzip file: joining gzip files gives one with several. */
export async function* gunzip(chunks: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const feed = new Feed(chunks);
  try {
    do yield* gunzipMember(feed, file);
    while (feed.hasAnotherMember);
  } finally {
    await feed.close();
  }
}

/** Feeds the decompressor only while it has nothing to give: Node's own pipe would buffer hundreds of megabytes. */
async function* gunzipMember(feed: Feed, file: string): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const damaged = (error: Error): never => {
    const advice = "copy or compress it again, or unpack it first";
    throw new InputError({ file }, `the gzip data is truncated or damaged (${error.message}); ${advice}`);
  };
  // A failed write fails the read too, which reports it.
  const taken = (write: Promise<void>) => write.catch(() => {});

  let unpackedBytes = 0;
  let writing: Promise<void> | undefined = Promise.resolve();
  let reading = reader.read();
  try {
    for (;;) {
      const next = await (writing ? nextStep(reading, writing) : reading).catch(damaged);
      if (next === WANTS_INPUT) {
        const slice = await feed.next(unpackedBytes);
        if (!slice) void taken(writer.close());
        writing = slice && taken(writer.write(slice));
        continue;
      }
      if (next.done) return;
      unpackedBytes += next.value.length;
      yield next.value;
      reading = reader.read();
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** The output that is waiting or, if the last write is done and has left none, a call for input. */
async function nextStep<Output>(
  reading: Promise<Output>,
  writing: Promise<void>,
): Promise<Output | typeof WANTS_INPUT> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const pause = (resolve: () => void) => {
    timer = setTimeout(resolve, 0);
  };
  const idle = READS_LAG ? new Promise<void>(pause).then(() => writing) : writing;
  try {
    return await Promise.race([reading, idle.then((): typeof WANTS_INPUT => WANTS_INPUT)]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * The packed bytes, a member at a time, since a browser's decompressor takes only one. A member ends with its
 * unpacked size, so it is over where that number comes just before what looks like the start of another.
 */
class Feed {
  readonly #slices: AsyncGenerator<Uint8Array<ArrayBuffer>>;
  #nextMember: Uint8Array<ArrayBuffer> | undefined;
  #lastFourBytes = -1;

  constructor(chunks: Chunks) {
    this.#slices = copiedSlices(chunks);
  }

  get hasAnotherMember(): boolean {
    return this.#nextMember !== undefined;
  }

  /** `undefined` at the end of the member. */
  async next(unpackedBytes: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const startsMember = this.hasAnotherMember;
    const slice: Uint8Array<ArrayBuffer> | undefined = this.#nextMember ?? (await this.#slices.next()).value;
    this.#nextMember = undefined;
    if (!slice) return undefined;
    if (!startsMember && this.#lastFourBytes === unpackedBytes >>> 0 && mayStartMember(slice, 0)) {
      this.#nextMember = slice;
      return undefined;
    }
    for (const byte of slice.subarray(-4)) this.#lastFourBytes = ((this.#lastFourBytes >>> 8) | (byte << 24)) >>> 0;
    return slice;
  }

  async close(): Promise<void> {
    await this.#slices.return(undefined);
  }
}

/** Cut wherever a member may start. */
async function* copiedSlices(chunks: Chunks): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const window = chunk.subarray(at, at + FEED_BYTES);
      let end = window.indexOf(MEMBER_START[0], 1);
      while (end > 0 && !mayStartMember(window, end)) end = window.indexOf(MEMBER_START[0], end + 1);
      const slice = window.slice(0, end > 0 ? end : window.length);
      at += slice.length;
      yield slice;
    }
  }
}

function mayStartMember(bytes: Uint8Array, at: number): boolean {
  return MEMBER_START.every((byte, index) => (bytes[at + index] ?? byte) === byte);
}

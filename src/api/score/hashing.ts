import { SourceReader } from "../../io/bytes.js";
import type { ByteSource } from "../../io/types.js";
import type { InputSource } from "./inputs.js";

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** The SHA-256 of an input's own bytes, before any decompression. Text counts as UTF-8. */
export class InputHash {
  #hex: Promise<string> | undefined;

  private constructor(
    private readonly input: InputSource,
    private readonly hasher: Hasher,
  ) {}

  /** Web Crypto is not used, since it cannot hash a stream. */
  static async of(input: InputSource): Promise<InputHash> {
    return new InputHash(input, (await input.hasher?.()) ?? (await import("../sha256.js")).createHasher());
  }

  /** What can be read only once is hashed as it is scored. Any other input is read again, since threads read it in pieces. */
  watch(source: ByteSource): ByteSource {
    return this.input.reopens ? source : this.#hashed(source);
  }

  /** For when the input has been scored. A run that starts again asks a second time. */
  finish(signal: AbortSignal | undefined): Promise<string> {
    this.#hex ??= this.#digest(signal);
    return this.#hex;
  }

  async #digest(signal: AbortSignal | undefined): Promise<string> {
    const unread = this.input.reopens ? this.#hashed(this.input.open() as ByteSource) : [];
    for await (const _ of unread) signal?.throwIfAborted();
    return Array.from(this.hasher.digest(), (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  async *#hashed(source: ByteSource): AsyncGenerator<Uint8Array> {
    for await (const chunk of new SourceReader(source, this.input.name)) {
      this.hasher.update(chunk);
      yield chunk;
    }
  }
}

import { instantiateSync } from "@assemblyscript/loader";
import type { KernelExports, KernelHost } from "./exports.js";
import { offsetsOf, type RecordType } from "./struct.js";

export type Seed = readonly [low: number, high: number];
export type RecordValues<T> = { [K in keyof T]?: number | bigint | boolean };

const HOST_CALLS = [
  "tokenCode",
  "countersOf",
  "traderLimitOf",
  "controlsOf",
  "readRow",
  "zoneOffsetAt",
  "isoTimeOf",
  "badMessage",
  "report",
  "admitsRecord",
  "eventApplied",
  "orderRenaming",
  "refuse",
] as const;
const LIMBS: Record<string, number> = { u64: 1, u128: 2, i192: 3 };
const encoder = new TextEncoder();

/** Instances that exchange batches need the same seed. */
export const randomSeed = (): Seed => [Math.random() * 2 ** 32, Math.random() * 2 ** 32];

/** One instance of the kernel and views of its memory. The only file that knows the loader. */
export class Kernel {
  readonly calls: KernelExports;
  readonly host: Partial<KernelHost> = {};
  readonly text: number;
  readonly singleEvent: number;
  bytes!: Uint8Array;
  view!: DataView;

  constructor(module: WebAssembly.Module, readsBatches: boolean, seed: Seed = randomSeed()) {
    const forward = (name: keyof KernelHost) => (a: number, b: number, c: number, d: number) =>
      (this.host as KernelHost)[name](a, b, c, d);
    const host = {
      ...Object.fromEntries(HOST_CALLS.map((name) => [name, forward(name)])),
      memoryGrew: () => this.#renewViews(),
    };
    this.calls = instantiateSync(module, { host }).instance.exports as unknown as KernelExports;
    this.text = this.calls.TEXT.value;
    this.singleEvent = this.calls.SINGLE_EVENT.value;
    this.#renewViews();
    this.calls.start(seed[0], seed[1], readsBatches);
  }

  #renewViews(): void {
    this.bytes = new Uint8Array(this.calls.memory.buffer);
    this.view = new DataView(this.calls.memory.buffer);
  }

  u32(address: number): number {
    return this.view.getUint32(address, true);
  }

  setU32(address: number, value: number): void {
    this.view.setUint32(address, value, true);
  }

  u64(address: number): bigint {
    return this.view.getBigUint64(address, true);
  }

  /** A 64-bit count. No run is long enough to take one past 2^53. */
  count(address: number): number {
    return this.u32(address) + this.u32(address + 4) * 2 ** 32;
  }

  i192(address: number): bigint {
    return BigInt.asIntN(192, this.u64(address) | (this.u64(address + 8) << 64n) | (this.u64(address + 16) << 128n));
  }

  /** Puts a value where the kernel reads single values, and gives its length in bytes. */
  putText(text: string): number {
    const { bytes, text: start } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) return encoder.encodeInto(text, bytes.subarray(start)).written;
      bytes[start + at] = code;
    }
    return text.length;
  }

  write<T extends RecordType>(record: T, address: number, values: RecordValues<T>): number {
    const offsets = offsetsOf(record);
    for (const name in values) {
      const [type = "", value = 0, at] = [record[name], values[name], address + offsets[name]];
      const limbs = LIMBS[type] ?? 0;
      for (let limb = 0; limb < limbs; limb++)
        this.view.setBigUint64(at + limb * 8, BigInt(value) >> BigInt(limb * 64), true);
      if (type === "bool" || type === "u8") this.bytes[at] = Number(value);
      else if (type === "u16") this.view.setUint16(at, Number(value), true);
      else if (limbs === 0) this.setU32(at, Number(value));
    }
    return address;
  }

  /** Lays records out side by side in new memory, and gives the address of the first. */
  create<T extends RecordType>(record: T, ...items: RecordValues<T>[]): number {
    const { bytes } = offsetsOf(record);
    const start = this.calls.reserve(bytes * items.length);
    for (const [index, values] of items.entries()) this.write(record, start + index * bytes, values);
    return start;
  }
}

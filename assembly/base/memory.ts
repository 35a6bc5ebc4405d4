import { LimitKind, MAX_CELL_BYTES, MAX_KERNEL_BYTES } from "../generated/layout";
import { memoryGrew, refuse } from "../host";
import { CHECKED } from "./checked";

const CACHE_LINE: usize = 64;
const GRAIN: usize = 16;
const PAGE_BITS: usize = 16;
const freeLists = memory.data(<i32>(MAX_CELL_BYTES / GRAIN + 2) * 4);

let top: usize = __heap_base;
let limitBytes: usize = MAX_KERNEL_BYTES;

export function limitMemory(bytes: usize): void {
  limitBytes = bytes;
}

/** Zeroed memory that is never given back. Pages that nothing touches cost nothing. */
export function reserve(bytes: usize): usize {
  // The largest power of two that divides the size, so that a record lies in as few cache lines as it can.
  const alignment = max(GRAIN, min(CACHE_LINE, bytes & (0 - bytes)));
  const start = (top + alignment - 1) & ~(alignment - 1);
  // A vector load may reach past the last object.
  const needed = start + bytes + CACHE_LINE;
  if (needed > (<usize>memory.size()) << PAGE_BITS) grow(needed);
  top = start + bytes;
  return start;
}

function grow(needed: usize): void {
  if (needed > limitBytes) refuse(LimitKind.Memory, 0);
  const pages = <i32>(min(needed + needed / 2, limitBytes) >> PAGE_BITS) + 1;
  if (memory.grow(pages - memory.size()) < 0) refuse(LimitKind.Memory, 0);
  memoryGrew();
}

/** Blocks of up to a cell's length that are given back and used again. Their contents are not cleared. */
export class Pool {
  @inline static take(bytes: usize): usize {
    if (CHECKED) assert(bytes > 0 && bytes <= MAX_CELL_BYTES + GRAIN, "the pool has no blocks of this size");
    const grains = (bytes + GRAIN - 1) / GRAIN;
    const block = load<u32>(freeLists + grains * 4);
    if (block === 0) return reserve(grains * GRAIN);
    store<u32>(freeLists + grains * 4, load<u32>(block));
    return block;
  }

  @inline static give(block: usize, bytes: usize): void {
    const list = freeLists + ((bytes + GRAIN - 1) / GRAIN) * 4;
    if (CHECKED) assert(block >= __heap_base && block < top, "a block is given back that was never taken");
    if (CHECKED) assert(block !== load<u32>(list), "a block is given back twice");
    store<u32>(block, load<u32>(list));
    store<u32>(list, block);
  }
}

/** The same few moves that a compiler would write, since `memory.copy` is a call out of WebAssembly. */
export class Line {
  @inline static copy(to: usize, from: usize): void {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }

  @inline static clear(at: usize): void {
    const zero = i32x4.splat(0);
    v128.store(at, zero);
    v128.store(at, zero, 16);
    v128.store(at, zero, 32);
    v128.store(at, zero, 48);
  }
}

/** Copies whole vectors, so up to 15 bytes too many. */
export function copyVectors(to: usize, from: usize, bytes: u32): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

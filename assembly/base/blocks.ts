import { reserve } from "./memory";

// Large blocks whose size is a power of two, for records that last a day and whose memory the next day uses again.

const SIZE_CLASSES: u32 = 32;
const freeLists = memory.data(SIZE_CLASSES * 4);

/** Zeroed memory of `bytes`, which is a power of two of at least 64. */
export function takeBlock(bytes: u32): usize {
  let sizeClass = ctz(bytes);
  while (sizeClass < SIZE_CLASSES && load<u32>(sizeClass * 4, freeLists) === 0) sizeClass++;
  if (sizeClass === SIZE_CLASSES) return reserve(bytes);
  const block = load<u32>(sizeClass * 4, freeLists);
  store<u32>(sizeClass * 4, load<u32>(block), freeLists);
  for (let rest: u32 = bytes; ctz(rest) < sizeClass; rest *= 2) giveBlock(block + rest, rest);
  memory.fill(block, 0, bytes);
  return block;
}

export function giveBlock(block: usize, bytes: u32): void {
  store<u32>(block, load<u32>(ctz(bytes) * 4, freeLists));
  store<u32>(ctz(bytes) * 4, block, freeLists);
}

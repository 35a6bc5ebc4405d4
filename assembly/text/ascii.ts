export namespace Ascii {
  export const LineFeed: u32 = 0x0a;
  export const Return: u32 = 0x0d;
  export const Space: u32 = 0x20;
  export const Quote: u32 = 0x22;
  export const Plus: u32 = 0x2b;
  export const Comma: u32 = 0x2c;
  export const Minus: u32 = 0x2d;
  export const Point: u32 = 0x2e;
  export const Slash: u32 = 0x2f;
  export const Zero: u32 = 0x30;
  export const Colon: u32 = 0x3a;
  export const Equals: u32 = 0x3d;
  export const T: u32 = 0x54;
  export const Z: u32 = 0x5a;
}

export function isDigit(byte: u32): bool {
  return byte - Ascii.Zero < 10;
}

export const BLOCK_BYTES: u32 = 64;

export class Bytes {
  @inline static either(bytes: v128, first: v128, second: v128): v128 {
    return v128.or(i8x16.eq(bytes, first), i8x16.eq(bytes, second));
  }
}

export class Block {
  /** A bit for each lane of four comparisons. */
  @inline static bits(a: v128, b: v128, c: v128, d: v128): u64 {
    const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
    const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
    return <u64>low | ((<u64>high) << 32);
  }

  /** A bit for each of the 64 bytes from `at` that equals the one in `wanted`. */
  @inline static find(at: usize, wanted: v128): u64 {
    return Block.bits(
      i8x16.eq(v128.load(at), wanted),
      i8x16.eq(v128.load(at, 16), wanted),
      i8x16.eq(v128.load(at, 32), wanted),
      i8x16.eq(v128.load(at, 48), wanted),
    );
  }

  @inline static lineEnds(bytes: v128): v128 {
    return v128.or(i8x16.eq(bytes, i8x16.splat(<i8>Ascii.LineFeed)), i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Return)));
  }

  @inline static findLineEnds(at: usize): u64 {
    return Block.bits(
      Block.lineEnds(v128.load(at)),
      Block.lineEnds(v128.load(at, 16)),
      Block.lineEnds(v128.load(at, 32)),
      Block.lineEnds(v128.load(at, 48)),
    );
  }

  /** A bit for each byte of the block at `at` that lies before `end`. */
  @inline static before(at: usize, end: usize): u64 {
    return end - at >= BLOCK_BYTES ? u64.MAX_VALUE : ((<u64>1) << (end - at)) - 1;
  }
}

export class Positions {
  /** Lists the set bits. It writes twelve at a time, and so some too many, to spare a branch that would mispredict. */
  @inline static append(out: usize, block: usize, bits: u64): usize {
    const count = <usize>popcnt(bits);
    Positions.four(out + 32, block, Positions.four(out + 16, block, Positions.four(out, block, bits)));
    // Going on from the twelfth would keep the bits of every step alive until here, and the registers are too few.
    if (count > 12) for (let at = out; bits !== 0; at += 16) bits = Positions.four(at, block, bits);
    return out + count * 4;
  }

  @inline static eightOrMore(out: usize, block: usize, bits: u64): void {
    bits = Positions.four(out + 16, block, Positions.four(out, block, bits));
    for (out += 32; bits !== 0; out += 16) bits = Positions.four(out, block, bits);
  }

  @inline static four(out: usize, block: usize, bits: u64): u64 {
    store<u32>(out, block + <u32>ctz(bits));
    bits &= bits - 1;
    store<u32>(out, block + <u32>ctz(bits), 4);
    bits &= bits - 1;
    store<u32>(out, block + <u32>ctz(bits), 8);
    bits &= bits - 1;
    store<u32>(out, block + <u32>ctz(bits), 12);
    return bits & (bits - 1);
  }
}

import { reserve } from "../base/memory";
import { MAX_ROW_BYTES } from "../generated/layout";
import { Ascii, BLOCK_BYTES, Block } from "../text/ascii";

/** The addresses of the delimiters and line ends of one window of input, after that of the byte before it. */
export let separators: usize = 0;
export let separatorsEnd: usize = 0;
export let lineEnds: u32 = 0;
/** Whether the window has a line break in quotes, or text after a closing quote, which is then listed as a separator. */
export let irregular = false;

let inQuotes = false;
let lastClosingQuote: usize = 0;

export function createScanner(): void {
  separators = reserve((MAX_ROW_BYTES + 4 * BLOCK_BYTES) * 4);
}

export class Positions {
  /** Lists the set bits. It writes twelve at a time, and so some too many, to spare a branch that would mispredict. */
  @inline static append(out: usize, block: usize, bits: u64): usize {
    const end = out + <usize>popcnt(bits) * 4;
    do {
      bits = Positions.four(out, block, bits);
      bits = Positions.four(out + 16, block, bits);
      bits = Positions.four(out + 32, block, bits);
      out += 48;
    } while (bits !== 0);
    return end;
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

/** `from` is the start of a row. Of a CRLF, only the LF is listed. */
export function scanWindow(from: usize, to: usize, delimiter: u32): void {
  const delimiters = i8x16.splat(<i8>delimiter);
  const lineFeeds = i8x16.splat(<i8>Ascii.LineFeed);
  const returns = i8x16.splat(<i8>Ascii.Return);
  const quotes = i8x16.splat(<i8>Ascii.Quote);
  let out = separators + 4;
  let lines: u32 = 0;
  store<u32>(separators, from - 1);
  irregular = inQuotes = false;
  lastClosingQuote = 0;
  for (let at = from; at < to; at += BLOCK_BYTES) {
    const inWindow = Block.before(at, to);
    let ends = Block.find(at, lineFeeds);
    let found = Block.find(at, delimiters);
    if (Block.has(at, returns))
      ends |= Block.find(at, returns) & ~((ends >> 1) | (u64(load<u8>(at, 64) === Ascii.LineFeed) << 63));
    if (inQuotes || Block.has(at, quotes)) {
      const quoteBits = Block.find(at, quotes) & inWindow;
      const quoted = quotedBytes(at, quoteBits, from, delimiter);
      const strays = closingQuotes & ~followedProperly(at, found | ends | quoteBits, delimiter);
      if (((ends & quoted & inWindow) | strays) !== 0) irregular = true;
      ends &= ~quoted;
      found = (found & ~quoted) | strays;
    }
    lines += <u32>popcnt(ends & inWindow);
    out = Positions.append(out, at, (found | ends) & inWindow);
  }
  separatorsEnd = out;
  lineEnds = lines;
}

let closingQuotes: u64 = 0;

/** A bit for each byte from an opening quote up to its closing one. A doubled quote closes and opens again. */
function quotedBytes(block: usize, quoteBits: u64, from: usize, delimiter: u32): u64 {
  let inside = inQuotes;
  let quoted = 0 - u64(inside);
  let closing: u64 = 0;
  for (; quoteBits !== 0; quoteBits &= quoteBits - 1) {
    const bit = quoteBits & (0 - quoteBits);
    const at = block + <usize>ctz(bit);
    if (inside) {
      lastClosingQuote = at;
      closing |= bit;
    } else if (load<u8>(at - 1) !== delimiter && at - 1 !== lastClosingQuote && !startsCell(at, from, delimiter))
      continue;
    inside = !inside;
    quoted ^= 0 - bit;
  }
  inQuotes = inside;
  closingQuotes = closing;
  return quoted;
}

function startsCell(at: usize, from: usize, delimiter: u32): bool {
  while (at > from && load<u8>(at - 1) === Ascii.Space) at--;
  return at === from || endsCell(load<u8>(at - 1), delimiter);
}

function endsCell(byte: u32, delimiter: u32): bool {
  return byte === delimiter || byte === Ascii.LineFeed || byte === Ascii.Return;
}

/** A bit for each byte before one that may follow a closing quote. */
function followedProperly(block: usize, specials: u64, delimiter: u32): u64 {
  const next: u32 = load<u8>(block, 64);
  const returns = Block.find(block, i8x16.splat(<i8>Ascii.Return));
  return ((specials | returns) >> 1) | (u64(endsCell(next, delimiter) || next === Ascii.Quote) << 63);
}

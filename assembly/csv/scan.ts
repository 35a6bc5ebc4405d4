import { reserve } from "../base/memory";
import { MAX_ROW_BYTES } from "../generated/layout";
import { Ascii, BLOCK_BYTES, Block, Bytes, Positions } from "../text/ascii";

export const SEPARATOR_LIST_BYTES: u32 = (MAX_ROW_BYTES + 1024) * 4;
const SPECIAL_BYTES = memory.data<u8>([<u8>Ascii.Quote, <u8>Ascii.LineFeed, <u8>Ascii.Return]);

/** What was found in one window of input. It is used again for the next window. */
@unmanaged
export class Scan {
  /** The addresses of the delimiters, CRs and LFs, after that of the byte before the window. */
  separators: usize;
  separatorsEnd: usize;
  lineEnds: u32;
  lastClosingQuote: usize;
  hasQuotes: bool;
  /** Whether each quote stands at the very start or end of a cell, so that the cell's text is what lies between. */
  hasSimpleQuotes: bool;
  /** Whether there is a line break in quotes, or text after a closing quote, which is then listed as a separator. */
  irregular: bool;
}

export function createScan(): Scan {
  const scan = changetype<Scan>(reserve(offsetof<Scan>()));
  scan.separators = reserve(SEPARATOR_LIST_BYTES);
  return scan;
}

/** Fills `scan`. `from` is the start of a row. */
export function scanWindow(scan: Scan, from: usize, to: usize, delimiter: u32): void {
  store<u32>(scan.separators, from - 1);
  scan.irregular = scan.hasSimpleQuotes = false;
  // A file with quotes in one window mostly has them in the next.
  if (!scan.hasQuotes) scanUnquoted(scan, from, to, delimiter);
  if (scan.hasQuotes) scanQuoted(scan, from, to, delimiter);
}

/** Takes no notice of quotes but to say whether there are any. It may see one just past the window. */
function scanUnquoted(scan: Scan, from: usize, to: usize, delimiter: u32): void {
  // Values from memory stay in registers, where constants would be made again for each block.
  const delimiters = i8x16.splat(<i8>delimiter);
  const quote = v128.load8_splat(SPECIAL_BYTES);
  const feed = v128.load8_splat(SPECIAL_BYTES, 1);
  const carriageReturn = v128.load8_splat(SPECIAL_BYTES, 2);
  let quotes = i32x4.splat(0);
  let out = scan.separators + 4;
  let lines: u32 = 0;
  for (let at = from; at < to; at += BLOCK_BYTES) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    let ends = Block.bits(
      Bytes.either(a, feed, carriageReturn),
      Bytes.either(b, feed, carriageReturn),
      Bytes.either(c, feed, carriageReturn),
      Bytes.either(d, feed, carriageReturn),
    );
    let found =
      ends |
      Block.bits(i8x16.eq(a, delimiters), i8x16.eq(b, delimiters), i8x16.eq(c, delimiters), i8x16.eq(d, delimiters));
    quotes = v128.or(
      v128.or(quotes, v128.or(i8x16.eq(a, quote), i8x16.eq(b, quote))),
      v128.or(i8x16.eq(c, quote), i8x16.eq(d, quote)),
    );
    if (to - at < BLOCK_BYTES) {
      ends &= Block.before(at, to);
      found &= Block.before(at, to);
    }
    lines += <u32>popcnt(ends);
    out = Positions.append(out, at, found);
  }
  scan.separatorsEnd = out;
  scan.lineEnds = lines;
  scan.hasQuotes = v128.any_true(quotes);
}

function scanQuoted(scan: Scan, from: usize, to: usize, delimiter: u32): void {
  let out = scan.separators + 4;
  let lines: u32 = 0;
  let anyQuotes: u64 = 0;
  let afterBoundary: u64 = 1;
  let inside: u64 = 0;
  scan.hasSimpleQuotes = true;
  scan.lastClosingQuote = 0;
  for (let at = from; at < to; at += BLOCK_BYTES) {
    const inWindow = Block.before(at, to);
    const quotes = Block.find(at, i8x16.splat(<i8>Ascii.Quote)) & inWindow;
    const ends = Block.findLineEnds(at);
    const boundaries = Block.find(at, i8x16.splat(<i8>delimiter)) | ends;
    const beforeBoundary = (boundaries >> 1) | (u64(endsCell(load<u8>(at, 64), delimiter)) << 63);
    let quoted = runningParity(quotes) ^ inside;
    let strays: u64 = 0;
    const misplaced = (quotes & quoted & ~((boundaries << 1) | afterBoundary)) | (quotes & ~quoted & ~beforeBoundary);
    if (misplaced !== 0 || !scan.hasSimpleQuotes) {
      scan.hasSimpleQuotes = false;
      quoted = quotedBytes(scan, at, quotes, inside, from, delimiter);
      const beforeQuote = (quotes >> 1) | (u64(load<u8>(at, 64) === Ascii.Quote) << 63);
      strays = ((quoted << 1) | (inside & 1)) & ~quoted & ~beforeBoundary & ~beforeQuote;
    }
    if (((ends & quoted & inWindow) | strays) !== 0) scan.irregular = true;
    anyQuotes |= quotes;
    afterBoundary = boundaries >> 63;
    inside = <u64>(<i64>quoted >> 63);
    lines += <u32>popcnt(ends & ~quoted & inWindow);
    out = Positions.append(out, at, (boundaries & ~quoted & inWindow) | strays);
  }
  scan.separatorsEnd = out;
  scan.lineEnds = lines;
  scan.hasQuotes = anyQuotes !== 0;
}

/** Each bit becomes the parity of those up to it. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/**
 * A bit for each byte from an opening quote up to its closing one, where not every quote is one of those: a quote
 * opens only at the start of a cell. A doubled quote closes and opens again.
 */
function quotedBytes(scan: Scan, block: usize, quotes: u64, inside: u64, from: usize, delimiter: u32): u64 {
  let quoted = inside;
  for (; quotes !== 0; quotes &= quotes - 1) {
    const at = block + <usize>ctz(quotes);
    if (<i64>quoted < 0) scan.lastClosingQuote = at;
    else if (at - 1 !== scan.lastClosingQuote && !startsCell(at, from, delimiter)) continue;
    quoted ^= u64.MAX_VALUE << ctz(quotes);
  }
  return quoted;
}

function startsCell(at: usize, from: usize, delimiter: u32): bool {
  while (at > from && load<u8>(at - 1) === Ascii.Space) at--;
  return at === from || endsCell(load<u8>(at - 1), delimiter);
}

function endsCell(byte: u32, delimiter: u32): bool {
  return byte === delimiter || byte === Ascii.LineFeed || byte === Ascii.Return;
}

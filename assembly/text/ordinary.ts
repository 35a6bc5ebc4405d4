import { Ascii } from "./ascii";

/**
 * Audit-trail ids and accounts have too many raw tokens to ask the host about each. But most have a class that can be
 * seen at once: a short code, or with `isName` a name that is not blank. An empty text passes too.
 */
export class Ordinary {
  @inline static is(text: usize, length: u32, isName: bool): bool {
    const lowest = i8x16.splat(<i8>(isName ? Ascii.Minus : Ascii.Zero));
    // Adding this sets the top bit of any byte past "z", or past "9".
    const tooHigh = i8x16.splat(<i8>(isName ? 0x7f - (0x7a - Ascii.Minus) : 0x7f - 9));
    const odd: u32 = i8x16.bitmask(i8x16.add_sat_u(i8x16.sub(v128.load(text), lowest), tooHigh)) | (1 << 16);
    return ctz(odd) >= length && length !== 1 && load<u8>(text) !== (isName ? 0 : Ascii.Zero);
  }
}

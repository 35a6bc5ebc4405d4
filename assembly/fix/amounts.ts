import { MARK } from "../base/amount";
import { DecimalStyle, Fault } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { NOT_A_NUMBER, Quick, readPrice, readQuantity } from "../text/number";
import { Field, fail } from "./values";

/** The prices and quantities of the message in hand. Each is blank if its tag is missing. */
export class Amount {
  @inline static price(tag: u32): u64 {
    return Field.has(tag) ? priceIn(Field.start(tag), Field.length(tag), tag) : 0;
  }

  @inline static quantity(tag: u32): u64 {
    if (!Field.has(tag)) return 0;
    const start = Field.start(tag);
    const length = Field.length(tag);
    // A report has a lone zero too often to branch on it.
    const qty = Quick.whole(start, length) | (u64(((load<u8>(start) ^ Ascii.Zero) | (length ^ 1)) === 0) * MARK);
    return qty !== 0 ? qty : unusualQuantity(start, length, tag);
  }
}

function priceIn(start: usize, length: u32, tag: u32): u64 {
  let price = Quick.price(start, length, i8x16.splat(<i8>Ascii.Point), false);
  if (price === 0) price = readPrice(start, start + length, DecimalStyle.Strict);
  if (price === NOT_A_NUMBER) fail(Fault.Number, tag);
  return price;
}

function unusualQuantity(start: usize, length: u32, tag: u32): u64 {
  const qty = readQuantity(start, start + length, DecimalStyle.Strict);
  if (qty === NOT_A_NUMBER) fail(Fault.Number, tag);
  return qty;
}

import { MARK, Value } from "../base/amount";
import { DecimalStyle, Fault } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { Digits, FastPath, NOT_A_NUMBER, readPrice, readQuantity } from "../text/number";
import { fail } from "./faults";
import { Field } from "./values";

/** The prices and quantities of the current message. Each is blank if its tag is missing. */
export class Amount {
  @inline static price(tag: u32): u64 {
    return Field.has(tag) ? priceIn(tag) : 0;
  }

  /** `price` with no call, for the one that most messages have. */
  @inline static fastPrice(tag: u32): u64 {
    if (!Field.has(tag)) return 0;
    const price = FastPath.price(Field.start(tag), Field.length(tag), i8x16.splat(<i8>Ascii.Point), false);
    return price !== 0 ? price : unusualPrice(tag);
  }

  @inline static quantity(tag: u32): u64 {
    const length = Field.length(tag);
    if (length === 0) return 0;
    const digits = Digits.at(Field.start(tag), length);
    if ((Digits.strays(digits) | ((length - 1) >> 3)) !== 0) return unusualQuantity(tag);
    return Value.coalesce(Digits.value(digits), MARK);
  }
}

function priceIn(tag: u32): u64 {
  return Amount.fastPrice(tag);
}

function unusualPrice(tag: u32): u64 {
  const price = readPrice(Field.start(tag), Field.start(tag) + Field.length(tag), DecimalStyle.Strict);
  if (price === NOT_A_NUMBER) fail(Fault.Number, tag);
  return price;
}

function unusualQuantity(tag: u32): u64 {
  const qty = readQuantity(Field.start(tag), Field.start(tag) + Field.length(tag), DecimalStyle.Strict);
  if (qty === NOT_A_NUMBER) fail(Fault.Number, tag);
  return qty;
}

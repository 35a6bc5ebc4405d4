// Prices (at 8 decimals) and quantities are 63-bit numbers. Zero is blank, and the top bit marks the odd ones.

/** A price that is not positive; a quantity that is negative or has a fraction. */
export const INVALID: u64 = u64.MAX_VALUE;
/** On a price: it was cut, and had further non-zero digits. Alone, as a quantity: a written zero. */
export const MARK: u64 = (<u64>1) << 63;

export class Price {
  @inline static isValid(price: u64): bool {
    return price + 1 > 1;
  }

  @inline static floor(price: u64): u64 {
    return price & ~MARK;
  }

  @inline static ceil(price: u64): u64 {
    return Price.floor(price) + (price >> 63);
  }
}

export class Quantity {
  @inline static isValid(qty: u64): bool {
    return <i64>qty > 0;
  }

  @inline static pieces(qty: u64): u64 {
    return select<u64>(qty, 0, Quantity.isValid(qty));
  }

  /** What is left, which is never blank. */
  @inline static less(qty: u64, taken: u64): u64 {
    return Quantity.pieces(qty) > taken ? qty - taken : MARK;
  }
}

export class Value {
  /** The first unless it is blank. */
  @inline static coalesce<T>(first: T, second: T): T {
    return select<T>(first, second, first !== 0);
  }
}

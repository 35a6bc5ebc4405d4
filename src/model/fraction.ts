export type Rounding = "floor" | "ceil" | "halfAway";

/** An exact rational number, for work off the hot path. The reference engine never uses it. */
export class Fraction {
  /** The denominator is positive. */
  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** From a plain decimal such as `-12.5`, or a whole number. */
  static of(value: Operand): Fraction {
    if (value instanceof Fraction) return value;
    if (typeof value !== "string" || !value.includes(".")) return new Fraction(BigInt(value), 1n);
    const [whole = "", decimals = ""] = value.split(".");
    return new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }

  plus(operand: Operand): Fraction {
    const { numerator, denominator } = Fraction.of(operand);
    if (this.denominator % denominator === 0n) {
      return new Fraction(this.numerator + numerator * (this.denominator / denominator), this.denominator);
    }
    return new Fraction(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  minus(operand: Operand): Fraction {
    const { numerator, denominator } = Fraction.of(operand);
    return this.plus(new Fraction(-numerator, denominator));
  }

  times(operand: Operand): Fraction {
    const { numerator, denominator } = Fraction.of(operand);
    return new Fraction(this.numerator * numerator, this.denominator * denominator);
  }

  over(operand: Operand): Fraction {
    const { numerator, denominator } = Fraction.of(operand);
    const sign = numerator < 0n ? -1n : 1n;
    return new Fraction(this.numerator * denominator * sign, this.denominator * numerator * sign);
  }

  /** Negative, zero or positive, as this is below, at or above the operand. */
  compare(operand: Operand): number {
    const { numerator, denominator } = Fraction.of(operand);
    const difference = this.numerator * denominator - numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return this.numerator % this.denominator < 0n ? quotient - 1n : quotient;
  }

  ceil(): bigint {
    return -this.times(-1).floor();
  }

  toFixed(decimals: number, rounding: Rounding = "halfAway"): string {
    const scaled = this.times(10n ** BigInt(decimals));
    const units = rounding === "halfAway" ? scaled.nearest() : scaled[rounding]();
    const digits = (units < 0n ? -units : units).toString().padStart(decimals + 1, "0");
    const point = digits.length - decimals;
    return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${decimals > 0 ? "." : ""}${digits.slice(point)}`;
  }

  /** A plain decimal with no trailing zeros. */
  toDecimal(maxDecimals = 24, rounding: Rounding = "halfAway"): string {
    if (this.denominator === 1n) return this.numerator.toString();
    const text = this.toFixed(maxDecimals, rounding);
    return maxDecimals === 0 ? text : text.replace(/\.?0+$/, "");
  }

  private nearest(): bigint {
    return (
      (2n * this.numerator + (this.numerator < 0n ? -this.denominator : this.denominator)) / (2n * this.denominator)
    );
  }
}

export type Operand = Fraction | string | bigint | number;

import { Type } from "../generated/layout";

export const NEEDS_PRICE: u32 =
  (1 << Type.Limit) |
  (1 << Type.Iceberg) |
  (1 << Type.Oco) |
  (1 << Type.Quote) |
  (1 << Type.Negotiated) |
  (1 << Type.Lis);
export const STOPS: u32 = (1 << Type.Stop) | (1 << Type.TrailingStop) | (1 << Type.Oco);
export const DEALS: u32 = (1 << Type.Negotiated) | (1 << Type.Lis);
/** The types that rest in the book at a limit. */
export const RESTING: u32 = NEEDS_PRICE & ~DEALS;

/** Sets of words as bits, and findings chosen with no branch: a log's words follow no pattern to predict. */
export class Bits {
  @inline static has(set: u32, word: u32): bool {
    return <bool>((set >> word) & 1);
  }

  @inline static when(condition: bool, findings: u64): u64 {
    return findings & (0 - u64(condition));
  }
}

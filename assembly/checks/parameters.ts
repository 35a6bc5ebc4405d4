import { Events } from "../base/batch";
import {
  Event,
  EXPIRY_BIAS,
  Finding,
  Flag,
  FlagState,
  OrderWords,
  Restriction,
  Type,
  Validity,
  WordRules,
} from "../generated/layout";
import { Bits } from "./sets";

const IMMEDIATE: u32 = (1 << Validity.Ioc) | (1 << Validity.Fok);
const IMMEDIATE_TYPES: u32 = (1 << Type.Market) | (1 << Type.Limit);
const NOT_FOR_AUCTIONS: u32 = (1 << Type.Iceberg) | (1 << Type.TrailingStop) | (1 << Type.Oco);

/** The type, the validity, the restrictions and how they combine. */
export function checkParameters(order: OrderWords, rules: WordRules): u64 {
  const tif: u32 = order.tif;
  let findings = Bits.has(rules.orderTypes, order.type) ? 0 : Finding.ORDER_TYPE_NOT_ALLOWED;
  if (!Bits.has(rules.validities, tif)) {
    findings |= rules.validitiesUnknown ? Finding.RULE_UNKNOWN : Finding.VALIDITY_NOT_ALLOWED;
  }
  if (Bits.has(IMMEDIATE, tif) & !Bits.has(IMMEDIATE_TYPES, order.type) & rules.combinationRules) {
    findings |= Finding.COMBINATION_NOT_ALLOWED;
  }
  if (order.restriction !== Restriction.Blank || order.bookOrCancel === FlagState.Yes) {
    findings |= checkRestrictions(order, rules);
  }
  return findings;
}

export function checkExpiry(order: Event): u64 {
  if (order.tif !== Validity.Gtd) return 0;
  const expiry: u32 = order.details.expireDate;
  if (expiry === 0) return order.flags & Flag.Partial ? 0 : Finding.EXPIRY_INVALID;
  return !(order.flags & Flag.Untimed) && expiry < Events.day(order) + EXPIRY_BIAS ? Finding.EXPIRY_INVALID : 0;
}

function checkRestrictions(order: OrderWords, rules: WordRules): u64 {
  const restriction: u32 = order.restriction;
  const bookOrCancel = order.bookOrCancel === FlagState.Yes;
  let findings: u64 = 0;
  if (!Bits.has(rules.restrictions, restriction) || (bookOrCancel && !rules.allowsBookOrCancel)) {
    findings = rules.restrictionsUnknown ? Finding.RULE_UNKNOWN : Finding.RESTRICTION_NOT_ALLOWED;
  }
  const immediate = Bits.has(IMMEDIATE, order.tif);
  const auctionOnly = restriction !== Restriction.Blank && restriction !== Restriction.MainPhase;
  const refused =
    (bookOrCancel && (order.type !== Type.Limit || immediate)) ||
    (auctionOnly && (Bits.has(NOT_FOR_AUCTIONS, order.type) || immediate || bookOrCancel));
  return refused && rules.combinationRules ? findings | Finding.COMBINATION_NOT_ALLOWED : findings;
}

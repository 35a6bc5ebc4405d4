import { detailsOf } from "../base/batch";
import { Account, Event, FlagState, Id, Tag } from "../generated/layout";
import { Ordinary } from "../text/ordinary";
import { Meaning } from "./meanings";
import { Field } from "./values";

let accountsMatter = false;

/** They do not if the user has neither listed nor mapped any. */
export function setAccountsMatter(matter: bool): void {
  accountsMatter = matter;
}

export function readAuditTrail(order: Event): void {
  order.capacity = <u8>Meaning.known(Field.firstOf(Tag.TradingCapacity, Field.firstOf(Tag.OrderCapacity, Tag.Rule80A)));
  if (Meaning.of(Tag.LiquidityFlag) !== 0) order.liquidityProvision = <u8>FlagState.Yes;
  order.clientId = <u8>idClass(Tag.Client);
  order.executionId = <u8>idClass(Tag.Executor);
  order.executionQualifier = <u8>Meaning.of(Tag.ExecutorQualifier);
  order.investmentId = <u8>idClass(Tag.Decider);
  order.investmentQualifier = <u8>Meaning.of(Tag.DeciderQualifier);
  order.account = <u8>accountClass();
  const trader = Meaning.of(Tag.Trader);
  if (trader !== 0) detailsOf(order).trader = trader;
}

function idClass(tag: u32): u32 {
  if (!Field.has(tag)) return Id.Blank;
  return Ordinary.is(Field.start(tag), Field.length(tag), false) ? Id.ShortCode : Meaning.of(tag);
}

function accountClass(): u32 {
  if (!Field.has(Tag.Account)) return Account.Blank;
  const isUnchecked = !accountsMatter && Ordinary.is(Field.start(Tag.Account), Field.length(Tag.Account), true);
  return isUnchecked ? Account.Unchecked : Meaning.of(Tag.Account);
}

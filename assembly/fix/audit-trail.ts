import { detailsOf } from "../base/batch";
import { Account, Ask, Event, FlagState, Id, Tag } from "../generated/layout";
import { Ordinary } from "../text/ordinary";
import { Meaning } from "./meanings";
import { Field } from "./values";

let accountsMatter = false;
let keepsParties = false;

/** From now on an event has the codes of its client id and execution id, and not only their classes. */
export function keepFixParties(): void {
  keepsParties = true;
}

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
  if (keepsParties) readParties(order);
}

function readParties(order: Event): void {
  if (Field.has(Tag.Client)) detailsOf(order).client = Field.ask(Ask.Party, Tag.Client);
  if (Field.has(Tag.Executor)) detailsOf(order).executor = Field.ask(Ask.Party, Tag.Executor);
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

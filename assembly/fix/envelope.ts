import { Either } from "../base/amount";
import { Current, Events, SECONDS_PER_DAY } from "../base/batch";
import { Ask, Event, Fault, Tag } from "../generated/layout";
import { applyEvent } from "../ledger/apply";
import { TIME_PATTERN_BYTES, TimeStyle, timeOf } from "../text/time";
import { Field, fail } from "./values";

// When a message was sent, on which session, and for which member and instrument.

const timePattern = memory.data(<i32>TIME_PATTERN_BYTES, 16);

export let time: u32 = 0;
export let day: u32 = 0;
/** The id of the CompID that sends the orders. */
export let session: u32 = 0;
/** From the command line, or 0. */
export let givenMember: u32 = 0;
let sessionTag: u32 = 0;

export function setMember(member: u32): void {
  givenMember = member;
}

export function readEnvelope(fromExchange: bool): void {
  const tag = Field.firstOf(
    Tag.TransactTime,
    Field.firstOf(Tag.TransactNanos, Field.firstOf(Tag.OrigSendingTime, Tag.SendingTime)),
  );
  time = Field.has(tag) ? timeOf(timePattern, Field.start(tag), Field.length(tag), TimeStyle.Fix) : 0;
  day = time / SECONDS_PER_DAY;
  if (time === 0) fail(Field.has(tag) ? Fault.Time : Fault.NoTime, tag);
  sessionTag = fromExchange ? Tag.TargetCompId : Tag.SenderCompId;
  session = Field.ask(Ask.Session, sessionTag);
}

/** `known` is the member that an earlier message gave for the same order, or 0. */
export function readMember(known: u32): u32 {
  if (givenMember !== 0) return givenMember;
  let member = Either.of(Field.ask(Ask.Member, Tag.Firm), known);
  if (member === 0) member = Field.ask(Ask.Member, sessionTag);
  if (member === 0) fail(Fault.NoMember, sessionTag);
  return member;
}

/** 0 if it names none. The rulebooks lack most ISINs, so a symbol that is listed wins over an ISIN that is not. */
export function readInstrument(): u32 {
  const isin = Field.has(Tag.Isin) ? Tag.Isin : Field.meaning(Tag.SecurityIdSource) !== 0 ? Tag.SecurityId : Tag.Symbol;
  const symbolWins =
    isin !== Tag.Symbol && Field.ask(Ask.IsListed, isin) === 0 && Field.ask(Ask.IsListed, Tag.Symbol) !== 0;
  return Field.ask(
    Ask.Instrument,
    symbolWins ? Tag.Symbol : Field.firstOf(isin, Field.firstOf(Tag.Symbol, Tag.SecurityId)),
  );
}

export function startEvent(event: Event): void {
  Events.clear(event);
  event.time = time;
  event.line = Current.batch.line;
}

export function emit(event: Event, kind: u32): void {
  event.event = <u8>kind;
  applyEvent(event);
}

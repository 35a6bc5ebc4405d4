import { Events, SECONDS_PER_DAY } from "../base/batch";
import { Key } from "../base/key";
import { Ask, Decoded, Fault, MAX_CELL_BYTES, Message, Tag, Trait } from "../generated/layout";
import { TIME_PATTERN_BYTES, TimeStyle, timeOf } from "../text/time";
import { readGroups } from "./groups";
import { Parts } from "./parts";
import { Tags } from "./tags";
import { Field, fail, Scan } from "./values";

// What kind a message is, when it was sent, on which session, and for which member and instrument.

const timePattern = memory.data(<i32>TIME_PATTERN_BYTES, 16);

/** From the command line, or 0. */
export let givenMember: u32 = 0;

export function setMember(member: u32): void {
  givenMember = member;
}

export class Envelope {
  /** Blank for a message that is of no use. */
  @inline static readKind(): u32 {
    const message = Field.length(Tag.MsgType) > MAX_CELL_BYTES ? Message.Blank : Field.meaning(Tag.MsgType);
    const isOfNoUse = message === Message.Blank && Field.has(Tag.MsgType);
    if (Scan.last.isCutShort && !isOfNoUse) fail(Fault.CutShort, Tag.CheckSum);
    return message;
  }

  /** That of the CompID that sends the orders. */
  @inline static sessionTag(message: u32): u32 {
    return message >= Message.Report ? Tag.TargetCompId : Tag.SenderCompId;
  }

  /** 0 if it has none. An earlier message about the same order overrules one that only the CompID gives. */
  @inline static readMember(decoded: Decoded): u32 {
    const member = givenMember !== 0 ? givenMember : Field.ask(Ask.Member, Tag.Firm);
    if (member === 0) return Field.ask(Ask.Member, Envelope.sessionTag(decoded.message));
    decoded.traits |= <u8>Trait.NamesMember;
    return member;
  }

  /** 0 if it names none. */
  @inline static readInstrument(): u32 {
    return Field.has(Tag.Isin) || Field.has(Tag.SecurityId) ? readSecurity() : Field.ask(Ask.Instrument, Tag.Symbol);
  }
}

/** The rulebooks lack most ISINs, so a symbol that is listed wins over an ISIN that is not. */
function readSecurity(): u32 {
  const isin = Field.has(Tag.Isin) ? Tag.Isin : Field.meaning(Tag.SecurityIdSource) !== 0 ? Tag.SecurityId : Tag.Symbol;
  const symbolWins =
    isin !== Tag.Symbol && Field.ask(Ask.IsListed, isin) === 0 && Field.ask(Ask.IsListed, Tag.Symbol) !== 0;
  return Field.ask(
    Ask.Instrument,
    symbolWins ? Tag.Symbol : Field.firstOf(isin, Field.firstOf(Tag.Symbol, Tag.SecurityId)),
  );
}

export function readEnvelope(decoded: Decoded, message: u32, line: u32): void {
  if ((Field.get(Tag.PartyRole) | Field.get(Tag.AltId) | Field.get(Tag.AttributeType)) !== 0) readGroups();
  const tag = Field.firstOf(
    Tag.TransactTime,
    Field.firstOf(Tag.TransactNanos, Field.firstOf(Tag.OrigSendingTime, Tag.SendingTime)),
  );
  const time = Field.has(tag) ? timeOf(timePattern, Field.start(tag), Field.length(tag), TimeStyle.Fix) : 0;
  if (time === 0) fail(Field.has(tag) ? Fault.Time : Fault.NoTime, tag);
  Events.clear(Parts.cells(decoded));
  decoded.time = time;
  decoded.line = line;
  decoded.text = 0;
  decoded.message = <u8>message;
  decoded.session = decoded.formerSession = Field.ask(Ask.Session, Envelope.sessionTag(message));
  const isResend = Field.meaning(Tag.PossDupFlag) !== 0 || Field.meaning(Tag.PossResend) !== 0;
  decoded.traits = <u8>(isResend ? Trait.Resend : 0);
  decoded.print = Print.of(message, time / SECONDS_PER_DAY);
}

class Print {
  /** A fingerprint of what makes a message the same as one that was sent before. */
  @inline static of(message: u32, day: u32): u64 {
    let print = Key.seeded(day);
    print = Print.with(Print.with(print, Tag.SenderCompId), Tag.TargetCompId);
    print = Print.with(Print.with(print, Tag.MsgType), Tag.ExecType);
    print = Print.with(Print.with(print, Tag.ExecId), Tag.QuoteId);
    print = Print.with(Print.with(Print.with(print, Tag.OrderId), Tag.ClOrdId), Tag.OrigClOrdId);
    const hasOwnId =
      Field.has(Tag.ExecId) || Field.has(Tag.QuoteId) || (Field.has(Tag.ClOrdId) && message !== Message.Report);
    return hasOwnId ? print : Print.with(print, Tag.MsgSeqNum);
  }

  @inline static with(print: u64, tag: u32): u64 {
    const length = Field.length(tag);
    if (length === 0) return print;
    const start = Field.start(tag);
    return Key.mix(
      print + tag,
      length < 8 ? Key.mix(0, Tags.spelling(start, length) >> 7) : Key.hashText(start, length),
    );
  }
}

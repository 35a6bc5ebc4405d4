import { Current, Events } from "../base/batch";
import { Ask, Decoded, Fault, MAX_CELL_BYTES, MAX_MEMBERS, Message, Tag, Trait } from "../generated/layout";
import { TIME_PATTERN_BYTES, TimeStyle, Times, timeOf } from "../text/time";
import { fail } from "./faults";
import { Fingerprint, fingerprintByHeader } from "./fingerprint";
import { Groups, readGroups } from "./groups";
import { Meaning } from "./meanings";
import { Parts } from "./parts";
import { Tags } from "./tags";
import { Field, Scan } from "./values";

// What kind a message is, when it was sent, on which session, and for which member, instrument and venue.

const timePattern = memory.data(<i32>TIME_PATTERN_BYTES, 16);

/** By the id of a CompID, the member that it names, once that has been asked. */
const compIdMembers = memory.data((MAX_MEMBERS + 1) * 2, 16);

/** From the command line, or 0. */
export let givenMember: u32 = 0;

export function setMember(member: u32): void {
  givenMember = member;
}

export class Envelope {
  @inline static readKind(): u32 {
    if (Field.wholeLength(Field.get(Tag.MsgType)) > MAX_CELL_BYTES) return Message.NotAnOrder;
    const message = Meaning.fast(Tag.MsgType);
    if (Scan.last.isCutShort) failIfRead(message);
    return message - 1 >= Message.Report ? refineKind(message) : message;
  }

  /** The CompID that sends the orders. */
  @inline static memberTag(message: u32): u32 {
    return message >= Message.Report ? Tag.TargetCompId : Tag.SenderCompId;
  }

  /** The ids of the member's CompID and, in the high half, of the other side's. */
  @inline static readSession(message: u32): u32 {
    const sender = Field.askFast(Ask.CompId, Tag.SenderCompId);
    const target = Field.askFast(Ask.CompId, Tag.TargetCompId);
    return message >= Message.Report ? target | (sender << 16) : sender | (target << 16);
  }

  @inline static readVenues(decoded: Decoded): void {
    decoded.venue = decoded.fillVenue = 0;
    if (Scan.mayHave(Tags.from(Tag.ExDestination, Tag.SecurityExchange))) readNamedVenues(decoded);
  }

  /** 0 if it has none. An earlier message about the same order overrules one that only the CompID gives. */
  @inline static readMember(decoded: Decoded): u32 {
    const member = givenMember !== 0 ? givenMember : Field.ask(Ask.Member, Tag.Firm);
    if (member === 0) {
      const known: u32 = load<u16>((decoded.session & 0xffff) * 2, compIdMembers);
      return known !== 0 ? known : learnCompIdMember(decoded);
    }
    decoded.traits |= <u8>Trait.NamesMember;
    return member;
  }

  /** 0 if it names none. */
  @inline static readInstrument(): u32 {
    return (Field.length(Tag.Isin) | Field.length(Tag.SecurityId)) !== 0
      ? readSecurity()
      : Field.askFast(Ask.Instrument, Tag.Symbol);
  }
}

function failIfRead(message: u32): void {
  if (!Field.has(Tag.MsgType) || (message !== Message.Blank && message < Message.Unread))
    fail(Fault.CutShort, Tag.CheckSum);
}

/** For the types whose other fields say what they are. */
function refineKind(message: u32): u32 {
  if (message === Message.Blank)
    return Field.has(Tag.ClOrdId) || Field.has(Tag.OrderId) ? Message.Unread : Message.NotAnOrder;
  if (message === Message.Rejection && Meaning.of(Tag.RefMsgType) !== 0) return Message.QuoteRejection;
  if (message !== Message.QuoteStatus || Meaning.of(Tag.QuoteStatus) !== 0) return message;
  return Field.has(Tag.QuoteEntryStatus) || Field.has(Tag.QuoteEntryRejectReason) ? message : Message.NoEffect;
}

function learnCompIdMember(decoded: Decoded): u32 {
  const member = Field.ask(Ask.Member, Envelope.memberTag(decoded.message));
  store<u16>((decoded.session & 0xffff) * 2, member, compIdMembers);
  return member;
}

function readNamedVenues(decoded: Decoded): void {
  const tag = Field.firstOf(Tag.ExDestination, Field.firstOf(Tag.LastMarket, Tag.SecurityExchange));
  decoded.venue = <u8>Field.ask(Ask.Venue, tag);
  decoded.fillVenue = <u8>Field.ask(Ask.Venue, Tag.LastMarket);
}

/** The rulebooks lack most ISINs, so a symbol that is listed wins over an ISIN that is not. */
function readSecurity(): u32 {
  const isin = Field.has(Tag.Isin) ? Tag.Isin : Meaning.of(Tag.SecurityIdSource) !== 0 ? Tag.SecurityId : Tag.Symbol;
  const symbolWins =
    isin !== Tag.Symbol && Field.ask(Ask.IsListed, isin) === 0 && Field.ask(Ask.IsListed, Tag.Symbol) !== 0;
  return Field.ask(
    Ask.Instrument,
    symbolWins ? Tag.Symbol : Field.firstOf(isin, Field.firstOf(Tag.Symbol, Tag.SecurityId)),
  );
}

export function readEnvelope(decoded: Decoded, message: u32): void {
  if (Groups.mayBeThere()) readGroups();
  let tag = Tag.TransactTime;
  if (!Field.has(tag)) tag = Field.firstOf(Tag.TransactNanos, Field.firstOf(Tag.OrigSendingTime, Tag.SendingTime));
  const start = Field.start(tag);
  let time = Times.differs(timePattern, start, Field.length(tag)) ? 0 : Times.alike(timePattern, start);
  if (time === 0) time = readTime(tag);
  Events.clear(Parts.cells(decoded));
  decoded.time = time;
  decoded.line = Current.batch.line;
  decoded.text = 0;
  decoded.message = <u8>message;
  decoded.session = decoded.origSession = Envelope.readSession(message);
  decoded.traits = 0;
  if ((Meaning.of(Tag.PossDupFlag) | Meaning.of(Tag.PossResend)) !== 0) decoded.traits = <u8>Trait.Resend;
  Envelope.readVenues(decoded);
  if (!Fingerprint.hasContentId(message)) fingerprintByHeader(decoded);
}

function readTime(tag: u32): u32 {
  const time = Field.has(tag) ? timeOf(timePattern, Field.start(tag), Field.length(tag), TimeStyle.Fix) : 0;
  if (time === 0) fail(Field.has(tag) ? Fault.Time : Fault.NoTime, tag);
  return time;
}

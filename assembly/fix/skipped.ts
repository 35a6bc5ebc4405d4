import { Ask, Message, Tag } from "../generated/layout";
import { Envelope, givenMember } from "./envelope";
import { Field } from "./values";

// A message, or an entry of one, is skipped if the user has mapped one of its names to null.

let skipsValues = false;

export function setSkipsValues(skips: bool): void {
  skipsValues = skips;
}

export class Skipped {
  /** False for a message with entries, since each of those is asked about. */
  @inline static isMessage(message: u32): bool {
    return skipsValues && !hasEntries(message) && hasSkippedName(message);
  }

  @inline static isEntry(message: u32): bool {
    return skipsValues && hasSkippedName(message);
  }
}

function hasEntries(message: u32): bool {
  if (message >= Message.Report) return message >= Message.QuoteStatus;
  return message === Message.List || message === Message.Cross || message >= Message.Quote;
}

function hasSkippedName(message: u32): bool {
  if (givenMember === 0 && isSkipped(Field.firstOf(Tag.Firm, Envelope.memberTag(message)))) return true;
  if (isSkipped(Tag.Symbol) || isSkipped(Tag.SecurityId) || isSkipped(Tag.Isin) || isSkipped(Tag.Account)) return true;
  for (let tag = Tag.Client; tag <= Tag.DeciderQualifier; tag++) if (isSkipped(tag)) return true;
  return isSkipped(Field.firstOf(Tag.ExDestination, Field.firstOf(Tag.LastMarket, Tag.SecurityExchange)));
}

function isSkipped(tag: u32): bool {
  return Field.ask(Ask.IsSkipped, tag) !== 0;
}

import { Role, Tag } from "../generated/layout";
import { Meaning } from "./meanings";
import { Tags } from "./tags";
import { Field, Scan } from "./values";

export class Groups {
  @inline static mayBeThere(): bool {
    return Scan.mayHave(Tags.bit(Tag.PartyRole) | Tags.bit(Tag.AltId) | Tags.bit(Tag.AttributeType));
  }
}

let role: u32 = Role.Blank;

/** Picks the ISIN, the liquidity flag and the parties out of their repeating groups. */
export function readGroups(): void {
  if ((Field.get(Tag.PartyRole) | Field.get(Tag.AltId) | Field.get(Tag.AttributeType)) === 0) return;
  leaveParty();
  for (let tag = Tag.AttributeType; tag <= Tag.PartyQualifier; tag++) Field.set(tag, 0);
  for (let tag = Tag.Isin; tag <= Tag.DeciderQualifier; tag++) Field.set(tag, 0);
  Field.set(Tag.AltId, 0);
  const inGroups = Tags.from(Tag.AltId, Tag.AltIdSource) | Tags.from(Tag.AttributeType, Tag.PartyQualifier);
  for (let at = Scan.last.fields, end = Scan.last.fieldsEnd; at < end; at += 8) {
    if (inGroups & Tags.bit(Field.tag(load<u64>(at)))) noteField(load<u64>(at));
  }
}

/** Before the fields are gone through, so that a stray qualifier does not join the party that was met last. */
export function leaveParty(): void {
  role = Role.Blank;
}

/** Takes a field as the latest of its tag. */
export function noteField(field: u64): void {
  const tag = Field.tag(field);
  Field.set(tag, field);
  if (tag === Tag.AltIdSource && Meaning.of(tag) !== 0) Field.set(Tag.Isin, Field.get(Tag.AltId));
  else if (tag === Tag.AttributeValue && Meaning.of(Tag.AttributeType) !== 0) Field.set(Tag.LiquidityFlag, field);
  else if (tag === Tag.PartyId) leaveParty();
  else if (tag === Tag.PartyRole) noteRole();
  else if (tag === Tag.PartyQualifier && role === Role.Executor) Field.set(Tag.ExecutorQualifier, field);
  else if (tag === Tag.PartyQualifier && role === Role.Decider) Field.set(Tag.DeciderQualifier, field);
}

function noteRole(): void {
  role = Meaning.of(Tag.PartyRole);
  if (role === Role.Blank) return;
  Field.set(role === Role.Decider ? Tag.Decider : Tag.Firm + role - Role.Firm, Field.get(Tag.PartyId));
}

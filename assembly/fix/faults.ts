import { Ask, Fault, Tag } from "../generated/layout";
import { badMessage } from "../host";
import { Field } from "./values";

// What the user must be told about the message in hand.

/** Stands for a fault in a message that is read ahead of its turn, when the user cannot be told anything yet. */
const NOT_YET: u32 = 0xff;

let isAhead = false;
let fault: u32 = Fault.Blank;
let faultTag: u32 = 0;

export function setReadingAhead(ahead: bool): void {
  isAhead = ahead;
}

/** If the message is being read ahead, it is read again when its turn comes. */
export function putOff(): void {
  if (isAhead) fail(NOT_YET, Tag.Blank);
}

export function noteUnknown(tag: u32): void {
  if (isAhead) putOff();
  else Field.ask(Ask.Unknown, tag);
}

/** Only a message's first fault is kept. */
export function fail(problem: u32, tag: u32): void {
  if (fault !== Fault.Blank) return;
  fault = problem;
  faultTag = tag;
}

/** For a value that a message lacks. The values in hand may be another message's by then. */
export function failForLackOf(problem: u32, tag: u32): void {
  if (fault === Fault.Blank) Field.set(tag, 0);
  fail(problem, tag);
}

/** A message that is read ahead meets its fault again when its turn comes. */
export class Faults {
  @inline static get isPending(): bool {
    return fault !== Fault.Blank;
  }

  @inline static forget(): void {
    fault = Fault.Blank;
  }
}

/** If there was a fault, the host stops the run, or else the caller skips the message. */
export function hasFailed(): bool {
  if (fault === Fault.Blank) return false;
  const problem = fault;
  fault = Fault.Blank;
  badMessage(problem, faultTag, Field.start(faultTag), Field.wholeLength(Field.get(faultTag)));
  return true;
}

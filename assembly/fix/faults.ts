import { Ask, Fault, Tag } from "../generated/layout";
import { badMessage } from "../host";
import { Field } from "./values";

// What the user must be told about the current message.

/** In place of a fault: the message needs the main thread, or more of its fields than a decoded record holds. */
const NEEDS_REREADING: u32 = 0xff;

@unmanaged
class FaultState {
  /** Messages are being decoded ahead of their turn, when the user cannot be told anything yet. */
  isAhead: bool;
  /** The host has been told of a fault in the current message. */
  isReported: bool;
  fault: u32;
  tag: u32;
}

const STATE = memory.data(offsetof<FaultState>(), 4);

export class Faults {
  @inline static get state(): FaultState {
    return changetype<FaultState>(STATE);
  }

  @inline static get isPending(): bool {
    return Faults.state.fault !== Fault.Blank;
  }

  /** A message that is decoded ahead meets its fault again when its turn comes. */
  @inline static forget(): void {
    Faults.state.fault = Fault.Blank;
  }

  @inline static beginMessage(): void {
    Faults.state.isReported = false;
  }
}

export function setReadingAhead(isAhead: bool): void {
  Faults.state.isAhead = isAhead;
}

/** If the message is being decoded ahead, it is read again when its turn comes. */
export function rereadInOrder(): void {
  if (Faults.state.isAhead) fail(NEEDS_REREADING, Tag.Blank);
}

export function noteUnknown(tag: u32): void {
  if (Faults.state.isAhead) rereadInOrder();
  else Field.ask(Ask.Unknown, tag);
}

/** Only the first fault is kept. */
export function fail(fault: u32, tag: u32): void {
  if (Faults.isPending) return;
  Faults.state.fault = fault;
  Faults.state.tag = tag;
}

/** For a value that a message lacks. The current values may be another message's by then. */
export function failForLackOf(fault: u32, tag: u32): void {
  if (!Faults.isPending) Field.set(tag, 0);
  fail(fault, tag);
}

/**
 * If there was a fault, the host stops the run, or else the caller skips the message or its entry. The host hears of
 * one fault in each message.
 */
export function hasFailed(): bool {
  if (!Faults.isPending) return false;
  const state = Faults.state;
  if (!state.isReported)
    badMessage(state.fault, state.tag, Field.start(state.tag), Field.wholeLength(Field.get(state.tag)));
  state.isReported = true;
  Faults.forget();
  return true;
}

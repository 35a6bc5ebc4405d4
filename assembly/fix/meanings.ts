import { Ask, TAG_COUNT } from "../generated/layout";
import { noteUnknown } from "./faults";
import { Field } from "./values";

/** By tag and byte, the meaning of each value of one byte that has been met. Most coded values are such. */
const byteMeanings = memory.data(TAG_COUNT * 256, 16);

/** What the coded values of the current message stand for. It is 0 for one that is missing or unknown. */
export class Meaning {
  @inline static of(tag: u32): u32 {
    return Field.has(tag) ? meaningOf(tag) : 0;
  }

  /** A meaning that the user is told of if there is none. */
  @inline static known(tag: u32): u32 {
    return Field.has(tag) ? knownMeaningOf(tag) : 0;
  }

  /** The meaning of a value of one byte that has been met, and otherwise 0. */
  @inline static ofByte(tag: u32): u32 {
    return Field.length(tag) === 1 ? load<u8>(tag * 256 + load<u8>(Field.start(tag)), byteMeanings) : 0;
  }

  /** These two spare the call, for the tags that most messages have. */
  @inline static fast(tag: u32): u32 {
    const meaning = Meaning.ofByte(tag);
    return meaning !== 0 ? meaning : Meaning.of(tag);
  }

  @inline static fastKnown(tag: u32): u32 {
    const meaning = Meaning.ofByte(tag);
    return meaning !== 0 ? meaning : Meaning.known(tag);
  }
}

function meaningOf(tag: u32): u32 {
  let meaning = Meaning.ofByte(tag);
  if (meaning !== 0) return meaning;
  meaning = Field.ask(Ask.Meaning, tag);
  if (Field.length(tag) === 1 && meaning <= 0xff)
    store<u8>(tag * 256 + load<u8>(Field.start(tag)), meaning, byteMeanings);
  return meaning;
}

function knownMeaningOf(tag: u32): u32 {
  const meaning = meaningOf(tag);
  if (meaning === 0) noteUnknown(tag);
  return meaning;
}

import { decodeStrictly } from "../../io/encoding.js";
import { type CodedTag, DICTIONARY, instructionsOf, meaningOf } from "../../io/fix/dictionary.js";
import { FAULTS, type Fault, faultError, messageTooLong } from "../../io/fix/faults.js";
import { isSkipped, skipsValues } from "../../io/fix/skipped.js";
import {
  type NameTag,
  PARTY_FIELDS,
  TAG_NAMES,
  TAG_NUMBERS,
  type TagName,
  UNKNOWN_INSTRUMENT,
} from "../../io/fix/tags.js";
import type { FixTexts } from "../../io/fix/texts.js";
import type { Day } from "../../model/days.js";
import { symbolIn } from "../../rules/catalog/names.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { EXCHANGE_MICS, VENUE_CLASSES, venueClassOf } from "../../rules/venues.js";
import { exchangeMicOf } from "../fix-markets.js";
import { BatchReader } from "./batch-reader.js";
import { wordCode } from "./bits.js";
import { LimitKind } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import type { KernelHost } from "./exports.js";
import { Ask, TAG_MASK } from "./fix-layout.js";
import type { InputBuffer } from "./input-buffer.js";
import { Names } from "./names.js";
import { RECORDS } from "./records.js";
import { SLOT_OF } from "./slots.js";
import { offsetsOf } from "./struct.js";
import type { BadRow } from "./table-reader.js";

export interface MessageContext {
  /** The one that the caller has named for the whole log. */
  member: string | undefined;
  texts: FixTexts;
  instrumentNames: Catalog["names"];
  /** Only an instance that applies messages calls these two. */
  badRow: BadRow;
  noteUnknown(tag: TagName, value: Uint8Array): void;
  refuse: KernelHost["refuse"];
  /** Only an instance that applies messages has this. */
  ledger?: {
    countUnreadType(msgType: string): void;
    micOf(instrument: string, day: Day): string;
  };
}

const tagOf = (code: number): TagName => TAG_NAMES[(code & TAG_MASK) - 1] as TagName;

/** Has one instance read FIX logs, and answers what it asks about their values. */
export class MessageReader extends BatchReader {
  readonly recordBytes = offsetsOf(RECORDS.Decoded).bytes;
  /** No record holds their ids. They are names only so that those that other threads meet come here too. */
  readonly unknownVenues = new Names("members");
  readonly compIds = new Names("members");

  constructor(
    encoder: EventEncoder,
    buffer: InputBuffer,
    private readonly context: MessageContext,
  ) {
    super(encoder, buffer);
    const { kernel } = encoder;
    const member = context.member === undefined ? 0 : encoder.idIn(encoder.members, context.member, 0);
    kernel.calls.startFixReader(member, this.accountsMatter(context.texts.values), skipsValues(context.texts));
    if (encoder.writer.codes.classes.keepsParties) kernel.calls.keepFixParties();
    const plan = ([tag, name]: (typeof TAG_NUMBERS)[number]): number =>
      kernel.calls.planTag(kernel.text, kernel.putText(`${tag}=`), wordCode(TAG_NAMES, name));
    for (let isPlanned = false; !isPlanned; ) isPlanned = TAG_NUMBERS.every(plan);
  }

  override get names(): Names[] {
    return [...super.names, this.compIds, this.unknownVenues];
  }

  /** Before each log, since a table may have been read in between. */
  open(file: string): this {
    const { encoder, context } = this;
    const { kernel } = encoder;
    const valueAt = (start: number, length: number): Uint8Array => kernel.bytes.subarray(start, start + length);
    encoder.file = file;
    kernel.host.tokenCode = (question, start, length) =>
      this.#answer(question & ~TAG_MASK, tagOf(question), valueAt(start, length));
    kernel.host.badMessage = (fault, tag, start, length) => {
      const value = context.texts.textOf(valueAt(start, length));
      context.badRow(faultError(FAULTS[fault - 1] as Fault, tagOf(tag), value, encoder.placeOf(this.line)), this.line);
    };
    kernel.host.refuse = (limitKind, line) => {
      if (limitKind === LimitKind.RowBytes) throw messageTooLong(encoder.placeOf(line));
      return context.refuse(limitKind, line);
    };
    kernel.calls.forgetTokens();
    this.line = 1;
    return this;
  }

  readBatch(from: number, stop: number, to: number, isLast: boolean): number {
    return this.encoder.kernel.calls.readMessages(from, stop, to, isLast);
  }

  /** It is no message if it lies within a value of another. */
  guessStart(from: number, to: number): number {
    return this.readBatch(from, from, to, false);
  }

  /** The last line end closes any message, so nothing is ever left. */
  refuseRemains(): void {}

  translateBatch([members = 0, instruments = 0, compIds = 0]: readonly number[]): void {
    this.encoder.kernel.calls.translateMessages(members, instruments, compIds, this.line);
  }

  applyBatch(): void {
    this.encoder.kernel.calls.applyMessages();
  }

  #answer(question: number, tag: TagName, value: Uint8Array): number {
    const { encoder, context } = this;
    const { texts } = context;
    const idIn = (names: Names, name: string): number => (name === "" ? 0 : encoder.idIn(names, name, this.line));
    switch (question) {
      case Ask.Member:
        return idIn(encoder.members, texts.nameOf("member", value));
      case Ask.CompId:
        return idIn(this.compIds, texts.textOf(value));
      case Ask.Instrument:
        return idIn(encoder.instruments, texts.nameOf("instrument", value));
      case Ask.IsListed:
        return Number(symbolIn(context.instrumentNames, texts.nameOf("instrument", value)) !== undefined);
      case Ask.IsSkipped:
        return Number(isSkipped(tag as NameTag, texts.textOf(value), texts));
      case Ask.IsText:
        return Number(decodeStrictly(value) !== undefined);
      case Ask.Party:
        return encoder.writer.codes.partyCode(texts.nameOf(PARTY_FIELDS[tag as keyof typeof PARTY_FIELDS], value));
      case Ask.Venue:
        return this.#venueCode(texts.venueOf(value));
      case Ask.Market:
        return wordCode(EXCHANGE_MICS, exchangeMicOf(texts.venueOf(value)));
      case Ask.MarketOfInstrument: {
        const [instrument = 0, day = 0] = new Uint16Array(value.slice().buffer);
        return wordCode(EXCHANGE_MICS, context.ledger?.micOf(encoder.instruments.nameOf(instrument), day) ?? "");
      }
      case Ask.UnknownInstrument:
        return idIn(encoder.instruments, UNKNOWN_INSTRUMENT);
      case Ask.UnreadType:
        context.ledger?.countUnreadType(texts.textOf(value));
        return 0;
      case Ask.Unknown:
        context.noteUnknown(tag, value);
        return 0;
      default:
        return this.#meaningOf(tag, value);
    }
  }

  #venueCode(venue: string): number {
    if (venue === "") return 0;
    const venueClass = venueClassOf(venue);
    if (venueClass === "unknown") this.unknownVenues.idOf(venue);
    return wordCode(VENUE_CLASSES, venueClass);
  }

  #meaningOf(tag: TagName, value: Uint8Array): number {
    const { texts } = this.context;
    const field = PARTY_FIELDS[tag as keyof typeof PARTY_FIELDS];
    if (field) return this.encoder.writer.codes.of(SLOT_OF[field], texts.nameOf(field, value));
    const text = texts.textOf(value);
    if (tag === "ExecInst" || tag === "MassExecInst") return instructionsOf(text);
    return wordCode(DICTIONARY[tag as CodedTag].words, meaningOf(tag as CodedTag, text) ?? "");
  }
}

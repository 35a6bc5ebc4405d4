import { decodeStrictly } from "../../io/encoding.js";
import { type CodedTag, DICTIONARY, instructionsOf, meaningOf } from "../../io/fix/dictionary.js";
import { FAULTS, type Fault, faultError, messageTooLong } from "../../io/fix/faults.js";
import { PARTY_FIELDS, TAG_NAMES, TAGS, type TagName } from "../../io/fix/tags.js";
import type { FixTexts } from "../../io/fix/texts.js";
import { symbolIn } from "../../rules/catalog/names.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { BatchReader } from "./batch-reader.js";
import { wordCode } from "./bits.js";
import { Ask, LimitKind } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import { Names } from "./names.js";
import { RECORDS } from "./records.js";
import { SLOT_OF } from "./slots.js";
import { offsetsOf } from "./struct.js";
import type { BadRow } from "./table-reader.js";

const TAG_BITS = 0xff;

export interface MessageContext {
  /** The one that the caller has named for the whole log. */
  member: string | undefined;
  texts: FixTexts;
  instrumentNames: Catalog["names"];
  /** Only an instance that applies messages calls these two. */
  badRow: BadRow;
  noteUnknown(tag: TagName, value: Uint8Array): void;
  refuse: KernelHost["refuse"];
}

const tagOf = (code: number): TagName => TAG_NAMES[(code & TAG_BITS) - 1] as TagName;

/** Has one instance read FIX logs, and answers what it asks about their values. */
export class MessageReader extends BatchReader {
  readonly recordBytes = offsetsOf(RECORDS.Decoded).bytes;
  readonly #sessions = new Names("members");

  constructor(
    encoder: EventEncoder,
    buffer: InputBuffer,
    private readonly context: MessageContext,
  ) {
    super(encoder, buffer);
    const { kernel } = encoder;
    const member = context.member === undefined ? 0 : encoder.idIn(encoder.members, context.member, 0);
    kernel.calls.startFixReader(member, this.accountsMatter(context.texts.values));
    if (encoder.writer.codes.classes.keepsParties) kernel.calls.keepFixParties();
    // Some logs have a space after each delimiter.
    const rawTokens = Object.entries(TAGS).flatMap(([name, tag]) =>
      [`${tag}=`, ` ${tag}=`].map((text) => ({ name, text })),
    );
    const plan = ({ name, text }: (typeof rawTokens)[number]): number =>
      kernel.calls.planTag(kernel.text, kernel.putText(text), wordCode(TAG_NAMES, name));
    for (let isPlanned = false; !isPlanned; ) isPlanned = rawTokens.every(plan);
  }

  override get names(): Names[] {
    return [...super.names, this.#sessions];
  }

  /** Before each log, since a table may have been read in between. */
  open(file: string): this {
    const { encoder, context } = this;
    const { kernel } = encoder;
    const valueAt = (start: number, length: number): Uint8Array => kernel.bytes.subarray(start, start + length);
    encoder.file = file;
    kernel.host.tokenCode = (question, start, length) =>
      this.#answer(question & ~TAG_BITS, tagOf(question), valueAt(start, length));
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

  translateBatch([members = 0, instruments = 0, sessions = 0]: readonly number[]): void {
    this.encoder.kernel.calls.translateMessages(members, instruments, sessions, this.line);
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
      case Ask.Session:
        return idIn(this.#sessions, texts.textOf(value));
      case Ask.Instrument:
        return idIn(encoder.instruments, texts.nameOf("instrument", value));
      case Ask.IsListed:
        return Number(symbolIn(context.instrumentNames, texts.nameOf("instrument", value)) !== undefined);
      case Ask.IsText:
        return Number(decodeStrictly(value) !== undefined);
      case Ask.Party:
        return encoder.writer.codes.partyCode(texts.nameOf(PARTY_FIELDS[tag as keyof typeof PARTY_FIELDS], value));
      case Ask.Unknown:
        context.noteUnknown(tag, value);
        return 0;
      default:
        return this.#meaningOf(tag, value);
    }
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

import { type CodedTag, DICTIONARY, instructionsOf, meaningOf } from "../fix/dictionary.js";
import { FAULTS, type Fault, faultError, messageTooLong } from "../fix/faults.js";
import { FixLog } from "../fix/log.js";
import { PARTY_FIELDS, TAG_NAMES, TAGS, type TagName } from "../fix/tags.js";
import { decodeStrictly } from "../formats/encoding.js";
import type { OpenedInput } from "../formats/types.js";
import type { Totals } from "../gate/engine.js";
import type { Day } from "../model/days.js";
import type { Run } from "../score/run.js";
import { wordCode } from "./bits.js";
import { Ask, Refusal, SIZES } from "./constants.js";
import type { KernelHost } from "./exports.js";
import type { InputBuffer } from "./input-buffer.js";
import type { Ledger } from "./ledger.js";
import { Names } from "./names.js";
import { BATCH, RECORDS } from "./records.js";
import { SLOT_OF } from "./slots.js";
import { offsetsOf } from "./struct.js";

const TAG_BITS = 0xff;

/** Has the kernel read the FIX logs of one run, and answers what it asks about their values. */
export class FixReader {
  readonly #log: FixLog;
  readonly #sessions = new Names("members");
  readonly #lineAddress: number;

  constructor(
    private readonly ledger: Ledger,
    private readonly run: Run,
    private readonly refuse: KernelHost["refuse"],
  ) {
    const { kernel, intake } = ledger;
    this.#log = new FixLog(run);
    this.#lineAddress = kernel.calls.BATCH.value + BATCH.line;
    kernel.calls.startFix(run.member === undefined ? 0 : intake.idIn(intake.members, run.member, 0));
    // Some logs have a space after each delimiter.
    const spellings = Object.entries(TAGS).flatMap(([name, tag]) =>
      [`${tag}=`, ` ${tag}=`].map((text) => ({ name, text })),
    );
    const plan = ({ name, text }: (typeof spellings)[number]): number =>
      kernel.calls.planTag(kernel.text, kernel.putText(text), wordCode(TAG_NAMES, name));
    for (let isPlanned = false; !isPlanned; ) isPlanned = spellings.every(plan);
  }

  get #line(): number {
    return this.ledger.kernel.u32(this.#lineAddress);
  }

  async read(input: OpenedInput, buffer: InputBuffer): Promise<void> {
    const { kernel, intake } = this.ledger;
    const valueAt = (start: number, length: number): Uint8Array => kernel.bytes.subarray(start, start + length);
    intake.file = input.name;
    kernel.host.wordOf = (question, start, length) =>
      this.#answer(question & ~TAG_BITS, tagOf(question), valueAt(start, length));
    kernel.host.badMessage = (fault, tag, start, length) => {
      const value = this.#log.textOf(valueAt(start, length));
      this.run.badRow(
        faultError(FAULTS[fault - 1] as Fault, tagOf(tag), value, intake.placeOf(this.#line)),
        this.#line,
      );
    };
    kernel.host.refuse = (refusal, line) => {
      if (refusal === Refusal.RowBytes) throw messageTooLong(intake.placeOf(line));
      return this.refuse(refusal, line);
    };
    kernel.calls.forgetWords();
    kernel.setU32(this.#lineAddress, 1);
    await buffer.stream(input.chunks, 0, async (from, to, isLast) => {
      const left = kernel.calls.readMessages(from, to, isLast);
      await this.run.flush();
      return left;
    });
  }

  #answer(question: number, tag: TagName, value: Uint8Array): number {
    const { intake, catalog } = this.ledger;
    const idIn = (names: Names, name: string): number => (name === "" ? 0 : intake.idIn(names, name, this.#line));
    switch (question) {
      case Ask.Member:
        return idIn(intake.members, this.#log.nameOf("member", value));
      case Ask.Session:
        return idIn(this.#sessions, this.#log.textOf(value));
      case Ask.Instrument:
        return idIn(intake.instruments, this.#log.nameOf("instrument", value));
      case Ask.IsListed:
        return Number(catalog.symbolOf(this.#log.nameOf("instrument", value)) !== undefined);
      case Ask.IsText:
        return Number(decodeStrictly(value) !== undefined);
      case Ask.Unknown:
        this.#log.noteUnknown(tag, value);
        return 0;
      default:
        return this.#meaningOf(tag, value);
    }
  }

  #meaningOf(tag: TagName, value: Uint8Array): number {
    const field = PARTY_FIELDS[tag as keyof typeof PARTY_FIELDS];
    if (field) return this.ledger.intake.writer.codes.of(SLOT_OF[field], this.#log.nameOf(field, value));
    const text = this.#log.textOf(value);
    if (tag === "ExecInst" || tag === "MassExecInst") return instructionsOf(text);
    return wordCode(DICTIONARY[tag as CodedTag].words, meaningOf(tag as CodedTag, text) ?? "");
  }

  totals(): Totals {
    const { kernel, intake, tallies } = this.ledger;
    const isReported = (member: string, day: Day): boolean =>
      kernel.calls.isReported(intake.members.find(member), day) !== 0;
    const offsets = offsetsOf(RECORDS.FixCounts);
    const count = (name: keyof typeof RECORDS.FixCounts): number =>
      kernel.count(kernel.calls.FIX_COUNTS.value + offsets[name]);
    const counts = {
      used: count("used"),
      ignored: count("ignored"),
      resent: count("resent"),
      unanswered: count("unanswered"),
    };
    const countedRequests = [...tallies.values()].some(
      ({ scope, member, day }) => scope & SIZES.PROVISIONAL && !isReported(member, day),
    );
    this.#log.finish(counts, countedRequests);
    return this.ledger.totals(isReported);
  }
}

const tagOf = (code: number): TagName => TAG_NAMES[(code & TAG_BITS) - 1] as TagName;

import { decodeStrictly } from "../../../io/encoding.js";
import { type CodedTag, instructionsOf, type Meaning, meaningOf } from "../../../io/fix/dictionary.js";
import { type Fault, faultError } from "../../../io/fix/faults.js";
import { isSkipped } from "../../../io/fix/skipped.js";
import type { NameTag, TagName } from "../../../io/fix/tags.js";
import { dayOf, isoDate, type LocalTime } from "../../../model/days.js";
import { OrderError, type Place } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { type Field, INVALID } from "../../../model/order.js";
import { type VenueClass, venueClassOf } from "../../../rules/venues.js";
import type { FixLog } from "../../fix-log.js";
import { Decimal } from "../decimal.js";
import { priceFact, quantityFact } from "../event.js";
import { localTimeOf } from "../time.js";
import type { RawMessage } from "./framing.js";

/** A quantity that was written as zero. */
export const NONE = "0";

const UTC_TIME = /^(\d{4})(\d\d)(\d\d)-(\d\d:\d\d:\d\d(?:\.\d+)?)$/;
const EPOCH = /^(\d{10})(?:\d{3}){0,3}$/;
const ROLE_VALUES = {
  firm: "Firm",
  client: "Client",
  trader: "Trader",
  executor: "Executor",
  decider: "Decider",
} as const;

/** What a message needs in order to read its texts, and to note what is not known. */
export type MessageLog = Pick<FixLog, "textOf" | "nameOf" | "venueOf" | "values" | "noteUnknown" | "unknownVenues">;

/** The values of one message. Its first fault is kept until `throwFault`. */
export class Message {
  readonly #values = new Map<TagName, string>();
  #role: Meaning<"PartyRole"> | undefined;
  #fault: [Fault, TagName] | undefined;

  constructor(
    readonly raw: RawMessage,
    readonly place: Place,
    private readonly log: MessageLog,
  ) {
    for (const [tag, value] of raw.fields) {
      if (tag === "MsgType" && this.#values.has(tag)) this.fail("cut_short", "CheckSum");
      if (value.length > LIMITS.cellBytes) this.fail("too_long", tag);
      this.note(tag, value);
    }
  }

  /** Takes a field as the latest of its tag, and picks the ISIN, the liquidity flag and the parties out of their groups. */
  note(tag: TagName, value: string): void {
    this.#values.set(tag, value);
    if (tag === "AltIdSource" && this.meaning(tag)) this.#values.set("Isin", this.value("AltId"));
    if (tag === "AttributeValue" && this.meaning("AttributeType")) this.#values.set("LiquidityFlag", value);
    if (tag === "PartyId" || tag === "PartyRole") this.#role = tag === "PartyId" ? undefined : this.meaning(tag);
    if (tag === "PartyRole" && this.#role) this.#values.set(ROLE_VALUES[this.#role], this.value("PartyId"));
    if (tag === "PartyQualifier" && this.#role === "executor") this.#values.set("ExecutorQualifier", value);
    if (tag === "PartyQualifier" && this.#role === "decider") this.#values.set("DeciderQualifier", value);
  }

  /** Before the fields are gone through again. */
  leaveParty(): void {
    this.#role = undefined;
  }

  forget(tags: readonly TagName[]): void {
    for (const tag of tags) this.#values.delete(tag);
  }

  fail(fault: Fault, tag: TagName): undefined {
    this.#fault ??= [fault, tag];
  }

  throwFault(): void {
    if (!this.#fault) return;
    const [fault, tag] = this.#fault;
    this.#fault = undefined;
    throw faultError(fault, tag, this.text(tag), this.place);
  }

  value(tag: TagName): string {
    return this.#values.get(tag) ?? "";
  }

  has(tag: TagName): boolean {
    return this.value(tag) !== "";
  }

  /** The first that has a value, or else the last. */
  firstOf<Tag extends TagName>(...tags: Tag[]): Tag {
    return tags.find((tag) => this.has(tag)) ?? (tags.at(-1) as Tag);
  }

  #bytes(tag: TagName): Uint8Array {
    return Uint8Array.from(this.value(tag), (char) => char.charCodeAt(0));
  }

  text(tag: TagName): string {
    return this.log.textOf(this.#bytes(tag));
  }

  name(field: Field, tag: TagName): string {
    return this.has(tag) ? this.log.nameOf(field, this.#bytes(tag)) : "";
  }

  /** `undefined` if it is not text. */
  id(tag: TagName): string | undefined {
    return tag === "OrderId" && this.value(tag) === "NONE" ? "" : decodeStrictly(this.#bytes(tag));
  }

  meaning<Tag extends CodedTag>(tag: Tag): Meaning<Tag> | undefined {
    return meaningOf(tag, this.value(tag));
  }

  /** A meaning that the user is told of if there is none. */
  knownMeaning<Tag extends CodedTag>(tag: Tag): Meaning<Tag> | undefined {
    const meaning = this.meaning(tag);
    if (!meaning && this.has(tag)) this.log.noteUnknown(tag, this.#bytes(tag));
    return meaning;
  }

  /** `undefined` for a blank, and for the 0 that some venues send on every report. */
  execId(tag: "ExecId" | "ExecRefId"): string | undefined {
    return this.has(tag) && this.value(tag) !== "0" ? this.value(tag) : undefined;
  }

  /** The order's venue, if the message names one. */
  venue(): VenueClass | undefined {
    return this.#venueIn(this.firstOf("ExDestination", "LastMarket", "SecurityExchange"));
  }

  fillVenue(): VenueClass | undefined {
    return this.#venueIn("LastMarket");
  }

  /** Has the user told of venues that are not known. */
  noteVenues(): void {
    for (const tag of [this.firstOf("ExDestination", "LastMarket", "SecurityExchange"), "LastMarket"] as const)
      if (this.#venueIn(tag) === "unknown") this.log.unknownVenues.add(this.venueName(tag).normalize());
  }

  isSkipped(tag: NameTag): boolean {
    return this.has(tag) && isSkipped(tag, this.text(tag), this.log);
  }

  venueName(tag: TagName): string {
    return this.has(tag) ? this.log.venueOf(this.#bytes(tag)) : "";
  }

  #venueIn(tag: TagName): VenueClass | undefined {
    const name = this.venueName(tag);
    return name === "" ? undefined : venueClassOf(name);
  }

  instructions(tag: "ExecInst" | "MassExecInst"): number {
    return instructionsOf(this.value(tag));
  }

  #amount(tag: TagName, read: (text: string) => string): string | undefined {
    try {
      return this.has(tag) ? read(this.value(tag)) : undefined;
    } catch (error) {
      if (error instanceof OrderError) return this.fail("number", tag);
      throw error;
    }
  }

  price(tag: TagName): string | undefined {
    return this.#amount(tag, (text) => priceFact("price", text));
  }

  quantity(tag: TagName): string | undefined {
    const qty = this.#amount(tag, (text) => quantityFact("qty", text));
    return qty === INVALID && new Decimal(this.value(tag)).isZero() ? NONE : qty;
  }

  date(tag: TagName): string | undefined {
    return this.has(tag) ? this.#dateIn(tag, this.value(tag)) : undefined;
  }

  #dateIn(tag: TagName, text: string): string | undefined {
    const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
    return date === text || dayOf(date) === undefined ? this.fail("date", tag) : date;
  }

  /** The day in Budapest. A time past the years that are read still has its date. */
  dateOfTime(tag: TagName): string | undefined {
    const time = this.#timeIn(tag);
    if (time || !this.has(tag)) return time && isoDate(time.day);
    return this.#dateIn(tag, this.value(tag).slice(0, 8));
  }

  time(): LocalTime | undefined {
    const tag = this.firstOf("TransactTime", "TransactNanos", "OrigSendingTime", "SendingTime");
    return this.#timeIn(tag) ?? this.fail(this.has(tag) ? "time" : "no_time", tag);
  }

  #timeIn(tag: TagName): LocalTime | undefined {
    const [, year, month, day, clock] = UTC_TIME.exec(this.value(tag)) ?? [];
    const [, seconds] = EPOCH.exec(this.value(tag)) ?? [];
    const iso = seconds ? new Date(Number(seconds) * 1000).toISOString() : `${year}-${month}-${day}T${clock}Z`;
    return localTimeOf(iso);
  }
}

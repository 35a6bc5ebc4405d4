import { pastLimit } from "../../model/capacity.js";
import type { Day } from "../../model/days.js";
import type { Place } from "../../model/errors.js";
import { refuseUnkeptParty } from "../../model/mass-cancel.js";
import { missingField } from "../../model/read-order.js";
import { EventWriter } from "./event-writer.js";
import type { Kernel } from "./instance.js";
import { Names, scopeOf } from "./names.js";
import { EVENT } from "./records.js";
import type { TextCodes } from "./slots.js";

/** How events get into one instance: the ids of their names, and the writer for those that come as objects. */
export class EventEncoder {
  /** What errors call the input. */
  file = "monitor";
  readonly writer: EventWriter;
  readonly members = new Names("members");
  readonly instruments: Names;

  constructor(
    readonly kernel: Kernel,
    codes: TextCodes,
    symbolOf: (name: string) => string | undefined = () => undefined,
  ) {
    this.writer = new EventWriter(kernel, codes);
    this.instruments = new Names("instruments", (name) => symbolOf(name) ?? name);
  }

  placeOf(line: number): Place {
    return { file: this.file, line: line || undefined };
  }

  idIn(names: Names, name: string, line: number): number {
    const id = names.idOf(name);
    if (id === 0) throw pastLimit(names.kind, this.placeOf(line));
    return id;
  }

  scopeOf(member: string, instrument: string, line: number): number {
    return scopeOf(this.idIn(this.members, member, line), this.idIn(this.instruments, instrument, line));
  }

  /** Fills a blank record. Without a default, the event must have its own member, and its own time. */
  write(input: unknown, event: number, line: number, member: string | undefined, day?: Day): void {
    const { writer, kernel } = this;
    writer.write(input, "event", event, day);
    if (writer.day === undefined && day === undefined) throw missingField("time");
    const name = writer.member || member;
    if (name === undefined) throw missingField("member");
    refuseUnkeptParty(input, writer.codes.classes.keepsParties);
    // A mass cancel may name no instrument.
    const instrument = writer.instrument === "" ? 0 : this.idIn(this.instruments, writer.instrument, line);
    kernel.setU32(event + EVENT.scope, scopeOf(this.idIn(this.members, name, line), instrument));
    kernel.setU32(event + EVENT.line, line);
  }
}

import type { BatchReader } from "../../../src/engine/wasm/index.js";
import {
  BatchFrameWriter,
  EventEncoder,
  InputBuffer,
  JsonReader,
  Kernel,
  MessageReader,
  NameSender,
  RangeReader,
  TableReader,
  TextCodes,
} from "../../../src/engine/wasm/index.js";
import { EventLines, FixTexts } from "../../../src/io/index.js";
import { NOTED_TRADERS } from "../../../src/rules/index.js";
import {
  boundsOf,
  decline,
  isDeclined,
  type RangedFile,
  type ReadAheadJob,
  randomAccessTo,
  type ThreadData,
} from "./job.js";
import { Ring, SLOTS, Status } from "./ring.js";

/** Far enough ahead that a range is ready when the main thread gets to it. What is passed over, that thread reads. */
const LEAD = 4;

/** The main thread must meet each trader once, to tell of a name that is near a configured one. */
function leavingNewTraders(): (trader: string) => void {
  const met = new Set<string>();
  return (trader) => {
    if (met.has(trader) || met.size === NOTED_TRADERS) return;
    met.add(trader);
    decline();
  };
}

/** A worker's side of a run on one ledger: it reads ranges into frames, which the main thread applies. */
export class ReadAhead {
  readonly #ring: Ring;
  readonly #buffer: InputBuffer;
  readonly #encoder: EventEncoder;
  readonly #names: NameSender;
  #messages: MessageReader | undefined;

  constructor({ module, seed, index }: ThreadData, { shared, classes }: ReadAheadJob) {
    const kernel = new Kernel(module, true, seed);
    this.#ring = new Ring(shared);
    this.#buffer = new InputBuffer(kernel);
    this.#encoder = new EventEncoder(kernel, new TextCodes({ ...classes, noteTrader: leavingNewTraders() }));
    this.#names = new NameSender(index);
  }

  read(file: RangedFile, job: ReadAheadJob): void {
    const ring = this.#ring;
    let reader: RangeReader | undefined;
    for (let range = file.firstRange; ; ) {
      const { head } = ring;
      range = Math.max(range, head + LEAD);
      if (range >= file.firstRange + file.ranges) return;
      if (range >= head + SLOTS) ring.waitForHeadToLeave(head);
      else if (!ring.take(range)) range++;
      else {
        try {
          reader ??= new RangeReader(this.#readerFor(file, job), randomAccessTo(file));
          this.#readRange(file, range, reader);
          ring.finish(range, Status.Ready);
        } catch (error) {
          if (!isDeclined(error)) throw error;
          ring.finish(range, Status.Declined);
        }
      }
    }
  }

  #readerFor({ plan, lines, name }: RangedFile, { options, fix }: ReadAheadJob): BatchReader {
    if (plan) return new TableReader(this.#encoder, this.#buffer, plan, decline, decline);
    if (lines) {
      const events = new EventLines(lines, { ...options, onNotice: decline });
      return new JsonReader(this.#encoder, this.#buffer, events, decline, decline, decline);
    }
    const { member, values, names } = fix ?? decline();
    this.#messages ??= new MessageReader(this.#encoder, this.#buffer, {
      member,
      texts: new FixTexts(values, name),
      instrumentNames: names,
      badRow: decline,
      noteUnknown: decline,
      refuse: decline,
    });
    return this.#messages.open(name);
  }

  #readRange(file: RangedFile, range: number, reader: RangeReader): void {
    const { records } = reader;
    const frame = new BatchFrameWriter(this.#ring.slotOf(range), records);
    const { from, stop } = boundsOf(file, range);
    const { start, end } = reader.guess(from, stop, () => frame.addBatch());
    this.#names.send(records.names, (names) =>
      frame.seal({ sender: this.#names.sender, start, end, lines: records.line, names }),
    );
  }
}

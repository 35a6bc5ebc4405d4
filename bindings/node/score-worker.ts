import { parentPort, workerData } from "node:worker_threads";
import type { BatchReader, Names } from "../../src/engine/wasm/index.js";
import {
  BatchFrameWriter,
  EventEncoder,
  InputBuffer,
  Kernel,
  MessageReader,
  RangeReader,
  TableReader,
  TextCodes,
} from "../../src/engine/wasm/index.js";
import { FixTexts } from "../../src/io/index.js";
import { TickgateError } from "../../src/model/index.js";
import { boundsOf, type Job, type RangedFile, randomAccessTo, type ThreadData } from "./threads/job.js";
import { Ring, SLOTS, Status } from "./threads/ring.js";

/** Far enough ahead that a range is ready when the main thread gets to it. What is passed over, that thread reads. */
const LEAD = 4;

const { module, seed, shared, index } = workerData as ThreadData;
const ring = new Ring(shared);
const kernel = new Kernel(module, true, seed);
const buffer = new InputBuffer(kernel);
let encoder: EventEncoder;
let messages: MessageReader | undefined;
/** How many of each kind of name have been sent, with the blank one. */
const sent = new Map<Names, number>();

function decline(): never {
  throw new TickgateError("left to the main thread");
}

function readerFor({ plan, name }: RangedFile, { fix }: Job): BatchReader {
  if (plan) return new TableReader(encoder, buffer, plan, decline, decline);
  const { member, values, names } = fix ?? decline();
  messages ??= new MessageReader(encoder, buffer, {
    member,
    texts: new FixTexts(values, name),
    instrumentNames: names,
    badRow: decline,
    noteUnknown: decline,
    refuse: decline,
  });
  return messages.open(name);
}

function readRange(file: RangedFile, range: number, reader: RangeReader): void {
  const frame = new BatchFrameWriter(ring.slotOf(range));
  const { start, end } = reader.guess(...boundsOf(file, range), () => frame.addBatch(reader.records));
  const names = reader.records.names.map((kind) => kind.list.slice(sent.get(kind) ?? 1));
  frame.seal({ thread: index, start, end, lines: reader.records.line, names });
  for (const kind of reader.records.names) sent.set(kind, kind.list.length);
}

function readAhead(file: RangedFile, job: Job): void {
  let reader: RangeReader | undefined;
  for (let range = file.firstRange; ; ) {
    const { head } = ring;
    range = Math.max(range, head + LEAD);
    if (range >= file.firstRange + file.ranges) return;
    if (range >= head + SLOTS) ring.waitForHeadToLeave(head);
    else if (!ring.take(range)) range++;
    else {
      try {
        reader ??= new RangeReader(readerFor(file, job), randomAccessTo(file));
        readRange(file, range, reader);
        ring.finish(range, Status.Ready);
      } catch (error) {
        if (!(error instanceof TickgateError || error instanceof RangeError)) throw error;
        ring.finish(range, Status.Declined);
      }
    }
  }
}

parentPort?.on("message", (job: Job) => {
  encoder ??= new EventEncoder(kernel, new TextCodes(job.classes));
  for (const file of job.files) readAhead(file, job);
});

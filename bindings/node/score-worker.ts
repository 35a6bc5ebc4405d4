import { parentPort, workerData } from "node:worker_threads";
import { InputBuffer } from "../../src/kernel/input-buffer.js";
import { Kernel } from "../../src/kernel/instance.js";
import { Intake } from "../../src/kernel/intake.js";
import { RangeReader } from "../../src/kernel/range-reader.js";
import { TextCodes } from "../../src/kernel/slots.js";
import { TableReader } from "../../src/kernel/table-reader.js";
import { TickgateError } from "../../src/model/errors.js";
import { boundsOf, type Job, randomAccessTo, type TableFile, type ThreadData } from "./threads/job.js";
import { ParcelWriter } from "./threads/parcel.js";
import { Ring, SLOTS, Status } from "./threads/ring.js";

/** Far enough ahead that a range is ready when the main thread gets to it. What is passed over, that thread reads. */
const LEAD = 4;

const { module, seed, shared, index } = workerData as ThreadData;
const ring = new Ring(shared);
const kernel = new Kernel(module, true, seed);
const buffer = new InputBuffer(kernel);
let intake: Intake;
const sent = { members: 1, instruments: 1 };

function decline(): never {
  throw new TickgateError("left to the main thread");
}

function readRange(file: TableFile, range: number, reader: RangeReader): void {
  const parcel = new ParcelWriter(ring.slotOf(range));
  reader.table.line = 0;
  const { start, end } = reader.guess(...boundsOf(file, range), () => parcel.addBatch(kernel));
  const [members, instruments] = [
    intake.members.list.slice(sent.members),
    intake.instruments.list.slice(sent.instruments),
  ];
  parcel.seal({ thread: index, start, end, lines: reader.table.line, members, instruments });
  sent.members += members.length;
  sent.instruments += instruments.length;
}

function readAhead(file: TableFile): void {
  let reader: RangeReader | undefined;
  for (let range = file.firstRange; ; ) {
    const { head } = ring;
    range = Math.max(range, head + LEAD);
    if (range >= file.firstRange + file.ranges) return;
    if (range >= head + SLOTS) ring.waitForHeadToLeave(head);
    else if (!ring.take(range)) range++;
    else {
      try {
        reader ??= new RangeReader(new TableReader(intake, buffer, file.plan, decline, decline), randomAccessTo(file));
        readRange(file, range, reader);
        ring.finish(range, Status.Ready);
      } catch (error) {
        if (!(error instanceof TickgateError || error instanceof RangeError)) throw error;
        ring.finish(range, Status.Declined);
      }
    }
  }
}

parentPort?.on("message", ({ files, classes }: Job) => {
  intake ??= new Intake(kernel, new TextCodes(classes));
  files.forEach(readAhead);
});

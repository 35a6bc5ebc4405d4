import { parentPort, workerData } from "node:worker_threads";
import type { Job, ThreadData } from "./threads/job.js";
import type { PartWorker } from "./threads/part-worker.js";
import { ReadAhead } from "./threads/read-ahead.js";

let readAhead: ReadAhead | undefined;
let part: PartWorker | undefined;

/** Only a part needs the rules, which take a while to load. */
const loadPart = () => import("./threads/part-worker.js");

async function take(thread: ThreadData, job: Job): Promise<void> {
  if ("readAhead" in job) {
    // A divided run may have started again on one ledger.
    part = undefined;
    readAhead ??= new ReadAhead(thread, job.readAhead);
    for (const file of job.readAhead.files) readAhead.read(file, job.readAhead);
  } else if ("beginPart" in job) {
    const { PartWorker } = await loadPart();
    part = new PartWorker(thread, job.beginPart);
  } else if ("scorePart" in job) await part?.score(job.scorePart);
  else part?.end();
}

// A thread that was started early has time to spare.
let jobs: Promise<unknown> = workerData?.isEarly ? loadPart() : Promise.resolve();
let thread: ThreadData | undefined;
parentPort?.on("message", (message: ThreadData | Job) => {
  const started = thread;
  if (started) jobs = jobs.then(() => take(started, message as Job));
  else thread = message as ThreadData;
});

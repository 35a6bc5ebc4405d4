import { parentPort, workerData } from "node:worker_threads";
import type { Job, ThreadData } from "./threads/job.js";
import type { PartWorker } from "./threads/part-worker.js";
import { ReadAhead } from "./threads/read-ahead.js";

const thread = workerData as ThreadData;
let readAhead: ReadAhead | undefined;
let part: PartWorker | undefined;

async function take(job: Job): Promise<void> {
  if ("readAhead" in job) {
    // A divided run may have started again on one ledger.
    part = undefined;
    readAhead ??= new ReadAhead(thread, job.readAhead);
    for (const file of job.readAhead.files) readAhead.read(file, job.readAhead);
  } else if ("beginPart" in job) {
    // Only a part needs the rules, which take a while to load.
    const { PartWorker } = await import("./threads/part-worker.js");
    part = new PartWorker(thread, job.beginPart);
  } else if ("scorePart" in job) await part?.score(job.scorePart);
  else part?.end();
}

let jobs = Promise.resolve();
parentPort?.on("message", (job: Job) => {
  jobs = jobs.then(() => take(job));
});

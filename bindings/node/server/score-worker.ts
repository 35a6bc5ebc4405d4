import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { createKernelGate } from "../../../src/api/index.js";
import { createCatalog, venueClassOf } from "../../../src/rules/index.js";
import { problemOf } from "../../worker/problem.js";
import type { ScoreJob, ScoreMessage } from "./scoring.js";

const port = parentPort as MessagePort;
const send = (message: ScoreMessage, ...moved: ArrayBuffer[]): void => port.postMessage(message, moved);

async function* chunks(): AsyncGenerator<Uint8Array> {
  for (;;) {
    send("more");
    const [chunk] = await once(port, "message");
    if (!chunk) return;
    yield chunk;
  }
}

async function score({
  config,
  marketData,
  options,
  module,
}: ScoreJob & { module: WebAssembly.Module }): Promise<void> {
  const gate = createKernelGate(module, createCatalog(JSON.parse(config)), venueClassOf);
  gate.setPrices(marketData.prices);
  if (Object.keys(marketData.rates).length > 0) gate.setRates(marketData.rates);
  const result = new TextEncoder().encode(JSON.stringify(await gate.score(chunks(), options)));
  send({ result }, result.buffer);
}

score(workerData).catch((error) => send({ problem: problemOf(error).parts }));

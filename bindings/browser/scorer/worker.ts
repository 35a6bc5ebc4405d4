// The Web Worker that scores logs, off the page's thread. It is ended after one job.

import { resultHtml, resultJson } from "../../../src/entries/reports.js";
import type { LogFinding } from "../../../src/model/index.js";
import { createGate } from "../index.js";
import type { Job, Reply, Scored } from "./messages.js";
import { summarise } from "./summary.js";

const PROGRESS_INTERVAL_MS = 50;

const reply = (message: Reply): void => postMessage(message);

async function score({ files, config, options }: Job): Promise<Scored> {
  const gate = await createGate(config);
  const examples: LogFinding[] = [];
  let reportedAt = Number.NEGATIVE_INFINITY;
  const onProgress = (bytes: number): void => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    reply({ bytes });
  };
  const sources = files.map((file) => ({ name: file.name, source: file }));
  const result = await gate.score(sources, { ...options, onProgress, onExample: (finding) => examples.push(finding) });
  const view = { examples, language: options.language };
  const downloads = {
    json: new Blob([...resultJson(result)], { type: "application/json" }),
    html: new Blob([resultHtml(result, view)], { type: "text/html" }),
  };
  return { result, summary: summarise(result, view), downloads };
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  score(data).then(reply, (error: Error) => reply({ failure: error.message }));
});

// The Web Worker that scores logs, off the page's thread. It is ended after one job.

import { resultHtml, resultJson } from "../../../src/entries/reports.js";
import type { ExplainedRow, LogFinding } from "../../../src/model/index.js";
import { type ExplanationView, explanationView } from "../../../src/reports/index.js";
import { createGate, type NamedSource } from "../index.js";
import type { Job, Reply, Scored } from "./messages.js";
import { summarise } from "./summary.js";

const PROGRESS_INTERVAL_MS = 50;

const reply = (message: Reply): void => postMessage(message);
const sourcesOf = (files: File[]): NamedSource[] => files.map((file) => ({ name: file.name, source: file }));

async function score({ files, config, options }: Job): Promise<Scored> {
  const gate = await createGate(config);
  const examples: LogFinding[] = [];
  let reportedAt = Number.NEGATIVE_INFINITY;
  const onProgress = (bytes: number): void => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    reply({ bytes });
  };
  const result = await gate.score(sourcesOf(files), {
    ...options,
    hashInputs: true,
    onProgress,
    onExample: (finding) => examples.push(finding),
  });
  const view = { examples, language: options.language };
  const downloads = {
    json: new Blob([...resultJson(result)], { type: "application/json" }),
    html: new Blob([resultHtml(result, view)], { type: "text/html" }),
  };
  return { result, summary: summarise(result, view), downloads };
}

async function explain({ files, config, options, row }: Job): Promise<ExplanationView> {
  const { rows } = await (await createGate(config)).explain(sourcesOf(files), { ...options, rows: row });
  return explanationView(rows[0] as ExplainedRow, options.language ?? "en");
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  (data.row ? explain(data) : score(data)).then(reply, (error: Error) => reply({ failure: error.message }));
});

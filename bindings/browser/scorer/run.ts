import script from "tickgate:score-worker";
import { parseConfig } from "../../../src/rules/index.js";
import type { Job, Reply, Scored } from "./messages.js";

/** Scores in a Web Worker of its own. The script is a blob, so that it starts under any bundler and from a CDN. */
export async function runJob(job: Job, signal: AbortSignal, onProgress: (bytes: number) => void): Promise<Scored> {
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(url, { name: "tickgate" });
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = ({ message }) => {
        reject(new Error(message ?? "The Web Worker did not start. The page's policy must allow worker-src blob:."));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("bytes" in data) onProgress(data.bytes);
        else if ("failure" in data) reject(new Error(data.failure));
        else resolve(data);
      };
      // Parsed, it is plain data: a framework's reactive proxy cannot be posted.
      worker.postMessage({ ...job, config: parseConfig(job.config) });
    });
  } finally {
    worker.terminate();
    URL.revokeObjectURL(url);
  }
}

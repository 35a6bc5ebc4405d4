import script from "tickgate:score-worker";
import type { ExplanationView } from "../../../src/reports/index.js";
import { parseConfig } from "../../../src/rules/index.js";
import type { Job, Reply, Scored } from "./messages.js";

const BLOCKED =
  "The Web Worker did not start. The page's policy must allow worker-src blob:, and tickgate if it lists trusted-types.";

interface UrlPolicy {
  createScriptURL(url: string): string;
}

const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } };
let policy: UrlPolicy | undefined;

/** The policy is private to this file, and only ever sees the address of our own script. */
function trusted(url: string): string {
  try {
    policy ??= trustedTypes?.createPolicy("tickgate", { createScriptURL: (own) => own });
  } catch {
    // The page allows no policy of this name. It may still not require one, or have a default one.
  }
  return policy?.createScriptURL(url) ?? url;
}

function startWorker(url: string): Worker {
  try {
    return new Worker(trusted(url), { name: "tickgate" });
  } catch (cause) {
    throw new Error(BLOCKED, { cause });
  }
}

/** Scores in a Web Worker of its own. The script is a blob, so that it starts under any bundler and from a CDN. */
export async function runJob<Answer extends Scored | ExplanationView>(
  job: Job,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<Answer> {
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  let worker: Worker | undefined;
  try {
    return await new Promise((resolve, reject) => {
      worker = startWorker(url);
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = ({ message }) => reject(new Error(message || BLOCKED));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("bytes" in data) onProgress(data.bytes);
        else if ("failure" in data) reject(new Error(data.failure));
        else resolve(data as Answer);
      };
      // Parsed, it is plain data: a framework's reactive proxy cannot be posted.
      worker.postMessage({ ...job, config: parseConfig(job.config) });
    });
  } finally {
    worker?.terminate();
    URL.revokeObjectURL(url);
  }
}

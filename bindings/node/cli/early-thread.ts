import { statSync } from "node:fs";
import { builtFile, THREAD_FILE } from "../built-file.js";
import { BYTES_PER_THREAD, spareThreads, THREAD_OPTIONS } from "../threads/spare.js";

function isLarge(path: string): boolean {
  try {
    return statSync(path).size >= BYTES_PER_THREAD;
  } catch {
    // The run itself says what is wrong with the path.
    return false;
  }
}

/**
 * Starts a thread for a large log while the main one still loads the code and the configuration. It does not keep
 * the process alive if no run takes it.
 */
export async function startThreadEarly(paths: readonly string[], threads: number | undefined): Promise<void> {
  if (threads === 1 || !paths.some(isLarge)) return;
  if (threads === undefined && (await import("node:os")).availableParallelism() === 1) return;
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(builtFile(THREAD_FILE), { ...THREAD_OPTIONS, workerData: { isEarly: true } });
  const drop = (): boolean => spareThreads.delete(worker);
  spareThreads.add(worker.on("error", drop).on("exit", drop));
  worker.unref();
}

import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { errorCode, UsageError } from "../cli/exit.js";

const LOCK_NAME = /^server-(\d+)\.lock$/;

/** When a process started, where Linux tells it: "" elsewhere, and `undefined` if there is no such process. */
async function startOf(pid: number): Promise<string | undefined> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) === "ESRCH") return undefined;
  }
  const stat = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => "");
  const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const START_TIME = 18;
  return state === "Z" ? undefined : (fields[START_TIME] ?? "");
}

/**
 * Claims a folder for this process, and gives the call that frees it. Each server writes its own file before it looks
 * for others', so two that start together cannot both go on. The file of a server that was killed is removed.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const own = join(folder, `server-${process.pid}.lock`);
  const unlock = (): Promise<void> => rm(own, { force: true });
  await writeFile(own, (await startOf(process.pid)) ?? "");
  for (const name of await readdir(folder)) {
    const pid = Number(LOCK_NAME.exec(name)?.[1] ?? process.pid);
    if (pid === process.pid) continue;
    const path = join(folder, name);
    const [started, written] = [await startOf(pid), await readFile(path, "utf8").catch(() => undefined)];
    // Another start time means that the process id has been used again.
    if (started !== undefined && written !== undefined && (written === "" || written === started)) {
      await unlock();
      throw new UsageError(
        `${folder} is in use by process ${pid}. Stop that server, or if it is none, delete ${path}.`,
      );
    }
    await rm(path, { force: true });
  }
  return unlock;
}

import { execFileSync } from "node:child_process";
import { fetch, type Miniflare } from "miniflare";

const MB = 1024 * 1024;

/** What one worker's heap holds after a full collection, by workerd's inspector. */
export async function liveHeapMb(miniflare: Miniflare, worker: string): Promise<number> {
  const { host } = await miniflare.getInspectorURL();
  const { webSocket } = await fetch(`http://${host}/core:user:${worker}`, { headers: { upgrade: "websocket" } });
  if (!webSocket) throw new Error("workerd's inspector did not answer.");
  webSocket.accept();
  const call = (id: number, method: string): Promise<{ usedSize: number }> =>
    new Promise((resolve, reject) => {
      webSocket.addEventListener("close", () => reject(new Error("workerd's inspector hung up.")));
      webSocket.addEventListener("message", ({ data }) => {
        const message = JSON.parse(String(data));
        if (message.id === id) resolve(message.result);
      });
      webSocket.send(JSON.stringify({ id, method }));
    });
  // workerd does not answer collectGarbage, but a snapshot collects too.
  await call(1, "HeapProfiler.takeHeapSnapshot");
  const { usedSize } = await call(2, "Runtime.getHeapUsage");
  webSocket.close();
  return usedSize / MB;
}

/** The whole process, garbage included. miniflare does not give its child's id, so it is looked up by parent. */
export function residentMb(): number {
  const processes = execFileSync("ps", ["-A", "-o", "ppid=,rss=,comm="], { encoding: "utf8" });
  const kilobytes = new RegExp(`^\\s*${process.pid}\\s+(\\d+)\\s+.*workerd$`, "m").exec(processes)?.[1];
  return (Number(kilobytes) * 1024) / MB;
}

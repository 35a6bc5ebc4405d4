// A closed-loop HTTP/1.1 client on bare sockets. Node's own client is slower than the server, and would hide it.
import { once } from "node:events";
import { connect, type Socket } from "node:net";

const ANSWER_TIMEOUT_MS = 10_000;

export interface Tally {
  latenciesMs: number[];
  errors: number;
  seconds: number;
}

export interface Exchange {
  /** A JSON body to POST, by default to /v1/check. */
  body: string;
  path?: string;
  /** What a right answer contains. */
  expected: string;
}

/** Sends `count` requests to a loopback port, going round the exchanges, and adds what it saw to the tally. */
export async function load(port: number, exchanges: Exchange[], count: number, connections: number, tally: Tally) {
  const requests = exchanges.map(({ body, path, expected }) => ({ bytes: requestOf(body, path), expected }));
  const sockets = Array.from({ length: connections }, () => connect({ host: "127.0.0.1", port, noDelay: true }));
  try {
    await Promise.all(sockets.map((socket) => once(socket, "connect")));
    let sent = 0;
    const drive = async (socket: Socket): Promise<void> => {
      const ask = askerOn(socket);
      while (sent < count) {
        const { bytes, expected } = requests[sent++ % requests.length] as (typeof requests)[number];
        const askedAt = performance.now();
        const answer = await ask(bytes);
        tally.latenciesMs.push(performance.now() - askedAt);
        if (!answer.startsWith("HTTP/1.1 200") || !answer.includes(expected)) tally.errors++;
      }
    };
    const startedAt = performance.now();
    await Promise.all(sockets.map(drive));
    tally.seconds += (performance.now() - startedAt) / 1000;
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}

function requestOf(body: string, path = "/v1/check"): Buffer {
  const headers = `Host: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}`;
  return Buffer.from(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
}

function askerOn(socket: Socket): (request: Buffer) => Promise<string> {
  let answer = "";
  let waiting: { resolve(answer: string): void; reject(error: Error): void } | undefined;
  socket.setEncoding("latin1").setTimeout(ANSWER_TIMEOUT_MS, () => socket.destroy(new Error("No answer came.")));
  socket.on("error", (error) => waiting?.reject(error));
  socket.on("close", () => waiting?.reject(new Error("The server closed the connection.")));
  socket.on("data", (text) => {
    answer += text;
    const headerEnd = answer.indexOf("\r\n\r\n");
    const bodyBytes = Number(/content-length: (\d+)/i.exec(answer)?.[1]);
    if (headerEnd >= 0 && answer.length >= headerEnd + 4 + bodyBytes) waiting?.resolve(answer);
  });
  return (request) =>
    new Promise((resolve, reject) => {
      answer = "";
      waiting = { resolve, reject };
      socket.write(request);
    });
}

import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { LIMITS } from "../../src/model/index.js";
import { createApp } from "../worker/app.js";
import { MIB, settingsOf } from "../worker/settings.js";
import type { ServeFlags } from "./cli/commands/serve.js";
import { loadConfig } from "./cli/config.js";
import { errorCode, notice, UsageError } from "./cli/exit.js";
import { createGate } from "./index.js";
import { addPage, isLoopback, refuseForeignHost } from "./serve-page.js";

/** How long open requests have to end after a signal to stop. */
const GRACE_MS = 2000;

/** `tickgate serve`: the edge's app on Node, with the page beside it. It returns once it has been stopped. */
export async function serve(flags: ServeFlags): Promise<void> {
  if (flags.host.trim() === "") throw new UsageError("--host is empty. Give an address, such as 127.0.0.1.");
  const config = await loadConfig(flags);
  const limits = { logBytes: flags.maxLogMib * MIB, kernelBytes: LIMITS.kernelBytes };
  const settings = settingsOf({ corsOrigins: flags.cors, limits }, process.env);
  const app = createApp(await createGate(config), settings);
  await addPage(app, config, settings.token);

  const isOpen = settings.token === undefined;
  const isLocal = isLoopback(flags.host);
  const fetch = (request: Request) => (isOpen && isLocal && refuseForeignHost(request)) || app.fetch(request);
  const server = createAdaptorServer({ fetch }) as Server;
  const { port } = await listen(server, flags);
  if (isOpen && !isLocal) {
    notice("whoever can reach this port can use the API and read the configuration. Set TICKGATE_TOKEN to stop that.");
  }
  console.log(`Serving on http://${flags.host.includes(":") ? `[${flags.host}]` : flags.host}:${port}/`);

  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  server.close();
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  await once(server, "close");
}

async function listen(server: Server, { host, port }: ServeFlags): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (error) {
    throw errorCode(error) === "EADDRINUSE" ? new UsageError(`Port ${port} is in use. Give another --port.`) : error;
  }
}

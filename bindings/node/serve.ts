import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import type { Hono } from "hono";
import { LIMITS } from "../../src/model/index.js";
import { requireToken } from "../worker/access.js";
import { createApp } from "../worker/app.js";
import { MIB, type Settings, settingsOf } from "../worker/settings.js";
import type { ServeFlags } from "./cli/commands/serve.js";
import { errorCode, notice, UsageError } from "./cli/exit.js";
import { addPage, isLoopback, refuseForeignHost } from "./serve-page.js";
import { type Service, startService } from "./server/service.js";

/** How long open requests have to end after a signal to stop. */
const GRACE_MS = 2000;

/** `tickgate serve`: the edge's app on Node, with the page beside it. It returns once it has been stopped. */
export async function serve(flags: ServeFlags): Promise<void> {
  if (flags.host.trim() === "") throw new UsageError("--host is empty. Give an address, such as 127.0.0.1.");
  if (flags.state?.trim() === "") throw new UsageError("--state is empty. Give a folder.");
  const limits = { logBytes: flags.maxLogMib * MIB, kernelBytes: LIMITS.kernelBytes };
  const settings = settingsOf({ corsOrigins: flags.cors, limits }, process.env);
  const service = await startService(flags);
  process.on("SIGHUP", service.reload);
  try {
    await serveUntilStopped(service, settings, flags);
  } finally {
    // Lines that nobody reads must not keep the process alive.
    if (!(await service.close())) process.exit();
  }
}

async function appOf({ backend, metrics, config }: Service, settings: Settings): Promise<Hono> {
  const app = createApp(backend, settings);
  await addPage(app, config, settings);
  if (settings.token !== undefined) app.use("/metrics", requireToken(settings));
  app.get("/metrics", async (context) =>
    context.body(await metrics.registry.metrics(), 200, { "content-type": metrics.registry.contentType }),
  );
  return app;
}

async function serveUntilStopped(service: Service, settings: Settings, flags: ServeFlags): Promise<void> {
  const app = await appOf(service, settings);
  const isOpen = settings.token === undefined;
  const isLocal = isLoopback(flags.host);
  async function fetch(request: Request): Promise<Response> {
    const response = (isOpen && isLocal && refuseForeignHost(request)) || (await app.fetch(request));
    if (response.status >= 400) service.metrics.refusals.inc({ status: response.status });
    return response;
  }
  const server = createAdaptorServer({ fetch }) as Server;
  const { port } = await listen(server, flags);
  if (isOpen && !isLocal) {
    notice("whoever can reach this port can use the API and read the configuration. Set TICKGATE_TOKEN to stop that.");
  }
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  console.log(`Serving on http://${flags.host.includes(":") ? `[${flags.host}]` : flags.host}:${port}/`);

  await stopped;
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

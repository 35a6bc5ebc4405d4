import type { Hono } from "hono";
import type { Gate } from "../../src/api/index.js";
import { parseJsonText } from "../../src/io/index.js";
import { type Config, parseConfig } from "../../src/rules/index.js";
import { createApp } from "./app.js";
import { serverProblem } from "./problem.js";
import { settingsOf, type WorkerEnv, type WorkerOptions } from "./settings.js";

export interface TickgateWorker {
  fetch(request: Request, env?: WorkerEnv): Promise<Response>;
}

type CreateGate = (config?: Config) => Promise<Gate>;

const VARIABLES = ["TICKGATE_CONFIG", "TICKGATE_TOKEN", "TICKGATE_CORS_ORIGINS"] as const;

/** `createWorker`, but for the runtime's way to a gate. */
export function workerOn(createGate: CreateGate, config?: Config, options: WorkerOptions = {}): TickgateWorker {
  // Faulty arguments stop a deployment, not each of its requests.
  if (config !== undefined) parseConfig(config);
  settingsOf(options, {});

  const start = async (env: WorkerEnv): Promise<Hono> =>
    createApp(await createGate(config ?? configOf(env)), settingsOf(options, env));
  let started: { env: WorkerEnv; app: Promise<Hono> } | undefined;

  return {
    async fetch(request, env = {}) {
      // An isolate can outlive a change of its variables, and a replaced token must stop working.
      if (!started || VARIABLES.some((name) => env[name] !== started?.env[name])) {
        started = { env: { ...env }, app: start(env) };
      }
      try {
        return await (await started.app).fetch(request);
      } catch (error) {
        return serverProblem(error).toResponse();
      }
    },
  };
}

function configOf({ TICKGATE_CONFIG: given }: WorkerEnv): Config | undefined {
  return (typeof given === "string" ? parseJsonText(given, "TICKGATE_CONFIG") : given) as Config | undefined;
}

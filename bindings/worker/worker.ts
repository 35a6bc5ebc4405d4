import type { Gate } from "../../src/api/index.js";
import { parseJsonText } from "../../src/io/index.js";
import { type Config, parseConfig } from "../../src/rules/index.js";
import { createApp } from "./app.js";
import { serverProblem } from "./problem.js";
import { settingsOf, type WorkerEnv, type WorkerOptions } from "./settings.js";

export interface TickgateWorker {
  /** Answers one request. `env` holds the worker's variables and bindings. */
  fetch(request: Request, env?: WorkerEnv): Promise<Response>;
}

/** A configuration, or a function that is asked for it on each request and gives the same object until it changes. */
export type ConfigSource<Env extends WorkerEnv = WorkerEnv> = Config | ((env: Env) => Config | Promise<Config>);

export type CreateGate = (config?: Config) => Promise<Gate>;

const VARIABLES = ["TICKGATE_TOKEN", "TICKGATE_ADMIN_TOKEN", "TICKGATE_CORS_ORIGINS"] as const;
/** They need no state, and a long log must not hold up orders. */
const STATELESS_PATHS = /^\/v1\/(score|health)$/;

/** Faulty arguments stop a deployment, not each of its requests. */
export function checkArguments(source: ConfigSource<never> | undefined, options: WorkerOptions): void {
  if (source !== undefined && typeof source !== "function") parseConfig(source);
  settingsOf(options, {});
}

/** What the configuration comes from now: an object, or JSON text. It can be compared with what it was before. */
export function currentConfig(source: ConfigSource<never> | undefined, env: WorkerEnv): unknown {
  return typeof source === "function" ? source(env as never) : (source ?? env.TICKGATE_CONFIG);
}

export function readConfig(given: unknown): Config | undefined {
  return (typeof given === "string" ? parseJsonText(given, "TICKGATE_CONFIG") : given) as Config | undefined;
}

/** `createWorker`, but for the runtime's way to a gate. */
export function workerOn(
  createGate: CreateGate,
  source?: ConfigSource<never>,
  options: WorkerOptions = {},
): TickgateWorker {
  checkArguments(source, options);
  let started: { env: WorkerEnv; config: unknown; app: ReturnType<typeof start> } | undefined;

  async function start(config: unknown, env: WorkerEnv) {
    const gate = await createGate(readConfig(config));
    return createApp({ gate: () => gate }, settingsOf(options, env));
  }

  return {
    async fetch(request, env = {}) {
      try {
        const state = env.TICKGATE_STATE;
        // One object holds every member's monitor, so that they all see the same prices.
        if (state && !STATELESS_PATHS.test(new URL(request.url).pathname))
          return await state.get(state.idFromName("gate") as never).fetch(request);
        const config = typeof source === "function" ? await currentConfig(source, env) : currentConfig(source, env);
        // An isolate can outlive a change of its variables, and a replaced token must stop working.
        if (!started || started.config !== config || VARIABLES.some((name) => env[name] !== started?.env[name]))
          started = { env: { ...env }, config, app: start(config, env) };
        return await (await started.app).fetch(request);
      } catch (error) {
        return serverProblem(error).toResponse();
      }
    },
  };
}

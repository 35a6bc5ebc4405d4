import type { Hono } from "hono";
import { createApp } from "../app.js";
import { drain } from "../drain.js";
import { serverProblem } from "../problem.js";
import { MIB, settingsOf, type WorkerEnv, type WorkerOptions } from "../settings.js";
import { type ConfigSource, type CreateGate, checkArguments, currentConfig, readConfig } from "../worker.js";
import { type DurableStorage, DurableStore } from "./durable-store.js";
import { LiveGate } from "./live-gate.js";
import type { StateLimits } from "./state.js";

/** Chosen for an isolate of 128 MB, in which a snapshot needs several times the state's own size. */
const STATE_LIMITS: StateLimits = { members: 16, openOrders: 20_000, answerChars: 2 * MIB };

export interface DurableGate {
  fetch(request: Request): Promise<Response>;
}

export type DurableGateClass<Env> = new (state: { storage: DurableStorage }, env: Env) => DurableGate;

/** `createDurableObject`, but for the runtime's way to a gate. */
export function durableObjectOn<Env extends WorkerEnv>(
  createGate: CreateGate,
  source?: ConfigSource<Env>,
  options: WorkerOptions = {},
): DurableGateClass<Env> {
  checkArguments(source, options);
  const gatesOf = (config: unknown) => () => createGate(readConfig(config));

  return class implements DurableGate {
    #started: Promise<{ app: Hono; live: LiveGate }> | undefined;
    #config: unknown;

    constructor(
      private readonly state: { storage: DurableStorage },
      private readonly env: Env,
    ) {}

    async fetch(request: Request): Promise<Response> {
      const response = await this.#answer(request).catch((error) => serverProblem(error).toResponse());
      if (!response.ok) await drain(request);
      return response;
    }

    async #answer(request: Request): Promise<Response> {
      const config = await currentConfig(source, this.env);
      this.#started ??= this.#start(config).catch((error) => {
        this.#started = undefined;
        throw error;
      });
      const { app, live } = await this.#started;
      if (config !== this.#config) {
        this.#config = config;
        // A faulty one leaves the old in force.
        await live.reconfigure(gatesOf(config), "worker").catch(console.error);
      }
      return app.fetch(request);
    }

    async #start(config: unknown): Promise<{ app: Hono; live: LiveGate }> {
      this.#config = config;
      const settings = settingsOf(options, this.env);
      const store = new DurableStore(this.state.storage);
      const live = await LiveGate.open({
        store,
        limits: STATE_LIMITS,
        createGate: gatesOf(config),
        onNotice: console.error,
      });
      return { app: createApp({ gate: () => live.state.gate, live }, settings), live };
    }
  };
}

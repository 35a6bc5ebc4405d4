import type { Gate } from "../../src/api/index.js";
import type { ScoreOptions } from "../../src/engine/index.js";
import type { CheckResult, FailedCheck } from "../../src/findings/index.js";
import type { LiveGate } from "./live/live-gate.js";

/** What the app runs on. Each runtime has its own. */
export interface Backend {
  /** The gate in force now. */
  gate(): Gate;
  /** Turns the routes on that keep state. */
  live?: LiveGate | undefined;
  /** Scores a log somewhere else than on this thread, and gives the result as JSON. */
  score?(log: AsyncIterable<Uint8Array>, options: ScoreOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Gets each answer of `/v1/check`. */
  onChecked?(order: unknown, result: CheckResult | FailedCheck): void;
}

import type { CheckOptions } from "../findings/finding.js";
import type { ReadOptions } from "../io/types.js";
import type { InputError } from "../model/errors.js";
import type { LogFinding } from "../model/result.js";
import type { Observer } from "./observer.js";

export interface ScoreOptions extends ReadOptions, CheckOptions {
  /** What errors and findings call a source that has no name of its own. */
  name?: string;
  /** The member of rows that name none. In a FIX log, the member of every message. */
  member?: string;
  /** Go on past unreadable rows. The result counts them and lists the first ones. */
  skipBadRows?: boolean;
  /**
   * Keep each order's trader, client and execution id, so that a `mass_cancel` can be limited to them. It is slower,
   * and is chosen unasked if such a row is among a table's first.
   */
  keepParties?: boolean;
  onSkippedRow?: (error: InputError) => void;
  /** Every reject and warn finding, in the order of the log. Reading waits for a returned promise. */
  onFindings?: (findings: LogFinding[]) => void | Promise<void>;
  /** The first finding of each code. */
  onExample?: (finding: LogFinding) => void;
  /** The bytes read so far, over all sources, before any decompression. */
  onProgress?: (bytes: number) => void;
  signal?: AbortSignal;
  /** Refuse a log that would take the kernel's memory past this, where there is less room than `LIMITS` assumes. */
  maxKernelBytes?: number;
  /** Give each of the result's `inputs` the SHA-256 of its bytes. Events that come as objects have none. */
  hashInputs?: boolean;
  /** @internal For `explain` and the history. */
  observer?: Observer;
}

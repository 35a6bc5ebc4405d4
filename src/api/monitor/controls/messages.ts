import type { SavedWindow } from "../../../engine/monitor-state.js";
import type { Control } from "../../../model/controls.js";
import type { Instant } from "../clock.js";
import { createWindows, saveWindows, type Windows } from "./windows.js";

/** `maxMessages`: RTS 6, Article 15(1)(d). Entries, modifications and the member's own cancels count. */
export class MessageLimits {
  readonly #windows: Windows;

  constructor(controls: readonly Control[], saved: readonly SavedWindow[] | undefined) {
    this.#windows = createWindows(controls, "maxMessages", saved);
  }

  /** The first of these controls that one more message would exceed. */
  exceeded(controls: readonly Control[], now: Instant): Control | undefined {
    for (const control of controls) if (this.#windows.get(control)?.isFullAt(now)) return control;
    return undefined;
  }

  count(controls: readonly Control[], now: Instant): void {
    for (const control of controls) this.#windows.get(control)?.add(now);
  }

  save(): SavedWindow[] {
    return saveWindows(this.#windows);
  }
}

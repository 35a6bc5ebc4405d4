import type { SavedWindow } from "../../../engine/monitor-state.js";
import type { Control } from "../../../model/controls.js";
import type { Scope } from "../../../model/scope.js";
import type { Instant } from "../clock.js";
import type { Halts } from "./halts.js";
import { createWindows, saveWindows, type Windows } from "./windows.js";

/** `maxExecutions`: RTS 6, Article 15(3). The fill that reaches the limit halts the control's scope. */
export class ExecutionLimits {
  readonly #windows: Windows;

  constructor(
    controls: readonly Control[],
    saved: readonly SavedWindow[] | undefined,
    private readonly halts: Halts,
  ) {
    this.#windows = createWindows(controls, "maxExecutions", saved);
  }

  count(controls: readonly Control[], now: Instant): void {
    for (const control of controls) {
      const window = this.#windows.get(control);
      window?.add(now);
      if (window?.isFullAt(now)) this.halts.add({ ...control.scope, cause: "maxExecutions" });
    }
  }

  /** A scope that is resumed starts counting again, or its next fill would halt it at once. */
  restart(resumed: Scope): void {
    for (const [{ scope }, window] of this.#windows) if (this.halts.isSame(scope, resumed)) window.clear();
  }

  save(): SavedWindow[] {
    return saveWindows(this.#windows);
  }
}

import type { SavedWindow } from "../../../engine/monitor-state.js";
import type { Control } from "../../../model/controls.js";
import { sameScope } from "../../../model/scope.js";
import { instantText, parseInstant } from "../clock.js";
import { SlidingWindow } from "./sliding-window.js";

export type Windows = ReadonlyMap<Control, SlidingWindow>;

/** A window for each control that has this limit. Saved times go by scope, so they outlive a change of the limit. */
export function createWindows(
  controls: readonly Control[],
  limit: "maxMessages" | "maxExecutions",
  saved: readonly SavedWindow[] = [],
): Windows {
  const windows = new Map<Control, SlidingWindow>();
  for (const control of controls) {
    if (!control[limit]) continue;
    const window = new SlidingWindow(control[limit]);
    const lists = saved.filter(({ scope }) => sameScope(scope, control.scope)).map(({ times }) => times);
    const [longest = []] = lists.sort((first, second) => second.length - first.length);
    for (const time of longest) window.add(parseInstant(time));
    windows.set(control, window);
  }
  return windows;
}

export function saveWindows(windows: Windows): SavedWindow[] {
  const saved = Array.from(windows, ([{ scope }, window]) => ({
    scope: { ...scope },
    times: window.list().map(instantText),
  }));
  return saved.filter(({ times }) => times.length > 0);
}

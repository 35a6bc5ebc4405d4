import type { Gate, Monitor, Unsubscribe } from "../../../src/api/index.js";

/** Calls `refresh` at once on a change. Of a burst, such as a replay of the day, the rest take one call at its end. */
export function follow(source: Gate | Monitor, refresh: () => void): Unsubscribe {
  let changes = 0;
  return source.subscribe(() => {
    if (++changes > 1) return;
    queueMicrotask(() => {
      const isBehind = changes > 1;
      changes = 0;
      if (isBehind) refresh();
    });
    refresh();
  });
}

import { refuse } from "./tools/arguments.js";

export type Unsubscribe = () => void;

/** Functions to call after each change. */
export class Listeners {
  #all: readonly { listener: () => void }[] = [];

  add(listener: () => void): Unsubscribe {
    if (typeof listener !== "function") refuse("listener", "a function", listener);
    const entry = { listener };
    this.#all = [...this.#all, entry];
    return () => {
      this.#all = this.#all.filter((other) => other !== entry);
    };
  }

  /** The change has been made by now, so a listener's error is thrown later, and not at whoever made it. */
  notify(): void {
    for (const { listener } of this.#all) {
      try {
        listener();
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}

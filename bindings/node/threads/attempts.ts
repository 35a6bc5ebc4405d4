import type { ScoreOptions } from "../../../src/engine/index.js";

/**
 * For a run that may start again from the beginning. Each call gives the options for one attempt. Attempts tell the
 * same things in the same order, so what another has told is left out, and the caller hears each thing once.
 */
export function attemptsOf(options: ScoreOptions): () => ScoreOptions {
  const { onFindings, onProgress } = options;
  const told = { onExample: 0, onSkippedRow: 0, onFindings: 0, onProgress: 0 };

  function once<Item>(name: keyof typeof told, tell: ((item: Item) => void) | undefined): typeof tell {
    let given = 0;
    if (!tell) return undefined;
    return (item) => {
      if (given++ < told[name]) return;
      tell(item);
      told[name]++;
    };
  }

  function findingsOnce(tell: NonNullable<typeof onFindings>): typeof onFindings {
    let given = 0;
    return (findings) => {
      const untold = given < told.onFindings ? findings.slice(told.onFindings - given) : findings;
      given += findings.length;
      told.onFindings += untold.length;
      return untold.length > 0 ? tell(untold) : undefined;
    };
  }

  function showProgress(bytes: number): void {
    told.onProgress = Math.max(told.onProgress, bytes);
    onProgress?.(told.onProgress);
  }

  return () => ({
    ...options,
    onExample: once("onExample", options.onExample),
    onSkippedRow: once("onSkippedRow", options.onSkippedRow),
    onFindings: onFindings && findingsOnce(onFindings),
    onProgress: onProgress && showProgress,
  });
}

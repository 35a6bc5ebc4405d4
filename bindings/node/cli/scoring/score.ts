import type { StreamedResult } from "../../../../src/model/index.js";
import { hasRejects, isFlagged } from "../../../../src/otr/index.js";
import { scoreFilesStreamed } from "../../score-files.js";
import type { ScoreFlags } from "../commands/score.js";
import { type Outcome, runOnLogs } from "./log-command.js";
import { renderResult } from "./render.js";

export function score(paths: string[], flags: ScoreFlags): Promise<void> {
  const outcomeOf = (result: StreamedResult, flagged: boolean): Outcome => ({
    isFlagged: flagged,
    notices: result.notices,
    render: (view) => renderResult(result, flags, view),
  });
  return runOnLogs(paths, flags, async (files, options) => {
    if (flags.history !== undefined) {
      const result = await (await import("../../daily.js")).scoreFilesIntoHistory(files, flags.history, options);
      return outcomeOf(result, isFlagged(result));
    }
    const result = await scoreFilesStreamed(files, options);
    // Each breach has a sanction, so the rows need not be walked.
    return outcomeOf(result, hasRejects(result) || result.sanctions.length > 0);
  });
}

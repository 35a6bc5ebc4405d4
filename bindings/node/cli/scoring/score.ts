import { isFlagged } from "../../../../src/otr/index.js";
import { scoreFiles } from "../../score-files.js";
import type { ScoreFlags } from "../commands/score.js";
import { runOnLogs } from "./log-command.js";
import { renderResult } from "./render.js";

export function score(paths: string[], flags: ScoreFlags): Promise<void> {
  const { history } = flags;
  return runOnLogs(paths, flags, async (files, options) => {
    const result =
      history === undefined
        ? await scoreFiles(files, options)
        : await (await import("../../daily.js")).scoreFilesIntoHistory(files, history, options);
    return {
      isFlagged: isFlagged(result),
      notices: result.notices,
      render: (view) => renderResult(result, flags, view),
    };
  });
}

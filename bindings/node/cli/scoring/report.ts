import { readHistory } from "../../../../src/api/index.js";
import { parseJsonText } from "../../../../src/io/index.js";
import { InputError, type Language, type ScoreResult } from "../../../../src/model/index.js";
import { isFlagged, mergeResults, type NamedResult } from "../../../../src/otr/index.js";
import { mergeMonth, showNotice } from "../../../../src/reports/index.js";
import { historyFolder } from "../../history-folder.js";
import { expandPaths } from "../../paths.js";
import { interruptibly } from "../../signals.js";
import type { ReportFlags } from "../commands/score.js";
import { loadConfig } from "../config.js";
import { notice, setVerdict, UsageError } from "../exit.js";
import { fileIdentity } from "../file-stats.js";
import { configFiles } from "../flags.js";
import { readJsonText } from "../json-file.js";
import { withOutput } from "../output.js";
import { renderResult } from "./render.js";

const TOLD_NOTICES = 20;

export async function report(paths: string[], flags: ReportFlags): Promise<void> {
  const { add, month, history } = flags;
  if (paths.length === 0 && history === undefined)
    throw new UsageError("give saved results, or --history and its folder.");
  if (month !== undefined && flags.format === "json") {
    throw new UsageError("--month does not go with JSON: a saved result holds every day that its sanctions count.");
  }
  const except = [...configFiles(flags), flags.out, history];
  const files = await expandPaths(paths, { wanted: "results", except, onNotice: notice });
  const config = await loadConfig(flags);
  await withOutput(flags, files, async (output) => {
    const results: NamedResult[] = history === undefined ? [] : await readHistory(historyFolder(history), { config });
    for (const name of distinctFiles(files)) results.push({ name, result: await readResult(name) });
    const merged = interruptibly(() => mergeResults(results, { add, config, onNotice: notice }));
    const { language = "en" } = config;
    const monthResult = month === undefined ? undefined : mergeMonth(results, month, { add, config });
    const rendered = await renderResult(merged, flags, { monthly: true, month, monthResult, language });
    setVerdict(isFlagged(shownPart(monthResult ?? merged, month)));
    tellNotices((monthResult ?? merged).notices, language);
    await output.writeAll(rendered);
  });
}

function shownPart(result: ScoreResult, month = ""): ScoreResult {
  return { ...result, otr: result.otr.filter(({ day }) => day.startsWith(month)) };
}

/** A year of results can hold thousands. */
function tellNotices(notices: readonly string[], language: Language): void {
  for (const text of notices.slice(0, TOLD_NOTICES)) notice(showNotice(text, language).text);
  const untold = notices.length - TOLD_NOTICES;
  if (untold > 0) notice(`and ${untold} more; the JSON and HTML formats have them all.`);
}

function distinctFiles(files: readonly string[]): string[] {
  const distinct = new Map<string, string>();
  for (const file of files) {
    const identity = fileIdentity(file) ?? file;
    if (distinct.has(identity)) notice(`${file} is given twice, and counts once.`);
    else distinct.set(identity, file);
  }
  return [...distinct.values()];
}

async function readResult(file: string): Promise<unknown> {
  const text = await readJsonText(file);
  try {
    return JSON.parse(text);
  } catch {
    if (!/^\s*[[{]/.test(text)) {
      throw new InputError({ file }, "not a saved result. If it is a log, save one with score --format json.");
    }
    // The slower reader says where the fault is.
    return parseJsonText(text, file);
  }
}

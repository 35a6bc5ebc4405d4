import type { ScoreOptions } from "../../../../src/engine/index.js";
import type { LogFinding, ScoreResult } from "../../../../src/model/index.js";
import { isFlagged } from "../../../../src/otr/index.js";
import { findingsCsv, showNotice } from "../../../../src/reports/index.js";
import { expandPaths } from "../../paths.js";
import { type ScoreFilesOptions, scoreFiles } from "../../score-files.js";
import type { ScoreFlags } from "../commands/score.js";
import { loadConfig, readOptions } from "../config.js";
import { ClosedPipe, notice, setVerdict, tell } from "../exit.js";
import { configFiles } from "../flags.js";
import { type Output, withOutput } from "../output.js";
import { startProgress } from "./progress.js";
import { renderResult } from "./render.js";

export async function score(paths: string[], flags: ScoreFlags): Promise<void> {
  const except = [...configFiles(flags), flags.out, flags.findings];
  const files = await expandPaths(paths, { except, onNotice: notice });
  if (flags.findings === undefined) return scoreAndWrite(files, flags);
  await withOutput({ ...flags, out: flags.findings }, files, (findings) => scoreAndWrite(files, flags, findings));
}

/** Both outputs are open before the work starts, and written in full before either takes its place. */
async function scoreAndWrite(files: string[], flags: ScoreFlags, findings?: Output): Promise<void> {
  const config = await loadConfig(flags);
  const examples: LogFinding[] = [];
  const showsExamples = flags.format !== "json" && flags.format !== "csv";
  const onExample = showsExamples ? (finding: LogFinding): void => void examples.push(finding) : undefined;
  let scored = false;
  try {
    await withOutput(flags, files, async (output) => {
      const onFindings = findings && (await findingsWriter(findings, flags));
      const result = await run(files, flags, { ...readOptions(flags, config), config, onExample, onFindings });
      await findings?.flush();
      scored = true;
      setVerdict(isFlagged(result));
      const { language = "en" } = config;
      // The result lists its first skipped rows too, and those have been told already.
      for (const text of result.notices) if (!text.startsWith("Skipped ")) notice(showNotice(text, language).text);
      await output.writeAll(await renderResult(result, flags, { examples, language }));
    });
  } catch (error) {
    // The findings are whole, even if nobody reads the result to its end.
    if (!(scored && error instanceof ClosedPipe)) throw error;
  }
}

async function findingsWriter(output: Output, flags: ScoreFlags): Promise<ScoreOptions["onFindings"]> {
  const csv = findingsCsv(flags.csvDialect);
  await output.write(csv.header);
  return (findings) => output.writeAll(findings.map(csv.row));
}

async function run(
  files: string[],
  { engine, threads, member, skipBadRows }: ScoreFlags,
  options: ScoreFilesOptions,
): Promise<ScoreResult> {
  const progress = startProgress(files, process.stderr);
  try {
    return await scoreFiles(files, {
      ...options,
      engine,
      threads,
      member,
      skipBadRows,
      onProgress: progress?.show,
      onNotice(text) {
        progress?.clear();
        notice(text);
      },
      onSkippedRow(error) {
        progress?.clear();
        tell(`skipped: ${error.message}`);
      },
    });
  } finally {
    progress?.clear();
  }
}

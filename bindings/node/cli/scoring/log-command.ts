import type { ScoreOptions } from "../../../../src/engine/index.js";
import type { Language, LogFinding } from "../../../../src/model/index.js";
import { findingsCsv, showNotice } from "../../../../src/reports/index.js";
import { expandPaths } from "../../paths.js";
import type { ScoreFilesOptions } from "../../score-files.js";
import type { ScoreFlags } from "../commands/score.js";
import { loadConfig, readOptions } from "../config.js";
import { ClosedPipe, notice, setVerdict, tell } from "../exit.js";
import { configFiles } from "../flags.js";
import { type Output, withOutput } from "../output.js";
import { startProgress } from "./progress.js";

/** What a command has made of its logs. */
export interface Outcome {
  isFlagged: boolean;
  notices: readonly string[];
  render(view: { examples: LogFinding[]; language: Language }): Promise<Iterable<string> | Uint8Array>;
}

export type LogJob = (files: string[], options: ScoreFilesOptions) => Promise<Outcome>;

type LogFlags = ScoreFlags & { statement?: string };

/** What `score`, `explain` and `reconcile` share: their files, configuration, progress, findings and output. */
export async function runOnLogs(paths: string[], flags: LogFlags, job: LogJob): Promise<void> {
  const except = [...configFiles(flags), flags.out, flags.findings, flags.history, flags.statement];
  const files = await expandPaths(paths, { except, onNotice: notice });
  if (flags.findings === undefined) return runAndWrite(files, flags, job);
  const write = (findings: Output): Promise<void> => runAndWrite(files, flags, job, findings);
  await withOutput({ ...flags, out: flags.findings }, inputsOf(files, flags), write);
}

const inputsOf = (files: string[], { statement }: LogFlags): string[] =>
  statement === undefined ? files : [...files, statement];

/** Both outputs are open before the work starts, and written in full before either takes its place. */
async function runAndWrite(files: string[], flags: LogFlags, job: LogJob, findings?: Output): Promise<void> {
  const config = await loadConfig(flags);
  const examples: LogFinding[] = [];
  const showsExamples = flags.format !== "json" && flags.format !== "csv";
  const onExample = showsExamples ? (finding: LogFinding): void => void examples.push(finding) : undefined;
  const hashInputs = flags.hash || flags.format === "html" || flags.format === "xlsx";
  let scored = false;
  try {
    await withOutput(flags, inputsOf(files, flags), async (output) => {
      const onFindings = findings && (await findingsWriter(findings, flags));
      const outcome = await run(files, flags, job, {
        ...readOptions(flags, config),
        config,
        onExample,
        onFindings,
        hashInputs,
      });
      await findings?.flush();
      scored = true;
      setVerdict(outcome.isFlagged);
      const { language = "en" } = config;
      // The result lists its first skipped rows too, and those have been told already.
      for (const text of outcome.notices) if (!text.startsWith("Skipped ")) notice(showNotice(text, language).text);
      await output.writeAll(await outcome.render({ examples, language }));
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
  { engine, threads, member, skipBadRows, inputFormat, keepParties }: ScoreFlags,
  job: LogJob,
  options: ScoreFilesOptions,
): Promise<Outcome> {
  const progress = startProgress(files, process.stderr);
  try {
    return await job(files, {
      ...options,
      engine,
      threads,
      member,
      skipBadRows,
      inputFormat,
      keepParties,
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

import type { Gate } from "../../../../src/api/index.js";
import { type Line, lineBatches, parseJsonText, respelledOrder } from "../../../../src/io/index.js";
import type { Order } from "../../../../src/model/index.js";
import { InputError } from "../../../../src/model/index.js";
import { fileSource } from "../../files.js";
import { EXIT, setVerdict, tell } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { type Answer, answerWriter } from "./answers.js";

function unreadable(message: string): Answer {
  return { verdict: "reject", findings: [], error: { name: "InputError", field: "order", message } };
}

function answerTo(gate: Gate, line: Line): Answer {
  if ("problem" in line) return unreadable(line.problem);
  try {
    return gate.checkMany([respelledOrder(parseJsonText(line.text, "")) as Order])[0] as Answer;
  } catch (error) {
    if (error instanceof InputError) return unreadable(`column ${error.column}: ${error.problem}`);
    throw error;
  }
}

/** Answers each line as it arrives. A malformed one gets its error in its place, and sets the exit code. */
export async function checkLines(gate: Gate, file: string, flags: SharedFlags): Promise<void> {
  const writer = answerWriter(flags);
  const name = file === "-" ? "standard input" : file;

  await withOutput(flags, [file], async (output) => {
    let header = writer.header;
    for await (const lines of lineBatches(fileSource(file), file, flags.encoding)) {
      const texts = lines.map((line) => {
        const { number } = line;
        const answer = answerTo(gate, line);
        if ("error" in answer) {
          tell(`error: ${name}, line ${number}: ${answer.error.message}`);
          process.exitCode = EXIT.failed;
        } else if (answer.verdict === "reject" && process.exitCode !== EXIT.failed) setVerdict(true);
        return writer.answer(answer, number);
      });
      // The header waits for the first line, so that a file that cannot be read leaves no output.
      await output.writeAll([header, ...texts]);
      await output.flush();
      header = "";
    }
  });
}

import type { Gate } from "../../../../src/api/index.js";
import { parseJsonText } from "../../../../src/io/index.js";
import type { Order } from "../../../../src/model/index.js";
import { InputError, LIMITS } from "../../../../src/model/index.js";
import { fileSource } from "../../files.js";
import { EXIT, setVerdict, tell } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { type Answer, answerWriter } from "./answers.js";
import { lineBatches } from "./lines.js";

function unreadable(message: string): Answer {
  return { verdict: "reject", findings: [], error: { name: "InputError", field: "order", message } };
}

function answerTo(gate: Gate, text: string | undefined): Answer {
  if (text === undefined) return unreadable(`the line is longer than the limit of ${LIMITS.rowBytes} characters`);
  try {
    return gate.checkMany([parseJsonText(text, "") as Order])[0] as Answer;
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
    for await (const lines of lineBatches(fileSource(file))) {
      const texts = lines.map(({ number, text }) => {
        const answer = answerTo(gate, text);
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

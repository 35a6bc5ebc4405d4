import { extname } from "node:path";
import { UsageError } from "./exit.js";

/** Kinds of file that cannot be text. Only `score` and `report` write one of them, xlsx. */
const NOT_TEXT = /^(pdf|doc[xm]?|rtf|od[tsp]|xls[xmb]?|pptx?|pages|numbers|png|jpe?g|gif|svg|zip|gz|7z|parquet|arrow)$/;

function extensionOf(path: string): string {
  const extension = extname(path).slice(1).toLowerCase();
  return extension === "htm" ? "html" : extension;
}

/** The format that a file's name asks for, if it is one of `offered`. */
export function impliedFormat<Format extends string>(path: string, offered: readonly Format[]): Format | undefined {
  return offered.find((format) => format === extensionOf(path));
}

/** A file must be what its name says, or it will be filed and then fail to open. */
export function refuseMisnamed(path: string, format: string, offered: readonly string[]): void {
  const extension = extensionOf(path);
  const isTableAsMarkup = format === "table" && (extension === "html" || extension === "xml");
  if (extension === format || !(NOT_TEXT.test(extension) || isTableAsMarkup)) return;
  const names = offered.map((each) => (each === "table" ? ".txt" : `.${each}`)).join(", ");
  const problem = offered.includes(extension)
    ? `the format is ${format}`
    : `this output cannot be written as .${extension}`;
  const hint =
    extension === "pdf" && offered.includes("html") ? " For a PDF, write .html and print it from a browser." : "";
  throw new UsageError(`${path}: ${problem}. Its name may end in ${names}.${hint}`);
}

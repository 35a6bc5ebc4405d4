import { existsSync, statSync } from "node:fs";
import { extname, join, resolve, sep } from "node:path";
import { InputError } from "../../src/model/index.js";
import { fileError } from "./files.js";

export interface ExpandOptions {
  /** What a folder is searched for: logs, or results that were saved as JSON. */
  wanted?: "logs" | "results";
  /** Files and folders that the run uses for something else, such as its configuration and its outputs. */
  except?: readonly (string | undefined)[];
  onNotice?: (notice: string) => void;
}

const PATTERN_CHARACTERS = /[*?[{]/;
/** Logs have any extension or none, so a folder's files are left out only where they cannot be logs. */
const NEVER_LOGS = new Set(".asc .doc .docx .htm .html .jpg .md .md5 .pdf .png .sha1 .sha256 .sig".split(" "));
/** What Windows and office programs leave in a folder. Names that start with a dot are never matched. */
const SYSTEM_FILE = /(^|[\\/])(thumbs\.db|desktop\.ini|~\$[^\\/]*)$/i;
const LISTED_FILES = 5;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/**
 * Replaces each folder by the files in it and below it, and each pattern by what it matches, in the order of their
 * names. A file that exists is never taken for a pattern.
 */
export async function expandPaths(paths: readonly string[], options: ExpandOptions = {}): Promise<string[]> {
  const files: string[] = [];
  for (const path of paths) {
    if (path !== "-" && isFolder(path)) files.push(...required(path, await filesIn(path, options), options));
    else if (PATTERN_CHARACTERS.test(path) && !existsSync(path)) files.push(...(await filesMatching(path, options)));
    else files.push(path);
  }
  return files;
}

function required(folder: string, files: string[], { wanted = "logs" }: ExpandOptions): string[] {
  if (files.length > 0) return files;
  throw new InputError({ file: folder }, `the folder holds no ${wanted === "logs" ? "log" : "saved result (.json)"}`);
}

async function filesIn(folder: string, options: ExpandOptions): Promise<string[]> {
  const files = await search(folder, "**", true, options);
  const isWanted = (file: string): boolean => {
    const extension = extname(file).toLowerCase();
    return options.wanted === "results" ? extension === ".json" : !NEVER_LOGS.has(extension);
  };
  const others = files.filter((file) => !isWanted(file));
  if (others.length > 0) {
    const more = others.length > LISTED_FILES ? ` and ${others.length - LISTED_FILES} more` : "";
    const names = others.slice(0, LISTED_FILES).join(", ") + more;
    options.onNotice?.(`Left out, since they are not ${options.wanted ?? "logs"}: ${names}.`);
  }
  return files.filter(isWanted);
}

async function filesMatching(pattern: string, options: ExpandOptions): Promise<string[]> {
  // The folders that exist are taken as they are spelt, so that one such as "logs [old]" is no pattern.
  const parts = pattern.replaceAll(sep, "/").split("/");
  const folderOf = (count: number): string => (count === 0 ? "." : `${parts.slice(0, count).join("/")}/`);
  let literal = 0;
  while (literal < parts.length - 1 && isFolder(folderOf(literal + 1))) literal++;
  const rest = parts.slice(literal).join("/");

  const files = new Set<string>();
  for (const match of await search(folderOf(literal), rest, false, options)) {
    for (const file of isFolder(match) ? await filesIn(match, options) : [match]) files.add(file);
  }
  if (files.size === 0) throw new InputError({ file: pattern }, "no such file, and no file matches it as a pattern");
  return [...files];
}

async function search(folder: string, pattern: string, onlyFiles: boolean, options: ExpandOptions): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const { readdir } = await import("node:fs");
  // The library takes a folder that it may not read for an empty one, which would leave its logs out in silence.
  let failure: InputError | undefined;
  const list = (path: string, how: { withFileTypes: true }, done: (error: Error | null, entries: unknown) => void) =>
    readdir(path, how, (error, entries) => {
      if (error && error.code !== "ENOENT") failure ??= fileError(path, error);
      done(error, entries);
    });
  const matches = await glob(pattern, {
    cwd: folder,
    onlyFiles,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== "win32",
    fs: { readdir: list as typeof readdir },
  });
  if (failure) throw failure;
  const excepted = (options.except ?? []).flatMap((path) => (path ? [resolve(path) + sep] : []));
  return matches
    .map((match) => join(folder, match))
    .filter((path) => !SYSTEM_FILE.test(path) && !excepted.some((other) => (resolve(path) + sep).startsWith(other)))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
}

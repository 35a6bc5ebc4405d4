import { fillIn, type NoticeText, PLACEHOLDER } from "../model/notice.js";
import * as fix from "../model/notices/fix.js";
import * as history from "../model/notices/history.js";
import * as results from "../model/notices/results.js";
import * as rules from "../model/notices/rules.js";
import * as tables from "../model/notices/tables.js";
import type { Language } from "../model/vocabulary.js";

/** The reason is an error's message, which is in English only, so Hungarian gives the place alone. */
const SKIPPED_ROW: NoticeText[] = [
  {
    en: "Skipped {file}, line {line}, column {column}: {reason}",
    hu: "Kihagyott olvashatatlan sor: {file}, {line}. sor, {column} oszlop.",
  },
  { en: "Skipped {file}, line {line}: {reason}", hu: "Kihagyott olvashatatlan sor: {file}, {line}. sor." },
];

export const NOTICE_TEXTS: NoticeText[] = [
  ...[tables, fix, rules, results, history].flatMap((texts): NoticeText[] => Object.values(texts)),
  ...SKIPPED_ROW,
];

export interface ShownNotice {
  text: string;
  /** English where this release does not know the notice. */
  language: Language;
  /** `undefined` where this release does not know it. */
  kind: NoticeText | undefined;
}

/** The values that make `template` into `text`. A value ends where the template's next words first appear. */
function valuesIn(text: string, template: string): Record<string, string> | undefined {
  const [opening = "", ...rest] = template.split(PLACEHOLDER);
  if (!text.startsWith(opening)) return undefined;
  const values: Record<string, string> = {};
  let at = opening.length;
  for (let part = 0; part < rest.length; part += 2) {
    const [name = "", words = ""] = rest.slice(part, part + 2);
    const end = part + 2 === rest.length ? text.length - words.length : text.indexOf(words, at);
    if (end < at || !text.startsWith(words, end)) return undefined;
    values[name] = text.slice(at, end);
    at = end + words.length;
  }
  return at === text.length ? values : undefined;
}

const fixedLength = ({ en }: NoticeText): number => en.replace(PLACEHOLDER, "").length;

/** A short wording can also fit a longer notice, with the difference taken for a value. */
const LONGEST_FIRST = [...NOTICE_TEXTS].sort((a, b) => fixedLength(b) - fixedLength(a));

/** A long list of names ends in `and 3 more`. */
function inHungarian(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, value.replace(/ and (\d+) more$/, " és még $1")]),
  );
}

/** A notice of a result, which stores it in English, as a report shows it. */
export function showNotice(text: string, language: Language): ShownNotice {
  for (const kind of LONGEST_FIRST) {
    const values = valuesIn(text, kind.en);
    if (values) return { text: language === "en" ? text : fillIn(kind.hu, inHungarian(values)), language, kind };
  }
  return { text, language: "en", kind: undefined };
}

import { readWord, SKIP_ROW } from "../events/event-words.js";
import { NAME_FIELDS, type NameTag } from "./tags.js";
import type { FixTexts } from "./texts.js";

/** Whether the user has mapped any value to null. */
export function skipsValues({ values }: FixTexts): boolean {
  return Object.values(values).some((map) => Object.values(map).includes(SKIP_ROW));
}

export function isSkipped(tag: NameTag, text: string, texts: Pick<FixTexts, "values">): boolean {
  return readWord(NAME_FIELDS[tag], text.trim(), texts) === SKIP_ROW;
}

import { InputError } from "../../model/errors.js";
import type { Archive } from "./archive.js";
import { readSharedStrings } from "./strings.js";
import { elementsOf } from "./xml.js";

// The parts of a workbook that say how to read its sheets (ECMA-376 part 1, SpreadsheetML).

export interface Sheet {
  name: string;
  /** A chart sheet has none. */
  path: string | undefined;
}

export interface Workbook {
  archive: Archive;
  sheets: Sheet[];
  /** Whether day 0 is 1904-01-01, and not 1899-12-30. */
  date1904: boolean;
  sharedStrings: string[];
  /** For each cell style, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
}

interface Relationship {
  id: string | undefined;
  /** The last word of its URI, which is the same in strict and in transitional files. */
  type: string;
  path: string;
}

const USUAL_PATH = "xl/workbook.xml";
/** The built-in number formats of dates and times, East Asian and Thai ones included. */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
/** What a format shows as it stands, and its colours, conditions and locales. `[h]` is none of those. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi;

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const path = part.replace(/[^/]*$/, "_rels/$&.rels");
  const elements = archive.has(path) ? await elementsOf(archive, path, "Relationship") : [];
  return elements
    .filter(({ TargetMode }) => TargetMode !== "External")
    .map(({ Id, Type = "", Target = "" }) => {
      const { pathname } = new URL(Target, `file:///${part}`);
      const path = archive.has(pathname) ? pathname : decodeURIComponent(pathname);
      return { id: Id, type: Type.slice(Type.lastIndexOf("/") + 1), path: path.slice(1) };
    });
}

async function readDateStyles(archive: Archive, path: string): Promise<boolean[]> {
  const custom = await elementsOf(archive, path, "numFmt", "numFmts");
  const codes = new Map(custom.map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  return (await elementsOf(archive, path, "xf", "cellXfs")).map(({ numFmtId }) => {
    const id = Number(numFmtId);
    const code = codes.get(id);
    if (code === undefined) return DATE_FORMAT_IDS.some(([first, last]) => first <= id && id <= last);
    return /^[^;]*[ymdhs]/i.test(code.replace(LITERALS, ""));
  });
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const path = (await relationshipsOf(archive, "")).find(({ type }) => type === "officeDocument")?.path ?? USUAL_PATH;
  const sheets = archive.has(path) && !path.endsWith(".bin") ? await elementsOf(archive, path, "sheet", "sheets") : [];
  if (sheets.length === 0) {
    const problem = "this is a zip archive but no xlsx workbook; unpack it, or save it as CSV or xlsx";
    throw new InputError({ file: archive.file }, problem);
  }
  const related = await relationshipsOf(archive, path);
  const [strings, styles] = ["sharedStrings", "styles"].map((name) => {
    const part = related.find(({ type }) => type === name)?.path ?? `xl/${name}.xml`;
    return archive.has(part) ? part : undefined;
  });
  const properties = await elementsOf(archive, path, "workbookPr");
  return {
    archive,
    sheets: sheets.map(({ name = "", id }) => {
      const part = related.find((relationship) => relationship.id === id);
      if (!part) throw new Error(`the sheet ${name} has no part`);
      return { name, path: part.type === "worksheet" ? part.path : undefined };
    }),
    date1904: properties.some(({ date1904 = "" }) => ["1", "true"].includes(date1904.trim())),
    sharedStrings: strings ? await readSharedStrings(archive, strings) : [],
    dateStyles: styles ? await readDateStyles(archive, styles) : [],
  };
}

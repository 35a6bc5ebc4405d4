import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { openInput } from "../../src/io/open.js";
import { LimitError } from "../../src/model/errors.js";
import { ENGINES } from "../support/engines.js";
import { bytesOf } from "./support.js";

// Forms that ECMA-376 allows and that Excel itself seldom writes.

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relationships = (targets, types = TYPES) => {
  const link = ([type, target]) => `<Relationship Id="${type}" Type="${types}/${type}" Target="${target}"/>`;
  return `<Relationships>${Object.entries(targets).map(link).join("")}</Relationships>`;
};
const sheet = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
const book = (properties = "") =>
  `<workbook>${properties}<sheets><sheet name="S" r:id="worksheet"/></sheets></workbook>`;
const PARTS = {
  "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
  "xl/workbook.xml": book(),
  "xl/_rels/workbook.xml.rels": relationships({ worksheet: "a.xml", styles: "b.xml", sharedStrings: "c.xml" }),
};
const zipped = (parts, options) =>
  zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, xml.buffer ? xml : strToU8(xml)])),
    options,
  );
const textOf = async (bytes, options) =>
  (await bytesOf((await openInput(bytes, "f", options)).chunks)).toString().slice(1);
const csvOf = (rows, parts = {}, options = {}) =>
  textOf(zipped({ ...PARTS, "xl/a.xml": sheet(rows), ...parts }), options);
const number = (value, attributes = "") => `<c ${attributes}><v>${value}</v></c>`;
const styled = (code) => ({
  "xl/b.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/></cellXfs>
    <dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs></styleSheet>`,
});

describe.each(ENGINES)("on $engine", ({ createGate }) => {
  test.each(["date1904.xlsx", "no-cell-references.xlsx"])("%s is one entry on 2025-06-02", async (name) => {
    const result = await (await createGate()).score(
      readFileSync(new URL(`../fixtures/tables/${name}`, import.meta.url)),
    );
    expect(result).toMatchObject({ events: 1, otr: [{ day: "2025-06-02", orderCount: 1, orderVolume: "100" }] });
  });
});

// The two calendars are 1 462 days apart.
test.each([
  ['date1904="true"', 44_348],
  ["date1904='1'", 44_348],
  ['date1904="false"', 45_810],
  ['date1904="0"', 45_810],
])("under %s, day %i is 2025-06-02", async (attribute, serial) => {
  const parts = { ...styled("yyyy-mm-dd"), "xl/workbook.xml": book(`<workbookPr ${attribute}/><x15:workbookPr/>`) };
  expect(await csvOf(`<row>${number(serial)}${number(0.5)}</row>`, parts)).toBe("2025-06-02;12:00:00\n");
});

test.each([
  ["General", "45810"],
  ["#,##0\\ &quot;db&quot;", "45810"],
  ["#,##0\\ [$Ft-40E];[Red]\\-#,##0", "45810"],
  ["0\\d\\b_s", "45810"],
  ["0.00E+00", "45810"],
  ["[$-40E]yyyy\\.\\ mmmm\\ d\\.;@", "2025-06-02"],
  ["DD/MM/YYYY", "2025-06-02"],
])("the format %s gives %s", async (code, text) => {
  expect(await csvOf(`<row>${number(45_810)}</row>`, styled(code))).toBe(`${text}\n`);
});

test("a row or a cell with no reference follows the one before it", async () => {
  const rows = `<row>${number(1)}<c/>${number(2)}</row><row/><row r="4">${number(3, 'r="B4"')}${number(4)}</row>
    <row>${number(5)}</row><row>${number(6, 'r="A7"')}</row>`;
  expect(await csvOf(rows)).toBe("1;;2\n;;\n;;\n;3;4\n5;;\n;;\n6;;\n");
});

test.each([
  ["<t>a &amp;amp; &#337;&#x1F600;</t>", '"a &amp; ő😀"'],
  ['<r><rPr><b/></rPr><t xml:space="preserve">O </t></r>\n <r><t>TP</t></r>', "O TP"],
  ['<t>OTP</t><rPh sb="0" eb="1"><t>reading</t></rPh>', "OTP"],
  ["<t><![CDATA[<A&amp>]]></t>", "<A&amp>"],
  ["<t>a_x000D__x005F_x0041_</t>", "a _x0041_"],
])("the string %s is %s, shared or inline", async (xml, text) => {
  expect(await csvOf(`<row><c t="inlineStr"><is>${xml}</is></c></row>`)).toBe(`${text}\n`);
  const strings = { "xl/c.xml": `<sst><si/><si>${xml}</si></sst>` };
  expect(await csvOf(`<row>${number(1, 't="s"')}</row>`, strings)).toBe(`${text}\n`);
});

test("a formula gives its stored value, and one that has none is not a blank", async () => {
  const cells = '<c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v/></c><c><f>A1*2</f><v/></c>';
  expect(await csvOf(`<row>${cells}</row>`)).toBe("2;;=A1*2\n");
});

test("parts are found by their relationships, under any prefix, name and encoding", async () => {
  const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  const rows =
    "<x:worksheet><!-- <row> --><x:sheetData><x:row><x:c><x:v>7</x:v></x:c></x:row></x:sheetData></x:worksheet>";
  const parts = {
    "_rels/.rels": relationships({ officeDocument: "/book/main.xml" }, strict),
    "book/main.xml": '<x:workbook><x:sheets><x:sheet name="S" link:id="worksheet"/></x:sheets></x:workbook>',
    "book/_rels/main.xml.rels": relationships({ worksheet: "../data/My%20Sheet.xml" }, strict),
    "Data/my sheet.XML": Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${rows}`, "utf16le"),
  };
  expect(await textOf(zipped(parts))).toBe("7\n");
});

test("a note beside a late row is left out, with a notice", async () => {
  const notices = [];
  const rows = `${`<row>${number(1)}</row>`.repeat(50_000)}<row>${number(2)}${number(3)}</row>`;
  const csv = await csvOf(rows, {}, { onNotice: (notice) => notices.push(notice) });
  expect(csv === `${"1\n".repeat(50_000)}2\n`).toBe(true);
  expect(notices).toEqual([expect.stringContaining("row 50001")]);
});

test.each([
  ["rows out of order", `<row r="2">${number(1)}</row><row r="1">${number(1)}</row>`],
  ["a shared string that is not there", `<row>${number(3, 't="s"')}</row>`],
  ["a malformed reference", `<row>${number(3, 'r="11"')}</row>`],
  ["an element that is not closed", "<row><c><v>1</c></row>"],
])("%s is refused", (_, rows) => expect(csvOf(rows)).rejects.toThrow("the workbook is damaged"));

test("a changed digit fails the part's CRC", async () => {
  const bytes = Buffer.from(zipped({ ...PARTS, "xl/a.xml": sheet(`<row>${number(27_000)}</row>`) }, { level: 0 }));
  bytes.write("28000", bytes.indexOf("27000"));
  await expect(textOf(bytes)).rejects.toThrow(/damaged.*CRC/);
});

test("a part that is longer than it says is refused", async () => {
  const bytes = Buffer.from(zipped({ ...PARTS, "xl/a.xml": sheet(`<row>${number(1)}</row>`.repeat(99_999)) }));
  for (const at of [bytes.indexOf("xl/a.xml") - 8, bytes.lastIndexOf("xl/a.xml") - 22]) bytes.writeUInt32LE(100, at);
  await expect(textOf(bytes)).rejects.toThrow("damaged");
});

test("a text without end is refused", () => expect(csvOf(" ".repeat(6_000_000))).rejects.toThrow(LimitError));

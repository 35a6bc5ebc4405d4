import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { openInput } from "../../src/io/open.js";
import { LimitError } from "../../src/model/errors.js";
import { bytesOf } from "./support.js";

const SHEET = "xl/worksheets/sheet1.xml";
const template = unzipSync(await writeXlsx([[{ value: new Date(0), format: "yyyy-mm-dd hh:mm:ss" }]]).toBuffer());
const [DATE] = /s="\d+"/.exec(Buffer.from(template[SHEET]).toString());

const workbook = (rows) =>
  zipSync({ ...template, [SHEET]: strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`) });
const oneCell = (attributes, value) => workbook(`<row r="1"><c r="A1" ${attributes}><v>${value}</v></c></row>`);
const csvOf = async (source, options) =>
  (await bytesOf((await openInput(source, "f", options)).chunks)).toString().slice(1);

// Day 45810 is 2025-06-02, and 9:05 is 0.37847222… of a day.
test.each([
  ["", "223.81999999999999", "223.82"],
  ["", "1.0000000000000001E-5", "0.00001"],
  ["", "1.125", "1.1250"],
  ["", "123456789012345678", "123456789012345678"],
  ["", "1.23456789012346E+17", "1.23456789012346E+17"],
  ['t="e"', "#N/A", "#N/A"],
  ['t="d"', "2025-06-02T09:05:00", "2025-06-02T09:05:00"],
  ['t="b"', "1", "true"],
  ['t="str"', 'a;"b"\nc', '"a;""b"" c"'],
  [DATE, "45810", "2025-06-02"],
  [DATE, "45810.3784722222", "2025-06-02T09:05:00"],
  [DATE, "45810.99999999", "2025-06-02T23:59:59.999"],
  [DATE, "0.37847222222222221", "09:05:00"],
])("the cell %s %s becomes %s", async (attributes, value, text) => {
  expect(await csvOf(oneCell(attributes, value))).toBe(`${text}\n`);
});

test("a line is the sheet's row of that number", async () => {
  expect(await csvOf(workbook('<row r="3"><c r="B3"><v>7</v></c></row>'))).toBe(";\n;\n;7\n");
});

test("a sheet that is read in pieces keeps its rows and its width", async () => {
  const numbers = Array.from({ length: 20_010 }, (_, index) => 2 * index + 2);
  const rows = numbers.map((row) => `<row r="${row}"><c r="${row === 2 ? "B" : "A"}${row}"><v>${row}</v></c></row>`);
  const lines = numbers.map((row) => (row === 2 ? ";\n;2\n" : `;\n${row};\n`));
  expect(await csvOf(workbook(rows.join("")))).toBe(lines.join(""));
});

test("the first sheet with content is read, unless another is named", async () => {
  const sheets = [
    { sheet: "Üres", data: [[]] },
    { sheet: "Hétfő", data: [["a"]] },
    { sheet: "Kedd", data: [["b"]] },
  ];
  const file = await writeXlsx(sheets).toBuffer();
  const notices = [];
  expect(await csvOf(file, { onNotice: (notice) => notices.push(notice) })).toBe("a\n");
  expect(notices).toEqual([expect.stringMatching(/"Hétfő" and not "Kedd"/)]);
  expect(await csvOf(file, { sheet: "kedd" })).toBe("b\n");
  expect(await csvOf(file, { sheet: "3" })).toBe("b\n");
  await expect(csvOf(file, { sheet: "Szerda" })).rejects.toThrow(/--sheet one of "Üres", "Hétfő", "Kedd"/);
});

test("a workbook that would fill the memory is refused", async () => {
  await expect(csvOf(workbook('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'))).rejects.toThrow(LimitError);
  await expect(csvOf(workbook(" ".repeat(200_000)), { maxBytes: 100_000 })).rejects.toThrow(LimitError);
});

test("a workbook cut short is refused", async () => {
  await expect(csvOf(oneCell("", "1").subarray(0, 900))).rejects.toThrow(/damaged or cut short/);
});

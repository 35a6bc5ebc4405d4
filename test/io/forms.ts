import { gzipSync } from "node:zlib";
import writeXlsx from "write-excel-file/node";
import { utf8, windows1250 } from "./support.js";

const HEADER = ["time", "member", "instrument", "event", "order_id", "side", "price", "qty", "tif", "expire_date"];
const ROWS = [
  ["2025-06-02T09:05:00", "M1", "OTP", "new", "A-1", "buy", "27060", "1500", "", ""],
  ["2025-06-02T09:06:10", "M1", "OTP", "fill", "A-1", "", "27060", "300", "", ""],
  ["2025-06-02T10:15:30", "M1", "OTP", "modify", "A-1", "", "27063", "1200", "", ""],
  ["2025-06-02T13:15:00", "Tőke Zrt", "MTELEKOM", "new", "Ő-2", "sell", "1788.5", "25000", "gtd", "2025-06-20"],
  ["2025-06-13T14:45:00", "Tőke Zrt", "MTELEKOM", "cancel", "Ő-2", "", "", "", "", ""],
];
const KEYS = ["time", "member", "instrument", "event", "orderId", "side", "price", "qty", "tif", "expireDate"];

export const CLEAN_EVENTS = ROWS.map((row) =>
  Object.fromEntries(row.map((cell, index) => [KEYS[index], cell]).filter(([, cell]) => cell !== "")),
);

const csv = (rows, delimiter = ",", lineEnd = "\n") => rows.map((row) => row.join(delimiter) + lineEnd).join("");
const table = (change = (cell) => cell, header = HEADER) => [
  header,
  ...ROWS.map((row) => row.map((cell, index) => (cell === "" ? "" : change(cell, HEADER[index])))),
];
const dates = (pattern) => (cell) => cell.replace(/^(\d{4})-(\d\d)-(\d\d)(T?)/, pattern).replace(/T(?=\d)/, " ");
const numbers = (group, mark) => (cell, column) =>
  column === "price" || column === "qty" ? cell.replace(".", mark).replace(/^(\d+)(\d{3})/, `$1${group}$2`) : cell;
const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));

export const CLEAN = csv(table());

const HUNGARIAN = [
  "sep=;",
  "Napi ajánlatok;;;",
  "",
  "Dátum;Idő;Tőzsdetag;Értékpapír;Esemény;Megbízás azonosító;Irány;Ár (Ft);Mennyiség;Érvényesség;Érvényesség vége",
  "2025. 06. 02.;9:05;M1;OTP;Új;A-1;Vétel;27\u00a0060;1 500;;",
  "2025. 06. 02.;9:06:10;M1;OTP;kötés;A-1;;27 060;300;;",
  ";;;;;;;;;;",
  "2025.06.02;10:15:30;M1;OTP;MÓDOSÍTÁS;A-1;;27 063;1 200;;",
  "2025.06.02.;13:15;Tőke Zrt;MTELEKOM;új;Ő-2;eladás;1 788,5;25.000;dátumig;2025. 06. 20.",
  "2025. június 13.;14:45;Tőke Zrt;MTELEKOM;törlés;Ő-2;;;;;",
].join("\r\n");

function typedCell(cell, index) {
  if (cell === "") return null;
  if (index === 0) return { value: new Date(`${cell}Z`), format: "yyyy-mm-dd hh:mm:ss" };
  if (index === 9) return { value: new Date(cell), format: "yyyy-mm-dd" };
  return index === 6 || index === 7 ? Number(cell) : cell;
}

/** The clean log in other forms: a name, the source, and the options that it needs. */
export const FORMS = [
  ["semicolons", csv(table(), ";")],
  ["tabs", csv(table(), "\t")],
  ["pipes", csv(table(), "|")],
  ["a stated delimiter", csv(table(), "~"), { delimiter: "~" }],
  ["CRLF", csv(table(), ",", "\r\n")],
  ["lone CRs", csv(table(), ",", "\r")],
  ["no last line end", CLEAN.trimEnd()],
  ["a DOS end of file", `${CLEAN}\x1a`],
  ["a byte-order mark before a quote", `\ufeff${csv(quoted(table()))}`],
  ["spaces around cells and quotes", csv(quoted(table((cell) => ` ${cell}\t`)), " , ")],
  ["a delimiter at each line's end", csv(table(), ",", ",\n")],
  ["titles", `Order log\nMember:,M1,Date:,2025-06-02,Instrument:,OTP\n\n${CLEAN}`],
  ["blank rows", CLEAN.replaceAll("\n", "\n\n  \n,,,\n")],
  ["two files joined", `${csv(table().slice(0, 3))}\ufeff${csv([HEADER, ...ROWS.slice(2)])}`],
  ["columns in another order", csv(table().map((row) => row.toReversed()))],
  [
    "other names",
    csv(
      table(undefined, "Timestamp,Firm,Symbol,Action,Order No.,B/S,PRICE,Quantity,Time In Force,ExpireDate".split(",")),
    ),
  ],
  ["other words", CLEAN.replace("buy", "B").replace("sell", "S").replace("modify", "Replaced").replace("gtd", "GTD")],
  [
    "the user's maps",
    CLEAN.replace("event", "Op").replaceAll("new", "N").replaceAll("OTP", "OTP.BD"),
    { columns: { op: "event" }, values: { event: { n: "new" }, instrument: { "OTP.BD": "OTP" } } },
  ],
  ["names in another Unicode form", CLEAN.replace("Tőke", "Tőke".normalize("NFD"))],
  ["decimal commas", csv(table(numbers("", ",")), ";")],
  ["grouping points", csv(table(numbers(".", ",")), ";")],
  ["grouping commas", csv(quoted(table(numbers(",", "."))))],
  ["narrow spaces", csv(table(numbers("\u202f", ".")))],
  ["Hungarian dates", csv(table(dates("$1. $2. $3.$4")))],
  ["German dates", csv(table(dates("$3.$2.$1$4")))],
  ["British dates", csv(table(dates("$3/$2/$1$4")))],
  ["American dates", csv(table(dates("$2/$3/$1$4")))],
  ["Hungarian Excel", windows1250(HUNGARIAN)],
  ["a stated encoding", windows1250(CLEAN), { encoding: "latin2" }],
  ["two encodings in one file", Buffer.concat([utf8(csv(table().slice(0, 5))), windows1250(csv(ROWS.slice(4)))])],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${HUNGARIAN}`, "utf16le"), { encoding: "windows-1250" }],
  ["UTF-16 without one", Buffer.from(CLEAN, "utf16le")],
  ["big-endian UTF-16", Buffer.from(CLEAN, "utf16le").swap16()],
  ["gzip", gzipSync(CLEAN)],
  ["gzip in two members", Buffer.concat([gzipSync(CLEAN.slice(0, 100)), gzipSync(CLEAN.slice(100))])],
  ["gzipped UTF-16", gzipSync(Buffer.from(`\ufeff${CLEAN}`, "utf16le"))],
  ["JSON Lines", CLEAN_EVENTS.map((event) => JSON.stringify(event).replace(/"([\d.]+)"/g, "$1")).join("\r\n")],
  ["xlsx with a cover sheet", await writeXlsx([{ data: [["Exported today"]] }, { data: table() }]).toBuffer()],
  ["xlsx of text", await writeXlsx(table()).toBuffer()],
  [
    "xlsx of numbers and dates",
    await writeXlsx([["Orders"], [], HEADER, ...ROWS.map((row) => row.map(typedCell))]).toBuffer(),
  ],
];

import { checkMifidReport } from "../../src/entries/regulatory.js";

// Records by the guide's field numbers, with its own example values where they fit.

export const SHARE = {
  1: "OTPVHUHBXXX",
  2: "2007-04-17",
  3: "15:14:13+02",
  4: "B",
  5: "A",
  6: "HU0000068952",
  13: "I",
  16: "E",
  22: "22500,00000",
  23: "HUF",
  24: "1500,00000",
  25: "I",
  26: "XBUD",
  27: "XBUD",
  28: "R045620070417",
  30: "T05669123",
  31: "2007-04-20",
  33: "M",
  34: "M",
  35: "I",
  36: "OTPVHUHBXXX",
  37: "B",
  38: "2007-04-18",
  39: "000022434679",
};

export const BOND = { ...SHARE, 16: "B", 17: "2012-06-12", 22: "99,12500", 23: "%", 24: "10000000", 25: "B" };

export const OPTION = {
  ...SHARE,
  14: "HU0000061726",
  15: "I",
  16: "D",
  17: "2007-06-15",
  18: "O",
  19: "C",
  20: "3000,00000",
  21: "100,00000",
  25: "D",
};

export const FUTURE = { ...OPTION, 18: "F", 19: "", 20: "" };
export const AII_OPTION = {
  ...OPTION,
  6: "",
  7: "XBUD",
  8: "OTP",
  9: "O",
  10: "C",
  11: "2007-06-15",
  12: "3000",
  13: "A",
};
export const AII_FUTURE = { ...AII_OPTION, 9: "F", 10: "F", 12: "", 18: "F", 19: "", 20: "" };
export const OFF_MARKET = { ...SHARE, 26: "DEUTDEFFXXX", 27: "XOFF", 33: "B", 34: "O", 39: "" };

export const cellsOf = (record) => Array.from({ length: 40 }, (_, at) => record[at + 1] ?? "");
export const fileOf = (...records) => records.map((record) => `${cellsOf(record).join(";")}\n`).join("");

/** A fault as its field's number, with a question mark if it only warns. */
export const brief = ({ field, name, severity }) => `${field ?? name}${severity === "reject" ? "" : "?"}`;

export async function faultsOf(record, options = {}) {
  const { faults } = await checkMifidReport(fileOf(record), "report.csv", options);
  return faults.map(brief).join(" ");
}

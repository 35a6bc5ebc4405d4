import { withoutSpareZeros } from "../../model/decimal-text.js";
import { DECIMALS } from "./fields.js";

/** `3000,50000` as `3000.5`. */
export function plainNumber(field: string): string {
  const [whole = "", decimals = ""] = field.split(",");
  return withoutSpareZeros(whole, decimals);
}

/** `3000.5` as `3000,50000`. Further decimals are kept, to be refused: nothing is rounded. */
export function numberField(decimal: string): string {
  if (decimal === "") return "";
  const [whole = "", decimals = ""] = decimal.split(".");
  return `${whole},${decimals.replace(/0+$/, "").padEnd(DECIMALS, "0")}`;
}

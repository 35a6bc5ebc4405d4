import { columnName, FIELDS } from "../../model/order.js";
import { REPORT_COLUMNS } from "../../model/report-fields.js";

/** A field may be named as in code or as in CSV. */
export const FIELD_BY_NAME = new Map(
  [...FIELDS, ...REPORT_COLUMNS].flatMap((field) => [[field, field] as const, [columnName(field), field] as const]),
);

export const fieldNamed = (name: string): string => FIELD_BY_NAME.get(name) ?? name;

/** The user's translation of a file's headings and values to ours. */
export interface InputMaps {
  /** A file's column heading to a field name, or to `null` to ignore the column. */
  columns?: Record<string, string | null>;
  /** By field name, a file's word to ours, or to `null` to skip the rows that have it. */
  values?: Record<string, Record<string, string | null>>;
}

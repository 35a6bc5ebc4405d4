import type { OtrLimits, TickRange } from "../../model/instrument-rules.js";
import type { Phase } from "../../model/vocabulary.js";
import type { Group, Session } from "./types.js";

/** The rows of a table written as text, with a bar between cells. */
export function rows(table: string): string[][] {
  return table
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
}

/** Rows of a start, its phases and, where the session has a random end, the longest one in seconds. */
export function timetable(table: string): Session[] {
  return rows(table).map(([from = "", phases = "", overrun]) => ({
    from,
    phases: phases.split(" ") as Phase[],
    ...(overrun && { overrunSeconds: Number(overrun) }),
  }));
}

export function tickTable(...ranges: [from: string, tick: string][]): TickRange[] {
  return ranges.map(([from, tick]) => ({ from, tick }));
}

type OtrCells = [minimum: number, max: number, marketMakerMax: number];

export function otrRow(count: OtrCells, volume: OtrCells): Pick<Group, "otrCount" | "otrVolume"> {
  const limits = ([minimum, max, marketMakerMax]: OtrCells): OtrLimits => ({ minimum, max, marketMakerMax });
  return { otrCount: limits(count), otrVolume: limits(volume) };
}

/** Groups that share their rules, from rows of a code, a name and a currency (blank for a foreign one). */
export function groups(table: string, rules: Omit<Group, "group" | "name">): Group[] {
  return rows(table).map(([group = "", name = "", currency]) => ({
    group,
    name,
    ...(currency && { currency }),
    ...rules,
  }));
}

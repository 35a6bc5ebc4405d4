import { DailyCounters, Event, OpenOrder, TraderLimit } from "./generated/layout";

// What the kernel asks of its host. Each answer is cached, so none of these runs for every event.

/** The code of a cell's raw token, or `UNREADABLE`. */
export declare function tokenCode(field: u32, start: usize, length: u32): u32;
export declare function countersOf(scope: u32, day: u32, line: u32): DailyCounters;
/** Gives `ControlBits`. */
export declare function controlsOf(event: Event, counters: DailyCounters): u32;
export declare function traderLimitOf(event: Event, counters: DailyCounters): TraderLimit;

/** Seconds east of UTC at a time on the clock of the table's own zone. */
export declare function zoneOffsetAt(written: u32): i32;

/**
 * Puts a table's time at `TEXT` in ISO 8601, and gives its length, or 0. Unless `timeOffset` is 0, the text is a date
 * cell, a space and a time cell.
 */
export declare function isoTimeOf(start: usize, length: u32, timeOffset: u32): u32;

/** Fills an event from a row that the kernel cannot read, or leaves its kind blank. */
export declare function readRow(event: Event, start: usize, end: usize): void;
/** Throws, or returns if the FIX message is to be skipped. */
export declare function badMessage(fault: u32, tag: u32, start: usize, length: u32): void;
export declare function report(event: Event, counters: DailyCounters, findingsLow: u32, findingsHigh: u32): void;

/** Only in a run with an observer, and then for every record and every event. */
export declare function admitsRecord(time: u32): bool;
export declare function eventApplied(event: Event, counters: DailyCounters, isOpen: bool): void;
export declare function orderRenaming(order: OpenOrder, event: Event, counters: DailyCounters): void;

/** Throws. */
export declare function refuse(limitKind: u32, line: u32): void;
/** Views of the old memory are void. */
export declare function memoryGrew(): void;

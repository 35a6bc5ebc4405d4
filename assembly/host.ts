import { Event, Tally, TraderLimit } from "./generated/layout";

// What the kernel asks of its host. Each answer is cached, so none of these runs for every event.

/** The code of a cell's spelling, or `UNREADABLE`. */
export declare function wordOf(field: u32, start: usize, length: u32): u32;
export declare function tallyOf(scope: u32, day: u32, line: u32): Tally;
export declare function traderLimitOf(event: Event, tally: Tally): TraderLimit;

/** Fills an event from a row that the kernel cannot read, or leaves its kind blank. */
export declare function readRow(event: Event, start: usize, end: usize): void;
/** Throws, or returns if the FIX message is to be skipped. */
export declare function badMessage(fault: u32, tag: u32, start: usize, length: u32): void;
export declare function report(event: Event, tally: Tally, findingsLow: u32, findingsHigh: u32): void;

/** Throws. */
export declare function refuse(refusal: u32, line: u32): void;
/** Views of the old memory are void. */
export declare function memoryGrew(): void;

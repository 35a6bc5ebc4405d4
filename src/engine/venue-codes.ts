import type { VenueClass } from "../model/vocabulary.js";

/** The kernel's codes of `VENUE_CLASSES`. From `Unknown` on, each code stands for one venue that is no MIC. */
export const Venue = { Blank: 0, Exchange: 1, Other: 2, Unknown: 3 } as const;

/** As many as fit the bits of one count in the kernel. Any further venue shares the last one's code. */
const NAMED_VENUES = 64;

/** Gives each venue of a run or a monitor its code, and remembers those that are not known. */
export class VenueCodes {
  readonly #codes = new Map<string, number>();
  readonly #unknown: string[] = [];
  readonly #used = new Set<number>();

  constructor(private readonly classOf: (venue: string) => VenueClass) {}

  codeOf(venue = ""): number {
    if (venue === "") return Venue.Blank;
    const known = this.#codes.get(venue);
    if (known !== undefined) return known;
    const kind = this.classOf(venue);
    if (kind === "unknown" && this.#unknown.length === NAMED_VENUES) return Venue.Unknown + NAMED_VENUES - 1;
    const code = { exchange: Venue.Exchange, other: Venue.Other, unknown: Venue.Unknown + this.#unknown.length }[kind];
    if (kind === "unknown") this.#unknown.push(venue);
    this.#codes.set(venue, code);
    return code;
  }

  /** For a code that has decided where an event counts. */
  noteUsed(code: number): void {
    if (code >= Venue.Unknown) this.#used.add(code - Venue.Unknown);
  }

  /** The venues that are not known and have counted as the exchange's. */
  get unknown(): string[] {
    return this.#unknown.filter((_, index) => this.#used.has(index)).sort();
  }
}

/**
 * True in the checked build, on which the differential tests run. Write `if (CHECKED) assert(condition, "what is
 * wrong")`: the compiler leaves that out of the release build, with its text.
 */
export const CHECKED = isDefined(CHECKED_BUILD);

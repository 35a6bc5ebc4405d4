import { CheckDetails } from "../generated/layout";

export const CHECK_DETAILS = memory.data(offsetof<CheckDetails>(), 16);

export class LastCheck {
  @inline static get checkDetails(): CheckDetails {
    return changetype<CheckDetails>(CHECK_DETAILS);
  }
}

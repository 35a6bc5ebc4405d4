import { Outlook } from "../generated/layout";

export const OUTLOOK = memory.data(offsetof<Outlook>(), 16);

export class Seen {
  @inline static get outlook(): Outlook {
    return changetype<Outlook>(OUTLOOK);
  }
}

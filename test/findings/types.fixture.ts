// Compiled by definitions.test.ts. An expected error that does not occur is an error too.
import { define } from "../../src/findings/definition.js";
import type { AnyFinding, Finding } from "../../src/findings/finding.js";
import { text } from "../../src/findings/text.js";

export function tickOf(finding: Finding): string {
  if (finding.code === "PRICE_OFF_TICK") return finding.tick;
  // @ts-expect-error Another code promises no tick.
  return finding.tick;
}

export const withoutNarrowing = ({ tick, suggestions }: Finding): string | undefined => tick ?? suggestions?.[0];
export const widened = (finding: Finding): AnyFinding => finding;

const message = text("Above {#limit}.", "Több, mint {#limit}.");
const diagnose = () => ({ field: "qty" as const });

define({ severity: "warn", source: "maxima", details: [], message, diagnose });
// @ts-expect-error No severity.
define({ source: "maxima", details: [], message, diagnose });
// @ts-expect-error No source.
define({ severity: "warn", details: [], message, diagnose });
// @ts-expect-error No Hungarian.
define({ severity: "warn", source: "maxima", details: [], message: { en: "Too large." }, diagnose });
// @ts-expect-error A promised detail is not given.
define({ severity: "warn", source: "maxima", details: ["limit"], message, diagnose });
// @ts-expect-error The languages differ in a placeholder.
text("Above {#limit}.", "Több, mint {#actual}.");

import { expect, test } from "vitest";
import { DEFINITIONS } from "../../src/findings/definitions.js";
import { createReferenceGate } from "../support/engines.js";
import { seeded } from "../support/random.js";
import { WILD_CONFIG, wildOrder } from "../support/wild-events.js";

test("whatever the order, each finding has a whole message and the details that its code promises", async () => {
  const gate = await createReferenceGate(WILD_CONFIG);
  const random = seeded(550);
  const orders = Array.from({ length: 5000 }, () => wildOrder(random));
  const hasGap = ({ message }) => /undefined|[{}]|[ (]\?|: \.$/.test(message);
  const isUnexplained = (finding) => DEFINITIONS[finding.code].details.some((detail) => !finding[detail]);
  const faulty = gate
    .checkMany(orders)
    .flatMap(({ findings }, at) =>
      findings.filter((finding) => hasGap(finding) || isUnexplained(finding)).map((finding) => [orders[at], finding]),
    );
  expect(faulty.slice(0, 3)).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { received, sent, sumsOf } from "../../support/fix-messages.js";
import { seeded } from "../../support/random.js";

const OTP = "55=OTP 132=26990 133=27010";
const MOL = "55=MOL 132=3000 133=3002";
const quote = (id, size, more = "") => sent("S", `117=${id} ${OTP} 134=${size} 135=${size} ${more}`);
const massQuote = sent("i", `117=m 293=1 294=2 299=1 ${OTP} 299=2 ${MOL} 134=30`);
const refusal = (id) => received("AI", `117=${id} 55=OTP 297=5`);
const BOTH = { OTP: [2, 3, 0, 0], MOL: [2, 32, 0, 0] };
const NOTHING = [0, 0, 0, 0];

/** By instrument, as order count, order volume, trade count and trade volume. */
const COUNTS = [
  ["sizes default to 293 and 294", [massQuote], BOTH],
  ["298=1", [massQuote, sent("Z", "298=1 295=1 55=MOL")], { ...BOTH, MOL: [4, 64, 0, 0] }],
  ["298=4", [massQuote, sent("Z", "298=4 55=MOL")], { OTP: [4, 6, 0, 0], MOL: [4, 64, 0, 0] }],
  ["298=4 on another session", [massQuote, sent("Z", "298=4 56=OTHER")], BOTH],
  ["298=5", [massQuote, quote("q", 5), sent("Z", "298=5 117=m")], { OTP: [6, 23, 0, 0], MOL: [4, 64, 0, 0] }],
  ["298=5 on another session", [massQuote, sent("Z", "298=5 117=m 56=OTHER")], BOTH],
  ["298=3", [massQuote, sent("Z", "298=3 311=BUX")], BOTH],
  ["a cancel with no party", [quote("q", 5, "448=FIRM 452=1"), sent("Z", "298=4")], { OTP: [4, 20, 0, 0] }],
  ["an accepted quote", [quote("q", 5), received("AI", "117=q 55=OTP 297=0")], { OTP: [2, 10, 0, 0] }],
  ["a refused quote", [quote("q", 5), refusal("q"), sent("Z", "298=4")], { OTP: NOTHING }],
  ["a business reject", [quote("q", 5), received("j", "372=S 379=q")], { OTP: NOTHING }],
  ["a refused replacement", [quote(1, 5), quote(2, 70), refusal(2), sent("Z", "298=4")], { OTP: [4, 20, 0, 0] }],
  ["a refusal after the next quote", [quote(1, 5), quote(2, 70), refusal(1)], { OTP: [2, 140, 0, 0] }],
  ["a refusal on another session", [quote("q", 5), `${refusal("q")} 49=OTHER`], { OTP: [2, 10, 0, 0] }],
  ["a refused mass quote", [massQuote, received("b", "117=m 297=5")], { OTP: NOTHING, MOL: NOTHING }],
  ["a refused entry", [massQuote, received("b", "117=m 297=0 299=1 299=2 368=8")], { ...BOTH, MOL: NOTHING }],
  ["an entry's status", [massQuote, received("b", "117=m 299=1 1167=5 299=2 1167=0")], { ...BOTH, OTP: NOTHING }],
  [
    "a quote that the exchange has removed is entered anew",
    [quote(1, 5), received("AI", "117=1 297=7"), quote(2, 5)],
    { OTP: [4, 20, 0, 0] },
  ],
];

describe.each(ENGINES)("FIX quotes on $engine", async ({ createGate }) => {
  const gate = await createGate();

  test.each(COUNTS)("%s", async (_, bodies, sums) => {
    expect(sumsOf(await gate.score(fixLog(bodies)))).toEqual(sums);
  });

  test("a refusal that matches no quote gets a notice", async () => {
    expect((await gate.score(fixLog([quote(1, 5), refusal(2)]))).notices.join()).toContain("match no recent quote");
  });

  test.each(["weighted", "replace"])(
    "refused quotes, however late, count as if never sent: %s",
    async (modifyVolume) => {
      const scorer = await createGate({ otr: { modifyVolume } });
      const totalsOf = async (bodies) => sumsOf(await scorer.score(fixLog(bodies)));
      for (let seed = 0; seed < 30; seed++) {
        const random = seeded(seed);
        const [accepted, log, refusals] = [[quote("a", 1)], [quote("a", 1)], []];
        for (let id = 0; id < 12; id++) {
          const isCancel = random.chance(0.25);
          const body = isCancel ? sent("Z", `117=${id} 298=1 55=OTP`) : quote(id, 1 + random.below(90));
          log.push(body);
          if (isCancel || random.chance(0.6)) accepted.push(body);
          else refusals.push(refusal(id));
          if (random.chance(0.3)) log.push(...refusals.splice(0));
        }
        const end = sent("Z", "298=4");
        expect(await totalsOf([...log, ...refusals, end]), `seed ${seed}`).toEqual(await totalsOf([...accepted, end]));
      }
    },
  );
});

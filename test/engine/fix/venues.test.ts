import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { entered, ORDER, received, report, sent, sumsOf } from "../../support/fix-messages.js";

const request = (more) => sent("D", `11=c1 ${ORDER} 38=100 ${more}`);
const filled = (more = "") => report(`37=1 11=c1 150=F 32=30 14=30 151=70 ${more}`);
const cancelled = (more = "") => report(`37=1 11=x 41=c1 150=4 38=100 14=30 ${more}`);
const quote = (more) => sent("S", `117=q 55=OTP 132=26990 133=27010 134=5 135=5 ${more}`);
const WHOLE = [2, 170, 1, 30];

/** OTP's order count, order volume, trade count and trade volume, or none. */
const COUNTS = [
  ...["100", "30", "207"].flatMap((tag) => [
    [`${tag} on the entry alone`, [entered(1, `${tag}=XETR`), filled(), cancelled()], undefined],
    [`${tag} is the exchange`, [entered(1, `${tag}=XBUD`), filled(), cancelled()], WHOLE],
  ]),
  ["100 wins over 30", [entered(1, "100=XBUD 30=XETR"), filled(), cancelled()], WHOLE],
  ["30 wins over 207", [entered(1, "30=XETR 207=XBUD"), filled(), cancelled()], undefined],
  ["later events do not move an order", [entered(1), filled("207=XETR"), cancelled("100=XETR")], WHOLE],
  ["nor bring one back", [entered(1, "100=XETR"), filled("207=XBUD"), cancelled("100=XBUD")], undefined],
  ["the request alone names it", [request("100=XETR"), entered(1), filled(), cancelled()], undefined],
  ["the request names the exchange", [request("100=XBUD"), entered(1, "207=XETR"), filled(), cancelled()], WHOLE],
  ["the report alone names it", [request(""), entered(1, "207=XETR"), filled(), cancelled()], undefined],
  [
    "requests only",
    [request("100=XETR"), sent("G", `11=b 41=c1 ${ORDER} 38=50`), sent("F", "11=c 41=b 55=OTP")],
    undefined,
  ],
  [
    "a replacement that overtakes the acknowledgement",
    [request("100=XETR"), sent("G", `11=b 41=c1 ${ORDER} 38=50`), entered(1), report("37=1 11=b 41=c1 150=5 151=50")],
    undefined,
  ],
  [
    "a cancel that comes after the last fill",
    [request("100=XETR"), filled("151=0"), sent("F", "11=c 41=c1 55=OTP"), received(9, "11=c 41=c1 55=OTP")],
    undefined,
  ],
  ["a fill elsewhere leaves less to cancel", [entered(1), filled("30=XETR"), cancelled()], [2, 170, 0, 0]],
  ["a fill here of an order elsewhere", [entered(1, "100=XETR"), filled("30=XBUD"), cancelled()], [0, 0, 1, 30]],
  [
    "two venues give the same OrderID",
    [entered(1, "11=z 17=z 207=XETR"), entered(1), report("37=1 150=4 207=XETR"), filled(), cancelled()],
    WHOLE,
  ],
  ["a ClOrdID is used again here", [request("100=XETR"), request(""), entered(1), filled(), cancelled()], WHOLE],
  [
    "an order good till cancelled stays elsewhere",
    [entered(1, "100=XETR 59=1"), cancelled("60=20250604-08:00:00")],
    undefined,
  ],
  [
    "a day order's id is free on the next day",
    [entered(1, "100=XETR"), cancelled("60=20250603-08:00:00")],
    [1, 70, 0, 0],
  ],
  [
    "the ids of yesterday's order here do not bring one from elsewhere",
    [entered(1), cancelled("100=XETR 60=20250603-08:00:00")],
    [1, 100, 0, 0],
  ],
  ["a mass cancel elsewhere", [entered(1), received("r", "531=7 207=XETR")], [1, 100, 0, 0]],
  [
    "a mass cancel that lists an order elsewhere",
    [entered(1, "100=XETR"), received("r", "531=7 41=c1 535=1")],
    undefined,
  ],
  [
    "a quote, its fill and its cancel",
    [quote("100=XETR"), received(8, "117=q 55=OTP 54=1 150=F 32=1"), sent("Z", "298=1 55=OTP")],
    undefined,
  ],
  ["a quote elsewhere does not replace the one here", [quote(""), quote("207=XETR")], [2, 10, 0, 0]],
];

describe.each(ENGINES)("FIX venues on $engine", async ({ createGate }) => {
  const gate = await createGate();

  test.each(COUNTS)("%s", async (_, bodies, sums) => {
    expect(sumsOf(await gate.score(fixLog(bodies)))).toEqual(sums ? { OTP: sums } : {});
  });

  test("an order elsewhere is not checked, and its messages are counted as left out", async () => {
    const { findings, inputs } = await gate.score(fixLog([request("100=XETR 44=27063"), entered(1), filled()]));
    expect(findings).toEqual({});
    expect(inputs).toMatchObject([{ used: 0, notUsed: { other_venue: 3 } }]);
  });

  test("the configuration maps a venue either way", async () => {
    const log = fixLog([entered(1, "100=DE 38=1"), entered(2, "100=XETR 38=20"), entered(3, "100=BU 38=300")]);
    const result = await gate.score(log, { values: { venue: { DE: "XETR", XETR: "BETA", BU: "XBUD" } } });
    expect(sumsOf(result)).toEqual({ OTP: [2, 320, 0, 0] });
    expect(result.notices.join()).not.toContain("MIC");
  });

  test.each([{ venue: { TEST: null } }, { instrument: { MOL: null } }])(
    "a name mapped to null skips: %j",
    async (values) => {
      const skipped = "55=MOL 207=TEST";
      const massQuote = sent("i", `299=1 55=OTP 132=26990 133=27010 134=5 299=2 ${skipped} 132=3000 133=3002 134=5`);
      const result = await gate.score(fixLog([entered(1), entered(2, skipped), massQuote]), { values });
      expect(sumsOf(result)).toEqual({ OTP: [3, 110, 0, 0] });
      expect(result.inputs).toMatchObject([{ used: 2, notUsed: { mapped_to_null: 1 } }]);
    },
  );

  test("a value that is no MIC counts as the exchange's, with a notice", async () => {
    const result = await gate.score(fixLog([entered(1, "100=BU")]));
    expect(sumsOf(result)).toEqual({ OTP: [1, 100, 0, 0] });
    expect(result.notices.join()).toContain('"BU"');
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { fixLog, fixMessage } from "../../support/fix.js";
import { entered, ORDER, received, report, sent, sumsOf } from "../../support/fix-messages.js";
import { hasShared, sharedPath } from "../../support/shared.js";

/** As order count, order volume, trade count and trade volume. */
const COUNTS = [
  ["an entry", [entered(1)], [1, 100, 0, 0]],
  ["a request is not counted on top of its report", [sent("D", `11=c1 ${ORDER} 38=100`), entered(1)], [1, 100, 0, 0]],
  [
    "nor is a request with no report, on a day that has one behind a quote",
    [sent("S", "117=q 55=OTP 132=26990 133=27010 134=5 135=5"), entered(1), sent("D", `11=c2 ${ORDER} 38=7`)],
    [3, 110, 0, 0],
  ],
  [
    "an entry's report finds its request by tag 41",
    [entered(1), sent("D", `11=a ${ORDER} 38=7`), report("37=2 11=b 41=a 150=0")],
    [2, 107, 0, 0],
  ],
  [
    "pending states",
    [entered(1), ...["6", "A", "E"].map((state) => report(`37=1 150=${state} 38=100`))],
    [1, 100, 0, 0],
  ],
  ["a refused entry", [sent("D", `11=a ${ORDER} 38=100`), report("11=a 150=8 38=100")], [0, 0, 0, 0]],
  [
    "a refused cancel leaves the order open",
    [entered(1), received(9, "11=x 41=c1"), report("37=1 150=4")],
    [2, 200, 0, 0],
  ],
  [
    "38 is the total on a modify",
    [entered(1), report("37=1 150=F 32=30"), report("37=1 150=5 38=150 14=30")],
    [3, 340, 1, 30],
  ],
  ["151 wins over 38", [entered(1), report("37=1 150=5 38=150 151=70")], [3, 240, 0, 0]],
  ["a fill before 4.3", [entered(1), report("37=1 150=1 32=30"), report("37=1 150=2 32=70")], [1, 100, 2, 100]],
  ["a fill in 4.0", [report("37=1 39=0 38=100"), report("37=1 39=1 32=30"), report("37=1 39=4")], [2, 170, 1, 30]],
  [
    "a status reply and a bust",
    [entered(1), report("37=1 20=3 150=0 38=100"), report("37=1 150=H 32=5")],
    [1, 100, 0, 0],
  ],
  ["378=101: new, fill", [report("37=1 150=F 378=101 38=100 32=40 151=60")], [1, 100, 1, 40]],
  [
    "378=101 twice",
    [report("37=1 150=F 378=101 38=100 32=40"), report("37=1 150=F 378=101 38=100 32=60")],
    [1, 100, 2, 100],
  ],
  [
    "a first report that is a fill",
    [sent("D", `11=a ${ORDER} 38=100`), report("37=1 11=a 150=F 32=40")],
    [1, 100, 1, 40],
  ],
  ["a fill of an order from before the log", [report("37=1 11=a 150=F 38=100 32=40")], [0, 0, 1, 40]],
  ["378=102: modify, fill", [entered(1), report("37=1 150=F 378=102 38=80 32=30 151=50")], [3, 260, 1, 30]],
  [
    "378=102 twice for one request",
    [entered(1), ...[50, 20].map((left) => report(`37=1 11=b 41=c1 150=F 378=102 32=30 151=${left}`))],
    [3, 260, 2, 60],
  ],
  ["378=105: new, fill, cancel", [report("37=1 150=F 39=4 378=105 59=3 38=100 32=30 14=30 151=0")], [2, 170, 1, 30]],
  ["an IOC that finds nothing", [report("37=1 150=4 378=105 59=3 38=100 151=0")], [2, 200, 0, 0]],
  ["a FOK", [report("37=1 150=4 378=107 59=4 38=100")], [1, 100, 0, 0]],
  ["a book-or-cancel", [report("37=1 150=4 378=212 18=6 38=100")], [1, 100, 0, 0]],
  ["a trigger", [entered(1, "40=4 99=27000"), report("37=1 150=L")], [2, 200, 0, 0]],
  ["trigger, fill", [entered(1, "99=27010"), report("37=1 150=F 378=164 32=10")], [2, 200, 1, 10]],
  [
    "a trailing stop's modify weighs 1",
    [entered(1, "40=P 18=a 99=27000"), received(8, "37=1 55=OTP 150=5 151=50")],
    [2, 150, 0, 0],
  ],
  ["378=181", [entered(1), report("37=1 150=D 378=181 151=100")], [3, 300, 0, 0]],
  [
    "a restatement reopens",
    [report("37=1 150=D 378=1 38=100 151=60"), received(8, "37=1 55=OTP 150=4")],
    [1, 60, 0, 0],
  ],
  ["a cancel of an order from before the log", [report("37=1 150=4 38=100 14=30 151=0")], [1, 70, 0, 0]],
  ...[103, 199, 777].map((cause) => [
    `378=${cause} is the member's`,
    [entered(1), report(`37=1 150=4 378=${cause}`)],
    [2, 200, 0, 0],
  ]),
  ...[0, 6, 7, 8, 12, 117, 243, 300, 146, 261].map((cause) => [
    `378=${cause} is not`,
    [entered(1), report(`37=1 150=4 378=${cause}`)],
    [1, 100, 0, 0],
  ]),
  ["an expiry", [entered(1), report("37=1 150=C")], [1, 100, 0, 0]],
  ["an IOC order that expires", [entered(1, "59=3"), report("37=1 150=C")], [2, 200, 0, 0]],
  ["a FOK order that expires", [entered(1, "59=4"), report("37=1 150=C")], [1, 100, 0, 0]],
  ["an IOC order that trades and expires", [entered(1, "59=3"), report("37=1 150=F 39=C 32=30")], [2, 170, 1, 30]],
  [
    "done for the day, after an IOC order's cancel",
    [entered(1, "59=3"), report("37=1 150=4"), report("37=1 150=3 59=3 38=100")],
    [2, 200, 0, 0],
  ],
  [
    "done for the day leaves an order good till cancelled open",
    [entered(1, "59=1"), report("37=1 150=3"), report("37=1 150=4")],
    [2, 200, 0, 0],
  ],
  [
    "a restatement as cancelled closes the order",
    [entered(1), report("37=1 150=D 39=4 378=6 38=100"), received("r", "531=7")],
    [1, 100, 0, 0],
  ],
  ...["1", "2", "F", "A", "Z"].map((type) => [
    `39=0 with nothing executed is an entry under 150=${type}`,
    [report(`37=1 150=${type} 39=0 38=100 14=0 32=0`)],
    [1, 100, 0, 0],
  ]),
  ["150=0 after such an entry", [report("37=1 11=c1 150=A 39=0 38=100"), entered(1)], [1, 100, 0, 0]],
  ["such an entry after 150=0", [entered(1), report("37=1 150=F 39=0 38=100 32=0")], [1, 100, 0, 0]],
  ["39=0 on a replacement", [entered(1), report("37=1 150=5 39=0 38=50 14=0")], [3, 200, 0, 0]],
  ["39=0 on a status", [entered(1), report("37=2 150=I 39=0 38=50 14=0")], [1, 100, 0, 0]],
  [
    "39=0 on a status that answers an entry",
    [sent("D", `11=a ${ORDER} 38=100`), report("37=1 11=a 150=I 39=0")],
    [1, 100, 0, 0],
  ],
  ["a reject after the acknowledgement", [entered(1), report("37=1 11=c1 150=8 39=8")], [0, 0, 0, 0]],
  ["a reject of a later request", [entered(1), report("37=1 11=x 150=8 39=8")], [1, 100, 0, 0]],
  ["a reject of a ClOrdID in use", [entered(1), report("37=NONE 11=c1 150=8 39=8")], [1, 100, 0, 0]],
  [
    "a list and its reports",
    [
      sent("E", `73=2 11=a ${ORDER} 38=1 11=b ${ORDER} 38=20`),
      ...["a", "b"].map((id) => received(8, `11=${id} 150=0`)),
    ],
    [2, 21, 0, 0],
  ],
  ["a cross", [sent("s", "548=x 552=2 54=1 11=a 38=1 54=2 11=b 38=20 55=OTP 40=2 44=27000")], [2, 21, 0, 0]],
  ["a resend", [entered(1), entered(1, "43=Y"), entered(1, "97=Y 34=9")], [1, 100, 0, 0]],
  ["a resend that fills a gap, then its original", [entered(1, "43=Y"), entered(1)], [1, 100, 0, 0]],
  [
    "a ClOrdID chain",
    [report("11=a 150=0 38=100"), received(8, "11=b 41=a 150=5 151=10"), received(8, "11=c 41=b 150=4")],
    [4, 130, 0, 0],
  ],
  [
    "requests only",
    [sent("D", `11=a ${ORDER} 38=100`), sent("G", `11=b 41=a ${ORDER} 38=50`), sent("F", "11=c 41=b")],
    [4, 250, 0, 0],
  ],
  [
    "the member's mass cancel",
    [entered(1), entered(2), sent("UCA", "11=m"), received("UBZ", "11=m 28721=0")],
    [4, 400, 0, 0],
  ],
  [
    "a mass cancel, then a report for each order",
    [entered(1), received("r", "531=7"), report("37=1 150=4 38=100")],
    [2, 200, 0, 0],
  ],
  ["a refused mass cancel", [entered(1), received("r", "531=0")], [1, 100, 0, 0]],
  ["a mass cancel of the other side", [entered(1), received("r", "531=7 54=2")], [1, 100, 0, 0]],
  ["a mass cancel in another instrument", [entered(1), received("r", "531=1 55=MOL")], [1, 100, 0, 0]],
  [
    "only listed persistent orders go",
    [entered(1, "18=H"), entered(2, "18=H"), entered(3), received("UBZ", "28721=0 535=1")],
    [5, 500, 0, 0],
  ],
  [
    "a lost connection",
    [entered(1, "18=H"), entered(2), received("UBZ", "28721=6"), received("UBZ", "28721=0")],
    [3, 300, 0, 0],
  ],
  [
    "a quote, its replacement and its cancel",
    [1, 2].map((id) => sent("S", `117=${id} 55=OTP 132=26990 133=27010 134=10 135=20`)).concat(sent("Z", "298=4")),
    [8, 120, 0, 0],
  ],
  [
    "a fill of a quote",
    [
      sent("S", "117=q 55=OTP 132=26990 133=27010 134=10 135=20"),
      received(8, "117=q 55=OTP 54=2 150=F 32=5"),
      sent("Z", "298=1 55=OTP"),
    ],
    [4, 55, 1, 5],
  ],
];

describe.each(ENGINES)("FIX on $engine", async ({ createGate }) => {
  const gate = await createGate();
  const score = (bodies, options) => gate.score(fixLog(bodies), options);

  test.each(COUNTS)("%s", async (_, bodies, sums) => {
    const rows = (await score(bodies)).otr.map((row) => [
      row.orderCount,
      Number(row.orderVolume),
      row.tradeCount,
      Number(row.tradeVolume),
    ]);
    expect(rows).toEqual([sums]);
  });

  test("each order of a list and each side of a cross is checked by its own fields", async () => {
    const findings = [];
    const bodies = [
      sent("E", `11=a ${ORDER} 38=1 44=27063 11=b 55=OTP 54=1 40=2 38=1 11=c ${ORDER} 38=1`),
      sent("s", "54=1 11=d 38=1 1815=1 54=2 11=e 38=0 55=OTP 40=2 44=27000"),
    ];
    await score(bodies, { onFindings: (batch) => void findings.push(...batch) });
    expect(findings.map(({ orderId, code }) => `${orderId} ${code}`).filter((text) => !/EXECUTION/.test(text))).toEqual(
      ["a PRICE_OFF_TICK", "b PRICE_MISSING", "d CLIENT_ID_MISSING", "e QTY_INVALID"],
    );
  });

  test.each([
    ["126=20250601-21:59:59", 1],
    ["126=20250601-22:00:00", undefined],
    ["126=99991231-23:59:59", undefined],
    ["126=20250605-10:00:00 432=20250601", 1],
  ])("the last day in Budapest of %s", async (expiry, invalid) => {
    expect((await score([entered(1, `59=6 ${expiry}`)])).findings.EXPIRY_INVALID).toBe(invalid);
  });

  test.each([
    ["150=H 19=t1", [1, 20]],
    ["150=H 19=t2 32=20", [1, 10]],
    ["150=H 19=0 32=10", [1, 20]],
    ["150=H 19=yesterday 32=10", [2, 30]],
    ["150=G 19=t1 32=4", [2, 24]],
    ["150=1 20=1 19=t1 32=10", [1, 20]],
    ["150=1 20=2 19=t2 32=25", [2, 35]],
  ])("%s changes the trades only where busts are removed", async (body, trades) => {
    const fills = [report("37=1 11=c1 17=t1 150=F 32=10"), report("37=1 17=t2 150=F 32=20")];
    const log = fixLog([entered(1), ...fills, report(`37=1 17=b ${body}`)]);
    expect(sumsOf(await gate.score(log)).OTP).toEqual([1, 100, 2, 30]);
    const removing = await createGate({ otr: { busts: "removed" } });
    expect(sumsOf(await removing.score(log)).OTP).toEqual([1, 100, ...trades]);
  });

  test("a mass quote is one quote for each entry", async () => {
    const entries = "299=1 55=OTP 132=26990 133=27010 134=1 135=2 299=2 55=MOL 132=3000 133=3002 134=3 135=4";
    expect((await score([sent("i", `117=q ${entries}`)])).otr).toMatchObject([
      { instrument: "MOL", orderCount: 2, orderVolume: "7" },
      { instrument: "OTP", orderCount: 2, orderVolume: "3" },
    ]);
  });

  test.each([
    ["after a party of another message", [entered(1, "448=10 452=122 2376=22")], "2376=22", undefined],
    ["before its message's party", [], "2376=22 448= 452=122", undefined],
    ["of a party with no id", [], "452=122 2376=22", 1],
  ])("a quote's qualifier %s", async (_, before, parties, invalid) => {
    const quote = sent("i", `1815=5 ${parties} 299=1 55=OTP 132=26990 133=27010 134=1`);
    expect((await score([...before, quote])).findings.INVESTMENT_ID_INVALID).toBe(invalid);
  });

  test.each([
    ["60 wins over 52, and is UTC", "60=20250602-22:00:00", { day: "2025-06-03" }],
    ["one second earlier", "60=20250602-21:59:59.999", { day: "2025-06-02" }],
    ["30060", `30060=${Date.UTC(2025, 5, 4, 8)}000000`, { day: "2025-06-04" }],
    ["an ISIN in 455", "455=1 456=M 455=HU0000153937 456=4", { instrument: "MOL" }],
    ["an ISIN in 48", "48=HU0000153937 22=4", { instrument: "MOL" }],
    ["a venue's id in 48", "48=2504978 22=M", { instrument: "OTP" }],
    ["a listed symbol wins over an ISIN that is not", "48=HU0000000000 22=4", { instrument: "OTP" }],
    ["party role 1", "453=2 448=77 452=3 448=FIRM 452=1", { member: "FIRM" }],
  ])("%s", async (_, fields, row) => {
    expect((await score([entered(1, fields)])).otr).toMatchObject([row]);
  });

  test("where a report names no firm, its member is that of the order in tag 41", async () => {
    const entries = [entered(1), entered(2, "38=7 448=M2 452=1"), entered(3)];
    const { otr } = await score([...entries, report("37=1 11=c1 41=c2 150=4")]);
    expect(otr.map(({ member, orderVolume }) => [member, orderVolume])).toEqual([
      ["M1", "200"],
      ["M2", "14"],
    ]);
  });

  test("--member wins over a party", async () => {
    expect((await score([entered(1, "448=FIRM 452=1")], { member: "X" })).otr).toMatchObject([{ member: "X" }]);
  });

  test("an order is validated once, on its request's line", async () => {
    const findings = [];
    const bodies = [entered(1), sent("D", "11=a 55=OTP 54=1 40=2 44=27063 38=1"), report("37=2 11=a 150=0 44=27063")];
    await score(bodies, { onFindings: (batch) => void findings.push(...batch) });
    expect(findings).toMatchObject([{ line: 2, code: "PRICE_OFF_TICK", orderId: "a" }]);
  });

  test.each([
    ["a request without it", [sent("D", `11=c1 ${ORDER} 38=100 1815=6`), entered(1)], 1],
    ["a request with it", [sent("D", `11=c1 ${ORDER} 38=100 1815=6 2594=2 2595=Y`), entered(1, "1815=6")], undefined],
    ["a report proves nothing", [entered(1, "1815=6")], undefined],
  ])("the liquidity flag: %s", async (_, bodies, count) => {
    expect((await score(bodies)).findings.LIQUIDITY_FLAG_INVALID).toBe(count);
  });

  test("the notices count the messages and name what was assumed", async () => {
    const { notices } = await score([sent("0", ""), entered(1), entered(1, "43=Y"), report("37=1 150=4 378=777")]);
    expect(notices[0]).toBe("FIX messages: 2 used, 1 ignored, 1 resent and counted once.");
    expect(notices[1]).toContain('378="777"');
    expect((await score([sent("D", `11=a ${ORDER} 38=1`)])).notices[1]).toContain("requests only");
  });

  test("a day with requests only is counted, although another day has reports", async () => {
    const { otr } = await score([sent("D", `11=a ${ORDER} 38=7 60=20250530-08:00:00`), entered(1)]);
    expect(otr.map(({ day, orderVolume }) => [day, orderVolume])).toEqual([
      ["2025-05-30", "7"],
      ["2025-06-02", "100"],
    ]);
  });

  test.each([
    [
      `${fixLog([entered(1)])}${fixMessage(entered(2)).slice(0, -20)}`,
      "line 2, column tag 10: the message does not reach its checksum",
    ],
    [fixLog([entered(1, "44=27,000")]), 'line 1, column tag 44: "27,000" is not a number'],
    [fixLog([entered(1, "60=20250631-08:00:00")]), 'column tag 60: "20250631-08:00:00" is not a UTC time'],
    [fixLog([received(8, "37=1 150=0 38=1")]), "column tag 55: the message names no instrument"],
    [fixLog([entered(1, `11=${"x".repeat(4097)}`)]), "longer than the limit of 4096 bytes"],
    [
      fixLog([entered(1)]) + fixMessage(entered(2)).replace("150=", `58=${"x".repeat(2 ** 20)}`),
      "line 2: the message is longer than the limit",
    ],
  ])("a bad message is named %#", async (log, message) => {
    await expect(gate.score(log)).rejects.toThrow(message);
  });

  describe.skipIf(!hasShared)("real logs", () => {
    const scoreFile = (name) => gate.score(readFileSync(sharedPath(`data/fix/${name}`)));

    test("602 entries and 602 cancels of 10 each", async () => {
      expect((await scoreFile("FIX.4.2-KOD-BON.messages.current.log")).otr).toMatchObject([
        { member: "BON", instrument: "DEMO", orderCount: 1204, orderVolume: "12040", tradeCount: 0 },
      ]);
    });

    test("junk lines and a literal ^A: a refusal, entries of 100 and 200, two fills of 100, and a cancel of 100", async () => {
      expect((await scoreFile("quickfix-logviewer_testMultiCharDelimiter.log")).otr).toMatchObject([
        { member: "CLIENT1", orderCount: 3, orderVolume: "400", tradeCount: 2, tradeVolume: "200" },
      ]);
    });
  });
});

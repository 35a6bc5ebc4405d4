import { describe, expect, test } from "vitest";
import { createKernelGate, ENGINES } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { asLogs, entered, ORDER, received, report, sent, sumsOf } from "../../support/fix-messages.js";

const TIME = "60=20250602-08:00:00.120";
const fill = (more = "") => report(`37=1 11=c1 17=f 150=F 39=1 38=100 14=10 151=90 32=10 ${TIME} ${more}`);
const copied = (body) => `${body} 49=XBUDDC 56=M1DC 34=77 52=20250602-08:05:00`;

describe.each(ENGINES)("repeats and sessions on $engine", async ({ createGate }) => {
  const gate = await createGate();
  const score = (bodies, options) => gate.score(fixLog(bodies), options);
  const trades = async (...bodies) => (await score(bodies)).otr.reduce((sum, row) => sum + row.tradeCount, 0);

  test.each([
    ["nothing", ""],
    ["its flags", "43=Y 97=Y"],
    ["its session and header", copied("")],
    ["its ClOrdID", "11=other"],
    ["how it names the instrument", "55=x 48=HU0000061726 22=4"],
    ["how it writes numbers", "38=100.0 32=10.00 60=20250602-08:00:00.120000"],
    ["the FIX version's word for a trade", "150=1"],
  ])("a report that differs in %s counts once", async (_, change) => {
    expect(await trades(fill(), fill(change))).toBe(1);
  });

  test.each(["55=MOL", "37=2", "17=g", "38=101", "14=20", "151=80", "32=11", "60=20250602-08:00:00.121"])(
    "a report that differs in %s is another",
    async (change) => {
      expect(await trades(fill(), fill(change))).toBe(2);
    },
  );

  test("with no TransactTime, a report is a repeat all day, and not on the next", async () => {
    const at = (time) => fill(`60= 52=${time}`);
    expect(await trades(at("20250602-07:00:00"), at("20250602-15:00:00"))).toBe(1);
    expect(await trades(at("20250602-07:00:00"), at("20250603-07:00:00"))).toBe(2);
  });

  test("where every ExecID is 0, the quantities, the price and the ClOrdID tell reports apart", async () => {
    const bodies = [
      "11=a 150=0 151=100",
      "11=b 41=a 150=5 151=100",
      "11=c 41=b 150=5 151=100",
      "11=c 150=5 151=100 44=27010",
      "11=c 150=F 32=10 14=10 151=90",
      "11=c 150=F 32=10 14=20 151=80",
    ].map((body) => report(`37=1 17=0 38=100 ${body}`));
    expect(sumsOf(await score([...bodies, ...bodies.map(copied)]))).toEqual({ OTP: [7, 700, 2, 20] });
  });

  test.each([
    ["the same header", "", 1],
    ["another sequence number", "34=6", 2],
    ["another sending time", "52=20250602-08:00:00.001", 2],
    ["another session", "56=OTHER", 2],
  ])("a quote with %s", async (_, change, messages) => {
    const quote = sent("S", "34=5 117=q 55=OTP 132=26990 133=27010 134=1 135=1");
    expect((await score([quote, `${quote} ${change}`])).inputs[0].used).toBe(messages);
  });

  test("a session's requests do not count when its drop copy has had the reports first", async () => {
    const [request, answer] = [sent("D", `11=c1 ${ORDER} 38=100`), entered(1)];
    const result = await gate.score(asLogs([`${answer} 56=DC 448=FIRM 452=1`], [request, answer]));
    expect(result.otr).toMatchObject([{ member: "FIRM", orderCount: 1 }]);
    expect(result.notices.join()).not.toMatch(/requests|CompID/);
  });

  test("a notice says when a session and its drop copy may stand as two members", async () => {
    const { notices } = await gate.score(asLogs([entered(1)], [entered(1), entered(2)].map(copied)));
    expect(notices.join()).toContain("pass --member");
  });

  test("a mass cancel in a drop copy does not cancel the orders that came after it", async () => {
    const bodies = [entered(1), received("UBZ", "1369=9 1374=100"), entered(2)];
    const result = await gate.score(asLogs(bodies, bodies.map(copied)), { member: "M1" });
    expect(sumsOf(result)).toEqual({ OTP: [3, 300, 0, 0] });
  });

  test.each([
    ["senders", "49=S2", "56=S2"],
    ["targets", "56=T2", "49=T2"],
  ])("sessions with two %s may use the same ClOrdIDs", async (_, outwards, inwards) => {
    const requests = [sent("D", `11=1 ${ORDER} 38=1`), sent("D", `11=1 ${ORDER} 38=20 ${outwards}`)];
    const fromRequests = await score([...requests, sent("F", `11=2 41=1 ${outwards}`)], { member: "M1" });
    expect(sumsOf(fromRequests)).toEqual({ OTP: [3, 41, 0, 0] });
    const reports = ["11=1 150=0", `11=1 150=0 ${inwards}`, "11=2 41=1 150=4"].map((body) => received(8, body));
    const fromReports = await score([...requests, ...reports], { member: "M1" });
    expect(sumsOf(fromReports)).toEqual({ OTP: [3, 22, 0, 0] });
    expect({ ...fromRequests.findings, ...fromReports.findings }).not.toHaveProperty("DUPLICATE_ORDER_ID");
  });

  test("one session may not", async () => {
    const { findings } = await score([1, 2].map((qty) => sent("D", `11=1 ${ORDER} 38=${qty}`)));
    expect(findings.DUPLICATE_ORDER_ID).toBe(1);
  });

  test("every message is used, or counted under its reason", async () => {
    const { inputs, notices } = await score(
      [
        ...["A", "0", "5"].map((type) => sent(type, "")),
        entered(1),
        entered(1),
        entered(2, "207=XETR"),
        report("37=1 150=6"),
        received("W", "55=OTP 37=7"),
        sent("AB", "11=m"),
        sent("U7", "11=n"),
        sent("U8", ""),
        entered(3, "38=x"),
        sent("i", "299=1 55=OTP 134=x 299=2 55=MOL 134=y"),
      ],
      { skipBadRows: true },
    );
    const unread = { "unread_type:AB": 1, "unread_type:U7": 1 };
    const notUsed = { session: 3, repeat: 1, other_venue: 1, no_effect: 1, not_an_order: 2, unreadable: 2, ...unread };
    expect(inputs).toEqual([
      { name: "input", records: 13, used: 1, notUsed, firstDay: "2025-06-02", lastDay: "2025-06-02" },
    ]);
    expect(notices.join()).toContain("35=AB, 35=U7");
  });

  test("a notice counts the events of orders that no input opened, and no FIX reject is in doubt", async () => {
    const late = ["37=7 150=F 32=1", "37=8 150=5 151=1", "37=9 150=4 38=1"].map(report);
    const { notices } = await score([entered(1), received(9, "37=1 11=x 41=c1"), ...late]);
    expect(notices.join()).toContain("3 (fills: 1, modifications: 1, cancels: 1)");
    expect(notices.join()).not.toContain("Rejects that may");
  });

  test("a log whose order messages are all of types that are not read is refused", async () => {
    await expect(score([sent("A", ""), sent("AB", "11=m")])).rejects.toThrow("not read (AB)");
    expect((await score([sent("A", ""), entered(1, "100=XETR")])).otr).toEqual([]);
  });
});

describe("the kernel's record of large days", async () => {
  const gate = await createKernelGate();
  const REPORTS = 700_000;
  const dayOfFills = (day) => {
    const head = `8=FIX.4.4|35=8|56=M1|52=2025060${day}-08:00:00|150=F|55=OTP|32=1|17=`;
    return Array.from({ length: REPORTS }, (_, id) => `${head}${id + 1}|10=0|\n`).join("");
  };
  const [first, second] = [dayOfFills(2), dayOfFills(3)];

  test("an earlier day is kept for a later file that may repeat it", async () => {
    const { inputs } = await gate.score([first + second, first].map((source, name) => ({ name: `${name}`, source })));
    expect(inputs[1].notUsed).toEqual({ repeat: REPORTS });
  });

  test("otherwise its memory is used again, and a notice says if the log comes back to it", async () => {
    const { otr, notices } = await gate.score(first + second + first.slice(0, first.indexOf("\n")));
    expect(otr.map(({ tradeCount }) => tradeCount)).toEqual([REPORTS + 1, REPORTS]);
    expect(notices.join()).toContain("goes back to a day");
  });
});

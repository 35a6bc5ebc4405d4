import { expect, test } from "vitest";
import { checkPositions } from "../../src/entries/regulatory.js";

const HEADER = "holder,contract,expiry,position";
const check = (rows, options = {}, header = HEADER) => checkPositions([header, ...rows].join("\n"), "p.csv", options);
const nets = ({ positions }) => positions.map(({ holder, expiries, net }) => `${holder} ${expiries} ${net}`);

test.each([
  ["Euro wheat futures", "eurobúza", 5300],
  ["ISCC NUTS II sustainable high oil content rapeseed futures", "Rapeseed", 700],
  ["ISCC NUTS II sustainable feed wheat futures", "feed wheat", 5300],
  ["ISCC NUTS II sustainable feed corn futures", "ISCC NUTS II fenntartható takarmánykukorica", 6500],
  ["ISCC NUTS II sustainable feed barley futures", "takarmányárpa", 1700],
  ["High oil content sunflower seed futures", "magas olajtartalmú napraforgómag", 1800],
  ["Extra high oil content sunflower seed futures", "EXTRA_HIGH_OIL_CONTENT_SUNFLOWER", 1800],
])("%s, also as %s, has a level of %i", async (contract, otherName, level) => {
  const sizes = [level - 1, level, level + 1, 1 - level, -level, -level - 1];
  const rows = sizes.flatMap((size, at) => [`H${at},${contract},next,${size}`, `H${at},${otherName},other,${size}`]);
  const result = await check(rows);
  expect(result.positions.filter((position) => position.contract === contract)).toHaveLength(12);
  expect(result.faults.map(({ line, code, severity }) => [line, code, severity])).toEqual(
    [6, 7, 12, 13].map((line) => [line, "ACCOUNTABILITY_LEVEL_EXCEEDED", "warn"]),
  );
});

test("positions net within a holder, a contract and the other expiries, and never across them", async () => {
  const result = await check([
    "A,Rapeseed,2025-11,400",
    "A,Rapeseed,2025-08-15,900",
    "A,Rapeseed,2025. 08.,-200",
    "A,Rapeseed,202603,301",
    "A,Barley,2025-09,-1701",
    "B,Rapeseed,2025-11,-400",
  ]);
  expect(nets(result)).toEqual(["A other 701", "A next 700", "A next -1701", "B other -400"]);
  expect(result.exceeded).toBe(2);
  expect(result.faults[1].message).toContain("net short 1701 contracts in the next expiry");
});

test("the next expiry is the file's earliest with a notice, or the one that is given", async () => {
  const rows = ["A,Rapeseed,2025-11,400", "A,Rapeseed,2026-03,400"];
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  expect(nets(await check(rows, { onNotice }))).toEqual(["A next 400", "A other 400"]);
  expect(nets(await check(rows, { onNotice, nextExpiries: ["2025-08-15"] }))).toEqual(["A other 800"]);
  expect(notices).toEqual([expect.stringContaining("2025-11 for ISCC")]);
  expect(nets(await check(rows, { nextExpiries: ["2025-08", "repce=2025-11"] }))).toEqual([
    "A next 400",
    "A other 400",
  ]);
  expect((await check(rows, { nextExpiries: ["2026-03"] })).faults).toMatchObject([{ line: 2, name: "expiry" }]);
  await expect(check(rows, { nextExpiries: ["gold=2025-11"] })).rejects.toThrow(/^nextExpiries/);
});

test("each day is netted on its own", async () => {
  const rows = [
    "A,Rapeseed,2025-08,400,2025-08-01",
    "A,Rapeseed,2025-11,400,2025-09-01",
    "A,Rapeseed,2025-08,1,2025-09-01",
  ];
  const result = await check(rows, {}, `${HEADER},date`);
  expect(nets(result)).toEqual(["A next 400", "A next 400"]);
  expect(result.faults).toMatchObject([{ line: 4, name: "expiry", code: "FIELD_CONFLICT" }]);
});

test.each([
  ["contract,expiry,long,short", "Rapeseed,next,100,801", " next -701"],
  ["contract,expiry,side,qty", "Rapeseed,next,short,701", " next -701"],
  ["contract,expiry,side,qty", "Rapeseed,next,sell,-701", " next -701"],
  ["Ügyfél;Termék;Lejárat;Irány;Mennyiség", "Ő;repce;2025. 08. 15.;vétel;1 701,00", "Ő next 1701"],
  [HEADER, "__proto__,Rapeseed,next,9007199254740993", "__proto__ next 9007199254740993"],
])("under %s, %s is read", async (header, row, net) => expect(nets(await check([row], {}, header))).toEqual([net]));

test.each([
  [HEADER, ",Gold,soon,1.5", ["holder", "contract", "expiry", "position"]],
  [HEADER, "A,wheat,,", ["contract", "expiry", "position"]],
  ["contract,expiry,long,short", "Rapeseed,next,1,-1", ["short"]],
  ["contract,expiry,long,short,net", "Rapeseed,next,5,1,6", ["position"]],
  ["contract,expiry,side,qty", "Rapeseed,next,long,-1", ["position"]],
  ["contract,expiry,side,qty", "Rapeseed,next,,1", ["side"]],
])("under %s, %s has faults in %j", async (header, row, names) => {
  const { faults, positions } = await check([row], {}, header);
  expect(faults.map(({ name }) => name)).toEqual(names);
  expect(positions).toEqual([]);
});

test("the configuration names products and can make the finding reject", async () => {
  const config = {
    values: { instrument: { EUBU: "Euro wheat" } },
    severity: { ACCOUNTABILITY_LEVEL_EXCEEDED: "reject" },
  };
  expect(await check(["A,EUBU,next,5301"], { config })).toMatchObject({ exceeded: 1, rejects: 1 });
});

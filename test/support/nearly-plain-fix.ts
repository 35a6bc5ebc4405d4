import { seeded } from "./random.js";

// Orders that live as they should, but for one slip in every few messages. Most of these reports take the kernel's
// shortcut, and the others miss it by a single field.

const SLIPS = [
  ...["11=N0", "11=N1", "11=", "41=N0", "41=N2", "41=", "37=1", "37=2", "37=NONE", "37=", "56=M2", "55=MOL", "55="],
  ...["448=M2 452=1", "448=M1 452=1", "39=4", "38=", "38=0", "151=", "151=0", "14=7", "44=27063", "40=1", "59=1"],
  ...["111=5", "99=27010", "18=H", "1815=6", "43=Y 17=E1", "150=0", "150=5", "150=4", "150=F 32=1", "150=C", "35=9"],
  ...["378=101", "378=102", "378=103", "378=105", "378=122", "378=164", "378=999", "48=HU0000153937 22=4"],
  ...["100=XETR", "30=XETR", "30=XBUD", "207=XETR", "17=E1", "17=0", "49=DROP", "39=0", "39=C", "150=8 39=8", "150=3"],
  ...["150=H 32=5", "150=G 32=2", "150=A 39=0 14=0", "35=r 535=1", "35=r 54=2", "35=UBZ 1374=100 1372=N1", "54=2"],
];

export function nearlyPlainFixBodies(seed, count) {
  const random = seeded(seed);
  const spelled = (id) => (seed % 4 === 3 && id.length > 2 ? id.padStart(seed % 8 === 3 ? 30 : 90, "x") : id);
  const open = [];
  const bodies = [];
  function slipped(body) {
    const slip = random.chance(0.25) ? random.pick(SLIPS) : "";
    return slip.startsWith("35=") ? body.replace(/^35=./, slip) : `${body} ${slip}`;
  }
  while (bodies.length < count) {
    const isNew = open.length < 2 || random.chance(0.3);
    const name = spelled(`N${random.chance(0.9) ? bodies.length : random.below(3)}`);
    if (isNew) {
      const id = spelled(String(random.chance(0.8) ? bodies.length : 1 + random.below(2)));
      open.push({ id, name, member: random.pick(["M1", "M1", "M2"]), tif: random.pick([0, 0, 1]) });
    }
    const order = isNew ? open.at(-1) : random.pick(open);
    const type = isNew ? "0" : random.pick([..."54FF"]);
    const renames = !isNew && type !== "F" && random.chance(0.7);
    const names = renames ? `11=${name} 41=${order.name}` : `11=${order.name}`;
    if (renames) order.name = name;
    const time = () => `52=2025060${2 + Math.floor((bodies.length * 4) / (count + 2))}-08:00:00`;
    const terms = `${names} 55=OTP 54=1 40=2 44=27000 59=${order.tif} 38=${random.pick([20, 2000])}`;
    if (seed % 2 && type !== "F" && random.chance(0.8)) {
      const more = random.chance(0.03) ? "60=20250606-08:00:00" : random.pick(["", `37=${order.id}`]);
      bodies.push(
        slipped(`35=${{ 0: "D", 5: "G", 4: "F" }[type]} 49=${order.member} 56=XBUD ${time()} ${terms} ${more}`),
      );
    }
    const progress = `151=${random.pick([15, 20])} 14=${random.below(3) * 5} ${type === "F" ? "32=5 31=27010" : ""}`;
    const header = `35=8 49=XBUD 56=${order.member} ${time()} 17=E${bodies.length}`;
    bodies.push(slipped(`${header} 37=${order.id} 150=${type} ${terms} ${progress}`));
    if (type === "4") open.splice(open.indexOf(order), 1);
    if (random.chance(0.01)) bodies.push(`35=r 49=XBUD 56=${order.member} ${time()} 34=${bodies.length}`);
  }
  return bodies;
}

export const DELIMITERS = ["\x01", "|", "^A", ";", "^", "<SOH>", "#001", "\\u0001", "\\x01", "\\001", " | "];

/** "35=D 11=a" as a whole message with its length and checksum. An underscore in a value is a space. */
export function fixMessage(body, { version = "FIX.4.4", delimiter = "\x01" } = {}) {
  const fields = body
    .trim()
    .split(/ +/)
    .map((field) => field.replaceAll("_", " "));
  const length = fields.reduce((bytes, field) => bytes + field.length + 1, 0);
  const all = [`8=${version}`, `9=${length}`, ...fields];
  const sum = [...`${all.join("\x01")}\x01`].reduce((total, char) => total + char.charCodeAt(0), 0) % 256;
  return [...all, `10=${String(sum).padStart(3, "0")}`, ""].join(delimiter);
}

export const fixLog = (bodies, options) => bodies.map((body) => `${fixMessage(body, options)}\n`).join("");

export const fixTime = (iso) => iso.replace(/[-Z]/g, "").replace("T", "-");

/** Makes each BodyLength lead to the next checksum, whatever lies between, so that damage is not noticed by it alone. */
export function withTrueLengths(bytes) {
  const mended = Buffer.from(bytes)
    .toString("latin1")
    .replace(/(\W)9=\d+\1(.*?\1)10=/gs, (_, delimiter, body) => `${delimiter}9=${body.length}${delimiter}${body}10=`);
  return Buffer.from(mended, "latin1");
}

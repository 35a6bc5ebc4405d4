const VERSION = String.raw`8=FIX[A-Z\d.]{0,12}(?![A-Z\d.])`;
const USUAL_DELIMITER = String.raw`\x01|\||\^A`;
const ONE_BYTE_DELIMITER = String.raw`[^ =\r\n](?=9=|35=)`;
/** Such as `<SOH>`, `#001` or ` | `. It must end the body length as well. */
const LONGER_DELIMITER = String.raw`(?<longer>[^=\r\n]{1,8})(?=9=\d{1,9}\k<longer>35=)`;

/** A pattern for the start of a message, up to and with its first delimiter, which is the first group. */
export const MESSAGE_START = `${VERSION}(${USUAL_DELIMITER}|${ONE_BYTE_DELIMITER}|${LONGER_DELIMITER})`;

/** More than any such start, with what the pattern looks ahead at. */
export const MESSAGE_START_BYTES = 64;

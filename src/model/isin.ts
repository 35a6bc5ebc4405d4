/** ISO 6166: two letters, nine letters or digits, and a Luhn check digit. */
export function isIsin(text: string): boolean {
  if (!/^[A-Z]{2}[A-Z\d]{9}\d$/.test(text)) return false;
  const digits = [...text.replace(/[A-Z]/g, (letter) => String(Number.parseInt(letter, 36)))].reverse().map(Number);
  const sum = digits.reduce((total, digit, at) => total + (at % 2 ? digit * 2 - (digit > 4 ? 9 : 0) : digit), 0);
  return sum % 10 === 0;
}

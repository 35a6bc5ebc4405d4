import { dayOf } from "./days.js";

/** ISO 3166-1 alpha-2. */
const COUNTRIES =
  "AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ " +
  "CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO " +
  "FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE " +
  "JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO " +
  "MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW " +
  "PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM " +
  "TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW ";

/** Finnish and Latvian personal codes hold `+` or `-`. With no digit, AGGR and many a surname would pass for an id. */
const ANY_CODE = /^(?=.*\d)[A-Z\d+-]{1,33}$/;

// Regulation (EU) 2017/590, Annex II. It names each country's identifiers, but gives a form for only a few.
const CONCAT_ONLY = ["AT", "DE", "FR", "HU", "IE", "LU"];
const NO_CONCAT = ["EE", "ES", "IS", "IT", "MT", "PL"];
const OWN_CODES: Record<string, { fits(code: string): boolean; form: string }> = {
  DK: { fits: isDanishCode, form: "a personal identity code as DDMMYYXXXX" },
  GR: { fits: (code) => /^\d{10}$/.test(code), form: "an investor share of 10 digits" },
  NO: { fits: (code) => /^\d{11}$/.test(code), form: "a personal id of 11 digits" },
};

const CONCAT_FORM = "CONCAT: the date of birth as YYYYMMDD, then 5 letters of each name, padded at the end with #";

function isDanishCode(code: string): boolean {
  const [, day, month, year] = /^(\d\d)(\d\d)(\d\d)[A-Z\d]{4}$/.exec(code) ?? [];
  return dayOf(`20${year}-${month}-${day}`) !== undefined;
}

/** Article 6(4) and (5). */
function isConcat(code: string): boolean {
  const [, year, month, day, ...names] = /^(\d{4})(\d\d)(\d\d)(.{5})(.{5})$/.exec(code) ?? [];
  return dayOf(`${year}-${month}-${day}`) !== undefined && names.every((name) => /^[A-Z]+#*$/.test(name));
}

/** No passport or personal code has this shape, so it is held to CONCAT's rules. */
const looksLikeConcat = (code: string): boolean => code.includes("#") || /^\d{8}[A-Z]{6,}$/.test(code);

/** For two capital letters. */
export function isCountry(letters: string): boolean {
  return COUNTRIES.includes(letters);
}

/** What the text should be in order to be a MiFID national id, or `undefined` if it is one. */
export function nationalIdFault(text: string): string | undefined {
  const [country, code] = [text.slice(0, 2), text.slice(2)];
  if (!/^[A-Z]{2}$/.test(country) || !isCountry(country)) return "it starts with an ISO 3166 country code, such as HU";
  const own = OWN_CODES[country];
  if (NO_CONCAT.includes(country)) {
    if (looksLikeConcat(code)) return `${country} has no CONCAT; give the person's national or tax number`;
  } else if (isConcat(code) || own?.fits(code)) return undefined;
  else if (own) return `${country} is followed by ${own.form}, or by ${CONCAT_FORM}`;
  else if (CONCAT_ONLY.includes(country) || looksLikeConcat(code)) return `${country} is followed by ${CONCAT_FORM}`;
  return ANY_CODE.test(code) ? undefined : `${country} is followed by up to 33 capitals and digits`;
}

export const isNationalId = (text: string): boolean => nationalIdFault(text) === undefined;

// What a piece of text looks like, for the places where it stands in for something else.

/** The first letters of the months in the main European languages. */
const MONTH =
  '(?:jan|jän|ene|gen|f[eé][bv]|m[aä]r|mrz|mrt|a[bpv]r|ma[yigj]|mei|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ckut]t|nov|d[eéi][cz]|' +
  'янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)\\p{L}{0,6}\\.?';
const DAY = '(?:0?[1-9]|[12]\\d|3[01])';
const DATE_FORMS = [
  `\\d{4}([-/.])${DAY}\\1${DAY}`,
  `${DAY}([-/.])${DAY}\\2(?:\\d\\d){1,2}`,
  `\\d{1,4}(?:\\. ?|[-/ ])${MONTH}(?:[-/ ]\\d{2,4})?`,
  `${MONTH}[-/ ]\\d{1,4}(?:(?:, |[-/ ])\\d{2,4})?`,
  '(?:\\d+[年년] ?)?\\d+[月월](?: ?\\d+[日일])?',
];
const DATE = new RegExp(`^(?:${DATE_FORMS.join('|')})(?:[ T]\\d\\d?:\\d\\d.*)?$`, 'iu');

/** A date as a spreadsheet shows it, which is what it makes of a typed 1/2 or 2-1. */
export function looksLikeDate(text: string): boolean {
  return text.length < 40 && !/[(^*]/.test(text) && DATE.test(text);
}

/** #NAME?, #DIV/0! and #N/A, and their translations such as #¡VALOR!, #ИМЯ? and #NV. */
const ERROR_VALUE =
  /^#(?:(?!TODO|FIXME|NOTE)[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}\d/_.]{0,30}[!?]|\p{Lu}\/\p{Lu}|NV|YOK|BRAK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)$/u;

export function isErrorValue(text: string): boolean {
  return text[0] === '#' && ERROR_VALUE.test(text);
}

const FORMULA_WORDS = /\\[a-z]+|pade|sqrt|a?(?:sin|cos|tan)h?|omega|theta|alpha|beta|gamma|lambda|sigma/gi;
/** A power or a bracketed quotient makes a formula of any names, unless they are a sentence. */
const FORMULA_SHAPE = /[\w)}\p{L}](?:\^|\*\*)[-\w({]|[\w)] ?[/*] ?\(.*[-+].*\)|\) ?[/*] ?[\w(]|\\frac|∫/u;
const PROSE = /(?<![\\\p{L}])(?!lambda)\p{L}{3,}:? \p{L}{2,}/u;
const COEFFICIENTS = /^\[?[-+]?[\d.]+(?:[,; ] ?[-+]?[\d.]+)* [-+]?[\d.]+\]?$|^\[[-\d.,; ]+\]$/;

export function looksLikeCoefficients(text: string): boolean {
  return COEFFICIENTS.test(text.slice(0, 200));
}

/** An expression or a list of coefficients, as opposed to a title, a date or a remark. */
export function looksLikeIntegrand(cell: string): boolean {
  const text = cell.trim().slice(0, 200);
  if (text === 'x' || looksLikeCoefficients(text)) return true;
  if (FORMULA_SHAPE.test(text) && !PROSE.test(text)) return true;
  if (looksLikeDate(text) || /\p{L}{4}|[=:]/u.test(text.replace(FORMULA_WORDS, 'f'))) return false;
  return /\p{L}/u.test(text) && /[-+*/^²³{]|\dx/.test(text) && /[\dx(²³]/.test(text);
}

const PREFIXED = '[kKMGTcmµμunp](?:Ω|Ω|[oO]hms?|[FHsmVAWgNJ]|Hz|Pa|eV|rad)(?:/\\w+)?';
const SCALE = `${PREFIXED}|(?:kilo|mega|milli|micro|nano|pico)\\w+|deg(?:rees)?|°|%|percent|thousands|millions`;
const SCALED_UNIT = new RegExp(
  `^[[(]?(?:${SCALE}|[×x] ?10\\S+)[\\])]?$|\\b(?:in (?:${SCALE})(?!\\p{L})|(?:multiples|units) of )`,
  'u',
);

/** A unit that stands for a factor, as kΩ and % do: alone, or as in "R in kΩ". */
export function namesScaledUnit(text: string): boolean {
  return text.length < 200 && SCALED_UNIT.test(text);
}

/** As in cos(30). */
export const hasAngleInDegrees = (text: string): boolean => /(?<![a-z])(?:sin|cos|tan)[ ([]+-?\d{2,3}\b/i.test(text);

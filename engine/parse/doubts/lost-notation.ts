// Notations that snint reads as plain arithmetic: those of other systems and countries, and those that copying has flattened.
import type { Source } from '../syntax/source.js';

export const POWER_OF_TEN = 'a power of ten; write it as in 2.5e-3';

/** Each with what it is not read as. */
const FORMS: [RegExp, string][] = [
  // 2.5×10-3 and 3×108
  [/\d ?(?:[×·⋅∙•∗*]|\\times|\\cdot) ?10[-−‐‑‒–]\d+|(?:\d ?[×·⋅∙]|\.\d+ ?\*) ?10[1-9]\d?(?![\d.])/, POWER_OF_TEN],
  // 2.10^3, where the point is a product's, but not the interest 1.10^5
  [/(?<![\d.])(?!1\.10\^\d)\d+\.10 ?(?:\^|\*\*|[⁰¹²³⁴-⁹⁻])/, POWER_OF_TEN],
  // 2x10^3, 1.5d+00 and 1.5*e-3
  [
    /\d ?[xX] ?10\^|\d[dD][-+]0\d|\.\d+(?:[dDf][-+]\d+|f0)\b|\.\d+ ?\*? ?e(?:\([-−]?\d+\)|(?<=\*e)[-−]\d+\b)/,
    POWER_OF_TEN,
  ],
  // 1.5e^-3
  [
    /(?:\d?\.\d+|\b1)(?:[eE]|\\(?:text|mathrm)\{e\})(?:\^(?:[-−]?\d+\b|[({][-−]?\d+[)}])(?![\p{L}(])|⁻[⁰¹²³⁴-⁹]+(?![ˣⁿ])|(?<=\})[-−]\d)|\d𝑒[-−+]\d/u,
    POWER_OF_TEN,
  ],
  [/(?<![\d.])[2-9]e[-+]1(?![\d.])(?<=\\[^]{0,200})/, 'a sum with e, as LaTeX shows it'],
  // 2.5 e-3
  [/\d(?: [eE] ?[-+−]?|[eE] [-+−] ?|[eE][-+−] )\d+\b/, POWER_OF_TEN],
  // ∫0^1, ∫ab f and ∫-11
  [
    /∫ ?[-−]?\d+(?:\^|[⁰¹²³⁴-⁹])|∫(?:0(?!\d)|[-−]\d\d|1[2-9](?=\())|∫[-−]?[\dπ∞a-eLRT](?:[ ^]?[\dπ∞a-ceLRT])+ (?![-+−*/]|d\w$)/,
    'limits; write them as in ∫_0^1',
  ],
  [/\.\d*\(\d+\)/, 'a number with its uncertainty, or a repeating decimal'],
  [/(?<!\p{L})d\^\{?\d\}?(?:\}\{|\/)d\p{L}\^/u, 'a derivative'],
  // 1·5, but not 2·3·5 or 2·10^3
  [/(?<![\w.·^])\d+·\d+(?![\d.·^!²³⁰¹⁴-⁹⁻]|[-−]\d)/, 'a decimal; write it with a point'],
  [/\/ ?[\d.]+ ?(?:[×·⋅∙]|\\times|\\cdot) ?10(?:\^|[⁰¹²³⁴-⁹⁻])/, 'a division by one number; write it as in 2.5e3'],
  [/[\w)] ?\|\| ?[\p{L}(]/u, 'a parallel connection'],
  [/\p{L}\[\[(?![^\]]{0,50}\][^\]])/u, 'an index'],
  [/\p{L}\*(?:\+| [-+])/u, 'a complex conjugate; write conj'],
  [/(?:sin|cos|tan) ?\(? ?\d+(?:\^0|\^\{0\}|⁰)(?![\d.])/, 'an angle in degrees'],
  [/\\Pi(?![a-z])/, 'a name; write \\pi for the constant'],
  [/\p{L} ?\/\/ ?\d/u, "Python's division of whole numbers"],
  [/(?:[³⁴-⁹]|\^\([3-9]\))√/, 'a higher root; write it as in 2^(1/3)'],
  [/[-−‐‑‒–—]{3}|——|––|\n *[-–—]+ *\r?\n/, 'the bar of a fraction'],
  [/[-−] *\r?\n *[-−]/, 'one minus sign that the line break repeats'],
  [/∫ (?:b a|(\w|π) [-−]\1) |∫[\wπ]−[\wπ][ (]/, 'limits; write them as in ∫_0^1'],
  [/-(?:\\!){2,}\\int/, 'the sign of a principal value'],
  [/÷(?<=^quadgk\(.{0,200})/, "Julia's division of whole numbers"],
  [/^\w+, ?\w+ ?= ?pade/, "SciPy's pade, whose orders are the other way round"],
  // JSON and YAML take the \n of \nu for a line break.
  [/\nu(?![a-z])|\t(?:au|heta|imes|an)|\r(?:ho|ight)|\frac/, 'a LaTeX command; write each backslash twice'],
  [/^\s*[nN]\/[aA]\s*$/, 'a placeholder'],
  [/(?<!\w)LOG ?\(/, "a spreadsheet's logarithm to base 10; write ln for the natural one"],
];

/** Most texts have none, which one pass shows. */
const ANY_FORM = new RegExp(FORMS.map(([{ source }]) => source).join('|'), 'u');

export function checkLostNotation(source: Source): void {
  if (!ANY_FORM.test(source.text)) return;
  for (const [pattern, other] of FORMS) {
    const found = pattern.exec(source.text);
    if (found !== null)
      source.doubt({ start: found.index, end: found.index + found[0].length }, `is read as it stands, not as ${other}`);
  }
}

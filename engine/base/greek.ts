/** Greek letters in Unicode's order, from α; the final sigma has no name of its own. */
export const GREEK = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho ' +
  'varsigma sigma tau upsilon phi chi psi omega'
).split(' ');
const ALPHA = 0x3b1;
const CAPITAL_ALPHA = 0x391;

function spellLetter(letter: string): string {
  const code = letter.charCodeAt(0);
  const capital = GREEK[code - CAPITAL_ALPHA];
  return GREEK[code - ALPHA] ?? (capital === undefined ? letter : capital[0].toUpperCase() + capital.slice(1));
}

/** θ is theta, and Ω is Omega. */
export const spellGreek = (name: string): string => name.replace(/[Α-Ωα-ω]/g, spellLetter);

/** The same for names that a reader would take for one: ω₀, omega_0 and Omega0. */
export const looseSpelling = (name: string): string =>
  spellGreek(name.normalize('NFKC')).replaceAll('_', '').toLowerCase();

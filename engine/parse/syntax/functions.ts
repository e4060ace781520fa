import { CIRCULAR, type ElementaryName } from '../../base/function-names.js';

export type ComplexPart = 'abs' | 're' | 'im' | 'conj';
/** Each takes the members of a list; after them, polyval takes the point, and taylor the orders and the centre. */
const OF_LISTS = ['ascending', 'descending', 'roots', 'polyval', 'taylor'] as const;

/** The functions of several arguments: how many, and how they are written. */
const SEVERAL = {
  pow: [2, 'two arguments: pow(x, n)'],
  pade: [3, 'three arguments: pade(g, m, n), and perhaps a centre: pade(g, m, n, x0)'],
  binomial: [2, 'two arguments: binomial(2*k, k)'],
  ratio: [2, 'two arguments: Rational(1, 2)'],
  complex: [2, 'two arguments: complex(1, 2)'],
  tf: [2, 'two lists of coefficients and no sample time: tf([1 2], [1 3 1])'],
  zpk: [3, 'zeros, poles and a gain, and no sample time: zpk([-1], [-2 -3], 4)'],
  polyval: [2, 'a list and a point: polyval([1 0 1], x)'],
  times: [2, 'two lists: conv([1 1], [1 2])'],
  conv: [2, 'two lists, and stands only in tf or residue'],
  sumOver: [4, 'a term, its index and two ends: sum(1/(x+k), k, 1, 3)'],
  productOver: [4, 'a factor, its index and two ends: prod(x-k, k, 1, 3)'],
} as const;

export type FunctionName =
  | keyof typeof SEVERAL
  | (typeof OF_LISTS)[number]
  | 'same'
  | ElementaryName
  | ComplexPart
  | 'sqrt'
  | 'cbrt'
  | 'factorial'
  | 'doubleFactorial'
  | 'gamma';

const SPELLINGS = new Map<string, FunctionName>([
  ...(['exp', 'log', 'sqrt', 'cbrt', 'pow', 'pade'] as const).map((name) => [name, name] as const),
  ['ln', 'log'],
  ['power', 'pow'],
  ['padé', 'pade'],
  ['cosec', 'csc'],
]);
for (const circular of CIRCULAR) {
  for (const name of [circular, `${circular}h`] as const) {
    SPELLINGS.set(name, name).set(`a${name}`, `a${name}`).set(`arc${name}`, `a${name}`);
  }
  SPELLINGS.set(`ar${circular}h`, `a${circular}h`);
}

/** The function that a word spells in any case: `ArcTan` is `atan`. */
export function functionNamed(word: string): FunctionName | undefined {
  return word.length < 2 ? undefined : SPELLINGS.get(word.toLowerCase());
}

/** These words are also ordinary names, as Re is, so they are functions only where a bracket always follows. */
const CALL_SPELLINGS = new Map(
  Object.entries({
    abs: 'abs fabs cabs absolute',
    re: 're real realpart',
    im: 'im imag imagpart',
    conj: 'conj conjugate',
    same: 'integer float mpf sym array',
    ratio: 'rational fraction',
    complex: 'complex mpc',
    tf: 'tf residue transferfunction',
    zpk: 'zpk zerospolesgain',
    polyval: 'polyval',
    conv: 'conv convolve polymul',
    factorial: 'factorial',
    doubleFactorial: 'factorial2 doublefactorial double_factorial',
    binomial: 'binomial binom nchoosek comb choose',
    gamma: 'gamma',
    sumOver: 'sum summation symsum add nsum',
    productOver: 'prod product symprod mul nproduct',
  }).flatMap(([name, words]) => words.split(' ').map((word) => [word, name as FunctionName] as const)),
);

export function callNamed(word: string): FunctionName | undefined {
  return CALL_SPELLINGS.get(word.toLowerCase());
}

/** Whether a word is some system's function for integrating. */
export function isIntegralName(word: string): boolean {
  return /^(?:[iI]nt|N?Integrate|integrate|[iI]ntegral|vpaintegral|quad(?:gk|l|cc|ts|_qag[si]?)?|romberg|numerical_integral)$/.test(
    word,
  );
}

const severalOf = (name: FunctionName): readonly [number, string] | undefined =>
  name in SEVERAL ? SEVERAL[name as keyof typeof SEVERAL] : undefined;

/** Undefined where any number will do. */
export function argumentCount(name: FunctionName): number | undefined {
  return (OF_LISTS as readonly string[]).includes(name) ? undefined : (severalOf(name)?.[0] ?? 1);
}

export function usage(name: FunctionName): string {
  const several = severalOf(name);
  if (several !== undefined) return `takes ${several[1]}`;
  return name === 'same' ? 'takes one argument' : `is a function of one argument: ${name}(x)`;
}

/** Whether a comma directly inside a call of this word separates arguments. */
export function takesSeveralArguments(word: string): boolean {
  const name = functionNamed(word) ?? callNamed(word);
  return name === undefined ? isIntegralName(word) : argumentCount(name) !== 1;
}

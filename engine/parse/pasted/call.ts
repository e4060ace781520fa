// A call that integrates, as Mathematica, Maple, SymPy, SciPy, Maxima, MATLAB, Julia or R writes it.
import { isIntegralName } from '../syntax/functions.js';
import { readArguments } from './call-options.js';
import { withFactorAfter } from './factor.js';
import { readHandle } from './handle.js';
import { isName, type Pasted, type Piece } from './piece.js';

type IsParameter = (name: string) => boolean;

const HEAD = /^'?(?:[A-Za-z]\w*\.)*([A-Za-z]\w*)(?:(?<=evalf)\[\d+\])?\s*(?=[([])/;
/** These change how a value is shown, and not the value. */
const WRAPPER = /^(?:N|evalf|vpa|double|b?float|value|p?print|disp|(?:full)?(?:simplify|ratsimp))$/i;
const MAX_WRAPPERS = 5;
const METHODS =
  /^(?:\.(?:doit|evalf|n|simplify)\(\s*\d*\s*\)|\/\/\s*(?:N|(?:Full)?Simplify)\b|,\s*numer\b|\$value\b|\s)*/;
const ONE_VARIABLE = 'snint integrates once, along the real line between two limits';

interface Range {
  variable?: Piece;
  ends?: Piece[];
}

/** `x`, `x = a..b`, `a..b`, `{x, a, b}`, `(x, a, b)` or `[a, b]`. */
function readRange(piece: Piece): Range {
  const sides = piece.split('=');
  const ends = sides[sides.length - 1].split('..');
  if (ends.length > 1 && sides.length <= 2) {
    // In 0...5 the third point could belong to either number.
    if (piece.text.includes('...')) throw piece.error('has three points in a row; write a..b with a space');
    return { variable: sides.length === 2 ? sides[0] : undefined, ends };
  }
  const group = piece.group();
  if (group?.rest.text !== '') return { variable: piece };
  const members = group.inside.split(',');
  if (members.length === 1) {
    if (group.inside.split('=').length === 2) return readRange(group.inside);
    const spaced = group.inside.split(' ').filter(({ text }) => text !== '');
    return spaced.length === 1 ? { variable: spaced[0] } : { ends: spaced };
  }
  if (members.length > 2 && isName(members[0])) return { variable: members[0], ends: members.slice(1) };
  // SymPy's (x, b) and Mathematica's {x, b} are no pair of limits.
  return piece.text[0] === '[' ? { ends: members } : { ends: [] };
}

function readPositional([first, second, ...others]: Piece[], takesBareLimits: boolean): Range | undefined {
  if (first === undefined) return {};
  if (second === undefined) return readRange(first);
  if (others.length > 0) return isName(first) ? { variable: first, ends: [second, ...others] } : undefined;
  const [outer, inner] = [readRange(first), readRange(second)];
  if (outer.ends !== undefined) return undefined;
  if (inner.ends !== undefined) return inner.variable === undefined ? { variable: first, ends: inner.ends } : undefined;
  return takesBareLimits ? { ends: [first, second] } : undefined;
}

/** A limit that is one of Maxima's bigfloats, such as 1.5b0, has no other reading in a call. */
const limitText = ({ text }: Piece): string => text.replace(/^(-?\d+\.\d+)b([-+]?\d+)$/, '$1e$2');

function readIntegral(call: Piece, name: string, [first, ...rest]: Piece[], isParameter: IsParameter): Pasted {
  const subject = /^(['"])[^'"]*\1$/.test(first.text) ? first.slice(1, first.text.length - 1) : first;
  const handle = readHandle(subject, isParameter);
  const { positional, principalValue } = readArguments(rest);
  // integrate(f, x, y) is a double integral, but MATLAB's int(f, a, b) has limits.
  const range = readPositional(positional, handle !== undefined || !/ntegrate$|^Integral$/.test(name));
  const { variable = handle?.variable, ends } = range ?? {};
  const isRepeated = handle !== undefined && variable?.text !== handle.variable?.text;
  if (
    range === undefined ||
    isRepeated ||
    (ends !== undefined && ends.length !== 2) ||
    (variable && !isName(variable))
  ) {
    throw call.error(`has more or other arguments than a variable and two limits; ${ONE_VARIABLE}`);
  }
  if (variable === undefined && isName(subject) && subject.text !== 'x') {
    throw subject.error('names a function that snint does not have; write the expression in its place');
  }
  if (principalValue && ends === undefined) throw call.error('asks for a principal value, but has no limits');
  const floored = name === 'quadgk' ? undefined : ends?.find(({ text }) => text.includes('//'));
  if (floored !== undefined) throw floored.error('has several readings here; write / and brackets');
  const limits = ends && {
    from: limitText(ends[0]),
    to: limitText(ends[1]),
    ...(principalValue && { principalValue }),
  };
  return { integrand: handle?.integrand ?? subject, variable, limits, form: 'code' };
}

/** A numerical routine returns the value first, and then its error. */
function withoutSuffix(rest: Piece, name: string): Piece {
  const index = name === 'quadgk' ? /^\[1\]/ : /^quad/.test(name) ? /^\[0\]/ : /^/;
  return rest.withoutStart(index).withoutStart(METHODS);
}

/** `apart(f)` and `Apart[f, x]` are f in another form. */
export function readApart(piece: Piece, isParameter: IsParameter): Pasted | undefined {
  const [brackets, name = ''] = piece.after(HEAD) ?? [];
  const group = /^(?:[aA]part|partfrac)$/.test(name) && !isParameter(name) ? brackets?.group() : undefined;
  if (group?.rest.text !== '' || group.inside.text.includes(name)) return undefined;
  const [integrand, variable, ...others] = group.inside.split(',');
  return others.length === 0 && (variable === undefined || isName(variable))
    ? { integrand, variable, form: 'code' }
    : undefined;
}

export function readCall(piece: Piece, isParameter: IsParameter, depth = 0): Pasted | undefined {
  const [brackets, name = ''] = piece.after(HEAD) ?? [];
  const isWrapper = WRAPPER.test(name) && depth < MAX_WRAPPERS && !isParameter(name);
  const group = isWrapper || isIntegralName(name) ? brackets?.group() : undefined;
  if (group === undefined) return undefined;
  const parts = group.inside.split(',');
  // With no comma, int(int+1) and int(t+1) may be products.
  const mayBeProduct = (): boolean =>
    isParameter(name) ||
    group.inside.text.includes(name) ||
    [...name].filter((letter) => !isParameter(letter)).length <= 1;
  if (!isWrapper && parts.length === 1 && mayBeProduct()) return undefined;
  const pasted = isWrapper ? readCall(parts[0], isParameter, depth + 1) : readIntegral(piece, name, parts, isParameter);
  if (pasted === undefined) return undefined;
  for (const extra of isWrapper ? parts.slice(1) : []) {
    if (!/^\d+$/.test(extra.text)) throw extra.error('is an option that snint cannot honour; leave it out');
    piece.source.warn(extra, 'is ignored; the tolerance sets the accuracy');
  }
  const digits = /^evalf\[\d/.test(piece.text) ? piece.slice(0, piece.text.indexOf(']') + 1) : group.rest;
  if (/^evalf|\.(?:evalf|n)\(\s*\d/.test(digits.text.slice(0, 100)))
    piece.source.warn(digits, 'sets no digits here; the tolerance sets the accuracy');
  return withFactorAfter(pasted, withoutSuffix(group.rest, name));
}

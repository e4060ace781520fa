// Finds the integrand, its variable and its limits in text that was written for another system. Nothing is run.
import { SnintError } from '../../base/errors.js';
import { LIMITS, tooLarge } from '../../base/limits.js';
import type { Order } from '../../base/options.js';
import type { Reading } from '../syntax/resolve.js';
import type { Source } from '../syntax/source.js';
import type { Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenize.js';
import { variableNamed } from '../syntax/variable-name.js';
import { readApart, readCall } from './call.js';
import { withFactorBefore } from './factor.js';
import { readHandle } from './handle.js';
import { readIntegralSign } from './integral-sign.js';
import { Piece, type CallLimits, type Factor, type Pasted } from './piece.js';

export type { CallLimits } from './piece.js';

/** What the user says of a text, beside the values of its parameters. */
export interface Notation {
  variable?: string;
  order?: Order;
}

/** Plain integrands have none of these. */
const MAY_BE_PASTED = /[=:@,>→↦∫%;]|int|function|mapsto|apart|partfrac/i;
const PROMPT = /^(?:In\s*\[\d*\]\s*:=?|\(%i\d+\)|(?:julia|octave(?::\d+)?)?>{1,3}|sage:)/;
/** Statements that only declare names: `syms x;`, `x = symbols('x');`, `import numpy as np`. */
const DECLARATION =
  /^(?:syms(?: +\w+)+|\w+(?: *, *\w+)* *= *(?:\w+\.)?(?:symbols|Symbol|sym|var)\(["'][\w ,]+["'](?:, *real *= *True)?\)|(?:from [\w.]+ )?import [\w.*, ]+) *[;\r\n]/;
/** After a call's last bracket. MATLAB's % needs a semicolon before it, since elsewhere it takes a remainder. */
const COMMENT = /(?:(?<=[)\];] *)(?:\(\*[^*]*\*\)|#[^\n]*)|(?<=; *)%[^\n]*)$/;
const CALL_START = /\\int(?![a-zA-Z])|∫|(?<![\w.\\])(?:\w+\.)*(?:N?Integrate|int|integra(?:te|l)|quad\w*)\s*[([]/i;
const MATH_START = /^(?:\$+|\\begin\{(?:equation|align|displaymath)\*?\})/;
const TERMINATOR = /(?:[\s;$:]|\\end\{(?:equation|align|displaymath)\*?\})+$/;
/** `y =`, `f :=`, `[r, p, k] =`, `val, err =`. */
const ASSIGNMENT = /^[[(]?\s*(\p{L}\w*)(?:\s*,\s*\w+)*\s*[\])]?\s*(?::=|=(?![=>])|:|<-)/u;
const FUNCTION_NAME = /^(?:\p{L}_?\d*|fun|func|expr|integrand|sys|ans)$/u;
const LIST_CALL = /^(?:\w+\.)*(?:tf|zpk|residue|TransferFunction)\s*\(/;

type IsParameter = (name: string) => boolean;

function readForm(piece: Piece, isParameter: IsParameter): Pasted | undefined {
  return (
    readCall(piece, isParameter) ??
    readHandle(piece, isParameter) ??
    readIntegralSign(piece) ??
    readApart(piece, isParameter)
  );
}

function readMultiple(piece: Piece, isParameter: IsParameter): Pasted | undefined {
  const start = piece.search(CALL_START);
  const pasted =
    start > 0 ? (readCall(piece.slice(start), isParameter) ?? readIntegralSign(piece.slice(start))) : undefined;
  return pasted && withFactorBefore(pasted, piece.slice(0, start));
}

/** Without the prompts, declarations and punctuation round it. */
function statementOf(source: Source): Piece {
  let piece = new Piece(source).withoutStart(PROMPT);
  for (let next = piece.after(DECLARATION); next !== undefined; next = piece.after(DECLARATION))
    piece = next[0].withoutStart(PROMPT);
  // Wikipedia wraps each formula so.
  const wrapped = piece.text.startsWith('{\\displaystyle') ? piece.group() : undefined;
  if (wrapped?.rest.text === '') piece = wrapped.inside;
  return piece.withoutEnd(COMMENT).withoutEnd(TERMINATOR).withoutStart(MATH_START);
}

/** `y = 1/(1+x^2)` names an expression, but `x = 3` and `y = 1/(1+y)` are equations. */
function isNamedExpression(name: string, { text }: Piece): boolean {
  const isRepeated = (text.match(/\p{L}\w*/gu) ?? ([] as string[])).includes(name);
  return (
    LIST_CALL.test(text) || (FUNCTION_NAME.test(name) && !isRepeated && /[\p{L}[]/u.test(text) && /[/^*(\\]/.test(text))
  );
}

export function findIntegrand(source: Source, isParameter: IsParameter): Pasted | undefined {
  if (source.text.length > LIMITS.length) throw tooLarge('the length of the integrand', LIMITS.length);
  if (!MAY_BE_PASTED.test(source.text)) return undefined;
  const whole = statementOf(source);
  const pasted = readForm(whole, isParameter);
  if (pasted !== undefined) return pasted;
  const [value, name = ''] = whole.after(ASSIGNMENT) ?? [];
  const assigned = (value && readForm(value, isParameter)) ?? readMultiple(value ?? whole, isParameter);
  return assigned ?? { integrand: value && isNamedExpression(name, value) ? value : whole };
}

/** The tokens of the integrand proper, and how they are to be read. */
export function readPasted(
  source: Source,
  isParameter: IsParameter,
  { variable: written, order }: Notation,
): { tokens: Token[]; reading: Reading; limits?: CallLimits; factors?: Factor[] } {
  const given = written === undefined ? undefined : variableNamed(written);
  const pasted = findIntegrand(source, isParameter);
  const own = pasted?.variable && variableNamed(pasted.variable.text);
  if (own !== undefined && given !== undefined && own !== given) {
    throw new SnintError('bad-option', `the variable is given as ${given}, but the integrand names ${own}`);
  }
  const tokens = tokenize(source, pasted?.integrand);
  return {
    tokens,
    reading: { variable: own ?? given, order, form: pasted?.form },
    limits: pasted?.limits,
    factors: pasted?.factors,
  };
}

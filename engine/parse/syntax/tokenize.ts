import type { SnintError } from '../../base/errors.js';
import { LIMITS, tooLarge } from '../../base/limits.js';
import { pairBars } from './bars.js';
import { readCommand, readUprightD } from './latex.js';
import type { Source, Span } from './source.js';
import type { Token, TokenKind } from './token.js';

// A point before *, / or ^ can be left to the number: MATLAB's 1./x is 1/x either way. That of 1..3 cannot.
// Mathematica writes 1.5e-3 as 1.5*^-3, perhaps with a precision: 1.5`20*^-3.
const NUMBER = /(?:\d+(?:\.(?!\.(?![*/^]))\d*)?|\.\d+)(?:`[\d.]*)?(?:(?:[eE]|\*\^)[-+−‐‑‒–—－]?\d+)?/y;
const MODULE =
  /(?:(?:np|numpy|c?math|Math|mp|mpmath|sp|sym|sympy|scipy|signal|control|ct|fractions|S|Base|MathConstants)\.)+(?=\p{L})/uy;
const MODULE_CONSTANT = /(?:(e|E|Exp1)|(I|j|ImaginaryUnit)|Half|One|Zero)(?![\p{L}\d_])/uy;
// Modifier letters are left out because raised letters are among them, π always stands alone, and a brace ends a name.
const NAME = /π|(?:(?!π)[\p{Lu}\p{Ll}\p{Lo}])(?:(?!π)[\p{Lu}\p{Ll}\p{Lo}\p{Mn}\d₀-₉]|_(?!\{\w+\}))*(?:_\{\w+\})*/uy;
const RAISED = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵃᵇᵏᵐᵖˣ]+/y;
const IGNORED = /[\s$~\u00ad\u200b-\u200f\u2060-\u2062]/y;
const TWO_CHARACTER_OPERATOR = /\*\*|\.[*/^.]/y;
const MAXIMA_CONSTANT = /%(?:pi|e|i)(?![\p{L}\d_])/uy;
const VULGAR_FRACTION = /[¼-¾⅐-⅞]/y;

const SYMBOLS = new Map<string, [TokenKind, string]>([
  ['√', ['name', 'sqrt']],
  ['∛', ['name', 'cbrt']],
  ['∞', ['name', 'inf']],
  ['∫', ['name', '∫']],
  ['|', ['bar', '']],
  ['=', ['=', '=']],
  [';', [',', ';']],
]);
for (const [kind, spellings] of [
  ['+', '+＋'],
  ['-', '-−‐‑‒–—－'],
  ['*', '*·⋅∙•×∗＊'],
  ['/', '/÷⁄∕／'],
  ['^', '^ˆ＾'],
  ['!', '!'],
  [',', ',，'],
  ['open', '([{（'],
  ['close', ')]}）'],
] as const) {
  for (const spelling of spellings) {
    SYMBOLS.set(spelling, [kind, kind.length === 1 ? kind : spelling.normalize('NFKC')]);
  }
}

/** Where a match at `start` ends; `start` if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** `x₁`, `x_{1}` and `𝑥_1` are all `x_1`. */
export function plainName(name: string): string {
  if (name.length === 1 && name <= 'z') return name;
  return name === 'π'
    ? 'pi'
    : name
        .replace(/[₀-₉]+/g, '_$&')
        .replace(/[{}]/g, '')
        .normalize('NFKC');
}

function plainNumber(written: string): string {
  return written.length < 2
    ? written
    : written.replace(/[−‐‑‒–—－]|\*\^|`[\d.]*/g, (mark) => (mark[0] === '`' ? '' : mark === '*^' ? 'e' : '-'));
}

/** Adds, in brackets, the plain spelling of characters such as ⁻¹ or ½. */
function pushGroup(source: Source, { start, end }: Span, tokens: Token[]): void {
  tokens.push({ kind: 'open', text: '(', start, end });
  for (const piece of source.text
    .slice(start, end)
    .normalize('NFKC')
    .match(/\d+|\D/g) ?? []) {
    const [kind, text] = SYMBOLS.get(piece) ?? [piece[0] <= '9' ? 'number' : 'name', piece];
    tokens.push({ kind, text, start, end });
  }
  tokens.push({ kind: 'close', text: ')', start, end });
}

function strayCharacter(source: Source, start: number): SnintError {
  const code = source.text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const span = { start, end: start + character.length };
  if (character === '.') return source.error('syntax', span, 'is not part of a number; write * for a product');
  if (character === '_' && /(?:∫|\\int|\\limits)\s*$/.test(source.text.slice(Math.max(0, start - 20), start))) {
    return source.error(
      'syntax',
      span,
      'starts the limits of an integral inside the text; give one integral alone, with any factor inside it',
    );
  }
  const codePoint = code > 32 && code < 127 ? '' : `(U+${code.toString(16).toUpperCase().padStart(4, '0')}) `;
  return source.error('syntax', span, `${codePoint}has no meaning in an integrand`);
}

/** Passes over the `np.` of `np.pi`. After it, e and I are constants whatever else the text holds. */
function readModule(text: string, start: number, after: number, tokens: Token[]): number {
  MODULE_CONSTANT.lastIndex = after;
  const [word, euler, unit] = MODULE_CONSTANT.exec(text) ?? [];
  if (word === undefined) return after;
  const end = after + word.length;
  if (euler ?? unit) tokens.push({ kind: 'constant', text: euler ? 'e' : 'i', start, end });
  else tokens.push({ kind: 'number', text: word === 'Half' ? '0.5' : word === 'One' ? '1' : '0', start, end });
  return end;
}

/** Adds the tokens that begin at `start`, and returns where they end. */
function readAt(source: Source, start: number, tokens: Token[]): number {
  const { text } = source;
  const character = text[start];
  if (character === ' ') return start + 1;
  if (character === '/' && text[start + 1] === '/') {
    tokens.push({ kind: '/', text: '//', start, end: start + 2 });
    return start + 2;
  }
  const afterD = character === '{' ? readUprightD(text, start, tokens) : start;
  if (afterD > start) return afterD;
  const symbol = SYMBOLS.get(character);
  if (symbol !== undefined && !(character === '*' && text[start + 1] === '*')) {
    tokens.push({ kind: symbol[0], text: symbol[1], start, end: start + 1 });
    return start + 1;
  }
  let end: number;
  if (character <= '9' && (end = matchEnd(NUMBER, text, start)) > start) {
    tokens.push({ kind: 'number', text: plainNumber(text.slice(start, end)), start, end });
  } else if ((end = matchEnd(NAME, text, start)) > start) {
    const member = text[end] === '.' ? matchEnd(MODULE, text, start) : start;
    if (member > start) return readModule(text, start, member, tokens);
    if (text[end - 1] === '_' && /[{(\\]/.test(text[end] ?? ''))
      throw source.error(
        'syntax',
        { start, end: end + 1 },
        'starts an index that is not plain letters and digits; rename it',
      );
    if (end - start > LIMITS.nameLength)
      throw source.locate(tooLarge('the length of a name', LIMITS.nameLength), { start, end });
    tokens.push({ kind: 'name', text: plainName(text.slice(start, end)), start, end });
  } else if ((end = matchEnd(TWO_CHARACTER_OPERATOR, text, start)) > start) {
    const kind = character === '*' ? '^' : text[start + 1] === '.' ? '..' : (text[start + 1] as TokenKind);
    tokens.push({ kind, text: kind, start, end });
  } else if ((end = matchEnd(RAISED, text, start)) > start) {
    tokens.push({ kind: 'superscript', text: '^', start, end });
    pushGroup(source, { start, end }, tokens);
  } else if ((end = matchEnd(VULGAR_FRACTION, text, start)) > start) {
    pushGroup(source, { start, end }, tokens);
  } else if ((end = matchEnd(MAXIMA_CONSTANT, text, start)) > start) {
    tokens.push({ kind: 'constant', text: text.slice(start + 1, end), start, end });
  } else if (character === '\\') {
    end = readCommand(source, start, tokens);
  } else if ((end = matchEnd(IGNORED, text, start)) === start) {
    throw strayCharacter(source, start);
  }
  return end;
}

export function tokenize(source: Source, span?: Span): Token[] {
  if (source.text.length > LIMITS.length) throw tooLarge('the length of the integrand', LIMITS.length);
  const tokens: Token[] = [];
  const end = span?.end ?? source.text.length;
  for (let index = span?.start ?? 0; index < end;) index = readAt(source, index, tokens);
  if (tokens.at(-1)?.text === ';') tokens.pop();
  return tokens.some(({ kind }) => kind === 'bar') ? pairBars(tokens) : tokens;
}

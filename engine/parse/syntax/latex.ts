import { functionNamed } from './functions.js';
import type { Source } from './source.js';
import type { Token, TokenKind } from './token.js';

const COMMAND = /\\(?:[a-zA-Z]+|[^]?)/uy;
const UPRIGHT_WORD = /\s*(?:\{\s*([a-zA-Z]+)\s*\}|(d))/y;
const BRACED_LETTER = /\{([a-zA-Z])\}/y;
const UPRIGHT_D = /\{\s*\\(?:rm|mathrm|text)\s*(?:d|\{d\})\s*\}/y;
const EMPTY_GROUP = /\s*\{\s*\}/y;
const SUBSCRIPT = /\s*(?:\\limits\s*)?_/y;
/** Mathematica's \[Omega] is the small letter. */
const NAMED_CHARACTER = /\\\[(Capital)?([A-Z][a-zA-Z]+)\]/y;
const DIGIT_ARGUMENTS = /\s*(\d)(?:\s*([\da-zA-Z]))?/y;
/** After a command, an index without braces is one character. */
const INDEX = /_(?:\{\s*(\w+)\s*\}|([a-zA-Z\d]))/y;
const BAR = /\s*(?:\||\\[lr]?vert\b)/y;
/** A line over digits repeats them, and one over a letter may be part of its name. */
const OVERLINED = /\s*(?:\{\s*(?:(\d+)|\\?[a-zA-Z]+)\s*\}|(\d)|[^{\s])/y;
const LAYOUT = /^(?:[,;:!()[\]\s]|left|right|[bB]igg?[lr]?|q?quad|(?:display|text)style)$/;
const FONT = /^(?:math(?:rm|it)|text|operatorname)$/;
const LETTER =
  /^(?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega|ell)$/i;
const SYMBOLS = new Map<string, [TokenKind, string]>([
  ['cdot', ['*', '*']],
  ['times', ['*', '*']],
  ['ast', ['*', '*']],
  ['div', ['/', '/']],
  ['{', ['open', '{']],
  ['}', ['close', '}']],
  ['int', ['name', '∫']],
  ['infty', ['name', 'inf']],
  ['dd', ['name', 'd']],
  ['vert', ['bar', '']],
  ['lvert', ['bar', 'left']],
  ['rvert', ['bar', 'right']],
  ['Re', ['function', 're']],
  ['Im', ['function', 'im']],
  ['overline', ['function', 'conj']],
  ['imath', ['constant', 'i']],
  ['jmath', ['constant', 'i']],
]);

/** Whether a word names one letter, as `theta` does. */
export function isLetterName(word: string): boolean {
  return LETTER.test(word);
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** `\frac12` and `\frac1x` have arguments of one character and no braces. Returns where they end. */
function readBareArguments(text: string, start: number, tokens: Token[]): number {
  const match = matchAt(DIGIT_ARGUMENTS, text, start);
  if (match === null) return start;
  const end = start + match[0].length;
  for (const character of match.slice(1).filter(Boolean)) {
    tokens.push(
      { kind: 'open', text: '{', start, end },
      { kind: character <= '9' ? 'number' : 'name', text: character, start, end },
      { kind: 'close', text: '}', start, end },
    );
  }
  return end;
}

export function namedCharacter(text: string, start: number): Token | undefined {
  const [whole, capital, name] = matchAt(NAMED_CHARACTER, text, start) ?? [];
  if (whole === undefined) return undefined;
  const end = start + whole.length;
  if (/^(?:Imaginary[IJ]|ExponentialE)$/.test(name))
    return { kind: 'constant', text: name[0].toLowerCase(), start, end };
  return LETTER.test(name) ? { kind: 'name', text: capital ? name : name.toLowerCase(), start, end } : undefined;
}

/** The d of a differential in braces of its own, as in {\rm d}x. Returns where it ends. */
export function readUprightD(text: string, start: number, tokens: Token[]): number {
  // After \frac the braces are an argument's.
  const match = tokens.at(-1)?.kind === 'frac' ? null : matchAt(UPRIGHT_D, text, start);
  if (match === null) return start;
  tokens.push({ kind: 'name', text: 'd', start: start + match[0].indexOf('\\'), end: start + match[0].length });
  return start + match[0].length;
}

function checkOverline(source: Source, start: number, end: number): void {
  const match = matchAt(OVERLINED, source.text, end);
  if (match === null) return;
  const span = { start, end: end + match[0].length };
  if (match[1] ?? match[2]) throw source.error('syntax', span, 'looks like a repeating decimal; write the fraction');
  source.warn(span, 'is read as the complex conjugate, not as a name of its own');
}

/** Adds the tokens of the LaTeX command at `start`, and returns where it ends. */
export function readCommand(source: Source, start: number, tokens: Token[]): number {
  const command = (matchAt(COMMAND, source.text, start)?.[0] ?? '').slice(1);
  const end = start + 1 + command.length;
  const named = namedCharacter(source.text, start);
  if (named !== undefined) {
    tokens.push(named);
    return named.end;
  }
  const nothing = command === 'mathop' ? matchAt(EMPTY_GROUP, source.text, end) : null;
  if (nothing !== null) return end + nothing[0].length;
  const subscript = command === 'sum' || command === 'prod' ? matchAt(SUBSCRIPT, source.text, end) : null;
  if (subscript !== null) {
    tokens.push({ kind: 'name', text: command === 'sum' ? '∑' : '∏', start, end });
    return end + subscript[0].length;
  }
  const bar = command === 'left' || command === 'right' ? matchAt(BAR, source.text, end) : null;
  if (bar !== null) {
    tokens.push({ kind: 'bar', text: command, start, end: end + bar[0].length });
    return end + bar[0].length;
  }
  if (LAYOUT.test(command)) return end;
  if (command === 'overline') checkOverline(source, start, end);
  if (/^[dtc]?frac$/.test(command)) {
    tokens.push({ kind: 'frac', text: command, start, end });
    return readBareArguments(source.text, end, tokens);
  }
  const word = FONT.test(command) ? matchAt(UPRIGHT_WORD, source.text, end) : null;
  if (word !== null) {
    tokens.push({ kind: 'name', text: word[1] ?? word[2], start, end: end + word[0].length });
    // The variable may have braces too, as in \mathrm{d}{x}.
    const braced = (word[1] ?? word[2]) === 'd' ? matchAt(BRACED_LETTER, source.text, end + word[0].length) : null;
    if (braced === null) return end + word[0].length;
    tokens.push({ kind: 'name', text: braced[1], start: braced.index, end: braced.index + braced[0].length });
    return braced.index + braced[0].length;
  }
  const index = LETTER.test(command) ? matchAt(INDEX, source.text, end) : null;
  if (index !== null) {
    tokens.push({ kind: 'name', text: `${command}_${index[1] ?? index[2]}`, start, end: end + index[0].length });
    return end + index[0].length;
  }
  const isName = LETTER.test(command) || functionNamed(command) !== undefined;
  const symbol: [TokenKind, string] | undefined = isName ? ['name', command] : SYMBOLS.get(command);
  if (symbol === undefined) {
    throw source.error(
      'syntax',
      { start, end },
      'is not a LaTeX command that snint reads; use \\frac, \\cdot, ^ and brackets',
    );
  }
  tokens.push({ kind: symbol[0], text: symbol[1], start, end });
  return end;
}

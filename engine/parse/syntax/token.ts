import type { Source, Span } from './source.js';

export type TokenKind =
  | 'number'
  /** Any word. `resolveNames` turns each into one of the next four kinds. */
  | 'name'
  | 'variable'
  | 'parameter'
  | 'constant'
  | 'function'
  | 'open'
  | 'close'
  /** One side of |g|, which `pairBars` makes a bracket. Its text is `left`, `right` or empty. */
  | 'bar'
  /** LaTeX's \frac, which two groups follow. */
  | 'frac'
  | '+'
  | '-'
  | '*'
  | '/'
  | '^'
  /** A power sign that raised characters imply. */
  | 'superscript'
  | '!'
  /** Also a semicolon. */
  | ','
  /** These two stand only in the range of a sum. */
  | '='
  | '..';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** In plain spelling: `−` is `-` and `\theta` is `theta`. */
  readonly text: string;
}

/** Whether a token is an operand by itself. */
export function isLeaf(token: Token): token is Token & { kind: 'number' | 'variable' | 'parameter' | 'constant' } {
  const { kind } = token;
  return kind === 'number' || kind === 'variable' || kind === 'parameter' || kind === 'constant';
}

export function endsOperand(token: Token): boolean {
  const { kind } = token;
  return kind === 'name' || kind === 'close' || kind === '!' || isLeaf(token);
}

export function startsOperand(token: Token): boolean {
  return isLeaf(token) || token.kind === 'open' || token.kind === 'function' || token.kind === 'frac';
}

/** Whether MATLAB would start a new member at tokens[k]: the -1 of [2 -1] and the a of [1 a], but not [2 - 1]. */
export function startsMember({ text }: Source, tokens: Token[], k: number): boolean {
  const [previous, token, next] = [tokens[k - 1], tokens[k], tokens.at(k + 1)];
  if (!endsOperand(previous) || !/\s/.test(text.slice(previous.end, token.start))) return false;
  return token.kind === '+' || token.kind === '-' ? next?.start === token.end : startsOperand(token);
}

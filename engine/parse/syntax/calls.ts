// Words that are functions in one text and names in another: Re in Re(g), and in 1/(Re+1).
import { Brackets } from './brackets.js';
import { argumentCount, callNamed, functionNamed, type FunctionName } from './functions.js';
import type { Source } from './source.js';
import type { Token } from './token.js';

/** Makes a function of each such word that is not a parameter, nor a product of them, and always has a bracket after it. A comma settles it too. */
export function markCalls(source: Source, tokens: Token[], isParameter: (name: string) => boolean): Token[] {
  // LaTeX's function is \Gamma.
  const isCandidate = ({ kind, text, start }: Token): boolean =>
    kind === 'name' && text.length > 1 && callNamed(text) !== undefined && !source.text.startsWith('\\gamma', start);
  if (!tokens.some(isCandidate)) return tokens;
  const operands = new Set(tokens.filter((_, k) => tokens[k + 1]?.kind !== 'open').map(({ text }) => text));
  const brackets = new Brackets(tokens);
  return tokens.map((token, k) => {
    const { text } = token;
    if (!isCandidate(token)) return token;
    const name = callNamed(text) as FunctionName;
    const call: Token = { ...token, kind: 'function', text: name };
    if (argumentCount(name) !== 1) return brackets.argumentsAt(k).length > 1 ? call : token;
    if (operands.has(text) || isParameter(text)) return token;
    const unbound = [...text].filter((letter) => !isParameter(letter));
    if (unbound.length === 0) return token;
    if (unbound.length > 1 || !operands.has(unbound[0])) return call;
    // With no other free name, that letter is the variable, and the word has always been a product.
    const isBound = (name: string): boolean => isParameter(name) || name === unbound[0];
    const isProduct = tokens.every(
      (other) =>
        other.kind !== 'name' || isBound(other.text) || [...other.text].every(isBound) || functionNamed(other.text),
    );
    const product = [...text].join('*');
    if (isProduct) source.warn(token, `is read as ${product}, not as a function`);
    else if (!/[eiI]/.test(unbound[0])) source.warn(token, `is read as a function, not as ${product}`);
    return isProduct ? token : call;
  });
}

/** SymPy's S(1)/2. Requires that S is not the variable. */
export function withoutSympify(tokens: Token[]): Token[] {
  const isWrapper = (k: number): boolean => {
    const number = tokens[k + 2]?.kind === '-' ? k + 3 : k + 2;
    return tokens[k + 1]?.text === '(' && tokens[number]?.kind === 'number' && tokens[number + 1]?.kind === 'close';
  };
  return tokens.map((token, k) =>
    token.text === 'S' && isWrapper(k) ? { ...token, kind: 'function', text: 'same' } : token,
  );
}

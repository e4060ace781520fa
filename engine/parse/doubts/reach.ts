// An argument, an exponent or a divisor without brackets ends as early as it can, and may have been meant to go on.
import type { Source } from '../syntax/source.js';
import { isLeaf, startsOperand, type Token } from '../syntax/token.js';
import type { Terms } from './terms.js';

const TRANSCENDENTAL = /^(?:exp|log|a?(?:sin|cos|tan|cot|sec|csc)h?)$/;

const isRoot = (token?: Token): boolean => token?.kind === 'function' && /^(?:sqrt|cbrt|root)$/.test(token.text);

/** A function other than a root starts a call of its own. */
const isFactor = (token: Token): boolean => startsOperand(token) && (token.kind !== 'function' || isRoot(token));

/** An argument takes in all of 2ωt, but a reader ends it at a thin space, before e or i, and after x, θ or the 2 of ln 2. */
function startsFactor({ text }: Source, call: Token, previous: Token, token: Token): boolean {
  if (!isLeaf(previous) || !isLeaf(token)) return false;
  const gap = text.slice(previous.end, token.start);
  const isLast = previous.kind === 'variable' || /^(?:theta|phi|[θφϕ])$/.test(previous.text);
  const isWhole = isLast || (call.text === 'log' && previous.kind === 'number');
  return (
    /[\\~]/.test(gap) ||
    (token.kind === 'constant' && token.text !== 'pi') ||
    (isWhole && (gap !== '' || text[token.start] === '\\'))
  );
}

/** That is plain in sin x/x and √2x, and not in cos π/5 or √2π. */
export function checkBareArguments(source: Source, tokens: Token[]): void {
  tokens.forEach((call, k) => {
    if (call.kind !== 'function') return;
    const first = tokens[k + 1]?.kind === '^' ? k + 3 : k + 1;
    let end = tokens[first]?.kind === '-' ? first + 1 : first;
    while (tokens[end] !== undefined && (isLeaf(tokens[end]) || tokens[end].kind === '^')) end++;
    const warn = (last: Token): void =>
      source.doubt({ start: call.start, end: last.end }, 'is read as a whole call; put the argument in brackets');
    if (isRoot(call)) {
      const [radicand, next] = tokens.slice(first, end);
      const isName = next?.kind === 'parameter' || (next?.kind === 'constant' && next.text !== 'i');
      if (isName && radicand.end === next.start && source.text[call.start] !== '\\') warn(radicand);
      return;
    }
    const [stop, last] = [tokens.at(end), tokens[end - 1]];
    const inner = tokens.slice(first, end);
    if (inner.some((token, j) => j > 0 && startsFactor(source, call, inner[j - 1], token))) {
      source.doubt({ start: call.start, end: last.end }, 'is read as one call; put the argument in brackets');
      return;
    }
    if (end === first || stop === undefined || !isLeaf(last)) return;
    if (stop.kind === '*' && source.text[stop.start] !== '*') return;
    const next = stop.kind === '/' || stop.kind === '*' ? tokens.at(end + 1) : stop;
    if (next === undefined || !isFactor(next)) return;
    const hasVariable = tokens.slice(first, end).some(({ kind }) => kind === 'variable');
    if (!hasVariable || (next.kind !== 'variable' && next.kind !== 'open')) warn(last);
  });
}

/** Where the argument of the function at k ends, if it has no visible brackets. */
function bareArgumentEnd(terms: Terms, k: number): number | undefined {
  const { tokens, source } = terms;
  if (tokens[k + 1].text === '^' || /[([|（]/.test(source.text[tokens[k + 1].start])) return undefined;
  let end = terms.operandEnd(k + 1);
  while (tokens[k + 1].kind !== 'open' && tokens[end] !== undefined && isLeaf(tokens[end])) end = terms.operandEnd(end);
  return end;
}

/** Whether more follows the \frac at k than the lone variable of sin(π/2)x. */
function followsFraction(terms: Terms, k: number): boolean {
  const { tokens } = terms;
  const end = terms.skip(terms.skip(k + 1));
  const next = tokens.at(end);
  if (next === undefined || !isFactor(next)) return false;
  const isAlone = tokens[end + 1] === undefined || !(isLeaf(tokens[end + 1]) || tokens[end + 1].kind === 'frac');
  return !(next.kind === 'variable' && isAlone && !terms.hasVariable({ first: k, after: end }));
}

/** Whether the argument of the function at k, which ends at `end`, may be meant to go on. */
function mayGoOn(terms: Terms, k: number, end: number, isBare: boolean): boolean {
  const { tokens, hasSeries } = terms;
  const next = tokens.at(isBare && tokens[end]?.kind === '*' ? end + 1 : end);
  if (next === undefined || !isFactor(next)) return false;
  const argument = { first: k + 1, after: end };
  const [isBracket, isLogarithm] = [tokens[end].kind === 'open', tokens[k].text === 'log'];
  if (terms.hasVariable(argument)) return isBare && isLogarithm && isBracket;
  if (isBare) return hasSeries || isBracket;
  return !isBracket && !isLogarithm && terms.isSum(terms.unwrapped(argument) ?? argument);
}

/** sin(n+1)x, cos ½(a+b), ln x(1+x), sin π·x in a series, a \frac with a factor after it, and the typeset ln(1+x)². */
export function checkShortArguments(terms: Terms): void {
  const { tokens, source } = terms;
  tokens.forEach((call, k) => {
    if (call.kind !== 'function' || !TRANSCENDENTAL.test(call.text) || source.hasEnoughWarnings()) return;
    const bareEnd = bareArgumentEnd(terms, k);
    const whole = { first: k, after: bareEnd ?? terms.skip(k + 1) };
    const power = tokens.at(whole.after);
    const isTypeset = power?.kind === 'superscript' || (power?.kind === '^' && source.text[call.start] === '\\');
    if (mayGoOn(terms, k, whole.after, bareEnd !== undefined))
      terms.doubt(whole, 'is read as a whole call; write a * after it, or brackets round the argument');
    else if (tokens[k + 1].kind === 'frac' && followsFraction(terms, k + 1))
      terms.doubt(whole, 'is read as one call; put the argument in brackets');
    else if (isTypeset && /^(?:log|exp)$/.test(call.text) && source.text[tokens[k + 1].start] === '(')
      terms.doubt(whole, 'is raised as a whole; put the call, or its argument with the power, in brackets');
  });
}

/** e^-t/τ, e^-x²/2 and e^i*pi. An exponent holds the variable once, so e^x/x and e^x*(1+x) are plain. */
export function checkBareExponents(terms: Terms): void {
  const { tokens } = terms;
  tokens.forEach((caret, k) => {
    const base = tokens[k - 1];
    if (caret.kind !== '^' || terms.source.hasEnoughWarnings()) return;
    const isEuler = base.kind === 'constant' && base.text === 'e';
    const first = tokens[k + 1].kind === '-' ? k + 2 : k + 1;
    if (!isLeaf(tokens[first]) || !(isEuler || tokens[first].kind === 'variable') || tokens[k - 2]?.kind === '^')
      return;
    const end = terms.operandEnd(first);
    const stop = tokens.at(end);
    const isOperator = stop?.kind === '*' || stop?.kind === '/';
    const next = isOperator ? end + 1 : end;
    if (stop === undefined || !(isOperator || startsOperand(stop)) || tokens[next].kind === 'function') return;
    const exponentVaries = terms.hasVariable({ first, after: end });
    if (exponentVaries && terms.hasVariable({ first: next, after: terms.operandEnd(next) })) return;
    const isNumber = tokens[first].kind === 'number' && end === first + 1;
    if (tokens[next].text === 'e' || (isNumber && !terms.hasSeries)) return;
    terms.doubt({ first: k - 1, after: end }, 'is read as a whole power; put the exponent in brackets');
  });
}

/** The spaces in x+1 / x-1 and 1 / x*(x+2) set the slash apart, as if it came last. */
export function checkSpacedQuotients(terms: Terms): void {
  const { tokens, source } = terms;
  if (!/\s\/|\/\s/.test(source.text)) return;
  const isSign = (k: number): boolean => terms.isInfixSign(k) && terms.isTight(k);
  const starts = new Map(terms.sums.flat().flatMap((term) => terms.outer(term).map((k) => [k, term.first])));
  tokens.forEach((slash, k) => {
    if (slash.kind !== '/' || terms.isTight(k) || source.hasEnoughWarnings()) return;
    const first = starts.get(k) ?? 0;
    let end = terms.operandEnd(k + 1);
    const isBare = tokens[k + 1].kind !== 'open';
    const isProduct = tokens[end]?.kind === '*' && terms.isTight(end);
    if (tokens[end] !== undefined && isLeaf(tokens[end])) end = terms.operandEnd(end);
    const goesOn = !terms.touches(k + 1) && (isProduct || (isBare && isSign(end)));
    const goesBack = !terms.touches(k) && isSign(first - 1) && tokens[k - 1].kind !== 'close';
    if (goesOn || goesBack) source.doubt(slash, 'divides only its two neighbours, whatever the spaces; use brackets');
  });
}

/** Two kinds of division sign, as in x ÷ 2/3 and x / 1/2, suggest that the second binds first. So does the dot of x/3·3!. */
export function checkDivisors(terms: Terms): void {
  const { tokens, source } = terms;
  tokens.forEach((slash, k) => {
    if (slash.kind !== '/' || source.hasEnoughWarnings()) return;
    const end = terms.operandEnd(k + 1);
    const next = tokens.at(end);
    const [sign, nextSign] = [slash, next].map((token) => source.text[token?.start ?? -1]);
    const isWeaker =
      sign === nextSign ? !terms.isTight(k) && terms.isTight(end) : nextSign === '⁄' || /[÷\\]/.test(sign);
    const isDivision = next?.kind === '/' && isWeaker;
    const isFactorial = next?.kind === '*' && nextSign !== '*' && tokens[end + 2]?.kind === '!';
    if (isDivision || isFactorial)
      terms.doubt({ first: k + 1, after: end }, 'is read as the whole divisor; put that in brackets');
  });
}

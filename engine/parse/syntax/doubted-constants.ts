// Warnings for e, E, i, I and j, which are constants in one text and parameters in the next.
import type { Source } from './source.js';
import type { Token } from './token.js';
import { isUsualVariable } from './variable-name.js';

const otherCase = (name: string): string => (name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase());

/** A constant that looks like a parameter with no value: e beside E or d, E that is not raised, and I among capitals or beside a spring's b, c or k. */
function isForgotten(tokens: Token[], k: number, isParameter: (name: string) => boolean, isCode: boolean): boolean {
  const [{ text }, isRaised] = [tokens[k], tokens[k + 1]?.kind === '^'];
  if (isParameter(otherCase(text))) return true;
  if (text === 'e') return !isRaised && isParameter('d');
  if (isCode || text === 'E') return !isCode && !isRaised;
  return (
    text === 'I' &&
    (isRaised || tokens.some(({ kind, text }) => kind === 'parameter' && /^(?:[A-Z]|[bck]$)/.test(text)))
  );
}

export const isMathematicaCall = ({ text }: Source): boolean => text.slice(0, 50).includes('Integrate[');

/** To Mathematica, only E and I are constants. */
const isMathematicaSymbol = (source: Source, tokens: Token[], k: number): boolean =>
  /^[ei]$/.test(tokens[k].text) && tokens[k + 1]?.kind !== '^' && isMathematicaCall(source);

/** A parameter that is written as only the constant is: upright, with its module's name, or as the e of e^x. */
function isShadowing({ text }: Source, tokens: Token[], k: number): boolean {
  const { kind, text: name, start } = tokens[k];
  if (kind !== 'parameter' || !/^(?:[eij]|pi)$/.test(name)) return false;
  if (text[start - 1] === '.' || (text[start] === '\\' && name !== 'pi')) return true;
  const exponent = tokens[k + 1]?.text === '^' ? tokens.slice(k + 2, k + 5) : [];
  const first = exponent.find(({ kind }) => kind !== 'open' && kind !== '-');
  return name === 'e' && first !== undefined && (first.kind !== 'number' || exponent[1]?.kind === 'variable');
}

/** `tokens` still call each constant a variable. */
export function warnOfConstants(
  source: Source,
  tokens: Token[],
  variable: string,
  isParameter: (name: string) => boolean,
  isCode: boolean,
): void {
  const isConstant = ({ kind, text }: Token): boolean => kind === 'variable' && text !== variable && text.length === 1;
  // A value or a limit has no variable, and may well be E or I^2.
  const isLenient = isCode || variable === '';
  // In V/I and P/(1+i)^2 neither letter is a usual variable, and LaTeX writes the imaginary unit small.
  const isOutOfPlace = ({ text }: Token): boolean =>
    !isLenient && /^[iI]$/.test(text) && (!isUsualVariable(variable) || (text === 'I' && source.text.includes('\\')));
  const forgotten = tokens.find(
    (token, k) =>
      isConstant(token) &&
      (isForgotten(tokens, k, isParameter, isLenient) || isMathematicaSymbol(source, tokens, k) || isOutOfPlace(token)),
  );
  if (forgotten !== undefined) {
    const meaning = /e/i.test(forgotten.text) ? "Euler's number" : 'the imaginary unit';
    source.warn(forgotten, `is read as ${meaning}, not as a parameter`);
  }

  const shadowing = tokens.find((_, k) => isShadowing(source, tokens, k));
  if (shadowing !== undefined) source.warn(shadowing, 'is read with its value, not as the constant');

  let isDoubted = variable === '' || forgotten !== undefined;
  tokens.forEach((token, k) => {
    const { kind, text, start, end } = token;
    if (text !== 'i' && text !== 'j') return;
    const number = tokens[k - 1]?.kind === 'number' && tokens[k - 1].end === start ? tokens[k - 1] : undefined;
    if (kind === 'parameter') {
      if (
        !isDoubted &&
        isParameter(text) &&
        tokens.some((one) => one.kind === 'function' && /^(?:abs|re|im|conj)$/.test(one.text))
      ) {
        source.warn(token, 'is read with its value, not as the imaginary unit');
        isDoubted = true;
      }
      const isLastTerm = /^[-+]$/.test(tokens[k - 2]?.kind ?? '') && (tokens[k + 1]?.kind ?? 'close') === 'close';
      if (number !== undefined && (number.text === '1' || (isParameter(text) && (isCode || isLastTerm))))
        source.warn({ start: number.start, end }, `is read with the value of ${text}, not as an imaginary number`);
    } else if (!isConstant(token)) return;
    // Python and MATLAB raise all of 2j in 2j^2.
    else if (number !== undefined && tokens[k + 1]?.kind === '^') {
      source.warn({ start: number.start, end }, `is read as ${number.text}*${text}, so the power is of ${text} alone`);
    } else if (number === undefined && text === 'j' && !isDoubted) {
      source.warn(token, 'is read as the imaginary unit, not as a parameter');
      isDoubted = true;
    }
  });
}

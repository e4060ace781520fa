// Braces are read as brackets, but LaTeX shows them as nothing: {3x}^2 is typeset as 3x², and x^2{-1} as x² − 1.
import { endsOperand } from '../syntax/token.js';
import type { Terms } from './terms.js';

/** The places of the groups that are the arguments of a \frac or a root. */
function argumentGroups(terms: Terms): Set<number> {
  const groups = terms.tokens.flatMap(({ kind, text }, k) => {
    if (kind === 'frac') return [k + 1, terms.skip(k + 1)];
    return text === 'sqrt' ? [k + 1, ...(terms.tokens[k + 1].text === '[' ? [terms.skip(k + 1)] : [])] : [];
  });
  return new Set(groups);
}

export function checkBraces(terms: Terms): void {
  const { tokens, source } = terms;
  if (!source.text.includes('{')) return;
  const ofCommands = argumentGroups(terms);
  tokens.forEach((brace, k) => {
    const inside = source.text[brace.start] === '{' && !ofCommands.has(k) ? terms.inside(k) : undefined;
    const previous = k === 0 ? undefined : tokens[k - 1];
    if (inside === undefined || previous?.text === '^') return;
    const { kind } = tokens[inside.first];
    const isSigned = kind === '-' || kind === '+' || (kind === 'number' && previous?.text === 'e');
    const isFactor = isSigned && previous !== undefined && endsOperand(previous);
    const isOneOperand = (): boolean => !isSigned && terms.operandEnd(inside.first) === inside.after;
    const isBase = tokens[inside.after + 1]?.text === '^' && (previous?.kind === 'function' || !isOneOperand());
    if (isFactor || isBase)
      terms.doubt(
        { first: k, after: inside.after + 1 },
        'is read as if the braces were brackets, which LaTeX does not show',
      );
  });
}

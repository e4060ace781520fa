// Warnings for valid text that was likelier meant as something else. Each rule takes resolved tokens that parse.
import { looseSpelling } from '../../base/greek.js';
import type { Source } from '../syntax/source.js';
import type { Token } from '../syntax/token.js';
import { checkIdleFactors, checkIdleTerms } from './idle.js';
import { checkLayout } from './layout.js';
import { checkLostNotation } from './lost-notation.js';
import { checkBareArguments, checkBareExponents, checkSpacedQuotients } from './reach.js';
import { Terms } from './terms.js';

/** These rules pass whatever snint itself writes, since stored constants are read again. */
export function warnOfConstant(source: Source, tokens: Token[]): void {
  checkLayout(source, tokens);
  checkLostNotation(source);
  checkBareArguments(source, tokens);
}

export function warnOfIntegrand(source: Source, tokens: Token[], isCode: boolean): void {
  warnOfConstant(source, tokens);
  const terms = new Terms(source, tokens);
  checkIdleFactors(terms);
  checkIdleTerms(terms);
  checkSpacedQuotients(terms);
  if (!isCode) checkBareExponents(terms);
}

/** A value for omega leaves ω the variable. */
export function warnOfMisspeltVariable(source: Source, tokens: Token[], given: string[]): void {
  const use = tokens.find(({ kind }) => kind === 'variable');
  if (use === undefined) return;
  const isMeant = (name: string): boolean =>
    looseSpelling(name) === looseSpelling(use.text) && !tokens.some(({ text }) => text === name);
  const meant = given.find(isMeant);
  if (meant !== undefined) source.doubt(use, `is read as the variable, and takes no value from ${meant}`);
}

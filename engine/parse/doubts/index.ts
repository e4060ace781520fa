// Warnings for valid text that was likelier meant as something else. Each rule takes resolved tokens that parse.
import type { Source } from '../syntax/source.js';
import type { Token } from '../syntax/token.js';
import { checkBraces } from './braces.js';
import { checkIdleBrackets, checkIdleFactors } from './idle-factors.js';
import { checkIdleTerms } from './idle-terms.js';
import { checkLayout } from './layout.js';
import { checkLostNotation } from './lost-notation.js';
import { checkLostPowers, checkNames } from './names.js';
import {
  checkBareArguments,
  checkBareExponents,
  checkDivisors,
  checkShortArguments,
  checkSpacedQuotients,
} from './reach.js';
import { Terms } from './terms.js';

/** These rules pass whatever snint itself writes, since stored constants are read again. */
export function warnOfConstant(source: Source, tokens: Token[]): void {
  checkLostNotation(source);
  checkLayout(source, tokens);
  checkBareArguments(source, tokens);
}

/** `given` are the names that have values, or are symbols. */
export function warnOfIntegrand(source: Source, tokens: Token[], given: string[], isCode: boolean): void {
  warnOfConstant(source, tokens);
  const terms = new Terms(source, tokens);
  checkIdleFactors(terms);
  checkIdleTerms(terms);
  checkSpacedQuotients(terms);
  checkNames(terms, given);
  checkLostPowers(terms);
  checkBraces(terms);
  if (isCode) return;
  checkBareExponents(terms);
  checkShortArguments(terms);
  checkDivisors(terms);
  checkIdleBrackets(terms);
}

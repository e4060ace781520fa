// Which rows a search keeps.
import { visible } from '../pipeline/wording.js';
import { isNumberText, OrderedNumber } from './numbers.js';

/** A row's words, in the two forms that are searched. */
export interface SearchText {
  spaced: string;
  /** Without spaces, so that x^2+1 finds x^2 + 1. */
  joined: string;
  /** As `spaced`, in its own case. */
  cased: string;
  /** A parameter's value, if it is real. */
  numberOf(name: string): string | undefined;
}

const normalize = (text: string): string => text.replace(/ +/g, ' ').replace(/ ?= ?/g, '=');

export function searchText(
  parts: (string | undefined)[],
  numberOf: SearchText['numberOf'] = () => undefined,
): SearchText {
  const cased = normalize(visible(parts.join('\n')));
  const spaced = cased.toLowerCase();
  return { spaced, cased, joined: spaced.replaceAll(' ', ''), numberOf };
}

/** A binding is matched whole: n=1 finds neither n=10, n=1.5 and n=1/2 nor an=1. */
function bindingPattern(word: string): RegExp {
  const before = /^[\p{L}\p{N}_]/u.test(word) ? '(?<![\\p{L}\\p{N}_])' : '';
  const after = /[\p{L}\p{N}_]$/u.test(word) ? '(?![\\p{L}\\p{N}_/^*+-]|\\.\\d)' : '';
  const characters = [...word].map((character) => character.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));
  return new RegExp(before + characters.join(' ?') + after, 'u');
}

const COMPARISON = /([\p{L}_][\p{L}\p{N}_]*) *([<>])(=?) *(\S+)/gu;

/** Such as n<=20. */
function comparison([, name, sign, orEqual, limit]: string[]): (text: SearchText) => boolean {
  const bound = new OrderedNumber(limit);
  return ({ numberOf }) => {
    const number = numberOf(name);
    if (number === undefined) return false;
    const order = new OrderedNumber(number).compare(bound);
    return order === 0 ? orEqual !== '' : order < 0 === (sign === '<');
  };
}

/** A test of whether a row has every word of `query`, and meets its comparisons. */
export function searchFor(query: string): (text: SearchText) => boolean {
  const comparisons = [...query.matchAll(COMPARISON)].filter(([, , , , limit]) => isNumberText(limit));
  const words = comparisons.reduce((rest, [written]) => rest.replace(written, ' '), query);
  const tests = normalize(words)
    .split(/\s+/)
    .map((word): ((text: SearchText) => boolean) => {
      const lower = word.toLowerCase();
      if (!word.includes('=')) return ({ joined }) => joined.includes(lower);
      const [exact, loose] = [word, lower].map(bindingPattern);
      const name = bindingPattern(word.slice(0, word.indexOf('=') + 1));
      // Case counts in a row that has the name as it was typed, since N and n may both be parameters.
      return ({ spaced, cased }) => (name.test(cased) ? exact.test(cased) : loose.test(spaced));
    });
  tests.push(...comparisons.map(comparison));
  return (text) => tests.every((test) => test(text));
}

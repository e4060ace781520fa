// The values of a parameter as one text on a command line.
import { constantText } from './constants.js';
import { ItemError, quote } from './errors.js';
import type { Axis } from './items.js';
import { readAxis } from './parameters.js';
import type { Warn } from './row.js';

/** Neither `1,05`, `0,5 1,5` nor `0,5..1` is likely meant as a list. */
const DECIMAL_COMMA = /\d,0\d|(?:^|[\s-])\d+,\d+(?:\.\.|[\s;]+[-\d])|(?:\.\.|step )\d+,\d+(?:$|\s)/;

/** At each comma outside brackets. */
function members(list: string): string[] {
  const found = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (character === ',' && depth === 0) found.push('');
    else found[found.length - 1] += character;
  }
  return found.map((member) => member.trim());
}

/** `0 pi/2 pi` is three values, and `1 + sqrt(2)` is one. */
function atSpaces(name: string, member: string): string[] {
  const words = member.split(/\s+/);
  return words.every((word) => constantText(name, word) !== undefined) ? words : [member];
}

/** A range in any spelling, or a list of ranges and constants with commas or spaces between, in [ ] or not. */
export function readPoints(name: string, text: string, warn: Warn): Axis {
  const list = text.trim().replace(/^\[(.*)\]$/s, '$1');
  const parts = members(list);
  if (parts.length > 1 && DECIMAL_COMMA.test(list)) {
    throw new ItemError(
      `in ${quote(text)} a comma could be a decimal mark; use points, and a space after each comma`,
      'ambiguous',
    );
  }
  if (/\d 0\d\d(?!\d)/.test(list))
    throw new ItemError(`in ${quote(text)} a space could be a thousands mark`, 'ambiguous');
  const values = parts.flatMap((part) => atSpaces(name, part));
  if (parts.length > 1 && values.length > parts.length)
    throw new ItemError(
      `${quote(text)} has both commas and spaces between values; use one, and write each *`,
      'ambiguous',
    );
  if (/(?:^|\s)-?(?!0 )[\d./]+ +(?:pi|π|sqrt|√)|(?:^|\s)-?[1-9]\d* 1\/\d/i.test(list) && values.length > parts.length)
    warn(`each space in ${quote(text)} is read as between two values; for a product, write the *`);
  return readAxis(name, values.length === 1 ? values[0] : values, warn);
}

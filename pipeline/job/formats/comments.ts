// Lines and rows that are skipped as comments.
import { isErrorValue } from '../resemblance.js';

const MARK = /^(?:#|\/\/|%)/;
/** A numbered item (#3 1/x), a constant as Maxima and Scilab write it (%pi/x), or a setting (# tolerance: 1e-30). */
const LIKE_DATA =
  /^(?:#\d|%(?:pi|e|i|phi|gamma)\b|%[sz]\s*[-+*/^]|\W+(?:tol(?:erance)?|from|to|limits|digits)\b[:= ]+[-\d]|\W+method[:= ]+(?:lrt|pfd))/;

export const LIMITS_IN_PROSE = /\bfrom -?(?:[\d.]+|inf\w*|∞) to -?(?:\d|inf|∞|pi|π)/i;

/** [0, 1], 0..1, 0 to 1 and 0 < x < 1. */
const INTERVAL = /\[-?[\d.]+, ?[-\w.∞]+\]|\d\.\.\d|^\W+-?[\d.]+ to -?\d|\d ?[<≤]=? ?\p{L} ?[<≤]/u;

export function isComment(trimmed: string): boolean {
  return MARK.test(trimmed) && !isErrorValue(trimmed);
}

/** In a table, "#12" is an id, and a note may start with an error value. */
export function isCommentCell(trimmed: string): boolean {
  return isComment(trimmed) && !/^#(?:\d+$|N\/A|[A-Z/0]+[!?])/.test(trimmed);
}

export function mayBeData(comment: string): boolean {
  return LIKE_DATA.test(comment) || LIMITS_IN_PROSE.test(comment) || INTERVAL.test(comment);
}

export function skippedComment(comment: string): string {
  return `it starts with ${MARK.exec(comment)?.[0]} and is skipped as a comment`;
}

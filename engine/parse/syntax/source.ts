import { SnintError } from '../../base/errors.js';
import type { ErrorCode } from '../../base/errors.js';

/** A stretch of the text, as string indices. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const MAX_WARNINGS = 5;
const EXCERPT_SIDE = 20;

/** The integrand's text, with the errors and warnings that point into it. */
export class Source {
  readonly warnings: string[] = [];
  private readonly warned: Span[] = [];

  constructor(readonly text: string) {}

  /** One short line, with nothing in it that a terminal would act on. */
  excerpt({ start, end }: Span): string {
    const { text } = this;
    const isShort = end - start <= 2 * EXCERPT_SIDE + 3;
    const shown = isShort
      ? text.slice(start, end)
      : `${text.slice(start, start + EXCERPT_SIDE)}...${text.slice(end - EXCERPT_SIDE, end)}`;
    return shown.replace(/\s+/g, ' ').replace(/\p{C}/gu, '').trim();
  }

  /** The error `"excerpt" at column N complaint`. */
  error(code: ErrorCode, span: Span, complaint: string): SnintError {
    return new SnintError(code, `${this.place(span)} ${complaint}`, this.column(span.start));
  }

  /** Gives a place to an error from arithmetic, which knows nothing of the text. */
  locate(thrown: unknown, span: Span): unknown {
    if (!(thrown instanceof SnintError) || thrown.column !== undefined || thrown.code === 'timeout') return thrown;
    return new SnintError(thrown.code, `in ${this.place(span)}: ${thrown.message}`, this.column(span.start));
  }

  hasEnoughWarnings(): boolean {
    return this.warnings.length >= MAX_WARNINGS;
  }

  warn(span: Span, remark: string): void {
    if (this.hasEnoughWarnings()) return;
    this.warnings.push(`${this.place(span)} ${remark}`);
    this.warned.push(span);
  }

  /** Warns unless the place has a warning already. */
  doubt(span: Span, remark: string): void {
    if (!this.warned.some(({ start, end }) => start <= span.end && span.start <= end)) this.warn(span, remark);
  }

  private place(span: Span): string {
    const excerpt = this.excerpt(span);
    return `${excerpt === '' ? 'the character' : `"${excerpt}"`} at column ${this.column(span.start)}`;
  }

  /** Counts characters, not UTF-16 units. */
  private column(index: number): number {
    return this.text.slice(0, index).replace(/[\u{10000}-\u{10ffff}]/gu, ' ').length + 1;
  }
}

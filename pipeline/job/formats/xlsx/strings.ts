// The text of a cell, whose parts may each have a font of their own.
import { type Attributes, isTrue, scan, type Visitor } from './xml.js';

export interface RichText {
  plain: string;
  /** With each raised part as a power, where there is one. */
  withPowers?: string;
  /** The names that have lowered letters, as they stand in the text. */
  indexedNames?: string[];
  isPartlyStruck?: boolean;
  /** Whether some letters are in the font Symbol, which shows p as π. */
  hasSymbolFont?: boolean;
}

interface Run {
  text: string;
  isRaised?: boolean;
  isLowered?: boolean;
  isSymbol?: boolean;
  isStruck?: boolean;
}

/** Workbooks write a control character as _x000D_. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function withPowers(runs: Run[]): string {
  let [text, exponent] = ['', ''];
  for (const run of [...runs, { text: '' }]) {
    if (run.isRaised) exponent += run.text;
    else {
      const power = exponent.trim();
      // The caret may have been typed too, and a space after the exponent raised with it.
      if (power !== '') text = `${text.replace(/\^$/, '')}^(${power})`;
      text += (/\s$/.test(exponent) ? ' ' : '') + run.text;
      exponent = '';
    }
  }
  return text;
}

/** Lowered digits stay part of a name, but the lowered x of a_x could become a factor. */
function indexedNames(runs: Run[]): string[] {
  return runs.flatMap(({ text, isLowered }, k) => {
    if (!isLowered || k === 0 || text.trim() === '') return [];
    const stem = runs[k - 1].text.slice(-1);
    return /^\p{L}\d+$/u.test(stem + text.trim()) ? [] : [stem + text.trim()];
  });
}

/** Collects the contents of an <si> or an <is>. */
export class RichTextReader implements Visitor {
  private runs: Run[] = [];
  private font: Omit<Run, 'text'> = {};
  /** A pronunciation guide is no part of the text. */
  private inGuide = false;

  open(name: string, { val }: Attributes): void {
    if (name === 'r') this.font = {};
    else if (name === 'rPh') this.inGuide = true;
    else if (name === 'vertAlign')
      Object.assign(this.font, { isRaised: val === 'superscript', isLowered: val === 'subscript' });
    else if (name === 'rFont') this.font.isSymbol = val === 'Symbol';
    else if (name === 'strike') this.font.isStruck = isTrue(val ?? '1');
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.inGuide = false;
    else if (name === 't' && !this.inGuide) this.runs.push({ text: unescaped(text), ...this.font });
  }

  take(): RichText {
    const { runs } = this;
    [this.runs, this.font] = [[], {}];
    const rich: RichText = {
      plain: runs
        .map(({ text }) => text)
        .join('')
        .trim(),
    };
    if (runs.some(({ isRaised }) => isRaised)) rich.withPowers = withPowers(runs).trim();
    if (runs.some(({ isLowered }) => isLowered)) rich.indexedNames = indexedNames(runs);
    if (runs.some(({ isStruck, text }) => isStruck && text.trim() !== '')) rich.isPartlyStruck = true;
    if (runs.some(({ isSymbol, text }) => isSymbol && /[a-z]/i.test(text))) rich.hasSymbolFont = true;
    return rich;
  }
}

export function readSharedStrings(xml: string): RichText[] {
  const strings: RichText[] = [];
  const reader = new RichTextReader();
  scan(xml, {
    open: (name, attributes) => reader.open(name, attributes),
    close: (name, text) => (name === 'si' ? strings.push(reader.take()) : reader.close(name, text)),
  });
  return strings;
}

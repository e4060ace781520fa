// What a cell's style says about its value. The number formats are those of ECMA-376, part 1, 18.8.30 and 18.8.31.
import { isTrue, scan } from './xml.js';

export interface Style {
  /** `altered` shows more or less than the stored number: it is in thousands, or has a π, a k or a ° after it. */
  shows: 'plain' | 'date' | 'fraction' | 'altered' | 'altered text' | 'nothing';
  /** Of a fraction: the number itself, or a ? for each digit that it may have. */
  denominator?: string;
  /** Whether it shows a negative number with no sign or brackets. */
  hidesSign?: boolean;
  /** Whether it groups the digits, so that 1100100 looks like a list. */
  groups?: boolean;
  isStruck?: boolean;
  /** Whether the font is Symbol. */
  isSymbol?: boolean;
}

const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_GROUPED = [3, 4, 37, 38, 39, 40];
const BUILT_IN_FRACTIONS = [12, 13];
/** Quoted and escaped text, padding, and colours or locales in brackets. [h] counts hours. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;

function builtInFormat(id: number): Style['shows'] {
  if (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return 'date';
  return BUILT_IN_FRACTIONS.includes(id) ? 'fraction' : 'plain';
}

/** Whether a positive or a negative number is shown with anything but its digits, its sign, brackets and a currency. */
function addsText(code: string): boolean {
  const [positive, negative = ''] = code
    .replace(/\[\$([^-\]]*)[^\]]*\]/g, '"$1"')
    .replace(/[_*].|\[[^\]]*\]/g, '')
    .split(';');
  const shown = (section: string): string =>
    section.replace(/"([^"]*)"|\\(.)|general|standard|boolean|E[-+]|[0#?.,%/@]|(?<=\/\d*)\d/gi, '$1$2');
  return /[^\s+\p{Sc}]/u.test(shown(positive)) || /[^-−\s()\p{Sc}]/u.test(shown(negative));
}

function customFormat(code: string): Style['shows'] {
  const symbols = code.replace(LITERAL, '').replace(/general|standard|boolean/gi, '0');
  const hasDigits = /[0#?]/.test(symbols.replace(/s\]?[.,]0+/gi, 's'));
  if (!hasDigits && /[dmyhsqw]/i.test(symbols)) return 'date';
  if (/^;{2,3}$/.test(code)) return 'nothing';
  if (!hasDigits && symbols.includes('@') && addsText(code)) return 'altered text';
  if (addsText(code) || /[0#?],+(?![,0#?])/.test(symbols)) return 'altered';
  return /[0#?] *\/ *[\d#?]/.test(symbols) ? 'fraction' : 'plain';
}

function formatOf(id: number, code: string | undefined): Style {
  if (code === undefined)
    return { shows: builtInFormat(id), denominator: id === 13 ? '??' : '?', groups: BUILT_IN_GROUPED.includes(id) };
  const [, negative] = code.replace(/\[[^\]]*\]/g, '').split(';');
  const hidesSign = negative !== undefined && !/[-−(]/.test(negative);
  const denominator = /\/ *([1-9]\d*|[?#]+)/.exec(code)?.[1];
  return { shows: customFormat(code), denominator, hidesSign, groups: /[0#](?:,|\\? )[0#]/.test(code) };
}

/** The styles are by the index that cells refer to. */
export function readStyles(xml: string): { styles: Style[]; mayAlter: boolean } {
  const formats = new Map<number, string>();
  const fonts: Pick<Style, 'isStruck' | 'isSymbol'>[] = [];
  const styles: Style[] = [];
  let [section, mayAlter] = ['', false];
  scan(xml, {
    open(name, { numFmtId, formatCode = '', fontId, val }) {
      const id = Number(numFmtId);
      if (/^(?:numFmts|fonts|cellStyleXfs|cellXfs|dxfs|extLst)$/.test(name)) section = name;
      else if (section === 'numFmts' && name === 'numFmt') formats.set(id, formatCode);
      else if (section === 'fonts' && name === 'font') fonts.push({});
      else if (section === 'fonts' && name === 'strike')
        Object.assign(fonts.at(-1) ?? {}, { isStruck: isTrue(val ?? '1') });
      else if (section === 'fonts' && name === 'name')
        Object.assign(fonts.at(-1) ?? {}, { isSymbol: val === 'Symbol' });
      else if (section === 'dxfs' && name === 'strike') mayAlter ||= isTrue(val ?? '1');
      else if (section === 'dxfs' && name === 'numFmt') mayAlter ||= /altered|nothing/.test(customFormat(formatCode));
      else if (section === 'cellXfs' && name === 'xf') {
        styles.push({ ...formatOf(id, formats.get(id)), ...fonts[Number(fontId)] });
      }
    },
  });
  return { styles, mayAlter };
}

// The list of a workbook's sheets, and what their cells share.
import { posix } from 'node:path';
import { readSharedStrings, type RichText } from './strings.js';
import { readStyles, type Style } from './styles.js';
import { type Attributes, isTrue, scan } from './xml.js';

export interface Workbook {
  /** Without chart sheets and others that have no cells. */
  sheets: { name: string; isHidden: boolean; xml: string }[];
  strings: RichText[];
  styles: Style[];
  /** Whether conditional formatting can strike cells through or add to them. Its conditions are not evaluated. */
  mayAlter: boolean;
  /** The text of each text box and comment. */
  notes: string[];
  /** An equation is a picture or an embedded object. */
  hasPictures: boolean;
  countsFrom1904: boolean;
  /** A program that cannot calculate saves a placeholder for each formula, and asks the spreadsheet to fill it in. */
  calculation: 'done' | 'pending' | 'manual';
}

function elementsOf(xml: string): (name: string) => Attributes[] {
  const elements: [string, Attributes][] = [];
  scan(xml, { open: (name, attributes) => elements.push([name, attributes]) });
  return (wanted) => elements.filter(([name]) => name === wanted).map(([, attributes]) => attributes);
}

const NOTES = /^xl\/(?:drawings\/drawing|comments\/?(?:comment)?)\d*\.xml$/;

function notesOf(xml: string): string[] {
  const notes = [''];
  scan(xml, {
    open: () => undefined,
    close(name, text) {
      if (name === 't' || name === 'p') notes[notes.length - 1] += name === 't' ? text : ' ';
      else if (name === 'txBody' || name === 'comment') notes.push('');
    },
  });
  return notes.map((note) => note.trim()).filter((note) => note !== '');
}

export function readWorkbook(parts: Map<string, string>): Workbook {
  const part = (path: string): string => {
    const xml = parts.get(path);
    if (xml === undefined) throw new Error(`it has no ${path}`);
    return xml;
  };
  const main = elementsOf(part('xl/workbook.xml'));
  const relations = elementsOf(part('xl/_rels/workbook.xml.rels'))('Relationship');
  const pathOf = ({ Target = '' }: Attributes): string => posix.resolve('/xl', Target).slice(1);
  const ofType = (type: string): Attributes[] => relations.filter(({ Type }) => Type?.endsWith(`/${type}`));
  const shared = (type: string): string => parts.get(ofType(type).map(pathOf)[0] ?? `xl/${type}.xml`) ?? '<none/>';

  const paths = new Map(ofType('worksheet').map((relation) => [relation.Id, pathOf(relation)]));
  const sheets = main('sheet').flatMap(({ name = '', state = 'visible', id }) => {
    const path = paths.get(id);
    return path === undefined ? [] : { name, isHidden: state !== 'visible', xml: part(path) };
  });
  const { fullCalcOnLoad, calcMode }: Attributes = main('calcPr').at(0) ?? {};
  return {
    sheets,
    strings: readSharedStrings(shared('sharedStrings')),
    ...readStyles(shared('styles')),
    notes: [...parts].flatMap(([path, xml]) => (NOTES.test(path) ? notesOf(xml) : [])),
    hasPictures: [...parts].some(([path, xml]) => path.endsWith('.rels') && /\/(?:image|oleObject)"/.test(xml)),
    countsFrom1904: main('workbookPr').some(({ date1904 }) => isTrue(date1904)),
    calculation: isTrue(fullCalcOnLoad) ? 'pending' : calcMode === 'manual' ? 'manual' : 'done',
  };
}

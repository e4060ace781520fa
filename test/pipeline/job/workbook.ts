import { strToU8, zipSync } from 'fflate';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
export const text = (value) => ` t="inlineStr"><is><t>${value}</t></is>`;
export const number = (value) => `><v>${value}</v>`;

export const workbook = (...sheets) => workbookWith({}, ...sheets);

/** Each sheet maps a row's number to its cells, by column. `charts` and `hidden` number the sheets from 1. Style 3 has the `format`, and 4 is struck. */
export function workbookWith({ main = '', charts = [], hidden = [], format = 'General', parts = {} }, ...sheets) {
  const each = (write) => sheets.map((_, k) => write(k + 1)).join('');
  const files = {
    ...parts,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><sheets>${each((k) => `<sheet name="S${k}" r:id="r${k}" state="${hidden.includes(k) ? 'hidden' : 'visible'}"/>`)}</sheets>${main}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((k) => `<Relationship Id="r${k}" Type="${RELATION}/${charts.includes(k) ? 'chart' : 'work'}sheet" Target="worksheets/${k}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="12"/><xf numFmtId="164"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`,
  };
  sheets.forEach((sheet, k) => {
    const rows = Object.entries(sheet).map(([row, cells]) => {
      const written = Object.entries(cells).map(([column, cell]) => `<c r="${column}${row}"${cell}</c>`);
      return `<row r="${row}">${written.join('')}</row>`;
    });
    files[`xl/worksheets/${k + 1}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

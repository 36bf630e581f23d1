import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { checkCase } from '../../../core/case/parse.ts';
import { tableLimits } from '../../../projects/formats/tables/sheet.ts';
import { faultCode } from '../../fault-code.ts';
import { read, rewritten } from './table-files.ts';

const pump = { id: 'Bomba d’água', bus: 'Pátio', kw: 1250.5, kvar: 300 };
const codes = ({ notes }) =>
  notes.map(({ code }) => code).filter((code) => code !== 'frequency' && code !== 'guessed-list');
const workbook = (sheets) =>
  writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

describe('CSV as people save it', () => {
  const brazilian =
    'Cliente: ACME;;;\r\nLevantamento de cargas\r\n;;;\r\nNOME;BARRA;Potência ativa (kW);POTENCIA REATIVA [kvar]\r\n\r\nBomba d’água;Pátio;1.250,5;300\r\n';

  test.each([
    ['keys', 'id,bus,kw,kvar\nBomba d’água,Pátio,1250.5,300', []],
    ['titles, Portuguese headers and decimal commas', brazilian, []],
    ['UTF-16', iconv.encode(brazilian.replaceAll(';', '\t'), 'utf-16le', { addBOM: true }), []],
    ['Windows-1252', iconv.encode(brazilian, 'windows-1252'), ['guessed-encoding']],
    ['a declared separator', 'sep=|\nkvar|kW|Bus|Load\n300|1250.5|Pátio|Bomba d’água', []],
    [
      'quotes and padding',
      '"Name", "Bus", "P (kW)", "Q (kvar)"\n "Bomba d’água", Pátio , "1,250.5", 300',
      [],
    ],
    ['other units', 'Name,Bus,P (MW),Q\nBomba d’água,Pátio,1.2505,0.3 Mvar', ['converted-unit']],
    [
      'units on a row of their own',
      'Name,Bus,P,Q\n,,(MW),(kvar)\nBomba d’água,Pátio,1.2505,300',
      ['converted-unit'],
    ],
    [
      'a margin and a column of remarks',
      ',Name,Bus,kW,kvar,Notes\n,Bomba d’água,Pátio,1250.5,300,new',
      ['unknown-column'],
    ],
    [
      'totals and a footnote',
      'Name,Bus,kW,kvar\nBomba d’água,Pátio,1250.5,300\nTotal,,1250.5,300\n\nSurveyed',
      ['skipped-row', 'skipped-row'],
    ],
  ])('%s', async (_, content, notes) => {
    const imported = await read({ 'data.csv': content });
    expect(imported.draft.loads).toEqual([pump]);
    expect(codes(imported)).toEqual(notes);
  });

  test('several files make one case, and what they leave unsaid is noted', async () => {
    const imported = await read({
      'barras.csv': 'Barra;kV\nSE;13,8\nQGBT;13,8',
      'trechos.csv': 'De;Para;Comprimento (m);R (Ω/km);X (ohm/km)\nse;QGBT;350;0,2;0,1',
      'fontes.csv': 'Nome;Barra;Tensão (pu);Em serviço\nRede;SE;1;sim',
      'espectros.csv': 'Nome;Ordem;%\nA;5;20\nB;5;3\nA;7;14\n;11;9',
    });
    expect(imported.draft.lines).toEqual([
      { id: 'Line 1', from: 'SE', to: 'QGBT', lengthKm: 0.35, rOhmPerKm: 0.2, xOhmPerKm: 0.1 },
    ]);
    expect(imported.draft.spectra.map(({ harmonics }) => harmonics.map(({ order }) => order))).toEqual([
      [5, 7, 11],
      [5],
    ]);
    expect(imported.notes.map(({ code }) => code)).toEqual([
      'converted-unit',
      'frequency',
      'named-rows',
      'letter-case',
    ]);
    expect(checkCase(imported.draft)).toEqual([]);
  });

  test('a spectrum split by a slip in its name is pointed out', async () => {
    expect(codes(await read({ 'spectra.csv': 'id,order,percent\nVFD,5,20\nvfd,7,14' }))).toEqual([
      'similar-names',
    ]);
  });

  test('a fault of the case names its row', async () => {
    const { draft, locate } = await read({
      'plant.csv': 'Buses\nid,kv\nA,13.8\n\nSources\nid,bus,voltagePu\ngrid,B,1',
    });
    expect(locate(checkCase(draft))).toMatchObject([
      { code: 'unknown-reference', file: 'plant.csv', line: 7 },
    ]);
  });
});

describe('totals and remarks', () => {
  const tables = {
    spectra: 'Name,Order,%\nVFD,5,20\nVFD,7,14',
    buses: 'Name,kV\nA,13.8\nB,0.48',
    scenarios: 'Name,Hours a year\nDay,5000\nNight,3760',
    loads: 'Name,Bus,kW,kvar\nTotal Foods,A,1,2\nb,A,3,4',
    injections: 'Name,Bus,Order,Current (A)\ni,A,5,2\ni,A,7,1',
  };
  const withRow = (list, row) => read({ [`${list}.csv`]: `${tables[list]}\n${row}` });

  test.each([
    ['spectra', 'Total'],
    ['spectra', 'Total,,34'],
    ['spectra', 'TOTAL GERAL,12,34'],
    ['spectra', 'VFD,THD,24.4'],
    ['spectra', ',,34'],
    ['buses', 'Total:'],
    ['buses', 'Sum,14.28'],
    ['scenarios', 'Total,8760'],
    ['scenarios', ',8760'],
    ['scenarios', '\nSurveyed'],
    ['loads', ',Subtotal,4,6'],
    ['loads', 'Média,,2,3'],
    ['loads', ',,4,6'],
    ['injections', 'Total,,,3'],
  ])('under %s, %j is left out with a warning', async (list, row) => {
    const imported = await withRow(list, row);
    expect(imported.draft).toEqual((await withRow(list, '')).draft);
    expect(codes(imported)).toEqual(['skipped-row']);
  });

  test.each([
    ['spectra', 'Measured'],
    ['buses', 'Total,2'],
    ['scenarios', 'Total,9000'],
    ['scenarios', 'Note: from the bills'],
  ])('under %s, %j could be an item, and is pointed out', async (list, row) => {
    expect(codes(await withRow(list, row))).toEqual(['doubtful-row']);
  });

  test('names that only start like a total are items', async () => {
    const imported = await withRow('scenarios', 'Média,8760\nTotal load,17520');
    expect([imported.draft.scenarios.length, codes(imported)]).toEqual([4, []]);
  });

  test("a spectrum's name may stand alone above its rows", async () => {
    const { draft } = await withRow('spectra', '\nSmall office UPS\n,3,80');
    expect(draft.spectra[1]).toEqual({ id: 'Small office UPS', harmonics: [{ order: 3, percent: 80 }] });
  });

  test('a first table with unknown headers is not dropped in silence', async () => {
    const { notes } = await read({ 'a.csv': `Motor,Size\nM1,30\n\nBuses\n${tables.buses}` });
    expect(notes[0]).toMatchObject({ code: 'unknown-table', line: 1 });
  });

  test('settings are read in any order of columns', async () => {
    expect((await read({ 'a.csv': ',Notes,Value,Setting\n,x,50,Frequency' })).draft.frequencyHz).toBe(50);
  });
});

describe('what is ambiguous or wrong is refused, with its place', () => {
  test.each([
    ['id;bus;kw;kvar\na;b;1.250;3', /line 2: "1.250" may have three decimals or be 1250/],
    ['id,bus,kw,kvar\na,b,"1,250",3', /line 2: "1,250" may have/],
    ['id;bus;kw;kvar\na;b;1,5;2.5\nc;d;1,250;3', /line 3: .*both decimal marks/],
    ['id,bus,kvar\nc1,b,300', /line 1: these columns fit several lists/],
    ['id,bus,kw,kvar\na,b,1,5,2,5', /line 2: this row has more cells than the header/],
    [
      'id,bus,kw,kvar\na,b,much,3\nc,d,4,NaN',
      /line 2: column C "kw": "much" is not a number in kW.\n.*line 3: column D/,
    ],
    ['id,bus,Active power (hp),kvar\na,b,10,3', /"hp" cannot be converted/],
    ['id,bus,kw,P (kW),kvar\na,b,1,2,3', /same as column C/],
    ['Loads\nid,bus,kw\na,b,1', /has no column for Reactive power \(kvar\)/],
    ['id,bus,kw,kvar\na,b,1,2\n"c,d,3', /line 3: a quotation mark is opened/],
    ['', /no table of the network was found/],
  ])('%j', (content, message) => expect(read({ 'data.csv': content })).rejects.toThrow(message));

  test('the name of the file or another number settles it', async () => {
    expect((await read({ 'Capacitores rev2.csv': 'id,bus,kvar\nc1,b,300' })).draft.capacitors).toHaveLength(
      1,
    );
    expect((await read({ 'a.csv': 'id;bus;kw;kvar\na;b;1.250;0,5' })).draft.loads[0].kw).toBe(1250);
    expect((await read({ 'a.csv': 'id,bus,kw,kvar\na,b,1,3' })).notes[0].message.en).toMatch(
      /taken as Loads. If it holds Generators/,
    );
    const usual = await read({ 'a.csv': 'id;bus;kw;kvar\na;b;1,250;3' });
    expect([usual.draft.loads[0].kw, codes(usual)]).toEqual([1.25, ['decimal-mark']]);
  });
});

describe('workbooks', () => {
  const loads = (...row) =>
    workbook({ CARGAS: [['Plant survey'], [], ['Nome', 'Barra', 'kW', 'kvar'], row] });

  test('numbers may be names, and text may be numbers', async () => {
    const { draft } = await read({ 'a.xlsx': await loads(7, 101, '12,5', 3) });
    expect(draft.loads).toEqual([{ id: '7', bus: '101', kw: 12.5, kvar: 3 }]);
  });

  test('a cell formatted as a percentage is read as it is shown', async () => {
    const rows = [
      ['Name', 'Order', 'Magnitude (%)'],
      ['s', 5, { value: 0.175, format: '0.0%' }],
      ['s', 7, 0.5],
    ];
    const { draft } = await read({ 'a.xlsx': await workbook({ Spectra: rows }) });
    expect(draft.spectra[0].harmonics.map(({ percent }) => percent)).toEqual([17.5, 0.5]);
  });

  test('a date and a failed formula are faults, not empty cells', async () => {
    const dated = await loads({ value: new Date(0), format: 'dd/mm' }, 'b', 1, 2);
    await expect(read({ 'a.xlsx': dated })).rejects.toThrow(
      /a.xlsx \[CARGAS\], line 4: column A "Nome": .* date/,
    );
    const failed = rewritten(await loads('a', 'b', 1, 2), {
      'xl/worksheets/sheet1.xml': (xml) =>
        xml.replace('<c r="D4"><v>2', '<c r="D4" t="e"><f>1/0</f><v>#DIV/0!'),
    });
    await expect(read({ 'a.xlsx': failed })).rejects.toThrow(
      /column D "kvar": its formula gives the error #DIV\/0!/,
    );
  });

  test.each(['', '<v></v>', '<v/>'])('so is a formula saved without its result (%j)', async (value) => {
    const bytes = rewritten(await loads('a', 'b', 1, 2), {
      'xl/worksheets/sheet1.xml': (xml) => xml.replace('<c r="D4"><v>2</v>', `<c r="D4"><f>C4*2</f>${value}`),
    });
    await expect(read({ 'a.xlsx': bytes })).rejects.toThrow(
      /column D "kvar": its formula was never calculated/,
    );
  });

  test('a cell merged down several rows holds for each', async () => {
    const rows = [
      ['Name', 'Bus', 'kW', 'kvar', 'Spectrum'],
      ['a', 'A', 1, 2, { value: 'VFD', rowSpan: 2 }],
      ['b', 'A', 3, 4, null],
      ['c', 'A', 5, 6, null],
    ];
    const imported = await read({ 'a.xlsx': await workbook({ Empty: [], Loads: rows }) });
    expect(imported.draft.loads.map(({ spectrum }) => spectrum)).toEqual(['VFD', 'VFD', undefined]);
    expect(codes(imported)).toEqual(['merged-cells']);
  });

  test('a file is known by its content, and a damaged one is refused', async () => {
    const bytes = await loads('a', 'b', 1, 2);
    expect((await read({ 'a.csv': bytes })).draft.loads).toHaveLength(1);
    expect(await faultCode(read({ 'a.xlsx': bytes.subarray(0, bytes.length / 2) }))).toBe('damaged-workbook');
    expect(await faultCode(read({ 'a.xlsx': Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0) }))).toBe(
      'old-workbook',
    );
  });
});

describe('size limits', () => {
  test('a small archive that inflates past the limit is stopped', async () => {
    const chunks = [];
    const archive = new Zip((_, chunk) => chunks.push(chunk));
    // The archive declares the size of its deflated bytes, a thousandth of the truth.
    const sheet = Object.assign(new ZipPassThrough('xl/worksheets/sheet1.xml'), { compression: 8 });
    archive.add(sheet);
    const spaces = deflateRawSync(Buffer.alloc(10_000_000, ' '), { finishFlush: constants.Z_FULL_FLUSH });
    for (let count = 0; count < 150; count++) sheet.push(spaces, count === 149);
    archive.end();
    const bytes = Buffer.concat(chunks);
    expect(bytes.length).toBeLessThan(tableLimits.inflatedBytes / 100);
    await expect(read({ 'a.xlsx': bytes })).rejects.toThrow(/unpacks to more than 200 MB/);
  });

  test.each([
    ['<row r="2000000000"></row>', 'too-large'],
    ['<row r="900000"><c r="ZZ900000"><v>1</v></c></row>', 'too-large'],
    ['<row r="2"><c r="A2" r="ZZZZZ2"><v>1</v></c></row>', 'too-large'],
    ['<row r="2"><c r="B</row>2"><v>1</v></c></row>', 'damaged-workbook'],
    ['<row r="2"><c s=">" r="ZZZZZ2"><v>1</v></c></row>', 'damaged-workbook'],
  ])('a far cell is refused before its sheet is laid out: %s', async (row, code) => {
    const far = rewritten(await workbook({ Buses: [['id', 'kv']] }), {
      'xl/worksheets/sheet1.xml': (xml) => xml.replace('</sheetData>', `${row}</sheetData>`),
    });
    expect(await faultCode(read({ 'a.xlsx': far }))).toBe(code);
  });

  test.each([
    ['too many cells', ','.repeat(tableLimits.cells + 1)],
    ['one very wide row', `id,kv${','.repeat(10_000)}\n${'a,1\n'.repeat(2_000)}`],
    ['too many tables', 'Buses\nid,kv\na,1\n'.repeat(201)],
  ])('so is a CSV file with %s', async (_, content) => {
    expect(await faultCode(read({ 'a.csv': content }))).toBe('too-large');
  });
});

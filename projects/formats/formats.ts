import { text } from '../../core/language/text.ts';
import { mainScripts } from './dss/main-script.ts';
import type { Format } from './format.ts';

/** Of several files chosen together, the one whose format comes first here is read. */
export const formats: Format[] = [
  {
    id: 'json',
    label: text('Sintonia case', 'Caso do Sintonia'),
    extensions: ['json'],
    reader: async () => (await import('./json/json-case.ts')).readJsonCase,
    writer: async () => (await import('./json/json-case.ts')).writeJsonCase,
  },
  {
    id: 'matpower',
    label: text('MATPOWER case', 'Caso do MATPOWER'),
    extensions: ['m'],
    reader: async () => (await import('./matpower/read.ts')).readMatpower,
  },
  {
    id: 'dss',
    label: text('OpenDSS script', 'Script do OpenDSS'),
    extensions: ['dss'],
    mainOf: mainScripts,
    reader: async () => (await import('./dss/read.ts')).readDss,
    writer: async () => (await import('./dss/write.ts')).writeDss,
  },
  {
    id: 'xlsx',
    label: text('Excel workbook', 'Pasta de trabalho do Excel'),
    extensions: ['xlsx'],
    reader: async () => (await import('./tables/read-tables.ts')).readTables,
    writer: async () => (await import('./tables/write-tables.ts')).writeWorkbook,
  },
  {
    id: 'csv',
    label: text('CSV tables', 'Tabelas CSV'),
    extensions: ['csv', 'tsv'],
    // The reader takes in all that were chosen, whichever it starts from.
    mainOf: (paths) => paths.slice(0, 1),
    reader: async () => (await import('./tables/read-tables.ts')).readTables,
    writer: async () => (await import('./tables/write-tables.ts')).writeCsv,
  },
];

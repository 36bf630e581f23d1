import type { fileCalls, FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import type { Handlers } from '../session/handler.ts';

export const kinds = {
  xlsx: { label: text('Excel workbook', 'Pasta de trabalho do Excel'), extensions: ['xlsx'] },
  csv: { label: text('CSV table', 'Tabela CSV'), extensions: ['csv'] },
  svg: { label: text('SVG drawing', 'Desenho SVG'), extensions: ['svg'] },
  png: { label: text('PNG image', 'Imagem PNG'), extensions: ['png'] },
} satisfies Record<string, FileKind>;

const pngPrefix = 'data:image/png;base64,';

function chartContent(format: 'svg' | 'png', content: string): string | Uint8Array {
  if (format === 'svg' && content.includes('<svg')) return content;
  if (format === 'png' && content.startsWith(pngPrefix))
    return Buffer.from(content.slice(pngPrefix.length), 'base64');
  const message = text('The chart has not been drawn yet.', 'O gráfico ainda não foi desenhado.');
  throw new InputError({ code: 'not-a-chart', message });
}

export const fileHandlers: Handlers<typeof fileCalls> = {
  'file/show': ({ file }, { session }) => session.window.show(session.files.writtenPathOf(file), file),
  'table/export': ({ format, ...table }, { session, signal }) =>
    session.files.save(
      { title: text('Export table', 'Exportar tabela'), kind: kinds[format], name: table.name },
      () => session.pool.run('table/write', { format, table, language: session.language }, { signal }),
    ),
  'chart/export': ({ name, format, content }, { session }) => {
    const chart = chartContent(format, content);
    return session.files.save(
      { title: text('Save chart', 'Salvar gráfico'), kind: kinds[format], name },
      () => chart,
    );
  },
};

import { readFileSync } from 'node:fs';
import type { controlCalls } from '../../core/api/control.ts';
import { text } from '../../core/language/text.ts';
import type { Handlers } from '../session/handler.ts';
import { comtradeKind, saveComtrade } from './comtrade-files.ts';
import { exampleControllerPath } from './example.ts';

export const controlHandlers: Handlers<typeof controlCalls> = {
  'control/export': async ({ name, ...record }, { session: { files } }) => {
    const path = await files.askToSave({
      title: text('Export the waveforms', 'Exportar as formas de onda'),
      kind: comtradeKind,
      name,
    });
    if (path === undefined) return null;
    saveComtrade(path, { station: name, ...record });
    return files.grantWritten(path);
  },
  'control/link': ({ variantId, ...order }, call) =>
    call.session.pool.run(
      'control/link',
      { draft: call.session.project.variant(variantId).draft, ...order },
      call,
    ),
  'control/saveExample': (_, { session }) =>
    session.files.save(
      {
        title: text('Save the example controller', 'Salvar o controlador de exemplo'),
        kind: { label: text('JavaScript program', 'Programa JavaScript'), extensions: ['mjs'] },
        name: 'example-controller',
      },
      () => readFileSync(exampleControllerPath),
    ),
};

import type { Draft } from '../../../core/api/patch.ts';
import type { Colouring } from '../../../core/diagram/colouring.ts';
import { diagramImage, type DiagramSheet } from '../../../core/diagram/sheets.ts';
import { api } from '../../api.ts';
import { language, t } from '../../language.ts';
import { attempt, useNotices } from '../../stores/notices.ts';

const LONGEST_PNG_SIDE = 8000;

async function asPng({ svg, width, height }: DiagramSheet): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(3, LONGEST_PNG_SIDE / Math.max(width, height));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * scale,
    height: height * scale,
  });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The image could not be drawn.');
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}

/** The whole diagram with its legend, on white whatever the theme. */
export async function exportImage(draft: Draft, format: 'svg' | 'png', colouring?: Colouring): Promise<void> {
  const write = async () => {
    const sheet = diagramImage(draft, { language: language.value, colouring });
    const content = format === 'svg' ? sheet.svg : await asPng(sheet);
    return api.call('chart/export', { name: t('One-line diagram', 'Diagrama unifilar'), format, content });
  };
  useNotices().saved(await attempt(write()));
}

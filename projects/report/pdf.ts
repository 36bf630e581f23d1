import { createRequire } from 'node:module';
import pdfmake from 'pdfmake';
import type { TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { FONT } from './page.ts';

const { resolve } = createRequire(import.meta.url);

/** DejaVu has the Greek letters and the ∠ that the usual fonts lack. */
const faces = {
  normal: resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'),
  bold: resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'),
};

export async function renderPdf(document: TDocumentDefinitions): Promise<Uint8Array> {
  pdfmake.setFonts({ [FONT]: { ...faces, italics: faces.normal, bolditalics: faces.bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(faces).includes(path));
  return pdfmake.createPdf(document).getBuffer();
}

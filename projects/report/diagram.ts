import { colouringOf } from '../../core/diagram/colouring.ts';
import { busReadings } from '../../core/diagram/readings.ts';
import { diagramSheets } from '../../core/diagram/sheets.ts';
import { both, say } from '../../core/language/text.ts';
import { whole, type Piece } from './blocks.ts';
import type { ReportVariant } from './input.ts';
import { FONT, type Page } from './page.ts';
import { harmonicsOf } from './studies.ts';

/** Kept free on a sheet's page for the chapter's heading and the caption. */
const TEXT_ROOM = 100;

/** Each variant coloured by compliance. Only the first gets enlarged parts of a large network. */
export function diagramPieces(
  variants: readonly ReportVariant[],
  { language, width, height }: Page,
): Piece[] {
  return variants.flatMap((variant, index) => {
    const result = harmonicsOf(variant);
    const colouring = result && colouringOf(busReadings(result), 'compliance', 'paper');
    const room = {
      width,
      height: height - TEXT_ROOM,
      language,
      colouring,
      ...(index > 0 ? { mostDetails: 0 } : {}),
    };
    return diagramSheets(variant.source, room).map((sheet) => {
      const caption = variants.length > 1 ? both`${variant.name}. ${sheet.caption}` : sheet.caption;
      return whole([
        { svg: sheet.svg, width: sheet.width, font: FONT },
        { text: say(caption, language), style: 'caption', margin: [0, 3, 0, 14] },
      ]);
    });
  });
}

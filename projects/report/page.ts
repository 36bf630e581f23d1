import type { Language } from '../../core/language/text.ts';
import { palette } from '../../core/presentation/chart-style.ts';

export const FONT = 'DejaVu';
export const MARGIN = 50;

export const colours = { ...palette('paper'), accent: '#16456e', band: '#f1f4f8' };

export const papers = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } };

/** What every part of the report needs to lay itself out. Lengths are points. */
export interface Page {
  language: Language;
  /** Between the margins. */
  width: number;
  height: number;
}

export const styles = {
  chapter: { fontSize: 16, bold: true, color: colours.accent },
  section: { fontSize: 12, bold: true, color: colours.accent },
  topic: { fontSize: 10.5, bold: true },
  title: { fontSize: 9, bold: true },
  caption: { fontSize: 7.5, color: colours.muted },
};

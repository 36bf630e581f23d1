import type { Pen, Stroke } from './drawing.ts';
import { toView, type Point, type View } from './geometry.ts';
import type { Label } from './labels.ts';
import type { PlacedSymbol } from './scene.ts';
import { symbols, type OneLineSymbol } from './symbols.ts';

function number(value: number): string {
  return String(Math.round(value * 100) / 100);
}

function escaped(words: string): string {
  return words
    .toWellFormed()
    .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

/** Near enough to DejaVu Sans, the wider of the fonts used, to keep labels apart. */
export function approximateWidth(words: string, bold: boolean): number {
  const widthOf = (letter: string): number =>
    /[ .,:;'|!iIjlft()-]/.test(letter)
      ? 0.34
      : /[mwMW%…]/.test(letter)
        ? 0.96
        : /\p{Lu}/u.test(letter)
          ? 0.7
          : 0.63;
  return [...words].reduce((sum, letter) => sum + widthOf(letter), 0) * (bold ? 1.12 : 1);
}

/** Writes plain SVG, with nothing that a PDF converter would drop. */
export class SvgPen implements Pen {
  readonly parts: string[] = [];
  private readonly view: View;
  private readonly surface: string;

  constructor(view: View, surface: string) {
    this.view = view;
    this.surface = surface;
  }

  wires(wires: Point[][], { colour, width, dashed }: Stroke): void {
    const path = wires.map((wire) => `M${wire.map((point) => this.pair(point)).join('L')}`).join('');
    const dashes = dashed ? ` stroke-dasharray="${number(4 * width)} ${number(3 * width)}"` : '';
    if (path)
      this.parts.push(
        `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${number(width)}"${dashes}/>`,
      );
  }

  symbols(placed: PlacedSymbol[], { colour, width }: Stroke): void {
    const { scale } = this.view;
    for (const symbol of placed) {
      const { body, lines, solid }: OneLineSymbol = symbols[symbol.name];
      const turn = number((symbol.angle * 180) / Math.PI);
      this.parts.push(
        `<g transform="translate(${this.pair(symbol)}) rotate(${turn}) scale(${scale.toPrecision(4)})" stroke="${colour}" stroke-width="${number(width / scale)}" stroke-linejoin="round">`,
        body ? `<path d="${body}" fill="${this.surface}"/>` : '',
        lines ? `<path d="${lines}" fill="none"/>` : '',
        solid ? `<path d="${solid}" fill="${colour}"/>` : '',
        '</g>',
      );
    }
  }

  dots(points: Point[], colour: string, radius: number, flagged: boolean): void {
    const [r, d] = [number(radius), number(2 * radius)];
    const shape = flagged
      ? `m-${r} 0l${r} ${r}l${r}-${r}l-${r}-${r}Z`
      : `m-${r} 0a${r} ${r} 0 1 0 ${d} 0a${r} ${r} 0 1 0-${d} 0Z`;
    const path = points.map((point) => `M${this.pair(point)}${shape}`).join('');
    if (path) this.parts.push(`<path d="${path}" fill="${colour}"/>`);
  }

  /** On a veil of the background, so that a wire behind it does not cross the letters. */
  label({ x, y, text, size, tone }: Pick<Label, 'x' | 'y' | 'text' | 'size' | 'tone'>, colour: string): void {
    const bold = tone !== 'detail';
    const width = approximateWidth(text, bold) * size;
    this.parts.push(
      `<rect x="${number(x)}" y="${number(y - 0.85 * size)}" width="${number(width)}" height="${number(1.1 * size)}" fill="${this.surface}" fill-opacity="0.85"/>`,
      `<text x="${number(x)}" y="${number(y)}" font-size="${number(size)}"${bold ? ' font-weight="bold"' : ''} fill="${colour}">${escaped(text)}</text>`,
    );
  }

  private pair(point: Point): string {
    const { x, y } = toView(point, this.view);
    return `${number(x)} ${number(y)}`;
  }
}

import { sizeLimits } from '../../../../core/case/size-limits.ts';
import type { Spectrum } from '../../../../core/elements/spectrum.ts';
import { text } from '../../../../core/language/text.ts';
import { spectrumClass, type WithSpectrum } from '../classes/curves.ts';
import { tidy, type Conversion, type Origin } from './conversion.ts';

export type Harmonics = Required<Spectrum['harmonics'][number]>[];

/** OpenDSS takes two orders this close to be one. */
const SAME_ORDER = 0.01;

/** Turns spectra into the case's, each once. */
export class Spectra {
  private readonly conversion: Conversion;
  private readonly added = new Map<string, { id: string; whole: boolean } | undefined>();

  constructor(conversion: Conversion) {
    this.conversion = conversion;
  }

  /**
   * The rows that are solved, with angles taken when the fundamental is at 0°. `pace` is the source's own
   * frequency over the network's.
   */
  rows(name: string | undefined, pace = 1): Harmonics {
    if (name === undefined) return [];
    const { circuit } = this.conversion;
    const spectrum = circuit.get(spectrumClass, name);
    const { numharm, percents, degrees } = spectrum.state;
    const orders = spectrum.state.orders.slice(0, Math.max(0, numharm));
    const reference = degrees[orders.findIndex((order) => Math.round(order) === 1)] ?? 0;
    const wanted = circuit.options.orders;
    const rows = new Map<number, Harmonics[number]>();
    orders.forEach((own, row) => {
      const [order, percent] = [tidy(own * pace), percents[row] ?? 0];
      if (
        Math.abs(order - 1) < 1e-9 ||
        rows.has(order) ||
        wanted?.every((other) => Math.abs(other - order) >= SAME_ORDER)
      )
        return;
      rows.set(order, {
        order,
        percent: Math.abs(percent),
        degrees: tidy(((degrees[row] ?? 0) - own * reference + (percent < 0 ? 180 : 0)) % 360),
      });
    });
    const solved = [...rows.values()].filter(({ order }) => order > 0 && order <= sizeLimits.highestOrder);
    if (solved.length < rows.size)
      this.conversion.unsupported(spectrum, `(harmonic ≤ 0, > ${sizeLimits.highestOrder})`);
    return solved;
  }

  /** The spectrum of a load or a generator, or undefined where it is linear. `whole` when it has no interharmonic. */
  of(origin: Origin & { state: WithSpectrum }): { id: string; whole: boolean } | undefined {
    const { conversion, added } = this;
    const { spectrum: name, spectrumNamed } = origin.state;
    if (name === undefined) return undefined;
    if (!added.has(name)) {
      const harmonics = this.rows(name);
      const spectrum = conversion.circuit.get(spectrumClass, name);
      const id = harmonics.length > 0 ? conversion.add('spectra', spectrum, { harmonics }) : undefined;
      added.set(
        name,
        id === undefined ? undefined : { id, whole: harmonics.every(({ order }) => Number.isInteger(order)) },
      );
    }
    if (!spectrumNamed && origin.enabled && added.get(name)) {
      const message = text(
        `as in OpenDSS, each ${origin.kind} that names no spectrum is a harmonic source with the spectrum "${name}". For a real study, give each its own spectrum, or none.`,
        `como no OpenDSS, cada ${origin.kind} que não indica espectro é fonte de harmônicas com o espectro "${name}". Em um estudo real, dê a cada um o seu espectro, ou nenhum.`,
      );
      conversion.noteOnce(`default-spectrum-${origin.kind}`, origin.place, message, 'warning');
    }
    return added.get(name);
  }
}

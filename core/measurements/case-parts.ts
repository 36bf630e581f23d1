import type { Spectrum } from '../elements/spectrum.ts';
import { sequenceOf } from '../network/device.ts';
import { degreesOf, polar } from '../numeric/complex.ts';
import type { Meter } from '../studies/estimation/settings.ts';
import { meanOfPhases, type MeasuredSpectrum } from './measured-spectrum.ts';
import { isLineToLine } from './recording.ts';

/** Smaller orders are the meter's noise, and each would cost a solve of the network. */
export const LEAST_PERCENT = 0.05;

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
const turn = (degrees: number): number => Number(degreesOf(polar(1, degrees)).toFixed(2));
const significant = ({ harmonics }: MeasuredSpectrum) =>
  harmonics.filter(({ percent }) => percent >= LEAST_PERCENT);

/** Voltages to neutral say more than those between phases, which lack the zero sequence. */
export function bestChannels(
  spectra: MeasuredSpectrum[],
  quantity: MeasuredSpectrum['quantity'],
): MeasuredSpectrum[] {
  const own = spectra.filter((spectrum) => spectrum.quantity === quantity);
  const toNeutral = own.filter(({ phase }) => !isLineToLine(phase));
  return toNeutral.length > 0 ? toNeutral : own;
}

/**
 * A current as a load's spectrum, or a voltage as a source's background. Between phases the positive sequence
 * leads its phase voltage by 30° and the negative lags it, which is undone.
 */
export function spectrumHarmonics(channels: MeasuredSpectrum[]): Spectrum['harmonics'] {
  const mean = meanOfPhases(channels);
  return significant(mean).map(({ order, percent, degrees }) => {
    const shift = isLineToLine(mean.phase) ? 30 * order - (sequenceOf(order) === 'negative' ? -30 : 30) : 0;
    return {
      order,
      percent: rounded(percent, 5),
      ...(degrees === undefined ? {} : { degrees: turn(degrees + shift) }),
    };
  });
}

/** Where a current was measured: the bus's own harmonic sources, or a branch. */
export type CurrentPlace = Pick<Meter, 'line' | 'transformer'> & {
  /** The clamps counted current as positive towards the bus, as on a supply; otherwise away from it, as on a load. */
  towardsBus: boolean;
};

function readingsOf(spectrum: MeasuredSpectrum, flip: boolean): Meter['harmonics'] {
  const { quantity, fundamental, fundamentalDegrees } = spectrum;
  return significant(spectrum).map(({ order, percent, degrees }) => {
    // A percentage of voltage is safe from the ratio of a VT that the meter was not told about.
    const size =
      quantity === 'current' && fundamental !== null
        ? { amps: rounded((percent * fundamental) / 100, 5) }
        : { percent: rounded(percent, 5) };
    const lag = quantity === 'voltage' ? 0 : fundamentalDegrees;
    return {
      order,
      ...size,
      ...(degrees === undefined || lag === undefined
        ? {}
        : { degrees: turn(degrees + order * lag + (flip ? 180 : 0)) }),
    };
  });
}

/** The meters that some channels of one quantity make: one for each phase, or their mean in a balanced network. */
export function metersFrom(
  channels: MeasuredSpectrum[],
  name: string,
  bus: string,
  threePhase: boolean,
  place: CurrentPlace = { towardsBus: false },
): Meter[] {
  const { towardsBus, ...branch } = place;
  const inBranch = branch.line !== undefined || branch.transformer !== undefined;
  const meters = (threePhase ? channels : [meanOfPhases(channels)]).map((spectrum): Meter => {
    const isVoltage = spectrum.quantity === 'voltage';
    const phase = Number(String(spectrum.phase)[0]);
    return {
      id: `${name} ${isVoltage ? 'V' : 'I'}${threePhase ? spectrum.phase : ''}`,
      bus,
      ...(isVoltage
        ? { quantity: 'voltage' }
        : inBranch
          ? { quantity: 'current', ...branch }
          : { quantity: 'injection' }),
      ...(threePhase ? { phase } : {}),
      ...(isLineToLine(spectrum.phase) ? { lineToLine: true } : {}),
      // A branch current counts away from its bus, and an injection towards it.
      harmonics: readingsOf(spectrum, !isVoltage && towardsBus === inBranch),
    };
  });
  return meters.filter(({ harmonics }) => harmonics.length > 0);
}

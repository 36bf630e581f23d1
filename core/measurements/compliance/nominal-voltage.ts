import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import { isLineToLine, type Phase } from '../recording.ts';

/** Line to line. In Brazil, where PRODIST applies, 230/400 V is rare and would be taken for a high 220/380 V. */
const brazilianVolts = [
  220, 380, 440, 480, 690, 2300, 4160, 6900, 11_400, 13_800, 23_000, 34_500, 69_000, 88_000, 138_000, 230_000,
];
const otherVolts = [
  208, 400, 600, 3300, 6600, 10_000, 11_000, 12_470, 15_000, 20_000, 33_000, 66_000, 110_000, 115_000,
  132_000, 161_000,
];

/** A measured voltage further than this factor from the nominal is of something else, such as a VT's secondary. */
const NEAR_FACTOR = 1.25;

export interface Nominal {
  lineVolts: number;
  /** The measured voltage is of this size, so its steady-state bands can be judged. */
  matches: boolean;
}

const distance = (a: number, b: number): number => Math.abs(Math.log(a / b));
const nearest = (candidates: number[], volts: number): number =>
  highest(candidates, (candidate) => -distance(candidate, volts)) ?? volts;

/** The nominal voltage line to line, from the one given (of either kind) or else from the one measured. */
export function nominalVoltage(
  given: number | undefined,
  measured: { phase: Phase; volts: number } | undefined,
  brazilian: boolean,
  notebook: Notebook,
): Nominal {
  const lineVolts = measured && measured.volts * (isLineToLine(measured.phase) ? 1 : Math.sqrt(3));
  const isNear = (volts: number): boolean =>
    lineVolts !== undefined && distance(volts, lineVolts) < Math.log(NEAR_FACTOR);
  if (given !== undefined) {
    const asLine = [given, given * Math.sqrt(3)].find(isNear);
    if (asLine === undefined && measured) {
      notebook.warn('nominal-voltage-differs', () =>
        text(
          en`The meter read about ${measured.volts} V, far from the nominal ${given} V. The limits are those of ${given} V line to line, and steady-state voltage is not judged.`,
          pt`O medidor leu cerca de ${measured.volts} V, longe dos ${given} V nominais. Valem os limites de ${given} V entre fases, e a tensão em regime permanente não é avaliada.`,
        ),
      );
    }
    // 220·√3 is 381, which everyone calls 380.
    const usual = nearest([...brazilianVolts, ...otherVolts], asLine ?? given);
    return {
      lineVolts: distance(usual, asLine ?? given) < 0.006 ? usual : (asLine ?? given),
      matches: asLine !== undefined,
    };
  }
  const usual = nearest(brazilian ? brazilianVolts : [...brazilianVolts, ...otherVolts], lineVolts ?? 380);
  const assumed = lineVolts === undefined || isNear(usual) ? usual : lineVolts;
  const basis = measured
    ? text('the usual value nearest to the readings', 'o valor usual mais próximo das leituras')
    : text('for the file has no voltage in volts', 'pois o arquivo não traz tensão em volts');
  notebook.warn('nominal-voltage-assumed', () =>
    text(
      en`No nominal voltage was given. The limits are those of ${assumed} V line to line, ${basis}. Give it if that is wrong (--nominal-volts).`,
      pt`A tensão nominal não foi informada. Valem os limites de ${assumed} V entre fases, ${basis}. Informe-a se estiver errada (--nominal-volts).`,
    ),
  );
  return { lineVolts: assumed, matches: measured !== undefined };
}

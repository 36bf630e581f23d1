import type { Note } from '../../../core/language/faults.ts';
import { en, listOf, pt, text, type Text } from '../../../core/language/text.ts';
import { median } from '../../../core/measurements/percentile.ts';
import type { ReadOptions } from '../../../core/measurements/read-options.ts';
import { assumption, channelName, unitOf, warning } from '../../../core/measurements/recording.ts';
import { parseUnit } from '../units.ts';
import { isMeasure, type Candidate } from './trend-columns.ts';

type Finding = { percent: boolean; because?: Text };

const near = (ratio: number, within: number): boolean => ratio > 1 / within && ratio < within;

/** Whether a channel's harmonics are percentages, from how they add up against its other columns. */
function infer(channel: Candidate[], unstated: Candidate[]): Finding | undefined {
  const find = (use: string, order?: number) =>
    channel.find(({ meaning }) => meaning.use === use && meaning.order === order);
  const [thd, first, rms] = [find('thd'), find('harmonic', 1), find('rms')];
  const firstValues = first?.sample.numbers.filter((value) => Math.abs(value) > 0) ?? [];
  if (firstValues.length > 0 && firstValues.every((value) => Math.abs(value - 100) < 0.006)) {
    return { percent: true, because: text('order 1 reads 100', 'a ordem 1 vale 100') };
  }
  if (!thd) return undefined;
  const higher = unstated.filter(({ meaning }) => meaning.order !== 1);
  const ratios = thd.sample.numbers.map(
    (total, row) => Math.hypot(...higher.map(({ sample }) => sample.numbers[row] || 0)) / total,
  );
  const base = first ?? rms;
  const scale = parseUnit(base?.meaning.unit)?.factor ?? 1;
  const asPercent = median(ratios);
  const asAbsolute = median(
    ratios.map((ratio, row) => (100 * ratio) / Math.abs(scale * (base?.sample.numbers[row] ?? NaN))),
  );
  // The orders may add up to less than the THD, when some are not exported, but never to more.
  const misfit = (ratio: number): number => (ratio > 1 ? 4 : 1) * Math.abs(Math.log(ratio));
  const percent = !(misfit(asAbsolute) < misfit(asPercent));
  const [chosen, other] = percent ? [asPercent, asAbsolute] : [asAbsolute, asPercent];
  if (!near(chosen, 1.02) && (!near(chosen, 1.35) || near(other, 1.1))) return undefined;
  return {
    percent,
    because: text("so they add up to the meter's own THD", 'assim somam a DHT do próprio medidor'),
  };
}

function guess(channel: Candidate[], title: string): Finding {
  const first = channel.find(({ meaning }) => meaning.use === 'harmonic' && meaning.order === 1);
  const sameAsFirst = first !== undefined && first.meaning.unit === undefined;
  return { percent: /%|percent/i.test(title) || !sameAsFirst };
}

function noteFindings(findings: { channel: Text; finding: Finding }[], notes: Note[]): void {
  for (const alike of Map.groupBy(
    findings,
    ({ finding }) => `${finding.percent} ${finding.because?.en}`,
  ).values()) {
    const { percent, because } = alike[0].finding;
    const channels = listOf(alike.map(({ channel }) => channel));
    const unit = percent
      ? text('percent of the fundamental', 'porcentagem da fundamental')
      : text('volts or amps', 'volts ou ampères');
    const read = text(
      en`The harmonics of ${channels} state no unit and were read as ${unit}`,
      pt`As harmônicas de ${channels} não trazem unidade e foram lidas em ${unit}`,
    );
    const check = text(
      en`${read}. Nothing in the file confirms it: check, and give the unit if it is wrong (--harmonic-unit).`,
      pt`${read}. Nada no arquivo o confirma: confira e informe a unidade se estiver errada (--harmonic-unit).`,
    );
    notes.push(
      because
        ? assumption('harmonic-unit', text(en`${read}, because ${because}.`, pt`${read}, porque ${because}.`))
        : warning('harmonic-unit', check),
    );
  }
}

/** Gives every measuring column a unit. Harmonics without one are percent or volts, which the data must tell. */
export function fillUnits(
  candidates: Candidate[],
  title: string,
  given: ReadOptions['harmonicUnit'],
  notes: Note[],
): void {
  const measures = candidates.filter(({ meaning }) => isMeasure(meaning));
  const channels = [
    ...Map.groupBy(measures, ({ meaning }) => `${meaning.quantity} ${meaning.phase}`).values(),
  ].map((members) => {
    const unstated = members.filter(({ meaning }) => meaning.use === 'harmonic' && !parseUnit(meaning.unit));
    const { quantity = 'voltage', phase = 1 } = members[0].meaning;
    return {
      members,
      unstated,
      quantity,
      phase,
      inferred: unstated.length > 0 ? infer(members, unstated) : undefined,
    };
  });
  const findings = channels.flatMap(({ members, unstated, quantity, phase, inferred }) => {
    // A meter writes all its phases alike, so an idle one follows the others.
    const sibling = channels.find((other) => other.quantity === quantity && other.inferred)?.inferred;
    const finding = given ? { percent: given === 'percent' } : (inferred ?? sibling ?? guess(members, title));
    const absolute =
      members.find(({ meaning }) => parseUnit(meaning.unit)?.base === unitOf(quantity))?.meaning.unit ??
      unitOf(quantity);
    const asked = !given && unstated.some(({ meaning }) => meaning.order !== 1);
    for (const { meaning, sample } of members) {
      if (parseUnit(meaning.unit)) continue;
      const isPercent = meaning.order === 1 ? near(median(sample.numbers) / 100, 1.0001) : finding.percent;
      meaning.unit =
        meaning.use === 'angle'
          ? '°'
          : meaning.use === 'thd' || (meaning.use === 'harmonic' && isPercent)
            ? '%'
            : absolute;
    }
    return asked ? [{ channel: channelName({ quantity, phase }), finding }] : [];
  });
  noteFindings(findings, notes);
}

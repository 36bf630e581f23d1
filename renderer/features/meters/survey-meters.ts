import type { Case } from '../../../core/case/schema.ts';
import { InputError } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import { bestChannels, metersFrom, type CurrentPlace } from '../../../core/measurements/case-parts.ts';
import type { Snapshot } from '../../../core/measurements/measured-spectrum.ts';
import { clockText } from '../../../core/measurements/recording.ts';
import type { Meter } from '../../../core/studies/estimation/settings.ts';
import { t } from '../../language.ts';
import { spectraOf } from './measurements.ts';

/** How one measurement takes part in an estimation. */
export interface Placement {
  measurement: Measurement;
  bus: string;
  voltage: boolean;
  current?: CurrentPlace;
}

/** Where a clamp can be at a bus. A value is its `CurrentPlace` as JSON, so that it compares by content. */
export function currentPlaces(
  source: Case,
  bus: string | undefined,
): { value: string | undefined; label: string }[] {
  const option = (place: CurrentPlace, label: string) => ({ value: JSON.stringify(place), label });
  const branches = (['line', 'transformer'] as const).flatMap((kind) =>
    (kind === 'line' ? source.lines : source.transformers)
      .filter(({ from, to }) => from === bus || to === bus)
      .flatMap(({ id }) => [
        option({ [kind]: id, towardsBus: true }, t(`Arriving by ${id}`, `Chegando por ${id}`)),
        option({ [kind]: id, towardsBus: false }, t(`Leaving by ${id}`, `Saindo por ${id}`)),
      ]),
  );
  const loads = option(
    { towardsBus: false },
    t("Drawn by the bus's nonlinear loads", 'Absorvida pelas cargas não lineares da barra'),
  );
  return [{ value: undefined, label: t('Not used', 'Não usada') }, ...branches, loads];
}

/** The meters of some measurements. The first trend fixes the instant, so that all are read at the same one. */
export async function surveyMeters(
  placements: Placement[],
  snapshot: Snapshot,
  threePhase: boolean,
): Promise<Meter[]> {
  const meters: Meter[] = [];
  let common = snapshot;
  for (const { measurement, bus, voltage, current } of placements) {
    const { name } = measurement;
    const { time, spectra } = await spectraOf(measurement, common);
    if (time !== undefined) common = { ...common, statistic: 'instant', time };
    if (spectra.length === 0) {
      const when = clockText(common.time ?? 0);
      const message = text(
        `“${name}” has no valid reading at ${when}. Choose another time, or a statistic of the whole record.`,
        `“${name}” não tem leitura válida em ${when}. Escolha outro horário, ou uma estatística de todo o registro.`,
      );
      throw new InputError({ code: 'no-reading', message });
    }
    const [voltages, currents] = [bestChannels(spectra, 'voltage'), bestChannels(spectra, 'current')];
    if (voltage && voltages.length > 0) meters.push(...metersFrom(voltages, name, bus, threePhase));
    if (current && currents.length > 0) meters.push(...metersFrom(currents, name, bus, threePhase, current));
  }
  return meters;
}

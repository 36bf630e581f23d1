import { both, en, listOf, pt, text } from '../../language/text.ts';
import { meterName } from './meter-point.ts';
import type { Problem } from './problem.ts';
import type { MeterResult } from './result.ts';
import type { EstimationSettings } from './settings.ts';

/** Lists what an estimate rests on that the user did not say. */
export function noteAssumptions(
  { state, ports, points, orders, accuracyPercent }: Problem,
  settings: EstimationSettings,
): void {
  const { notebook, source } = state.network;
  const assume = (
    code: string,
    subjects: (string | number)[],
    wording: Parameters<typeof notebook.assume>[1],
  ): void => {
    for (const subject of subjects) notebook.assume(code, wording, String(subject));
  };
  const named = (test: (meter: (typeof points)[number]['meter']) => boolean): string[] =>
    points.filter(({ meter }) => test(meter)).map(({ meter }) => meterName(meter));
  assume(
    'meter-accuracy',
    named((meter) => (meter.accuracyPercent ?? settings.accuracyPercent) === undefined),
    () =>
      text(
        en`Meters that state no accuracy are taken to be within ${accuracyPercent} % for 95 % of readings. The intervals allow for that and for the unknown sources, but not for errors in the network's data.`,
        pt`Medidores sem exatidão informada são tomados com erro de até ${accuracyPercent} % em 95 % das leituras. Os intervalos cobrem isso e as fontes desconhecidas, mas não erros nos dados da rede.`,
      ),
  );
  assume(
    'magnitudes-only',
    named((meter) => meter.harmonics.some(({ degrees }) => degrees === undefined)),
    (meters) =>
      text(
        en`Some readings have no angle (${meters}). The intervals span every angle that fits; the currents shown are the likeliest of many sets that do.`,
        pt`Há leituras sem ângulo (${meters}). Os intervalos abrangem todos os ângulos compatíveis; as correntes mostradas são as mais prováveis entre muitas possíveis.`,
      ),
  );
  const inPercent = points.filter(
    ({ meter }) =>
      meter.quantity !== 'voltage' && meter.harmonics.some(({ percent }) => percent !== undefined),
  );
  assume(
    'percent-of-load-flow',
    inPercent.map(({ meter }) => meterName(meter)),
    () => {
      const bases = listOf(
        inPercent.map(({ meter, fundamental }) => both`${meterName(meter)}: ${fundamental} A`),
      );
      return text(
        en`Currents in percent are taken of the case's fundamental current (${bases}). If the meter saw another, give amps.`,
        pt`As correntes em percentual referem-se à corrente fundamental do caso (${bases}). Se o medidor viu outra, informe ampères.`,
      );
    },
  );
  if (
    state.method === 'nominal' &&
    orders.some(({ readings }) => readings.filter(({ hasAngle }) => hasAngle).length > 1)
  ) {
    notebook.warn('meters-not-synchronised', () =>
      text(
        "This case skips the load flow, which is what synchronises the meters. Their angles are off by the order times their buses' fundamental angles, and the intervals do not allow for that.",
        'Este caso dispensa o fluxo de carga, que é o que sincroniza os medidores. Seus ângulos erram pela ordem vezes o ângulo fundamental de cada barra, e os intervalos não cobrem isso.',
      ),
    );
  }
  assume('source-unloaded', ports.unloaded, (buses) =>
    text(
      en`Each source bus without a load (${buses}) is expected to inject like a load of middling size.`,
      pt`Espera-se que cada barra-fonte sem carga (${buses}) injete como uma carga de porte mediano.`,
    ),
  );
  const unmeasured = state.orders.filter((order) => !orders.some((model) => model.order === order));
  assume('orders-unmeasured', unmeasured, (list) =>
    text(
      en`At the orders that no meter reads (${list}) the case's own spectra stand, and add nothing to the intervals.`,
      pt`Nas ordens que nenhum medidor lê (${list}) valem os espectros do caso, que não alargam os intervalos.`,
    ),
  );
  const clean = source.sources.filter(
    ({ bus, background, harmonicModel }) =>
      !background?.length && harmonicModel !== 'none' && !ports.buses.includes(bus),
  );
  assume(
    'supply-clean',
    clean.map(({ id }) => id),
    (ids) =>
      text(
        en`The supply (${ids}) is taken to carry no background distortion, so the loads are blamed for all of it. If it may, add its bus to the source buses.`,
        pt`Supõe-se que a alimentação (${ids}) não traz distorção de fundo, e toda ela é atribuída às cargas. Se puder trazer, inclua sua barra entre as barras-fonte.`,
      ),
  );
}

export function noteDisagreement({ state }: Problem, meters: MeterResult[]): void {
  const names = meters.filter(({ disagrees }) => disagrees).map(({ name }) => name);
  if (names.length === 0) return;
  state.network.notebook.warn('meter-disagrees', () =>
    text(
      en`These disagree with the other meters, and are still in the estimate: ${listOf(names)}. Check the bus, ratio, polarity and time of each, and the network near it; or leave it out.`,
      pt`Estes discordam dos demais medidores e continuam na estimativa: ${listOf(names)}. Confira barra, relação, polaridade e horário de cada um, e a rede ao redor; ou desconsidere-o.`,
    ),
  );
}

import type { Case } from '../../case/schema.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { isPhaseConductor } from '../../three-phase/conductors.ts';
import { isPhase, LEAST_LIVE_PU } from './live-nodes.ts';
import type { ScenarioResult } from './result.ts';

/** Past this the loads' currents would themselves change with the voltage. */
const CREDIBLE_THD_PERCENT = 20;

export function noteShortcuts({ assumptions }: Case, notebook: Notebook): void {
  if (assumptions?.operatingPoint === 'nominal') {
    notebook.assume('nominal-operating-point', () =>
      text(
        'No load flow is solved: every bus is at nominal voltage, and fundamental flows and losses are not known.',
        'Não se resolve o fluxo de carga: todas as barras ficam na tensão nominal, e fluxos e perdas na fundamental não são conhecidos.',
      ),
    );
  }
  if (assumptions?.shunts === 'constant-power') {
    notebook.assume('constant-power-shunts', () =>
      text(
        'Capacitors and filters give their rated reactive power at any voltage, without loss at the fundamental.',
        'Capacitores e filtros fornecem sua potência reativa nominal em qualquer tensão, sem perdas na fundamental.',
      ),
    );
  }
}

/** Warns of results that more likely come from a slip in the inputs than from the network. */
export function noteCautions({ id, buses, branches }: ScenarioResult, notebook: Notebook): void {
  const orders = buses[0].harmonics.map(({ order }) => order);
  if (orders.length === 0) {
    notebook.warn(
      'no-harmonic-source',
      (scenarios, several) =>
        text(
          en`Nothing produces harmonics in ${several ? 'scenarios' : 'scenario'} ${scenarios}. Give the nonlinear loads a spectrum, or add an injection or background distortion.`,
          pt`Nada produz harmônicas ${several ? 'nos cenários' : 'no cenário'} ${scenarios}. Atribua um espectro às cargas não lineares, ou adicione uma injeção ou distorção de fundo.`,
        ),
      id,
    );
  }
  if (!orders.every(Number.isInteger)) {
    notebook.assume('interharmonics', () =>
      text(
        'Interharmonics are solved in positive sequence. They count in rms values and losses, but not in THD.',
        'As inter-harmônicas são resolvidas em sequência positiva. Entram nos valores eficazes e nas perdas, mas não na DHT.',
      ),
    );
  }
  for (const { id: bus, phase = 1 } of buses.filter(
    (node) => !isPhase(node) && isPhaseConductor(node.phase ?? 1),
  )) {
    notebook.warn(
      'phase-not-live',
      (nodes) =>
        text(
          en`A phase below ${LEAST_LIVE_PU} pu (${nodes}) is taken as dead, or as a point inside a filter, and is not judged.`,
          pt`Uma fase abaixo de ${LEAST_LIVE_PU} pu (${nodes}) é tomada como desenergizada, ou como ponto interno de um filtro, e não é avaliada.`,
        ),
      `${bus}.${phase}`,
    );
  }
  for (const bus of buses.filter(isPhase)) {
    if (bus.thdPercent > CREDIBLE_THD_PERCENT) {
      notebook.warn(
        'very-high-distortion',
        (ids, several) =>
          text(
            en`THD passes ${CREDIBLE_THD_PERCENT} % at ${several ? 'buses' : 'bus'} ${ids}. Real loads would change their currents at such distortion, so take these values as rough.`,
            pt`A DHT passa de ${CREDIBLE_THD_PERCENT} % ${several ? 'nas barras' : 'na barra'} ${ids}. Com tal distorção as cargas reais mudariam suas correntes: tome esses valores como aproximados.`,
          ),
        bus.id,
      );
    }
    if (bus.voltagePu < 0.9 || bus.voltagePu > 1.1) {
      notebook.warn(
        'voltage-out-of-range',
        (ids, several) =>
          text(
            en`The fundamental voltage is outside 0.9 to 1.1 pu at ${several ? 'buses' : 'bus'} ${ids}.`,
            pt`A tensão fundamental está fora de 0,9 a 1,1 pu ${several ? 'nas barras' : 'na barra'} ${ids}.`,
          ),
        bus.id,
      );
    }
  }
  for (const branch of branches.filter(({ loadingPercent = 0 }) => loadingPercent > 100)) {
    notebook.warn(
      'overload',
      (ids) =>
        text(
          en`The rms current is above the rating of ${ids}.`,
          pt`A corrente eficaz supera a nominal de ${ids}.`,
        ),
      branch.id,
    );
  }
}

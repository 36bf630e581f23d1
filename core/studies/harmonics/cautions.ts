import type { Case } from '../../case/schema.ts';
import type { Notebook } from '../../language/notebook.ts';
import { en, pt, text } from '../../language/text.ts';
import { isPhase } from './judge.ts';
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
      (scenarios) =>
        text(
          en`Nothing produces harmonics in scenario ${scenarios}. Give the nonlinear loads a spectrum, or add an injection or background distortion.`,
          pt`Nada produz harmônicas no cenário ${scenarios}. Atribua um espectro às cargas não lineares, ou adicione uma injeção ou distorção de fundo.`,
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
  for (const bus of buses.filter(isPhase)) {
    if (bus.thdPercent > CREDIBLE_THD_PERCENT) {
      notebook.warn(
        'very-high-distortion',
        (ids) =>
          text(
            en`THD passes ${CREDIBLE_THD_PERCENT} % at bus ${ids}. Real loads would change their currents at such distortion, so take these values as rough.`,
            pt`A DHT passa de ${CREDIBLE_THD_PERCENT} % na barra ${ids}. Com tal distorção as cargas reais mudariam suas correntes: tome esses valores como aproximados.`,
          ),
        bus.id,
      );
    }
    if (bus.voltagePu < 0.9 || bus.voltagePu > 1.1) {
      notebook.warn(
        'voltage-out-of-range',
        (ids) =>
          text(
            en`The fundamental voltage is outside 0.9 to 1.1 pu at bus ${ids}.`,
            pt`A tensão fundamental está fora de 0,9 a 1,1 pu na barra ${ids}.`,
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

import type { Case } from '../../case/schema.ts';
import { text } from '../../language/text.ts';
import { highest } from '../../numeric/extremes.ts';
import type { Study } from '../study.ts';
import { presentScan } from './present.ts';
import type { ScanResult } from './result.ts';
import { runScan } from './run.ts';
import type { ScanSettings } from './settings.ts';

/** The bus of the largest nonlinear load, else of an injection or a capacitor, else the last. */
function tellingBus(source: Case): string {
  const load = highest(
    source.loads.filter(({ spectrum }) => spectrum),
    ({ kw, kvar }) => Math.hypot(kw, kvar),
  );
  return (load ?? source.injections[0] ?? source.capacitors[0])?.bus ?? source.buses.at(-1)?.id ?? '';
}

export const scanStudy: Study<ScanSettings, ScanResult> = {
  kind: 'scan',
  title: text('Frequency scan', 'Varredura de frequência'),
  purpose: text(
    'Where does the network resonate, and what drives it?',
    'Onde a rede ressona, e o que causa isso?',
  ),
  method: text(
    'A current of 1 A is injected at the bus at each order, with every other source silent and the loads keeping their damping; the voltage is then the impedance. Peaks and dips are refined by a search between the points. At each peak, resonance mode analysis takes the eigenvectors of the per-unit impedance matrix to tell which buses take part. A resonance is flagged when it lies within 10 %, and within one order, of an injected order.',
    'Injeta-se 1 A na barra em cada ordem, com as demais fontes em repouso e as cargas mantendo seu amortecimento; a tensão obtida é a impedância. Picos e vales são refinados por busca entre os pontos. Em cada pico, a análise modal de ressonância usa os autovetores da matriz de impedâncias em pu para indicar as barras participantes. Uma ressonância é sinalizada quando fica a menos de 10 %, e de uma ordem, de uma ordem injetada.',
  ),
  suggest: (source, bus = tellingBus(source)) => ({ kind: 'scan', bus, toOrder: 25 }),
  run: runScan,
  present: presentScan,
};

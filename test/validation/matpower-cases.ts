import { parseCase } from '../../core/case/parse.ts';
import { highest } from '../../core/numeric/extremes.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { readMatpower } from '../../projects/formats/matpower/read.ts';

/** From a separate Newton-Raphson solution of each file: kW lost, and the lowest voltage with its bus. */
export const matpowerCases = [
  ['case14', '13393.27', '1.01000', '3'],
  ['case18', '260.188', '1.02677', '8'],
  ['case33bw', '202.677', '0.91309', '18'],
  ['case69', '224.992', '0.90919', '65'],
  ['case118zh', '1298.092', '0.86880', '77'],
  ['case300', '408315.6', '0.92880', '9033'],
];

/** Our three figures, with as many decimals as the expected loss has. */
export async function matpowerFigures(path, expectedLossKw) {
  const [scenario] = runHarmonics(parseCase((await readMatpower(path)).draft)).scenarios;
  const lowest = highest(scenario.buses, ({ voltagePu }) => -voltagePu);
  return [
    scenario.lossKw.toFixed(expectedLossKw.split('.')[1].length),
    lowest.voltagePu.toFixed(5),
    lowest.id,
  ];
}

import { both, text, type Words } from '../language/text.ts';
import type { Block } from './blocks.ts';

/** Words that many tables and charts share. */
export const terms = {
  bus: text('Bus', 'Barra'),
  scenario: text('Scenario', 'Cenário'),
  order: text('Order', 'Ordem'),
  angle: text('Angle', 'Ângulo'),
  voltage: text('Voltage', 'Tensão'),
  current: text('Current', 'Corrente'),
  impedance: text('Impedance', 'Impedância'),
  thd: text('THD', 'DHT'),
  tdd: text('TDD', 'DTD'),
  limit: text('Limit', 'Limite'),
  value: text('Value', 'Valor'),
  margin: text('Margin', 'Margem'),
  losses: text('Losses', 'Perdas'),
  harmonicLosses: text('Harmonic losses', 'Perdas harmônicas'),
  powerFactor: text('True power factor', 'Fator de potência real'),
  displacementPowerFactor: text('Displacement power factor', 'Fator de deslocamento'),
  pass: text('Pass', 'Atende'),
  fail: text('Fail', 'Viola'),
  before: text('Before', 'Antes'),
  after: text('After', 'Depois'),
};

/** A bus, with its conductor in a three-phase result: "671.2". */
export function nodeName(bus: string, phase?: number): string {
  return phase === undefined ? bus : `${bus}.${phase}`;
}

export const withUnit = (label: Words, unit: Words) => both`${label} (${unit})`;

/** The blocks of the only scenario, or a choice among several that starts on, and prints, `shown`. */
export function scenarioChoice<Scenario extends { id: string }>(
  scenarios: readonly Scenario[],
  shown: string,
  blocks: (scenario: Scenario) => Block[],
): Block[] {
  if (scenarios.length === 1) return blocks(scenarios[0]);
  return [
    {
      kind: 'choice',
      id: 'scenario',
      label: terms.scenario,
      options: scenarios.map(({ id }) => ({ value: id, label: id })),
      printed: [shown],
      blocks: (value) => blocks(scenarios.find(({ id }) => id === value) ?? scenarios[0]),
    },
  ];
}

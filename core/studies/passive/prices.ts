import { z } from 'zod';
import { field, nonNegative } from '../../case/field.ts';
import type { Notebook } from '../../language/notebook.ts';
import { both, en, pt, text, type Text } from '../../language/text.ts';

/** Placeholders: the dollar prices of Azevedo and others (2017). */
export const defaultPrices = {
  capacitorPerKvar: 13,
  reactorPerKvar: 250,
  resistorPerKw: 100,
  perDevice: 0,
  demandPerKw: 120,
  energyPerKwh: 0.015,
  years: 10,
  interestPercent: 5,
};

export type Prices = typeof defaultPrices;

export const priceLabels: Record<keyof Prices, Text> = {
  capacitorPerKvar: text('Capacitor, per kvar', 'Capacitor, por kvar'),
  reactorPerKvar: text('Reactor, per kvar', 'Reator, por kvar'),
  resistorPerKw: text('Resistor, per kW', 'Resistor, por kW'),
  perDevice: text('Switchgear and works, per branch', 'Manobra e obras, por ramo'),
  demandPerKw: text('Peak loss, per kW a year', 'Perda de ponta, por kW ao ano'),
  energyPerKwh: text('Energy, per kWh', 'Energia, por kWh'),
  years: text('Years of evaluation', 'Anos de avaliação'),
  interestPercent: text('Yearly interest', 'Juros anuais'),
};

const price = (key: keyof Prices, schema: z.ZodNumber = nonNegative, unit?: string) =>
  field(schema.optional(), priceLabels[key], { fallback: defaultPrices[key], unit });

export const costsSchema = z.strictObject({
  capacitorPerKvar: price('capacitorPerKvar'),
  reactorPerKvar: price('reactorPerKvar'),
  resistorPerKw: price('resistorPerKw'),
  perDevice: price('perDevice'),
  demandPerKw: price('demandPerKw'),
  energyPerKwh: price('energyPerKwh'),
  years: price('years', z.int().min(1).max(100)),
  interestPercent: price('interestPercent', nonNegative.max(100), '%'),
});

export type Costs = z.infer<typeof costsSchema>;

export const costsField = field(costsSchema.optional(), text('Prices', 'Preços'), {
  help: text(
    'In any one currency. The values shown in empty fields are placeholders.',
    'Em qualquer moeda, sempre a mesma. Os valores mostrados nos campos vazios são provisórios.',
  ),
});

/** The user's prices, with a placeholder, which is noted, for each one left out. */
export function pricesOf(costs: Costs = {}, notebook?: Notebook): Prices {
  const prices = { ...defaultPrices };
  const assumed: Text[] = [];
  for (const key of costsSchema.keyof().options) {
    prices[key] = costs[key] ?? prices[key];
    if (costs[key] === undefined && prices[key] > 0) assumed.push(both`${priceLabels[key]}: ${prices[key]}`);
  }
  if (assumed.length > 0) {
    const list = assumed.reduce((all, item) => both`${all}; ${item}`);
    notebook?.assume('placeholder-prices', () =>
      text(
        en`These prices are placeholders, to be replaced by quotations. ${list}.`,
        pt`Estes preços são provisórios e devem ser trocados por cotações. ${list}.`,
      ),
    );
  }
  return prices;
}

import { z } from 'zod';
import { field, idField, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { coaxialFarads, type PlacedWire, type Screen } from '../three-phase/line-constants.ts';
import type { ElementKind, FieldFault } from './element.ts';

/** The geometric mean radius of a solid round wire, over its radius. */
export const SOLID_GMR = 0.7788;
/** Taken for the resistance at the power frequency over that to direct current, where only one is known. */
export const AC_OVER_DC = 1.02;
const PERMITTIVITY = 2.3;

const size = (label: Text, help?: Text) =>
  field(positive.optional(), label, { unit: 'mm', advanced: true, help });
const resistance = (label: Text) => field(positive.optional(), label, { unit: 'Ω/km', advanced: true });

export const wireSchema = z.strictObject({
  id: idField,
  rOhmPerKm: field(positive, text('AC resistance', 'Resistência CA'), { unit: 'Ω/km' }),
  diameterMm: field(positive, text('Diameter', 'Diâmetro'), { unit: 'mm' }),
  gmrMm: field(positive.optional(), text('Geometric mean radius', 'Raio médio geométrico'), {
    unit: 'mm',
    help: text('That of a solid wire when empty.', 'O de um fio maciço quando vazio.'),
  }),
  dcOhmPerKm: resistance(text('DC resistance', 'Resistência CC')),
  bundleDiameterMm: size(
    text('Diameter for capacitance', 'Diâmetro para a capacitância'),
    text('For a bundle.', 'Para um feixe.'),
  ),
  insulationDiameterMm: size(
    text('Diameter over the insulation', 'Diâmetro sobre a isolação'),
    text('Only for a screened cable.', 'Só para cabo blindado.'),
  ),
  insulationMm: size(text('Insulation thickness', 'Espessura da isolação')),
  permittivity: field(
    z.number().min(1).optional(),
    text('Relative permittivity', 'Permissividade relativa'),
    { advanced: true, fallback: PERMITTIVITY },
  ),
  screenDiameterMm: size(text('Mean diameter of the screen', 'Diâmetro médio da blindagem')),
  screenOhmPerKm: resistance(text('Resistance of the whole screen', 'Resistência de toda a blindagem')),
  strands: field(z.int().min(2).max(500).optional(), text('Concentric strands', 'Fios concêntricos'), {
    advanced: true,
    help: text('A tape when empty.', 'Uma fita quando vazio.'),
  }),
  strandGmrMm: size(text('Geometric mean radius of a strand', 'Raio médio geométrico de um fio')),
});

export type Wire = z.infer<typeof wireSchema>;

function screenOf(wire: Wire): Screen | undefined {
  const { screenDiameterMm, screenOhmPerKm = NaN, strands, strandGmrMm = NaN } = wire;
  const { insulationDiameterMm = NaN, insulationMm = NaN, permittivity = PERMITTIVITY } = wire;
  if (screenDiameterMm === undefined) return undefined;
  const radiusM = screenDiameterMm / 2000;
  return {
    ohmsPerM: screenOhmPerKm / 1000,
    radiusM,
    strands,
    gmrM: strands ? radiusM * ((strands * strandGmrMm) / 1000 / radiusM) ** (1 / strands) : radiusM,
    faradsPerM: coaxialFarads(
      permittivity,
      insulationDiameterMm / 2,
      insulationDiameterMm / 2 - insulationMm,
    ),
  };
}

export function placeWire(wire: Wire, xM: number, heightM: number): PlacedWire {
  const radiusM = wire.diameterMm / 2000;
  return {
    xM,
    heightM,
    acOhmsPerM: wire.rOhmPerKm / 1000,
    dcOhmsPerM: (wire.dcOhmPerKm ?? wire.rOhmPerKm / AC_OVER_DC) / 1000,
    radiusM,
    gmrM: wire.gmrMm === undefined ? SOLID_GMR * radiusM : wire.gmrMm / 1000,
    capacitiveRadiusM: (wire.bundleDiameterMm ?? wire.diameterMm) / 2000,
    screen: screenOf(wire),
  };
}

const CABLE_FIELDS = ['insulationDiameterMm', 'insulationMm', 'screenDiameterMm', 'screenOhmPerKm'] as const;

export const wire: ElementKind<Wire> = {
  one: text('Wire', 'Condutor'),
  many: text('Wires and cables', 'Condutores e cabos'),
  schema: wireSchema,
  threePhase: true,
  check(element) {
    if (element.strands === undefined && CABLE_FIELDS.every((key) => element[key] === undefined)) return [];
    const needed = element.strands === undefined ? CABLE_FIELDS : ([...CABLE_FIELDS, 'strandGmrMm'] as const);
    const message = text('a screened cable needs it.', 'um cabo blindado exige este dado.');
    const faults = needed
      .filter((key) => element[key] === undefined)
      .map((key): FieldFault => ({ field: key, code: 'missing', message }));
    if (2 * (element.insulationMm ?? 0) < (element.insulationDiameterMm ?? Infinity)) return faults;
    const thick = text('it leaves no room for the conductor.', 'não deixa espaço para o condutor.');
    return [...faults, { field: 'insulationMm', code: 'out-of-range', message: thick }];
  },
};

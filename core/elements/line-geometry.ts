import { z } from 'zod';
import { choice, field, idField, name, positive } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { MOST_CONDUCTORS } from '../three-phase/conductors.ts';
import { capacitances, seriesImpedances, type CrossSection } from '../three-phase/line-constants.ts';
import type { LineModel } from '../three-phase/pi-stamp.ts';
import type { ElementKind, FieldFault } from './element.ts';
import { lineModel } from './line-matrix.ts';
import { placeWire, type Wire } from './wire.ts';

const EARTH_OHM_M = 100;

export const lineGeometrySchema = z.strictObject({
  id: idField,
  conductors: field(
    z
      .array(
        z.strictObject({
          wire: field(name, text('Wire', 'Condutor'), { refersTo: 'wires' }),
          xM: field(z.number(), text('Horizontal position', 'Posição horizontal'), { unit: 'm' }),
          heightM: field(z.number(), text('Height', 'Altura'), {
            unit: 'm',
            help: text('Negative when buried.', 'Negativa quando enterrado.'),
          }),
          grounded: field(
            z.boolean().optional(),
            text('Grounded along the line', 'Aterrado ao longo da linha'),
            {
              fallback: false,
              help: text(
                'A multi-grounded neutral or a shield wire. It has no node.',
                'Neutro multiaterrado ou cabo-guarda. Não tem nó.',
              ),
            },
          ),
        }),
      )
      .min(1)
      .max(MOST_CONDUCTORS),
    text('Conductors', 'Condutores'),
  ),
  earthOhmM: field(positive.optional(), text('Earth resistivity', 'Resistividade do solo'), {
    unit: 'Ω·m',
    fallback: EARTH_OHM_M,
  }),
  earthModel: choice(
    {
      'complex-depth': text('Complex depth, with skin effect', 'Profundidade complexa, com efeito pelicular'),
      carson: text('Carson, first terms', 'Carson, primeiros termos'),
      'full-carson': text('Carson, longer series', 'Carson, série estendida'),
    },
    text('Earth model', 'Modelo do solo'),
    { fallback: 'complex-depth', advanced: true },
  ).optional(),
});

export type LineGeometry = z.infer<typeof lineGeometrySchema>;

export const geometrySize = ({ conductors }: LineGeometry): number =>
  conductors.filter(({ grounded }) => !grounded).length;

export function geometryModel(
  element: LineGeometry,
  wireOf: (id: string) => Wire,
  frequencyHz: number,
): LineModel {
  const section: CrossSection = {
    wires: element.conductors
      .toSorted((a, b) => Number(a.grounded ?? false) - Number(b.grounded ?? false))
      .map(({ wire, xM, heightM }) => placeWire(wireOf(wire), xM, heightM)),
    kept: geometrySize(element),
    earthModel: element.earthModel ?? 'complex-depth',
    earthOhmM: element.earthOhmM ?? EARTH_OHM_M,
  };
  const farads = capacitances(section);
  return lineModel(section.kept, (order, z, y) => {
    const hertz = order * frequencyHz;
    seriesImpedances(section, hertz).forEach((ohmsPerM, at) => (z[at] = 1000 * ohmsPerM));
    farads.forEach((faradsPerM, at) => (y[2 * at + 1] = 2 * Math.PI * hertz * 1000 * faradsPerM));
  });
}

export const lineGeometry: ElementKind<LineGeometry> = {
  one: text('Line geometry', 'Geometria de linha'),
  many: text('Line geometries', 'Geometrias de linha'),
  schema: lineGeometrySchema,
  threePhase: true,
  check(element) {
    const fault = (message: Text): FieldFault[] => [
      { field: 'conductors', code: 'invalid-geometry', message },
    ];
    const { conductors } = element;
    if (geometrySize(element) === 0)
      return fault(text('every conductor is grounded.', 'todos os condutores estão aterrados.'));
    if (conductors.some(({ heightM }) => heightM === 0)) {
      return fault(
        text(
          'a conductor lies on the surface. Give its height, or its depth as a negative one.',
          'um condutor está na superfície. Informe a altura, ou a profundidade como altura negativa.',
        ),
      );
    }
    const places = new Set(conductors.map(({ xM, heightM }) => `${xM},${heightM}`));
    return places.size < conductors.length
      ? fault(text('two conductors are in the same place.', 'dois condutores estão no mesmo lugar.'))
      : [];
  },
};

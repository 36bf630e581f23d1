import { en, pt, text } from '../language/text.ts';
import { checkEnds, type CheckContext, type FieldFault } from './element.ts';
import { leakagePercent, type Transformer } from './transformer-schema.ts';
import { isSinglePhase, needsCoils, transformerEnds, windingsOf } from './transformer-windings.ts';
import { parseVectorGroup } from './vector-group.ts';

function checkImpedance(element: Transformer): FieldFault[] {
  const pairs = [
    ['rPercent', 'loadLossKw'],
    ['xPercent', 'impedancePercent'],
  ] as const;
  const faults = pairs
    .filter(([key, other]) => (element[key] === undefined) === (element[other] === undefined))
    .map(([key, other]) => ({
      field: key,
      code: element[key] === undefined ? 'missing' : 'conflicting-fields',
      message: text(
        `give exactly one of ${key} and ${other}.`,
        `informe exatamente um entre ${key} e ${other}.`,
      ),
    }));
  if (faults.length > 0) return faults;
  const { r, x } = leakagePercent(element);
  if (Number.isNaN(x)) {
    const message = text(
      en`it is below the resistance of ${r} %. Check that the load loss is in kW.`,
      pt`é menor que a resistência de ${r} %. Confira se as perdas em carga estão em kW.`,
    );
    return [{ field: 'impedancePercent', code: 'impedance-below-resistance', message }];
  }
  if (r !== 0 || x !== 0) return [];
  const message = text(
    'zero impedance: its resistance and reactance are both 0. Take them from the nameplate.',
    'impedância nula: resistência e reatância são ambas 0. Use os valores da placa.',
  );
  return [{ field: 'xPercent', code: 'zero-impedance', message }];
}

const wiringFault = (field: string, english: string, portuguese: string): FieldFault[] => [
  { field, code: 'invalid-wiring', message: text(english, portuguese) },
];

const CONDUCTOR_FIELDS = ['phases', 'toPhases', 'tertiaryPhases'];
const GROUNDING_FIELDS = ['fromGroundingROhm', 'toGroundingROhm', 'tertiaryGroundingROhm'];

function checkWindings(element: Transformer, context: CheckContext): FieldFault[] {
  const single = isSinglePhase(element);
  return windingsOf(element, (bus) => context.kv(bus) ?? 1).flatMap(({ conductors, kind, grounding }, w) => {
    const hasStar = kind.endsWith('N');
    const fits = single
      ? conductors.length === 2
      : conductors.length === 3 || (conductors.length === 4 && hasStar);
    if (!fits || conductors.some((conductor, t) => conductors.indexOf(conductor) < t)) {
      return wiringFault(
        CONDUCTOR_FIELDS[w],
        'list two different conductors for each winding of a single-phase transformer; or three, and a fourth only for the neutral of a winding marked N.',
        'liste dois condutores distintos em cada enrolamento de um transformador monofásico; ou três, e um quarto só para o neutro de um enrolamento marcado com N.',
      );
    }
    return grounding && !hasStar
      ? wiringFault(
          GROUNDING_FIELDS[w],
          'only a winding marked N in the vector group has a neutral to ground.',
          'só um enrolamento marcado com N no grupo de ligação tem neutro a aterrar.',
        )
      : [];
  });
}

const TERTIARY_IMPEDANCES = [
  'fromTertiaryRPercent',
  'fromTertiaryXPercent',
  'toTertiaryRPercent',
  'toTertiaryXPercent',
] as const;

function checkTertiary(element: Transformer): FieldFault[] {
  const present = element.tertiary !== undefined;
  const odd = TERTIARY_IMPEDANCES.find((key) => (element[key] !== undefined) !== present);
  if (odd) {
    const message = text(
      'a third winding needs its bus and its impedances to both others.',
      'um terceiro enrolamento exige sua barra e suas impedâncias para os outros dois.',
    );
    return [{ field: present ? odd : 'tertiary', code: 'missing', message }];
  }
  if (present && !element.fromTertiaryRPercent && !element.fromTertiaryXPercent) {
    return [
      {
        field: 'fromTertiaryXPercent',
        code: 'zero-impedance',
        message: text('zero impedance.', 'impedância nula.'),
      },
    ];
  }
  return [];
}

function checkVectorGroup(element: Transformer): FieldFault[] {
  const faults: FieldFault[] = [];
  if (element.vectorGroup !== undefined && !parseVectorGroup(element.vectorGroup)) {
    const message = text(
      `"${element.vectorGroup}" is not a vector group. Write it like Dyn11, YNd1 or Dd0: the clock number is odd for a wye against a delta or zigzag, and otherwise even.`,
      `"${element.vectorGroup}" não é um grupo de ligação. Escreva como Dyn11, YNd1 ou Dd0: o índice horário é ímpar para estrela com triângulo ou zigue-zague, e par nos demais casos.`,
    );
    faults.push({ field: 'vectorGroup', code: 'invalid-vector-group', message });
  }
  const group = element.vectorGroup === undefined ? undefined : parseVectorGroup(element.vectorGroup);
  if (group && isSinglePhase(element)) {
    return wiringFault(
      'vectorGroup',
      'a single-phase transformer has none; its conductors give its polarity.',
      'um transformador monofásico não tem; seus condutores dão a polaridade.',
    );
  }
  if (group && (group.tertiary === undefined) !== (element.tertiary === undefined)) {
    return wiringFault(
      'vectorGroup',
      'it must name as many windings as there are, as in Dyn11 or YNyn0d1.',
      'deve nomear tantos enrolamentos quantos houver, como em Dyn11 ou YNyn0d1.',
    );
  }
  const special =
    /z/i.test(element.vectorGroup ?? '') ||
    Boolean(element.shiftDegrees) ||
    (element.zeroSequenceRatio ?? 1) !== 1;
  if (!special || !needsCoils(element)) return faults;
  return wiringFault(
    'vectorGroup',
    'a zigzag, a further phase shift or Z0/Z1 needs two windings of three conductors each, and no stray admittance.',
    'zigue-zague, defasagem adicional ou Z0/Z1 exigem dois enrolamentos de três condutores cada, sem admitância parasita.',
  );
}

export function checkTransformer(element: Transformer, context: CheckContext): FieldFault[] {
  const [near, far] = element.from === element.to ? transformerEnds(element) : [];
  const sameConductors = near?.conductors.every((conductor, t) => conductor === far.conductors[t]);
  const group = checkVectorGroup(element);
  return [
    ...(sameConductors ? checkEnds(element) : []),
    ...checkImpedance(element),
    ...checkTertiary(element),
    ...(group.length > 0 ? group : checkWindings(element, context)),
  ];
}

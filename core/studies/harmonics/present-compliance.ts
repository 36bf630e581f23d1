import { both, countOf, en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import { sumOf } from '../../numeric/extremes.ts';
import type { Bullets, Cell, Table, Verdict } from '../../presentation/blocks.ts';
import { nodeName, terms } from '../../presentation/terms.ts';
import {
  clauseTitles,
  describeClause,
  isBroken,
  shareOfLimit,
  type Check,
  type Clause,
} from '../../standards/compliance.ts';
import type { Criteria } from '../../standards/criteria.ts';
import { tellingCheck } from './judge.ts';
import type { Cause } from './result.ts';

const CLAUSE = text('Clause', 'Critério');
const PLACE = text('Where', 'Local');
/** Amplification by the capacitors beyond which it is fair to speak of resonance. */
const RESONANT = 1.3;

export function placeOf({ bus, phase, element }: Check): Text {
  return element === undefined
    ? text(`bus ${nodeName(bus, phase)}`, `barra ${nodeName(bus, phase)}`)
    : both`${nodeName(element, phase)}`;
}

/** What a check measures, as it reads inside a sentence. */
function subjectOf(check: Check): Text {
  const [place, order = ''] = [placeOf(check), check.order];
  const subjects: Record<Clause, Text> = {
    'voltage-thd': text(en`the voltage THD at ${place}`, pt`a DHT de tensão na ${place}`),
    'voltage-order': text(
      en`order ${order} of the voltage at ${place}`,
      pt`a ordem ${order} da tensão na ${place}`,
    ),
    'voltage-odd': text(en`the odd orders (DTTi) at ${place}`, pt`a distorção ímpar (DTTi) na ${place}`),
    'voltage-even': text(en`the even orders (DTTp) at ${place}`, pt`a distorção par (DTTp) na ${place}`),
    'voltage-triplen': text(
      en`the multiples of 3 (DTT3) at ${place}`,
      pt`a distorção múltipla de 3 (DTT3) na ${place}`,
    ),
    'current-tdd': text(en`the current TDD at the PCC, ${place}`, pt`a DTD de corrente no PAC, ${place}`),
    'current-order': text(
      en`order ${order} of the current at the PCC, ${place}`,
      pt`a ordem ${order} da corrente no PAC, ${place}`,
    ),
    'duty-rms-voltage': text(
      en`the rms voltage of capacitor ${place}`,
      pt`a tensão eficaz do capacitor ${place}`,
    ),
    'duty-peak-voltage': text(
      en`the peak voltage of capacitor ${place}`,
      pt`a tensão de pico do capacitor ${place}`,
    ),
    'duty-current': text(
      en`the rms current of capacitor ${place}`,
      pt`a corrente eficaz do capacitor ${place}`,
    ),
    'duty-kvar': text(
      en`the reactive power of capacitor ${place}`,
      pt`a potência reativa do capacitor ${place}`,
    ),
  };
  return subjects[check.clause];
}

function sentence(check: Check, several: boolean): Text {
  const scenario = several ? text(`, in scenario ${check.scenario}`, `, no cenário ${check.scenario}`) : '';
  return text(
    en`${subjectOf(check)}${scenario}: ${fixed(check.value, 2)} % against a limit of ${check.limit} %.`,
    pt`${subjectOf(check)}${scenario}: ${fixed(check.value, 2)} % para um limite de ${check.limit} %.`,
  );
}

/** `checks` come worst first. `several` tells whether there is more than one scenario to name. */
export function complianceVerdict(checks: readonly Check[], { title }: Criteria, several: boolean): Verdict {
  if (checks.length === 0) {
    return {
      kind: 'verdict',
      tone: 'caution',
      headline: text(en`Nothing here is covered by ${title}`, pt`Nada aqui é coberto por ${title}`),
    };
  }
  const broken = checks.filter(isBroken);
  if (broken.length === 0) {
    return {
      kind: 'verdict',
      tone: 'good',
      headline: text(en`Complies with ${title}`, pt`Em conformidade com ${title}`),
      detail: text(
        en`Nearest to its limit is ${sentence(tellingCheck(checks) ?? checks[0], several)}`,
        pt`O mais perto do limite é ${sentence(tellingCheck(checks) ?? checks[0], several)}`,
      ),
    };
  }
  const of = (all: readonly Check[], family: string) =>
    new Set(all.filter(({ clause }) => clause.startsWith(family)).map(({ bus, element }) => element ?? bus))
      .size;
  const [buses, judged, banks] = [of(broken, 'voltage'), of(checks, 'voltage'), of(broken, 'duty')];
  const places = [
    ...(buses > 0 ? [text(en`${buses} of ${judged} buses`, pt`${buses} de ${judged} barras`)] : []),
    ...(of(broken, 'current') > 0 ? [text('the current at the PCC', 'a corrente no PAC')] : []),
    ...(banks > 0
      ? [
          countOf(
            banks,
            text('capacitor bank', 'banco de capacitores'),
            text('capacitor banks', 'bancos de capacitores'),
          ),
        ]
      : []),
  ];
  return {
    kind: 'verdict',
    tone: 'bad',
    headline: text(
      en`Does not comply with ${title}: ${listOf(places)}`,
      pt`Não conforme com ${title}: ${listOf(places)}`,
    ),
    detail: text(
      en`The worst is ${sentence(broken[0], several)}`,
      pt`O pior caso é ${sentence(broken[0], several)}`,
    ),
  };
}

function readingCells(check: Check): Cell[] {
  const tone = isBroken(check) ? 'bad' : 'good';
  return [check.value, check.limit, { value: 100 * (1 - shareOfLimit(check)), tone }];
}

const readingColumns = [
  { label: terms.value, unit: '%', decimals: 2 },
  { label: terms.limit, unit: '%', decimals: 2 },
  { label: terms.margin, unit: text('% of limit', '% do limite'), decimals: 1 },
];

export function offendersTable(checks: readonly Check[], several: boolean): Table {
  const broken = checks.filter(isBroken);
  return {
    kind: 'table',
    title:
      broken.length > 0
        ? text('Worst offenders', 'Piores violações')
        : text('Nearest to their limits', 'Mais próximos do limite'),
    columns: [
      { label: PLACE },
      { label: CLAUSE },
      ...(several ? [{ label: terms.scenario }] : []),
      ...readingColumns,
    ],
    rows: (broken.length > 0 ? broken : checks.slice(0, 5)).map((check) => [
      placeOf(check),
      describeClause(check),
      ...(several ? [check.scenario] : []),
      ...readingCells(check),
    ]),
    printRows: 15,
  };
}

export function clausesTable(checks: readonly Check[], { title }: Criteria): Table {
  const byClause = Map.groupBy(checks, ({ clause }) => clause);
  return {
    kind: 'table',
    title: text('Compliance by clause', 'Conformidade por critério'),
    caption: text(
      en`Against ${title}. Each row shows the place that stands worst; a negative margin is over the limit.`,
      pt`Segundo ${title}. Cada linha mostra o pior local; margem negativa indica violação.`,
    ),
    columns: [
      { label: CLAUSE },
      { label: text('Verdict', 'Resultado') },
      { label: text('Failing', 'Violações') },
      { label: PLACE },
      ...readingColumns,
    ],
    rows: (Object.keys(clauseTitles) as Clause[]).flatMap((clause) => {
      const all = byClause.get(clause);
      if (!all) return [];
      const failing = all.filter(isBroken).length;
      const outcome: Cell =
        failing > 0 ? { value: terms.fail, tone: 'bad' } : { value: terms.pass, tone: 'good' };
      return [
        [
          describeClause(all[0]),
          outcome,
          both`${failing} / ${all.length}`,
          placeOf(all[0]),
          ...readingCells(all[0]),
        ],
      ];
    }),
  };
}

function describeCause({ bus, phase, order, percent, contributors, amplification }: Cause): Text {
  const shares = contributors.map(({ list, id, sharePercent }) => {
    const name = list === 'sources' ? text(`the background at ${id}`, `distorção de fundo em ${id}`) : id;
    return both`${name} (${fixed(sharePercent, 0)} %)`;
  });
  const named = sumOf(contributors, ({ sharePercent }) => sharePercent);
  const cancels =
    named > 100.5 ? text(' Other sources partly cancel it.', ' Outras fontes a cancelam em parte.') : '';
  let origin = text(
    en`It comes mostly from ${listOf(shares)}.${cancels}`,
    pt`Vem sobretudo de ${listOf(shares)}.${cancels}`,
  );
  if (named < 50) {
    const largest =
      shares.length > 0 ? text(en`; the largest is ${shares[0]}`, pt`; a maior é ${shares[0]}`) : '';
    origin = text(
      en`It comes from many small sources${largest}.`,
      pt`Vem de muitas fontes pequenas${largest}.`,
    );
  }
  const resonance =
    amplification !== null && amplification >= RESONANT
      ? text(
          en` Resonance with the capacitors makes it ${fixed(amplification, 1)} times as large.`,
          pt` A ressonância com os capacitores a multiplica por ${fixed(amplification, 1)}.`,
        )
      : '';
  return text(
    en`At bus ${nodeName(bus, phase)}, order ${order} reaches ${fixed(percent, 2)} %. ${origin}${resonance}`,
    pt`Na barra ${nodeName(bus, phase)}, a ordem ${order} chega a ${fixed(percent, 2)} %. ${origin}${resonance}`,
  );
}

export function causeBullets(causes: readonly Cause[]): Bullets[] {
  // Neighbouring buses usually share one story; it is told once.
  const stories = Map.groupBy(causes, ({ order, contributors }) => `${order} ${contributors[0]?.id}`);
  const items = [...stories.values()].map(([first]) => describeCause(first));
  return items.length > 0
    ? [{ kind: 'bullets', title: text('Where it comes from', 'De onde vem'), items }]
    : [];
}

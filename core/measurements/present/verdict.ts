import { both, en, fixed, listOf, pt, text, type Text } from '../../language/text.ts';
import type { Block, Cell, Table, Verdict } from '../../presentation/blocks.ts';
import { terms } from '../../presentation/terms.ts';
import { clauseTitles, describeClause, isBroken } from '../../standards/compliance.ts';
import { exceeds } from '../../standards/criteria.ts';
import { standards } from '../../standards/standards.ts';
import type { MeasuredCheck } from '../compliance/checks.ts';
import type { Compliance } from '../compliance/compliance.ts';
import { isProdist, statistics } from '../compliance/percentile-rules.ts';
import type { SteadyVoltage } from '../compliance/steady-voltage.ts';
import { DRC_LIMIT_PERCENT, DRP_LIMIT_PERCENT } from '../compliance/voltage-bands.ts';
import { phaseName, phases } from '../recording.ts';

const VERDICT = text('Verdict', 'Resultado');
const outcome = (broken: boolean): Cell =>
  broken ? { value: terms.fail, tone: 'bad' } : { value: terms.pass, tone: 'good' };

function clauseName(check: MeasuredCheck, { standard }: Compliance): Text {
  const name =
    check.clause === 'voltage-thd' && isProdist(standard)
      ? both`${describeClause(check)} (DTT)`
      : describeClause(check);
  return check.byMeter ? text(en`${name}, by the meter`, pt`${name}, pelo medidor`) : name;
}

function sentence(check: MeasuredCheck, compliance: Compliance): Text {
  const [name, value, phase] = [clauseName(check, compliance), fixed(check.value, 2), phaseName(check.phase)];
  return text(
    en`${name}, ${phase}: ${value} % against a limit of ${check.limit} %.`,
    pt`${name}, ${phase}: ${value} % para um limite de ${check.limit} %.`,
  );
}

function steadyBreaches(steady: SteadyVoltage | undefined): Text[] {
  if (!steady) return [];
  const indicators = [
    ['DRP', steady.drpPercent, DRP_LIMIT_PERCENT],
    ['DRC', steady.drcPercent, DRC_LIMIT_PERCENT],
  ] as const;
  return indicators
    .filter(([, value, limit]) => exceeds(value, limit))
    .map(([name, value, limit]) =>
      text(
        en`${name} is ${fixed(value, 2)} % against a limit of ${limit} %.`,
        pt`${name} de ${fixed(value, 2)} % para um limite de ${limit} %.`,
      ),
    );
}

export function measurementVerdict(name: string, compliance: Compliance): Verdict {
  const { checks, compliant, tooShort, unjudged, steadyVoltage } = compliance;
  const doubts = [tooShort, unjudged].filter((doubt) => doubt !== undefined);
  const { title } = standards[compliance.standard];
  if (compliant === undefined) {
    return {
      kind: 'verdict',
      tone: 'caution',
      headline: text(
        en`${name}: nothing here can be judged by ${title}`,
        pt`${name}: nada aqui pode ser avaliado por ${title}`,
      ),
    };
  }
  const distorted = checks.some(isBroken);
  const breaches = steadyBreaches(steadyVoltage);
  const causes = listOf([
    ...(distorted ? [text('distortion', 'distorção')] : []),
    ...(breaches.length > 0 ? [text('steady-state voltage', 'tensão em regime permanente')] : []),
  ]);
  const headline = compliant
    ? doubts.length > 0
      ? text(
          en`${name} is within the limits of ${title}, but cannot prove compliance`,
          pt`${name} está dentro dos limites de ${title}, mas não comprova a conformidade`,
        )
      : text(en`${name} complies with ${title}`, pt`${name} está em conformidade com ${title}`)
    : tooShort
      ? text(
          en`${name} is over the limits of ${title}: ${causes}`,
          pt`${name} excede os limites de ${title}: ${causes}`,
        )
      : text(
          en`${name} does not comply with ${title}: ${causes}`,
          pt`${name} não está conforme com ${title}: ${causes}`,
        );
  const lead = distorted
    ? text('Furthest over its limit:', 'Mais acima do limite:')
    : text('Distortion passes. Nearest to its limit:', 'A distorção atende. Mais perto do limite:');
  const sentences = [
    ...breaches,
    ...checks.slice(0, 1).map((worst) => both`${lead} ${sentence(worst, compliance)}`),
    ...doubts,
  ];
  return {
    kind: 'verdict',
    tone: compliant ? (doubts.length > 0 ? 'caution' : 'good') : 'bad',
    headline,
    detail: sentences.length > 0 ? sentences.reduce((all, next) => both`${all} ${next}`) : undefined,
  };
}

/** A row for each clause and statistic, with the phases side by side. */
function checksTable(compliance: Compliance): Table {
  const { checks, nominalLineVolts } = compliance;
  const judged = phases.filter((phase) => checks.some((check) => check.phase === phase));
  const place = ({ clause, byMeter }: MeasuredCheck): number =>
    Object.keys(clauseTitles).indexOf(clause) + (byMeter ? 0.5 : 0);
  const rows = [...Map.groupBy(checks, (check) => `${place(check)} ${check.statistic}`).values()].sort(
    ([a], [b]) => place(a) - place(b) || a.limit - b.limit,
  );
  const cell = (check: MeasuredCheck | undefined, worst: MeasuredCheck): Cell => {
    if (!check) return null;
    const value =
      check.order === worst.order ? check.value : both`${fixed(check.value, 2)} (h = ${check.order ?? 0})`;
    return isBroken(check) ? { value, tone: 'bad' } : value;
  };
  return {
    kind: 'table',
    title: text('Distortion against the limits', 'Distorção frente aos limites'),
    caption: text(
      en`For ${nominalLineVolts} V line to line, in the worst period of the record. Of the single orders, the one nearest to its limit.`,
      pt`Para ${nominalLineVolts} V entre fases, no pior período do registro. Das ordens individuais, a mais próxima do seu limite.`,
    ),
    columns: [
      { label: text('Clause', 'Critério') },
      { label: text('Statistic', 'Estatística') },
      ...[...judged.map(phaseName), terms.limit].map((label) => ({ label, unit: '%', decimals: 2 })),
      { label: VERDICT },
    ],
    rows: rows.map(([worst, ...rest]) => [
      clauseName(worst, compliance),
      worst.statistic ? statistics[worst.statistic].label : text('As captured', 'Como capturado'),
      ...judged.map((phase) =>
        cell(
          [worst, ...rest].find((check) => check.phase === phase),
          worst,
        ),
      ),
      worst.limit,
      outcome(isBroken(worst)),
    ]),
  };
}

function steadyTable({ adequate, precarious, phases: counts }: SteadyVoltage): Table {
  const share = (count: number, readings: number, limit: number): Cell => {
    const value = (100 * count) / readings;
    return { value, tone: exceeds(value, limit) ? 'bad' : 'good' };
  };
  return {
    kind: 'table',
    title: text('Steady-state voltage', 'Tensão em regime permanente'),
    caption: text(
      en`Adequate from ${adequate[0]} to ${adequate[1]} V; critical below ${precarious[0]} or above ${precarious[1]} V. DRP may reach ${DRP_LIMIT_PERCENT} % and DRC ${DRC_LIMIT_PERCENT} %.`,
      pt`Adequada de ${adequate[0]} a ${adequate[1]} V; crítica abaixo de ${precarious[0]} ou acima de ${precarious[1]} V. O DRP pode chegar a ${DRP_LIMIT_PERCENT} % e o DRC a ${DRC_LIMIT_PERCENT} %.`,
    ),
    columns: [
      { label: text('Phase', 'Fase') },
      { label: text('Readings', 'Leituras') },
      { label: text('Precarious', 'Precárias') },
      { label: text('Critical', 'Críticas') },
      ...['DRP', 'DRC'].map((label) => ({ label, unit: '%', decimals: 2 })),
    ],
    rows: counts.map((row) => [
      phaseName(row.phase),
      row.readings,
      row.precarious,
      row.critical,
      share(row.precarious, row.readings, DRP_LIMIT_PERCENT),
      share(row.critical, row.readings, DRC_LIMIT_PERCENT),
    ]),
  };
}

export function complianceTables(compliance: Compliance): Block[] {
  const { checks, steadyVoltage } = compliance;
  return [
    ...(checks.length > 0 ? [checksTable(compliance)] : []),
    ...(steadyVoltage ? [steadyTable(steadyVoltage)] : []),
  ];
}

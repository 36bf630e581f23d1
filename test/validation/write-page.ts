import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { highest } from '../../core/numeric/extremes.ts';
import { circuitPath, importCase, readVoltages, solveCase, worstError } from '../opendss/reference.ts';
import { referencePath } from '../reference-path.ts';
import { caseNames, compareStudy, validationCase } from './comparison.ts';
import { matpowerCases, matpowerFigures } from './matpower-cases.ts';

/** Solves every validation case again, and rewrites the tables under their headings in docs/validation.md. */
const page = new URL('../../docs/validation.md', import.meta.url);

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const shown = (value) =>
  typeof value === 'number' ? String(Number(value.toPrecision(6))) : [value].flat().join(', ');
const deviation = ({ ours, expected, bound }) =>
  bound || typeof expected !== 'number' || expected === 0 ? 0 : Math.abs(ours / expected - 1);
const small = (share) => (share === 0 ? '–' : share.toExponential(0));

async function caseTables() {
  const published = [];
  const computed = [];
  for (const name of caseNames) {
    const folder = validationCase(name);
    for (const settings of folder.source.studies) {
      const figures = await compareStudy(folder, settings);
      const study = `\`${name}\` \`${settings.id}\``;
      const { published: printed = [], computed: exact = [] } = Object.groupBy(
        figures,
        ({ against }) => against,
      );
      // Of a quantity given for many buses, the bus that agrees least stands for all.
      for (const alike of Map.groupBy(printed, ({ quantity }) =>
        quantity.replace(/ (at|in|of order) .*/, ''),
      ).values()) {
        const worst = highest(alike, deviation);
        const quantity = alike.length > 1 ? `${worst.quantity} (worst of ${alike.length})` : worst.quantity;
        published.push([study, quantity, shown(worst.expected), shown(worst.ours)]);
      }
      const passed = figures.filter(({ passes }) => passes).length;
      if (passed < figures.length) process.exitCode = 1;
      computed.push([study, `${passed} of ${figures.length}`, small(Math.max(0, ...exact.map(deviation)))]);
    }
  }
  return {
    'Beside the publications': table(['Case and study', 'Quantity', 'Published', 'Sintonia'], published),
    'Against an independent solver': table(
      ['Case and study', 'Figures that pass', 'Largest relative difference'],
      computed,
    ),
  };
}

async function referenceTables() {
  const matpower = [];
  for (const [name, lossKw, pu, bus] of matpowerCases) {
    const ours = await matpowerFigures(referencePath('matpower', `${name}.m`), lossKw);
    matpower.push([`\`${name}\``, lossKw, ours[0], `${pu} (${bus})`, `${ours[1]} (${ours[2]})`]);
  }
  const circuits = readdirSync(referencePath('opendss')).filter(
    (name) => existsSync(circuitPath(name)) && name !== 'ieee14-published',
  );
  const opendss = circuits.map((name) => {
    const { names, orders, at } = solveCase(importCase(circuitPath(name)));
    return [
      `\`${name}\``,
      names.length,
      orders.length,
      small(worstError(readVoltages(circuitPath(name, 'expected.csv')), at).share),
    ];
  });
  return {
    'MATPOWER cases': table(
      ['File', 'Expected loss, kW', 'Sintonia', 'Expected lowest pu (bus)', 'Sintonia'],
      matpower,
    ),
    'OpenDSS circuits': table(['Circuit', 'Nodes', 'Orders', 'Largest difference'], opendss),
  };
}

const hasReference = existsSync(referencePath());
if (!hasReference)
  console.warn('../shared/reference is absent, so the MATPOWER and OpenDSS tables stay as they are.');
const tables = { ...(await caseTables()), ...(hasReference ? await referenceTables() : {}) };
const sections = readFileSync(page, 'utf8')
  .split(/^(?=## )/m)
  .map((section) => {
    const fresh = tables[section.slice(3, section.indexOf('\n'))];
    return fresh ? section.replace(/(^\|.*\n)+/m, () => `${fresh}\n`) : section;
  });
writeFileSync(page, await format(sections.join(''), { ...(await resolveConfig(page)), parser: 'markdown' }));

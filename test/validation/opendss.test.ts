import { expect, test } from 'vitest';
import { polar } from '../../core/numeric/complex.ts';
import { runScan } from '../../core/studies/scan/run.ts';
import { readDss } from '../../projects/formats/dss/read.ts';
import { circuitPath, importCase, readVoltages, solveCase, worstError } from '../opendss/reference.ts';
import { describeWithReference } from '../shared-material.ts';
import { writeScripts } from '../unit/dss/scripts.ts';

const TOLERANCE = 1e-5;
const CIRCUITS =
  'elements industrial13 ieee13 ieee14 ieee34 ieee37 ieee123 ieee8500 baranwu33 baranwu69'.split(' ');

/** The circuit's script, followed by more lines. */
const extended = (circuit, ...lines) =>
  writeScripts({ 'run.dss': [`Compile "${circuitPath(circuit)}"`, ...lines].join('\n') });

/** The circuit with its regulators at neutral and its controls on. */
function fromNeutral(circuit) {
  const source = importCase(circuitPath(circuit));
  const regulated = new Set(source.regulators.map(({ transformer }) => transformer));
  const on = (controls) => controls.map((control) => ({ ...control, inService: true }));
  return {
    ...source,
    regulators: on(source.regulators),
    capacitorControls: on(source.capacitorControls),
    transformers: source.transformers.map((unit) => (regulated.has(unit.id) ? { ...unit, toTap: 1 } : unit)),
  };
}

describeWithReference("OpenDSS's results", () => {
  test.each(CIRCUITS)('%s matches at every order', { timeout: 60_000 }, (circuit) => {
    const rows = readVoltages(circuitPath(circuit, 'expected.csv'));
    const ours = solveCase(importCase(circuitPath(circuit)));
    expect(ours.orders).toEqual([...new Set(rows.map(({ order }) => order))].sort((a, b) => a - b));
    expect(worstError(rows, ours.at).share).toBeLessThan(TOLERANCE);
  });

  test.each([
    ['ieee13', '675'],
    ['industrial13', 'mill1'],
  ])('the scan of %s matches, as a study and as a script', (circuit, bus) => {
    const rows = readVoltages(circuitPath(circuit, 'scan.csv'));
    const scripted = importCase(extended(circuit, 'Redirect scan.dss'));
    const [{ phases }] = runScan(importCase(circuitPath(circuit)), { bus, toOrder: 25 }).scenarios;
    const scanned = (order, name) => {
      const { ohms, degrees } = phases[Number(name.at(-1)) - 1].points[Math.round(10 * (order - 1))];
      return polar(ohms, degrees);
    };
    expect(worstError(rows, scanned).share).toBeLessThan(TOLERANCE);
    expect(
      worstError(
        rows.filter(({ order }) => order > 1.01),
        solveCase(scripted).at,
      ).share,
    ).toBeLessThan(TOLERANCE);
  });

  test.each(['ieee13', 'ieee34', 'ieee37', 'ieee123', 'ieee8500'])(
    'from neutral, the controls of %s come to the same rest',
    { timeout: 60_000 },
    (circuit) => {
      const ours = solveCase(fromNeutral(circuit));
      const { network, volts } = ours.state;
      expect(network.devices.filter(({ control }) => control?.move(volts))).toEqual([]);
      expect(worstError(readVoltages(circuitPath(circuit, 'expected.csv')), ours.at).share).toBeLessThan(
        TOLERANCE,
      );
    },
  );

  test('a network changed between its load flow and its harmonics is reported', () => {
    const { notes } = readDss(
      extended('ieee14-published', 'Redirect before-harmonics.dss', 'Solve mode=harmonics'),
    );
    expect(notes[0]).toMatchObject({ code: 'changed-between-solves', line: 3 });
  });
});

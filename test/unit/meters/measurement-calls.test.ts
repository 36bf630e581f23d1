import { existsSync, statSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { sintonia } from '../../command.ts';
import { faultCode } from '../../fault-code.ts';
import { testWindow } from '../../test-window.ts';
import { comtradeRecord } from './comtrade-writer.ts';
import { exportText } from './export-writer.ts';
import { written } from './scratch-files.ts';

const week = exportText({ voltage: { fundamental: 220, harmonics: [{ order: 5, percent: 5.5 }] } });

async function projectWithWeek() {
  const window = testWindow();
  const { api, choose, path } = window;
  await api.call('project/create', {});
  writeFileSync(path('week.csv'), week);
  choose(path('week.csv'));
  const [{ file }] = await api.call('measurement/choose', {});
  const { id } = await api.call('measurement/import', {
    file: file.handle,
    name: 'Week',
    options: {},
    settings: { standard: 'prodist-8' },
  });
  choose(path('site.sintonia'));
  await api.call('project/saveAs', {});
  const reopen = async () => {
    choose(path('site.sintonia'));
    await api.call('project/open', {});
  };
  return { ...window, measurementId: id, reopen };
}

describe('a measurement', { timeout: 60_000 }, () => {
  it('is kept in the project, judged again for new settings, and undone', async () => {
    const { api, measurementId, reopen } = await projectWithWeek();
    await api.call('project/close', {});
    await reopen();
    const compliant = async () =>
      (await api.call('measurement/get', { measurementId })).assessment.compliance.compliant;
    expect(await compliant()).toBe(true);
    await api.call('measurement/update', { measurementId, settings: { standard: 'ieee-519-2022' } });
    expect(await compliant()).toBe(false);
    await api.call('project/undo', {});
    expect(await compliant()).toBe(true);
    const [{ key }] = (await api.call('measurement/get', { measurementId })).assessment.plots;
    const lines = await api.call('measurement/plot', { measurementId, key });
    expect(lines.map(({ name, points }) => [name, points.length, points[0][1]])).toEqual(
      ['L1', 'L2', 'L3'].map((name) => [name, 1008, 5.5]),
    );
  });

  it('leaves the file once removed and closed', async () => {
    const { api, path, measurementId } = await projectWithWeek();
    const before = statSync(path('site.sintonia')).size;
    await api.call('measurement/remove', { measurementId });
    expect(await api.call('measurement/list', {})).toEqual([]);
    await api.call('project/close', {});
    expect(statSync(path('site.sintonia')).size).toBeLessThan(before - 40_000);
    expect(existsSync(path('week.csv'))).toBe(true);
  });

  it('whose stored readings have changed is reported as damage, not drawn', async () => {
    const { api, path, measurementId, reopen } = await projectWithWeek();
    await api.call('project/close', {});
    const database = new Sqlite(path('site.sintonia'));
    database.exec('UPDATE readings SET bytes = randomblob(length(bytes))');
    database.close();
    await reopen();
    const [{ key }] = (await api.call('measurement/get', { measurementId })).assessment.plots;
    expect(await faultCode(api.call('measurement/plot', { measurementId, key }))).toBe('project-damaged');
    const snapshot = { statistic: 'mean', angles: 'none' };
    expect(await faultCode(api.call('measurement/spectra', { measurementId, snapshot }))).toBe(
      'project-damaged',
    );
  });
});

describe('sintonia measure', { timeout: 60_000 }, () => {
  it('prints a trend as JSON, and exits with 3 when asked to check a broken limit', async () => {
    const { status, stdout } = await sintonia([
      'measure',
      written('week.csv', week),
      '--standard',
      'ieee-519',
      '--nominal-volts',
      '220',
      '--json',
      '--check',
    ]);
    expect(status).toBe(3);
    expect(JSON.parse(stdout).channels[0]).toMatchObject({
      quantity: 'voltage',
      phase: 1,
      readings: 1008,
      thd95Percent: expect.closeTo(6.04, 1),
    });
  });

  it('prints a waveform whose data file has another name', async () => {
    const { cfg, dat } = comtradeRecord();
    const { stdout } = await sintonia([
      'measure',
      written('one.cfg', cfg),
      '--data',
      written('other.dat', dat),
      '--json',
    ]);
    expect(JSON.parse(stdout).channels[1]).toMatchObject({
      name: 'IA',
      samples: 800,
      fundamental: expect.closeTo(8000, -1),
      thdPercent: expect.closeTo(5, 2),
    });
  });

  it('names the option that settles a doubt, and takes a corrected mapping', async () => {
    const file = written('odd.csv', 'When;THD V1;X\n03/04/2024 10:00;1,5;4,5\n');
    expect(await sintonia(['measure', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--date-order'),
    });
    const mapping = JSON.parse((await sintonia(['measure', file, '--show-mapping'])).stdout);
    mapping.columns.X = { use: 'thd', quantity: 'current', phase: 2 };
    const { stdout } = await sintonia([
      'measure',
      file,
      '--date-order',
      'mdy',
      '--mapping',
      written('map.json', JSON.stringify(mapping)),
    ]);
    expect(stdout).toMatch(/2024-03-04[^]*Current L2.*4\.50/);
  });
});

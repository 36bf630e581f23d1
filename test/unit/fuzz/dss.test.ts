import { readFileSync, writeFileSync } from 'node:fs';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { readDss } from '../../../projects/formats/dss/read.ts';
import { FEEDER, writeScripts } from '../dss/scripts.ts';
import { assertFinite, fuzz, mutateText } from './fuzzing.ts';

const feeder = readFileSync(FEEDER, 'utf8');
const path = writeScripts({ 'main.dss': '', 'part.dss': 'Redirect main', 'rows.csv': '1,100,0\n5,20' });

const symbols = [
  ...`[](){}|~!@,'"%^*/-=.\\\n\t0129`,
  '/*',
  '*/',
  '1e308',
  '1e-320',
  'constructor',
  '__proto__',
  'é',
];
const commands = [
  'Redirect part',
  'Clear',
  'Solve',
  'Set controlmode=off',
  'BatchEdit Line..* phases=1',
  'Open Line.trunk 1 2',
  'Disable Vsource.source',
  'New SwtControl.s SwitchedObj=Line.trunk action=open',
  'New Fuse.f MonitoredObj=Line.trunk state=[open closed]',
];
const settings = [
  'phases=1',
  'phases=2',
  'conn=delta',
  'like=main',
  'enabled=no',
  'bus1=mid.0',
  'bus2=mid.1.1.4',
  'windings=3',
  'numsteps=3',
  'csvfile=rows.csv',
  'model=3',
];
const words = [
  ...symbols,
  ...commands.map((command) => `\n${command}\n`),
  ...settings.map((setting) => ` ${setting} `),
];
const numbers = ['0', '-1', '1', '2', '4', '1e-9', '1e9', '1e308', '1e-320'];

function solve(script) {
  writeFileSync(path, script);
  assertFinite(runHarmonics(parseCase(readDss(path).draft)));
}

fuzz('damaged OpenDSS scripts are solved or refused', 300, (random) =>
  solve(mutateText(feeder, words, random)),
);

// These stay well formed, and so reach the conversion and the solver.
fuzz('OpenDSS scripts with odd values are solved or refused', 300, (random) => {
  const pick = (items) => items[random.below(items.length)];
  const odd = feeder.replace(/(?<=[=[ .])[\d.]*\d(?=[\s\]])/g, (number) =>
    random.below(120) ? number : pick(numbers),
  );
  solve(odd.replace(/^New .*/gm, (line) => (random.below(40) ? line : `${line} ${pick(settings)}`)));
});

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { electronBinary, hasDisplay } from '../../../electron/cli/electron-binary.ts';

export type HostName = 'browser' | 'electron';

const onPath = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'].flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
);

const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export function chromiumBinary(): string | undefined {
  return process.env.SINTONIA_CHROMIUM ?? [...onPath, ...usualPlaces].find((path) => existsSync(path));
}

export function availableHosts(): HostName[] {
  return [
    ...(chromiumBinary() ? (['browser'] as const) : []),
    ...(electronBinary() && hasDisplay() ? (['electron'] as const) : []),
  ];
}

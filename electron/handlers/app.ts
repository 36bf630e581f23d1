import { existsSync } from 'node:fs';
import type { appCalls, RecentProject } from '../../core/api/app.ts';
import { examples } from '../../projects/examples/examples.ts';
import { exportFormats, importFormats } from '../../projects/formats/choose-format.ts';
import type { Format } from '../../projects/formats/format.ts';
import { version } from '../installation.ts';
import type { Handlers } from '../session/handler.ts';
import type { Session } from '../session/session.ts';

function listRecent({ workbench: { userData }, files }: Session): RecentProject[] {
  return userData.recent.map(({ path, name, openedAt }) => ({
    file: files.grant(path),
    name,
    path: userData.isUnsaved(path) ? null : path,
    openedAt,
    missing: !existsSync(path),
  }));
}

const describeFormat = ({ id, label, extensions }: Format) => ({ id, label, extensions });

export const appHandlers: Handlers<typeof appCalls> = {
  'app/info': (_, { session }) => ({
    version,
    host: session.window.host,
    platform: process.platform,
    threads: session.pool.threads,
    importFormats: importFormats.map(describeFormat),
    exportFormats: exportFormats.map(describeFormat),
  }),
  'preferences/get': (_, { session }) => session.workbench.userData.preferences,
  'preferences/set': (changed, { session }) => session.workbench.setPreferences(changed),
  'recent/list': (_, { session }) => listRecent(session),
  'recent/forget': ({ file }, { session }) => {
    session.workbench.forget(session.files.pathOf(file));
    return listRecent(session);
  },
  'example/list': () => examples.map(({ id, title, description }) => ({ id, title, description })),
};

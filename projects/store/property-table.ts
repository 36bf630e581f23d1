import type { Database } from 'better-sqlite3';
import type { ProjectDetails } from '../../core/api/project.ts';
import { pack, unpack, type Packed } from './packed.ts';

export interface Properties {
  details: ProjectDetails;
  /** A `data:` address. */
  logo: string | null;
}

export function blankDetails(name: string): ProjectDetails {
  return { name, client: '', site: '', author: '', revision: '', remarks: '', report: {} };
}

export function readProperty<Name extends keyof Properties>(
  database: Database,
  name: Name,
): Properties[Name] {
  const [value] = database
    .prepare<[string], Packed>('SELECT value FROM properties WHERE name = ?')
    .pluck()
    .all(name);
  return unpack<Properties[Name]>(value);
}

export function writeProperties(database: Database, properties: Partial<Properties>): void {
  const write = database.prepare('REPLACE INTO properties VALUES (?, ?)');
  for (const [name, value] of Object.entries(properties)) write.run(name, pack(value));
}

import type { Path } from '../../../core/case/schema-walk.ts';
import { findList } from '../../../core/editing/case-lists.ts';
import { criteriaFields } from '../../../core/studies/shared-settings.ts';

/** The page of the tables screen that shows a place in the case: its list's, `limits` or `case`. */
export function pageOf([key]: Readonly<Path>): string {
  return findList(key)?.key ?? (Object.hasOwn(criteriaFields, key) ? 'limits' : 'case');
}

import { z } from 'zod';
import type { CriteriaSettings } from '../../core/standards/criteria.ts';
import { criteriaFields } from '../../core/studies/shared-settings.ts';

export const criteriaSchema = z.object(criteriaFields);

/** The standard and limits that a draft or a study names; undefined while they hold a fault. */
export function criteriaIn(holder: unknown): CriteriaSettings | undefined {
  return criteriaSchema.safeParse(holder).data;
}

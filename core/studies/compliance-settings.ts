import { criteriaOf, type CriteriaSettings } from '../standards/criteria.ts';
import type { HarmonicsSettings } from './harmonics/settings.ts';

export type ComplianceSettings = Omit<HarmonicsSettings, 'id' | 'kind'>;

/** A study's own scenarios, limits and PCC, and where it names none, those of the case's first harmonic study. */
export function complianceSettings(
  studies: readonly (ComplianceSettings & { kind: string })[],
  own: ComplianceSettings = {},
): ComplianceSettings {
  const plain = studies.find(({ kind }) => kind === 'harmonics') ?? own;
  const { standard, limits } = criteriaOf(own) ? own : plain;
  const settings = {
    scenarios: own.scenarios ?? plain.scenarios,
    standard,
    limits,
    pcc: own.pcc ?? plain.pcc,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The limits of the case's first harmonic study, for a new study that should judge as it does. */
export function harmonicStudyCriteria(studies: Parameters<typeof complianceSettings>[0]): CriteriaSettings {
  const { scenarios, pcc, ...criteria } = complianceSettings(studies);
  return criteria;
}

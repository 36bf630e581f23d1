import { text, en, pt, type Text } from '../language/text.ts';
import { ownVoltageLimits, type OwnLimits } from './own-limits.ts';
import type { Standard, VoltageLimits } from './standard.ts';
import { standards, type StandardId } from './standards.ts';

export interface CriteriaSettings {
  standard?: StandardId;
  limits?: OwnLimits;
}

/** What a network is judged by. */
export interface Criteria extends Standard {
  /** The standard and limits in force, to store with a result or to hand to another study. */
  settings: CriteriaSettings;
  /** A standard brings in the capacitors' duty; the user's own limits do not. */
  capacitorDuty: boolean;
}

/** A plan that is optimal sits exactly on its limit, so rounding must not fail it. */
const LIMIT_TOLERANCE = 1e-6;

export function exceeds(value: number, limit: number): boolean {
  return !(value <= limit * (1 + LIMIT_TOLERANCE));
}

const lower = (a?: number, b?: number): number | undefined =>
  a === undefined || b === undefined ? (a ?? b) : Math.min(a, b);

function stricter(a: VoltageLimits | undefined, b: VoltageLimits | undefined): VoltageLimits | undefined {
  if (!a || !b) return a ?? b;
  return {
    thdPercent: lower(a.thdPercent, b.thdPercent),
    oddPercent: lower(a.oddPercent, b.oddPercent),
    evenPercent: lower(a.evenPercent, b.evenPercent),
    triplenPercent: lower(a.triplenPercent, b.triplenPercent),
    highestOrder: Math.max(a.highestOrder, b.highestOrder),
    ihdPercent: (order) => lower(a.ihdPercent(order), b.ihdPercent(order)),
    caveat: a.caveat ?? b.caveat,
  };
}

function titleOf(standard: Standard | undefined, own: boolean): Text {
  if (!standard) return text("the study's limits", 'os limites do estudo');
  return own
    ? text(en`${standard.title} and the study's limits`, pt`${standard.title} e os limites do estudo`)
    : standard.title;
}

const setsLimit = (limits?: OwnLimits): boolean =>
  Object.values(limits ?? {}).some((value) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );

/**
 * The criteria of the first of `candidates` that names any: pass the study's settings, then the case. Where a
 * standard and limits are named together, the stricter value binds.
 */
export function criteriaOf(...candidates: CriteriaSettings[]): Criteria | undefined {
  const named = candidates.find(({ standard, limits }) => standard !== undefined || setsLimit(limits));
  if (!named) return undefined;
  const standard = named.standard && standards[named.standard];
  const own = named.limits && setsLimit(named.limits) ? ownVoltageLimits(named.limits) : undefined;
  const byKv = new Map<number, VoltageLimits | undefined>();
  return {
    settings: { standard: named.standard, limits: own && named.limits },
    title: titleOf(standard, own !== undefined),
    capacitorDuty: standard !== undefined,
    currentLimits: standard?.currentLimits,
    voltageLimits(kv) {
      if (!byKv.has(kv)) byKv.set(kv, stricter(standard?.voltageLimits(kv), own));
      return byKv.get(kv);
    },
  };
}

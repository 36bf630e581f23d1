import { describeFault, FaultError } from '../../../language/faults.ts';
import { text } from '../../../language/text.ts';
import { cheapestCompensation } from '../../passive/compensation/cheapest.ts';
import type { StudyContext } from '../../study.ts';
import { searchActive, type FamilyPlans } from './active-search.ts';
import { BankSearch } from './bank-search.ts';
import { byMerit, type Brief, type Tried } from './brief.ts';
import { NO_CHANGES, withChanges, type Changes } from './changes.ts';
import { chooseFrom, preferred } from './choice.ts';
import type { Family, Remedy } from './result.ts';

type Host = StudyContext<never>;

/** A plan that fails is worth finishing by other means if it leaves at most this share of the shortfall. */
const USEFUL_START = 0.8;

/** A host whose progress fills one part of another's. */
export function partOf(host: Host, from: number, to: number): Host {
  return {
    ...host,
    progress: ({ fraction }) => host.progress({ fraction: from + (to - from) * Math.min(fraction, 1) }),
  };
}

/** Searches each family of remedies, and keeps what it found for the families that build on it. */
export class FamilySearch {
  readonly families: Family[];
  private readonly brief: Brief;
  private readonly banks: BankSearch;
  private readonly shortfall: number;
  private readonly found = new Map<Family, Tried>();

  constructor(brief: Brief) {
    this.brief = brief;
    this.banks = new BankSearch(brief);
    this.shortfall = brief.shortfallOf(brief.study);
    this.families = [
      ...(this.banks.banks.length > 0 ? (['banks'] as const) : []),
      'active',
      'capacitors',
      'passive',
      'combined',
    ];
  }

  /** Undefined for a combination that there is no call for. A family that cannot be searched does not stop the rest. */
  async search(family: Family, host: Host): Promise<Remedy | undefined> {
    try {
      if (family === 'combined') return await this.combine(host);
      const { plan, obstacle } = await this.choose((part) => this.plansOf(family, NO_CHANGES, part), host);
      if (plan) this.found.set(family, plan);
      const helps = plan && (plan.compliant || plan.shortfall < this.shortfall);
      return { family, plan: helps ? plan : undefined, obstacle: plan?.compliant ? undefined : obstacle };
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      const { en, pt } = describeFault({ code: error.faults[0].code, message: error.faults[0].message });
      return { family, obstacle: text(`It could not be searched: ${en}`, `Não foi possível buscar: ${pt}`) };
    }
  }

  private async choose(search: (host: Host) => Promise<FamilyPlans>, host: Host) {
    const { plans, obstacle } = await search(partOf(host, 0, 0.75));
    return { plan: await chooseFrom(this.brief, plans, partOf(host, 0.75, 1)), obstacle };
  }

  private async plansOf(
    family: Exclude<Family, 'combined'>,
    base: Changes,
    host: Host,
  ): Promise<FamilyPlans> {
    const { brief } = this;
    const progress = (fraction: number): void => host.progress({ fraction });
    if (family === 'banks') return { plans: this.banks.run(progress) };
    if (family === 'active') return searchActive(brief, base, progress);
    const { costs, seed, exclude } = brief.options;
    const kinds = family === 'capacitors' ? 'capacitors' : 'any';
    const settings = { ...brief.requirements, costs, seed, exclude, kinds } as const;
    const { plans, nearest } = await cheapestCompensation(withChanges(brief.source, base), settings, host);
    function* appraised(): Generator<Tried> {
      for (const { elements } of plans.length > 0
        ? plans.toSorted((a, b) => b.npv - a.npv)
        : nearest
          ? [nearest]
          : []) {
        yield brief.appraise({ ...base, shunts: elements });
      }
    }
    return { plans: appraised() };
  }

  /** Finishes the nearest plan of a family that falls short with filters of another. */
  private async combine(host: Host): Promise<Remedy | undefined> {
    const pairs = [
      ['banks', 'active'],
      ['banks', 'passive'],
      ['passive', 'active'],
    ] as const;
    const starts = pairs.flatMap(([first, second]) => {
      const start = this.found.get(first);
      return start && !start.compliant && start.shortfall < USEFUL_START * this.shortfall
        ? [{ start, second }]
        : [];
    });
    const finished: Tried[] = [];
    for (const [index, { start, second }] of starts.entries()) {
      const part = partOf(host, index / starts.length, (index + 1) / starts.length);
      const { plan } = await this.choose((each) => this.plansOf(second, start.changes, each), part);
      if (plan && byMerit(plan, start) < 0) finished.push({ ...plan, provenCheapest: undefined });
    }
    const plan = preferred(finished) ?? finished.sort(byMerit).at(0);
    return plan && { family: 'combined', plan };
  }
}

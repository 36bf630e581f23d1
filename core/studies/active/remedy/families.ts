import { FaultError } from '../../../language/faults.ts';
import { both, text, type Text } from '../../../language/text.ts';
import { withProgress, type StudyContext } from '../../study.ts';
import { searchActive } from './active-search.ts';
import { BankSearch } from './bank-search.ts';
import { byMerit, type Brief, type Tried } from './brief.ts';
import { NO_CHANGES, type Changes } from './changes.ts';
import { chooseFrom, preferred, type FamilyPlans } from './choice.ts';
import { searchPassive } from './passive-search.ts';
import { isAboutSupply } from './readings.ts';
import { isRobust, type Family, type Remedy } from './result.ts';

type Host = StudyContext<never>;
type Search = (host: Host) => FamilyPlans | Promise<FamilyPlans>;

interface Outcome {
  plan?: Tried;
  obstacle?: Text;
}

/** A plan that fails is worth finishing by other means if it leaves at most this share of the shortfall. */
const USEFUL_START = 0.8;
/** Past this `Brief.size` there is time for one passive search only. It may place plain capacitors too. */
const LARGE_NETWORK = 20_000;
/** The family whose nearest plan is the start, and the one that finishes it. */
const COMBINATIONS = [
  ['banks', 'active'],
  ['banks', 'passive'],
  ['passive', 'active'],
] as const;

const UPSETS_SUPPLY = text(
  'No plan was found that meets the limits without taking the voltage or the power factor out of bounds.',
  'Não se encontrou plano que atenda aos limites sem tirar a tensão ou o fator de potência da faixa.',
);

/** A host whose progress fills one part of another's. */
function partOf(host: Host, from: number, to: number): Host {
  return withProgress(host, ({ fraction }) =>
    host.progress({ fraction: from + (to - from) * Math.min(fraction, 1) }),
  );
}

/** Searches each family of remedies, and keeps what it found for the families that build on it. */
export class FamilySearch {
  readonly families: Family[];
  private readonly brief: Brief;
  private readonly banks: BankSearch;
  private readonly shortfall: number;
  private readonly isLarge: boolean;
  private readonly found = new Map<Family, Tried>();

  constructor(brief: Brief) {
    this.brief = brief;
    this.banks = new BankSearch(brief);
    this.shortfall = brief.shortfallOf(brief.study);
    const all: Family[] = ['banks', 'active', 'capacitors', 'passive', 'combined'];
    this.isLarge = brief.size > LARGE_NETWORK;
    this.families = all.filter((family) =>
      family === 'banks' ? this.banks.banks.length > 0 : family !== 'capacitors' || !this.isLarge,
    );
  }

  /** Undefined for a combination that there is no call for. */
  async search(family: Family, host: Host): Promise<Remedy | undefined> {
    if (family === 'combined') return this.combine(host);
    const { plan, obstacle } = await this.finish(NO_CHANGES, family, host);
    if (plan) this.found.set(family, plan);
    if (plan?.compliant) return { family, plan };
    if (!plan || plan.shortfall >= this.shortfall) return { family, obstacle };
    return this.upsetsSupply(plan) ? { family, obstacle: UPSETS_SUPPLY } : { family, plan, obstacle };
  }

  /** The nearest plan of a passive search can be absurd, buying a little distortion with a lot of voltage. */
  private upsetsSupply({ worst }: Tried): boolean {
    return isAboutSupply(worst) && worst?.clause !== this.brief.before.worst?.clause;
  }

  /** The best plan of one family, on top of some changes. */
  private async finish(base: Changes, family: Exclude<Family, 'combined'>, host: Host): Promise<Outcome> {
    const { brief } = this;
    if (family === 'banks')
      return this.choose(
        (part) => ({ plans: this.banks.run((fraction) => part.progress({ fraction })) }),
        host,
      );
    if (family === 'active')
      return this.choose(
        (part) => searchActive(brief, base, (fraction) => part.progress({ fraction })),
        host,
      );
    const kinds = family === 'capacitors' ? 'capacitors' : 'any';
    const first = await this.choose(
      (part) => searchPassive(brief, base, { kinds }, part),
      partOf(host, 0, 0.5),
    );
    const isFragile = first.plan?.compliant && first.plan.robustness?.robust === false;
    if (!first.plan || !isFragile || !this.couldLead(first.plan)) return first;
    // Margin does not cure a plan that leans on exact tuning; the search has to know of the tolerances.
    const { plan } = await this.choose(
      (part) => searchPassive(brief, base, { kinds, robust: true }, part),
      partOf(host, 0.5, 1),
    );
    return { plan: preferred([first.plan, ...(plan ? [plan] : [])]) };
  }

  /** False when a robust remedy is already worth more, so that spending still more on this plan is pointless. */
  private couldLead({ npv }: Tried): boolean {
    return [...this.found.values()].every((plan) => !plan.compliant || !isRobust(plan) || plan.npv < npv);
  }

  /** A family that cannot be searched does not stop the others. */
  private async choose(search: Search, host: Host): Promise<Outcome> {
    try {
      const { plans, obstacle } = await search(partOf(host, 0, 0.75));
      return { plan: await chooseFrom(this.brief, plans, partOf(host, 0.75, 1)), obstacle };
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      return {
        obstacle: both`${text('It could not be searched', 'Não foi possível buscar')}: ${error.faults[0].message}`,
      };
    }
  }

  /** Finishes the nearest plan of a family that falls short with filters of another. */
  private async combine(host: Host): Promise<Remedy | undefined> {
    const starts = COMBINATIONS.flatMap(([first, second]) => {
      const start = this.isLarge && second === 'passive' ? undefined : this.found.get(first);
      const isUseful = start && !start.compliant && start.shortfall < USEFUL_START * this.shortfall;
      return isUseful && this.couldLead(start) ? [{ start, second }] : [];
    });
    const finished: Tried[] = [];
    for (const [index, { start, second }] of starts.entries()) {
      const { plan } = await this.finish(
        start.changes,
        second,
        partOf(host, index / starts.length, (index + 1) / starts.length),
      );
      if (plan && byMerit(plan, start) < 0 && !this.upsetsSupply(plan))
        finished.push({ ...plan, provenCheapest: undefined });
    }
    const plan = preferred(finished) ?? finished.sort(byMerit).at(0);
    return plan && { family: 'combined', plan };
  }
}

import type { Capacitor } from '../../../elements/capacitor.ts';
import { filterGain, type FilterDesign } from '../../../elements/filter.ts';
import { unlessUnsolvable } from '../../../language/faults.ts';
import { maxOf } from '../../../numeric/extremes.ts';
import type { CapacitorDuty } from '../../../standards/capacitor-duty.ts';
import { dutyReadings, isBroken } from '../../../standards/compliance.ts';
import { freeId } from '../../free-id.ts';
import type { HarmonicsResult } from '../../harmonics/result.ts';
import { banksOf } from '../../passive/appraisal.ts';
import type { Shunt } from '../../passive/shunt.ts';
import { byMerit, type Brief, type Tried } from './brief.ts';
import { NO_CHANGES, type BankChange } from './changes.ts';

type Tuning = Omit<FilterDesign, 'kvar'>;
type Treatment = 'keep' | 'switch-out' | 'uprate' | Tuning;

/** The usual reactors: 7 %, 5.67 % and 4.5 %, and 14 % where there is a third harmonic to stay below. */
const TUNINGS: Tuning[] = [
  { kind: 'detuned', tunedOrder: 3.78, quality: 50 },
  { kind: 'detuned', tunedOrder: 4.2, quality: 50 },
  { kind: 'tuned', tunedOrder: 4.7, quality: 50 },
];
const BELOW_THIRD: Tuning = { kind: 'detuned', tunedOrder: 2.67, quality: 50 };
/** New capacitors are rated this much above the fundamental voltage on them, to leave room for the harmonics. */
const NEW_CAPACITOR_HEADROOM = 1.15;
/** The harmonic studies that the search may run, and the most that they may come to in `Brief.size`. */
const STUDIES = { least: 5, most: 300, size: 400_000 };

/** Switches out, detunes or uprates the capacitor banks that are there, one bank at a time. */
export class BankSearch {
  readonly banks: Capacitor[];
  private readonly brief: Brief;
  private readonly treatments: Treatment[];
  private readonly tried = new Map<string, Tried | undefined>();
  private readonly allowed: number;
  private studies = 0;

  constructor(brief: Brief) {
    const { source, study, options, size } = brief;
    const serving = new Set(
      study.scenarios.flatMap(({ banks }) =>
        banks.filter(({ list }) => list === 'capacitors').map(({ id }) => id),
      ),
    );
    const hasThird = study.scenarios.some(({ buses }) => buses[0].harmonics.some(({ order }) => order < 4));
    this.brief = brief;
    this.banks = source.capacitors
      .filter(({ id, bus }) => serving.has(id) && !options.exclude?.includes(bus))
      .sort((a, b) => b.kvar - a.kvar);
    this.treatments = [...TUNINGS, 'switch-out', ...(hasThird ? [BELOW_THIRD] : []), 'uprate'];
    this.allowed = Math.min(Math.max(STUDIES.size / size, STUDIES.least), STUDIES.most);
  }

  /** Every plan tried, the best first. */
  run(progress: (fraction: number) => void): Tried[] {
    let best: { plan: Treatment[]; tried: Tried } | undefined;
    const improves = (plan: Treatment[]): boolean => {
      const tried = this.evaluate(plan);
      progress(this.studies / this.allowed);
      if (!tried || (best && byMerit(tried, best.tried) >= 0)) return false;
      best = { plan, tried };
      return true;
    };
    const untouched = this.banks.map((): Treatment => 'keep');
    // A bank left as it is can resonate with the others' reactors, so treating all alike is tried first.
    for (const treatment of this.treatments) improves(untouched.map(() => treatment));
    for (const treatment of this.treatments) improves(untouched.with(0, treatment));
    for (let moved = true; moved;) {
      moved = false;
      for (let bank = this.banks.length - 1; bank >= 0; bank--) {
        for (const treatment of ['keep' as const, ...this.treatments]) {
          if (best && improves(best.plan.with(bank, treatment))) moved = true;
        }
      }
    }
    return [...this.tried.values()].filter((tried) => tried !== undefined).sort(byMerit);
  }

  private evaluate(plan: Treatment[]): Tried | undefined {
    const key = JSON.stringify(plan);
    if (this.tried.has(key) || this.studies >= this.allowed || plan.every((each) => each === 'keep'))
      return undefined;
    // Without its banks a weak network may have no load flow.
    this.tried.set(
      key,
      unlessUnsolvable(() => this.appraise(plan)),
    );
    return this.tried.get(key);
  }

  /** A reactor raises the voltage on its capacitors. Those that cannot stand it are replaced. */
  private appraise(plan: Treatment[]): Tried {
    const solve = (worn: Set<string>) => {
      const taken = new Set(
        [...this.brief.source.capacitors, ...this.brief.source.filters].map(({ id }) => id),
      );
      const banks = plan.flatMap((treatment, at) =>
        treatment === 'keep' ? [] : [this.change(this.banks[at], treatment, worn, taken)],
      );
      this.studies++;
      return { banks, study: this.brief.studyWith({ ...NO_CHANGES, banks }) };
    };
    const first = solve(new Set());
    const worn = first.banks.filter(
      ({ replacement, keepsCapacitors }) =>
        keepsCapacitors && replacement && isOverloaded(replacement, first.study),
    );
    const { banks, study } = worn.length > 0 ? solve(new Set(worn.map(({ id }) => id))) : first;
    return this.brief.appraise({ ...NO_CHANGES, banks }, study);
  }

  private change(
    bank: Capacitor,
    treatment: Exclude<Treatment, 'keep'>,
    worn: Set<string>,
    taken: Set<string>,
  ): BankChange {
    const { id, bus, kvar } = bank;
    if (treatment === 'switch-out') return { id, bus, kvar };
    const tuning = treatment === 'uprate' ? undefined : treatment;
    // A filter's quality factor stands for all its resistance.
    const { lossPercent, ...shared } = bank;
    const same = {
      ...(tuning ? { ...shared, ...tuning } : bank),
      id: freeId(tuning ? `${id} + L` : `${id} (new)`, taken),
    };
    if (tuning && !worn.has(id)) return { id, bus, kvar, replacement: same, keepsCapacitors: true };
    const busKv = this.brief.source.buses.find((each) => each.id === bus)?.kv ?? NaN;
    const oldKv = bank.kv ?? busKv;
    const gain = tuning ? filterGain(tuning) : 1;
    // A bank can stand well above its bus's nominal voltage, as behind a reactor that the case lists apart.
    const borneKv = (oldKv * maxOf(dutiesOf(bank, this.brief.study), (duty) => duty.rmsVoltsPercent)) / 100;
    const kv = Number(
      (Math.max(oldKv, busKv, tuning ? 0 : borneKv) * gain * NEW_CAPACITOR_HEADROOM).toPrecision(3),
    );
    // The new bank gives the same reactive power as the old one did.
    const nameplateKvar = Number(((kvar * (kv / oldKv) ** 2) / gain).toPrecision(3));
    return { id, bus, kvar, replacement: { ...same, kv, kvar: nameplateKvar } };
  }
}

const dutiesOf = (shunt: Shunt, { scenarios }: HarmonicsResult): CapacitorDuty[] =>
  scenarios.flatMap((scenario) => banksOf(scenario, shunt).map(({ duty }) => duty));

const isOverloaded = (shunt: Shunt, study: HarmonicsResult): boolean =>
  dutiesOf(shunt, study).flatMap(dutyReadings).some(isBroken);

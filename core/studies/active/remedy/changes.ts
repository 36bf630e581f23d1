import type { Case } from '../../../case/schema.ts';
import { both, countOf, en, fixed, pt, text, type Text } from '../../../language/text.ts';
import { describeDesign, isFilter, withShunts, type Shunt } from '../../passive/shunt.ts';
import { withActiveFilters } from '../placement/devices.ts';
import type { ActiveDevice } from '../placement/result.ts';

/** An existing capacitor bank is switched out, and something may take its place. */
export interface BankChange {
  id: string;
  bus: string;
  kvar: number;
  replacement?: Shunt;
  /** The replacement is built around the bank's own capacitors, which then cost nothing. */
  keepsCapacitors?: boolean;
}

/** Everything that a remedy does to a network. */
export interface Changes {
  banks: BankChange[];
  shunts: Shunt[];
  activeFilters: ActiveDevice[];
}

export const NO_CHANGES: Changes = { banks: [], shunts: [], activeFilters: [] };

export const countChanges = ({ banks, shunts, activeFilters }: Changes): number =>
  banks.length + shunts.length + activeFilters.length;

/** A replacement takes over its bank's control, and is off in the scenarios in which the bank was. */
function withBankChanges(source: Case, banks: readonly BankChange[]): Case {
  const changes = new Map(banks.map((bank) => [bank.id, bank]));
  const scenarios = source.scenarios.map((scenario) => {
    const followers = (scenario.outOfService ?? []).flatMap(({ list, id }) => {
      const replacement = list === 'capacitors' ? changes.get(id)?.replacement : undefined;
      return replacement
        ? [{ list: isFilter(replacement) ? 'filters' : 'capacitors', id: replacement.id }]
        : [];
    });
    return followers.length > 0
      ? { ...scenario, outOfService: [...(scenario.outOfService ?? []), ...followers] }
      : scenario;
  });
  const capacitors = source.capacitors.map((bank) =>
    changes.has(bank.id) ? { ...bank, inService: false } : bank,
  );
  const capacitorControls = source.capacitorControls.map((control) => {
    const { capacitor = '', ...rest } = control;
    const replacement = changes.get(capacitor)?.replacement;
    return replacement
      ? { ...rest, [isFilter(replacement) ? 'filter' : 'capacitor']: replacement.id }
      : control;
  });
  return withShunts(
    { ...source, capacitors, capacitorControls, scenarios },
    banks.flatMap(({ replacement }) => replacement ?? []),
  );
}

export function withChanges(source: Case, { banks, shunts, activeFilters }: Changes): Case {
  return withActiveFilters(withShunts(withBankChanges(source, banks), shunts), activeFilters);
}

/** One thing to buy or do. */
export interface Item {
  bus: string;
  /** A few words, for a card. */
  brief: Text;
  specification: Text;
  cost: number;
}

function specify(shunt: Shunt): Text {
  const rating =
    shunt.kv === undefined
      ? ''
      : text(en`; capacitors rated ${shunt.kv} kV`, pt`; capacitores de ${shunt.kv} kV`);
  return both`${describeDesign(shunt)}${rating}`;
}

function bankItem({ id, bus, kvar, replacement, keepsCapacitors }: BankChange): Item {
  if (!replacement) {
    const brief = text(en`Switch out “${id}”`, pt`Desligar “${id}”`);
    return { bus, brief, specification: both`${brief} (${kvar} kvar)`, cost: 0 };
  }
  const cost = replacement.cost ?? 0;
  if (!isFilter(replacement)) {
    const brief = text(en`Uprate “${id}”`, pt`Elevar a tensão nominal de “${id}”`);
    return { bus, brief, specification: both`${brief}: ${specify(replacement)}`, cost };
  }
  const brief = text(
    en`Tune “${id}” to order ${replacement.tunedOrder}`,
    pt`Sintonizar “${id}” na ordem ${replacement.tunedOrder}`,
  );
  const percent = fixed(100 / replacement.tunedOrder ** 2, 1);
  const how = keepsCapacitors
    ? text(
        en`a ${percent} % reactor, keeping its capacitors`,
        pt`reator de ${percent} %, mantendo seus capacitores`,
      )
    : text(en`a ${percent} % reactor and new capacitors`, pt`reator de ${percent} % e capacitores novos`);
  return { bus, brief, specification: both`${brief}: ${how}. ${specify(replacement)}`, cost };
}

function shuntItem(shunt: Shunt): Item {
  const kvar = fixed(shunt.kvar, 0);
  const brief = isFilter(shunt)
    ? text(
        en`${kvar} kvar, order ${shunt.tunedOrder}, at ${shunt.bus}`,
        pt`${kvar} kvar, ordem ${shunt.tunedOrder}, em ${shunt.bus}`,
      )
    : text(en`${kvar} kvar capacitor at ${shunt.bus}`, pt`Capacitor de ${kvar} kvar em ${shunt.bus}`);
  return { bus: shunt.bus, brief, specification: specify(shunt), cost: shunt.cost ?? 0 };
}

function activeItem({ bus, ratedAmps, kva, cost }: ActiveDevice): Item {
  const amps = fixed(ratedAmps, ratedAmps < 100 ? 1 : 0);
  return {
    bus,
    brief: text(en`${amps} A active filter at ${bus}`, pt`Filtro ativo de ${amps} A em ${bus}`),
    specification: text(
      en`Active filter, ${ratedAmps} A rms, ${kva} kVA`,
      pt`Filtro ativo, ${ratedAmps} A eficazes, ${kva} kVA`,
    ),
    cost,
  };
}

export function itemsOf({ banks, shunts, activeFilters }: Changes): Item[] {
  return [...banks.map(bankItem), ...shunts.map(shuntItem), ...activeFilters.map(activeItem)];
}

const MOST_BANKS_NAMED = 3;

/** The work in a few words a line. Many banks are counted, not named. */
export function outlineOf(changes: Changes): Text[] {
  const { banks } = changes;
  if (banks.length <= MOST_BANKS_NAMED) return itemsOf(changes).map(({ brief }) => brief);
  const tuned = banks.filter(({ replacement }) => replacement && isFilter(replacement)).length;
  const out = banks.filter(({ replacement }) => !replacement).length;
  const counts = [
    { count: tuned, verb: text('Add reactors to', 'Instalar reatores em') },
    { count: out, verb: text('Switch out', 'Desligar') },
    { count: banks.length - tuned - out, verb: text('Uprate', 'Elevar a tensão nominal de') },
  ];
  const lines = counts
    .filter(({ count }) => count > 0)
    .map(
      ({ count, verb }) => both`${verb} ${countOf(count, text('bank', 'banco'), text('banks', 'bancos'))}`,
    );
  return [...lines, ...outlineOf({ ...changes, banks: [] })];
}

/** The same as one line, which ends in a count when there are more than `most` parts. */
export function describeChanges(changes: Changes, most = Infinity): Text {
  const lines = outlineOf(changes);
  const rest = lines.length - most + 1;
  const shown =
    lines.length > most
      ? [...lines.slice(0, most - 1), text(en`and ${rest} more`, pt`e mais ${rest}`)]
      : lines;
  return shown.reduce((all, line) => both`${all}; ${line}`);
}

import type { Case } from '../../../../core/case/schema.ts';
import type { ElementList, ElementOf } from '../../../../core/elements/elements.ts';
import type { Spectrum } from '../../../../core/elements/spectrum.ts';
import type { State } from '../../../../core/harmonics/state.ts';
import { Notebook } from '../../../../core/language/notebook.ts';
import { en, pt, text, type Text } from '../../../../core/language/text.ts';
import { finiteResult } from '../../../../core/studies/harmonics/finite-result.ts';
import type { Device, HarmonicModel } from '../../../../core/network/device.ts';
import { BUILT_IN_SPECTRA } from '../classes/curves.ts';

type Value = string | number | (string | number)[] | undefined;
export type Properties = Record<string, Value>;

/** An element that is in service, with what it became. */
export interface Solved<Element> {
  element: Element;
  device: Device;
  model: HarmonicModel;
}

const spelled = (value: string | number): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(12))) : value;

/** The user's text as a comment of one line. */
export const comment = (words: string): string => `! ${words.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')}`;

/** An OpenDSS script as it is written, from one solved scenario in three phases. */
export class ScriptWriter {
  readonly state: State;
  readonly source: Case;
  readonly notebook = new Notebook();
  /** Spectra must be defined before the circuit, whose source may name one. */
  readonly library: string[] = [];
  readonly lines: string[] = [];
  private readonly names = new Map<string, string>();
  private readonly taken = new Set(Object.keys(BUILT_IN_SPECTRA).map((name) => `spectrum.${name}`));
  private readonly spareNodes = new Map<string, number>();
  private readonly spectra = new Map<string, string>();

  constructor(state: State) {
    this.state = state;
    this.source = state.network.source;
    this.taken.add('vsource.source');
    for (const { bus } of state.network.nodes) this.nameOf('bus', bus);
  }

  solved<List extends ElementList>(list: List): Solved<ElementOf<List>>[] {
    const { network, models } = this.state;
    const listed: { id: string }[] = [
      ...this.source[list],
      ...((list === 'injections' && network.scenario.injections) || []),
    ];
    const elements = new Map(listed.map((element) => [element.id, element as ElementOf<List>]));
    return network.devices.flatMap((device, d) => {
      const element = device.list === list && elements.get(device.id);
      return element ? { element, device, model: models[d] } : [];
    });
  }

  /** A name that OpenDSS can read, and that nothing else of its class has in any letter case. */
  freshName(kind: string, id: string): string {
    const plain = id
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w#$&+:-]/g, '_')
      .slice(0, 100);
    let name = plain;
    for (let copy = 2; this.taken.has(`${kind}.${name}`.toLowerCase()); copy++) name = `${plain}_${copy}`;
    this.taken.add(`${kind}.${name}`.toLowerCase());
    return name;
  }

  /** The same name each time that it is asked for. */
  nameOf(kind: string, id: string): string {
    const name = this.names.get(`${kind}.${id}`) ?? this.freshName(kind, id);
    this.names.set(`${kind}.${id}`, name);
    if (kind === 'bus' && name !== id) {
      this.notebook.assume(
        'renamed',
        (ids) =>
          text(
            en`Buses whose names OpenDSS cannot read were renamed: ${ids}.`,
            pt`Barras cujos nomes o OpenDSS não lê foram renomeadas: ${ids}.`,
          ),
        `${id} → ${name}`,
      );
    }
    return name;
  }

  terminal(bus: string, conductors: readonly number[]): string {
    return [this.nameOf('bus', bus), ...conductors].join('.');
  }

  /** Nodes of one bus, or the ground, as a terminal. `home` is a node of the bus meant when all are the ground. */
  terminalOf(nodes: readonly number[], home = nodes.find((node) => node >= 0) ?? 0): string {
    const all = this.state.network.nodes;
    return this.terminal(
      all[nodes.find((node) => node >= 0) ?? home].bus,
      nodes.map((node) => all[node]?.phase ?? 0),
    );
  }

  /** A conductor number that the bus does not use yet. */
  spareNode(bus: string): number {
    const { network } = this.state;
    const last =
      this.spareNodes.get(bus) ??
      Math.max(3, ...network.nodesOf(bus).map((node) => network.nodes[node].phase ?? 0));
    this.spareNodes.set(bus, last + 1);
    return last + 1;
  }

  define(kind: string, name: string, properties: Properties | Properties[], into = this.lines): void {
    const written = [finiteResult({ id: name, properties }).properties].flat().map((group) =>
      Object.entries(group)
        .flatMap(([key, value]) => {
          if (value === undefined) return [];
          return `${key}=${Array.isArray(value) ? `[${value.map(spelled).join(' ')}]` : spelled(value)}`;
        })
        .join(' '),
    );
    into.push(`New ${kind}.${name} ${written.join('\n~ ')}`);
  }

  /** Defines an object under a name made from `id`, and returns that name. */
  add(kind: string, id: string, properties: Properties | Properties[]): string {
    const name = this.freshName(kind, id);
    this.define(kind, name, properties);
    return name;
  }

  /** The name of a spectrum with these harmonics, defined when first needed. */
  spectrum(id: string, harmonics: Spectrum['harmonics']): string {
    if (harmonics.length === 0) return 'linear';
    const rows = [{ order: 1, percent: 100, degrees: 0 }, ...harmonics];
    const columns = {
      harmonic: rows.map(({ order }) => order),
      '%mag': rows.map(({ percent }) => percent),
      angle: rows.map(({ degrees = 0 }) => degrees),
    };
    const key = id + JSON.stringify(columns);
    const known = this.spectra.get(key);
    if (known !== undefined) return known;
    const name = this.freshName('Spectrum', id);
    this.spectra.set(key, name);
    this.define('Spectrum', name, { numharm: rows.length, ...columns }, this.library);
    return name;
  }

  harmonicsOf(id: string | undefined): Spectrum['harmonics'] {
    return this.source.spectra.find((spectrum) => spectrum.id === id)?.harmonics ?? [];
  }

  /** Reports something that the script lacks, so that OpenDSS's answer will differ. */
  cannotExpress(what: Text, id?: string): void {
    const wording = (ids: Text): Text => {
      const where = id === undefined ? text('', '') : text(en` (${ids})`, pt` (${ids})`);
      return text(
        en`OpenDSS cannot express ${what}${where}. Its answer will differ.`,
        pt`O OpenDSS não consegue expressar ${what}${where}. A resposta dele será diferente.`,
      );
    };
    this.notebook.warn(`not-expressed-${what.en.toLowerCase().replace(/[^a-z0-9]+/g, '-')}`, wording, id);
  }
}

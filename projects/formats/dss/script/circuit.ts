import { didYouMean } from '../../../../core/case/nearest.ts';
import type { Note } from '../../../../core/language/faults.ts';
import { text, type Text } from '../../../../core/language/text.ts';
import { checkLimit } from '../limits.ts';
import type { ScriptFiles } from './script-files.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import { chosen } from './values.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface Line {
  file: string;
  line: number;
}

export type Setter<State> = (state: State, value: string, circuit: Circuit) => void;

/**
 * A class of OpenDSS object. A property is read by its entry in `set`; failing that, as the number or the
 * flag of the same name in the state; failing that, it has no bearing on the result and is skipped.
 */
export interface DssClass<State extends object> {
  name: string;
  properties: Vocabulary;
  create(circuit: Circuit): State;
  set: Record<string, Setter<State> | undefined>;
  /** What else changes once a property is set. */
  after?(state: State, property: string, circuit: Circuit): void;
  /** Runs at the end of each command that edits the object. */
  finish?(state: State, circuit: Circuit): void;
  /** Properties that would change the result and are not modelled. */
  unsupported?: readonly string[];
  /** Whether it takes any property at all, as the variables of its own equations. */
  takesAnyName?(state: State): boolean;
  /** The parts of the state that `like` does not copy. */
  ownOnly?: readonly (keyof State)[];
}

export interface DssObject<State> {
  kind: string;
  name: string;
  /** Where it was defined. */
  place: Line;
  enabled: boolean;
  /** The open conductors of each terminal, counted from 1. Conductor 0 stands for all the phases. */
  open?: Map<number, Set<number>>;
  /** The terminal that `Open` and `Close` mean when they name none: that of its switch, or else the first. */
  switchedTerminal?: number;
  state: State;
}

export type EarthModel = 'carson' | 'full-carson' | 'complex-depth';

export const earthModelOf = (source: string): EarthModel =>
  chosen<EarthModel>(source, { carson: 'carson', fullcarson: 'full-carson', deri: 'complex-depth' });

/** What `Set` and the bus commands have said. */
export interface Options {
  name: string | undefined;
  frequencyHz: number;
  earthModel: EarthModel;
  voltageBases: number[];
  loadMultiplier: number;
  generationMultiplier: number;
  year: number;
  growthPercent: number;
  controls: boolean;
  neglectLoadY: boolean;
  admittanceLoads: boolean;
  longLines: boolean;
  positiveSequence: boolean;
  orders: number[] | undefined;
  busKv: Map<string, number>;
  coordinates: Map<string, { x: number; y: number }>;
}

export const unsupportedMessage = (what: string): Text =>
  text(
    `${what} is not supported and was left out. The result may differ from OpenDSS's.`,
    `${what} não tem suporte e foi deixado de fora. O resultado pode diferir do OpenDSS.`,
  );

/** Every object that a script has defined since its last `Clear`. */
export class Circuit {
  readonly options: Options;
  readonly files: ScriptFiles;
  readonly notes: Note[] = [];
  /** The line being read. */
  place: Line;
  /** How many commands so far would have made OpenDSS build its matrices. */
  builds = 0;
  private readonly shelves = new Map<string, Map<string, DssObject<object>>>();
  private count = 0;

  constructor(files: ScriptFiles, place: Line, frequencyHz = 60) {
    this.files = files;
    this.place = place;
    this.options = {
      name: undefined,
      frequencyHz,
      earthModel: 'complex-depth',
      voltageBases: [],
      loadMultiplier: 1,
      generationMultiplier: 1,
      year: 0,
      growthPercent: 2.5,
      controls: true,
      neglectLoadY: false,
      admittanceLoads: false,
      longLines: false,
      positiveSequence: false,
      orders: undefined,
      busKv: new Map(),
      coordinates: new Map(),
    };
  }

  /** The objects of a class by name, in the order of their definition. */
  shelf<State extends object>(kind: DssClass<State>): Map<string, DssObject<State>> {
    let shelf = this.shelves.get(kind.name);
    if (!shelf) this.shelves.set(kind.name, (shelf = new Map()));
    return shelf as Map<string, DssObject<State>>;
  }

  all<State extends object>(kind: DssClass<State>): DssObject<State>[] {
    return [...this.shelf(kind).values()];
  }

  hasAny(kind: string): boolean {
    return Boolean(this.shelves.get(kind)?.size);
  }

  add<State extends object>(kind: DssClass<State>, name: string): DssObject<State> {
    checkLimit('objects', ++this.count);
    const object = { kind: kind.name, name, place: this.place, enabled: true, state: kind.create(this) };
    this.shelf(kind).set(name, object);
    return object;
  }

  get<State extends object>(kind: DssClass<State>, name: string): DssObject<State> {
    const shelf = this.shelf(kind);
    const object = shelf.get(name.trim().toLowerCase());
    if (object) return object;
    const hint = didYouMean(name, shelf.size < 5000 ? [...shelf.keys()] : []);
    const fullName = quoted(`${kind.name}.${name}`);
    throw new ScriptFault(
      'unknown-object',
      text(
        `${fullName} is not defined before this line.${hint.en}`,
        `${fullName} não foi definido antes desta linha.${hint.pt}`,
      ),
    );
  }

  /** By its class and name, as in `line.l1`. */
  named(fullName: string): DssObject<object> | undefined {
    const dot = fullName.indexOf('.');
    return this.shelves.get(fullName.slice(0, dot))?.get(fullName.slice(dot + 1));
  }

  warn(code: string, message: Text, place = this.place): void {
    this.notes.push({ level: 'warning', code, ...place, message });
  }

  assume(code: string, message: Text, place = this.place): void {
    this.notes.push({ level: 'assumption', code, ...place, message });
  }

  /** Reports something that would change the result and is left out. */
  unsupported(what: string, place = this.place): void {
    this.warn('unsupported', unsupportedMessage(what), place);
  }

  /** The path of a file that the present line names. */
  locate(written: string): string {
    const { path, moved } = this.files.find(written);
    if (moved) {
      const [from, to] = [quoted(written), quoted(this.files.nameOf(path))];
      const message = text(
        `${from} was not found; ${to} was read instead.`,
        `${from} não foi encontrado; ${to} foi lido em seu lugar.`,
      );
      this.assume('moved-file', message);
    }
    return path;
  }
}

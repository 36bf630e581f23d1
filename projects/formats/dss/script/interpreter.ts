import { dirname } from 'node:path';
import { didYouMean } from '../../../../core/case/nearest.ts';
import { InputError, type Fault } from '../../../../core/language/faults.ts';
import { text } from '../../../../core/language/text.ts';
import { addBuiltInSpectra } from '../classes/curves.ts';
import { checkLimit } from '../limits.ts';
import { readCoordinates, setCoordinates, setVoltageBase } from './bus-commands.ts';
import { Circuit, type Line } from './circuit.ts';
import { ObjectCommands } from './object-commands.ts';
import { changeFolder, optionsIn, setOption } from './options.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import { ScriptFiles } from './script-files.ts';
import { tokenize, type Token } from './tokens.ts';
import { Vocabulary } from './vocabulary.ts';

const commandNames =
  new Vocabulary(`new edit more m ~ select save show solve enable disable plot reset compile set dump
  open close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy get init export fileedit
  voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses allocateloads formedit totals
  capacity classes userclasses zsc zsc10 zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq
  reduce interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves cd visualize closedi
  doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols _docontrolactions _showcontrolqueue _solvedirect
  _solvepflow addbusmarker uuids setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate
  latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup finishtimestep nodelist
  connect disconnect remove calcincmatrix calcincmatrix_o refine_buslevels calclaplacian exportoverloads exportvviolations
  zsc012 allpceatbus allpdeatbus totalpowers giscoords clearall comhelp newactor wait solveall aggregateprofiles
  tear_circuit abort clone guids addmarker gis fncspublish helicspublish`);

/** Commands that change the network in ways that are not followed. Any other without a handler is skipped. */
const UNSUPPORTED = new Set(
  'allocateloads estimate makeposseq reduce distribute reconductor setloadandgenkv rephase remove obfuscate'.split(
    ' ',
  ),
);

const MOST_FAULTS = 50;
/** Each one costs a load flow. */
const MOST_SETTLINGS = 30;

/** Moves taps and capacitors to where the controls leave them, as a `Solve` does. */
export type SettleControls = (circuit: Circuit) => void;

/** Reads a script from top to bottom, keeping the circuit that it describes. Nothing in it is ever run. */
class Interpreter {
  circuit: Circuit;
  private objects: ObjectCommands;
  private readonly files: ScriptFiles;
  private readonly faults: Fault[] = [];
  private readonly reading: string[] = [];
  private readonly variables = new Map<string, string>();
  private readonly settle: SettleControls;
  /** Since the last load flow: whether its controls were on, and where the network was first changed. */
  private solved: { controlled: boolean; changedAt?: Line } | undefined;
  private harmonicMode = false;
  private settlings = 0;
  /** The last circuit that a `Clear` removed: the one meant, if the script ends by clearing up. */
  private cleared: Circuit | undefined;

  constructor(path: string, settle: SettleControls) {
    this.files = new ScriptFiles(path);
    this.settle = settle;
    this.circuit = new Circuit(this.files, { file: this.files.nameOf(path), line: 1 });
    this.objects = this.clear();
  }

  read(path: string): Circuit {
    try {
      this.readFile(path);
    } catch (error) {
      if (!(error instanceof ScriptFault)) throw error;
      this.record(error);
    }
    if (this.faults.length > 0) throw new InputError(this.faults);
    return this.circuit.options.name === undefined ? (this.cleared ?? this.circuit) : this.circuit;
  }

  private record({ code, words }: ScriptFault): void {
    this.faults.push({ code, ...this.circuit.place, message: words });
  }

  private clear(): ObjectCommands {
    const { place, options } = this.circuit;
    if (options.name !== undefined) this.cleared = this.circuit;
    this.circuit = new Circuit(this.files, place, options.frequencyHz);
    addBuiltInSpectra(this.circuit);
    this.solved = undefined;
    this.harmonicMode = false;
    return (this.objects = new ObjectCommands(this.circuit));
  }

  private readFile(path: string): void {
    const [file, identity] = [this.files.nameOf(path), this.files.identityOf(path)];
    if (this.reading.includes(identity)) {
      const message = text(
        `this line makes a loop: ${quoted(file)} is already being read.`,
        `esta linha cria um laço: ${quoted(file)} já está sendo lido.`,
      );
      throw new ScriptFault('redirect-loop', message, { fatal: true });
    }
    checkLimit('nesting', this.reading.push(identity) - 1);
    this.files.folder = dirname(path);
    let inComment = false;
    this.files.lines(path).forEach((line, index) => {
      this.circuit.place = { file, line: index + 1 };
      inComment ||= /^\s*\/\*/.test(line);
      if (!inComment) return this.readLine(line);
      const end = line.indexOf('*/');
      inComment = end < 0;
      if (end >= 0 && /^\s*(new|edit|set|~)\s/i.test(line.slice(end + 2))) this.warnOfTail();
    });
    this.reading.pop();
  }

  private warnOfTail(): void {
    const message = text(
      'what follows the end of a block comment on its line is skipped, as OpenDSS skips it.',
      'o que segue o fim de um comentário de bloco na mesma linha é ignorado, como no OpenDSS.',
    );
    this.circuit.warn('comment-tail', message);
  }

  private readLine(line: string): void {
    try {
      checkLimit('lineCharacters', line.length);
      const tokens = tokenize(line.includes('~') ? line.replace(/^\s*~/, '~ ') : line);
      if (line.includes('@')) tokens.forEach((token) => (token.text = this.expand(token.text)));
      if (tokens.length > 0) this.obey(tokens[0], tokens.slice(1));
    } catch (error) {
      if (!(error instanceof ScriptFault) || error.fatal) throw error;
      if (this.faults.length + 1 >= MOST_FAULTS)
        throw new ScriptFault(error.code, error.words, { fatal: true });
      this.record(error);
    }
  }

  private expand(value: string): string {
    let length = value.length;
    return value.replace(/@[^\s,.^|]+/g, (name) => {
      const meaning = this.variables.get(name.toLowerCase()) ?? name;
      checkLimit('lineCharacters', 100 * (length += meaning.length));
      return meaning;
    });
  }

  private obey(first: Token, rest: Token[]): void {
    if (first.name !== undefined)
      return this.change(() => this.objects.assign(first.name ?? '', first.text, rest));
    if (first.text === '') return;
    const command = commandNames.find(first.text);
    if (command === undefined) {
      const hint = didYouMean(first.text, commandNames.names);
      const word = quoted(first.text);
      throw new ScriptFault(
        'unknown-command',
        text(
          `${word} is not a command of OpenDSS.${hint.en}`,
          `${word} não é um comando do OpenDSS.${hint.pt}`,
        ),
      );
    }
    if (UNSUPPORTED.has(command)) this.circuit.unsupported(quoted(first.text));
    else this.handlers[command]?.(rest);
  }

  private readonly handlers: Record<string, ((tokens: Token[]) => void) | undefined> = {
    new: (tokens) => this.create(tokens),
    edit: (tokens) => this.change(() => this.objects.edit(tokens)),
    more: (tokens) => this.objects.more(tokens),
    m: (tokens) => this.objects.more(tokens),
    '~': (tokens) => this.objects.more(tokens),
    batchedit: (tokens) => this.change(() => this.objects.batchEdit(tokens)),
    select: (tokens) => void this.objects.select(tokens[0]?.text),
    enable: (tokens) => this.change(() => this.objects.enable(tokens, true)),
    disable: (tokens) => this.change(() => this.objects.enable(tokens, false)),
    open: (tokens) => this.change(() => this.objects.operate(tokens, true)),
    close: (tokens) => this.change(() => this.objects.operate(tokens, false)),
    set: (tokens) => this.set(tokens),
    solve: (tokens) => this.solve(tokens),
    solveall: (tokens) => this.solve(tokens),
    redirect: (tokens) => this.include(tokens, false),
    compile: (tokens) => this.include(tokens, true),
    clear: () => void this.clear(),
    clearall: () => void this.clear(),
    cd: (tokens) => changeFolder(this.circuit, tokens[0]?.text ?? '.'),
    var: (tokens) =>
      tokens.forEach(({ name, text: value }) => name && this.variables.set(name.toLowerCase(), value)),
    buscoords: (tokens) => readCoordinates(this.circuit, tokens, false),
    latlongcoords: (tokens) => readCoordinates(this.circuit, tokens, true),
    calcvoltagebases: () => void this.circuit.builds++,
    setbusxy: (tokens) => setCoordinates(this.circuit, tokens),
    setkvbase: (tokens) => setVoltageBase(this.circuit, tokens),
    doscmd: () =>
      this.circuit.warn(
        'not-run',
        text(
          'DOScmd was not run: no program is ever started.',
          'DOScmd não foi executado: nenhum programa é iniciado.',
        ),
      ),
  };

  private create(tokens: Token[]): void {
    const name = tokens[0]?.text ?? '';
    if (/^\s*circuit\./i.test(name) && this.circuit.options.name !== undefined) this.clear();
    if (/^\s*(monitor|energymeter|spectrum|isource)\./i.test(name)) this.objects.create(tokens);
    else this.change(() => this.objects.create(tokens));
  }

  /** Controls that have acted leave their taps behind, whatever is done to the network next. */
  private keepSettledControls(): void {
    if (!this.solved?.controlled) return;
    this.solved.controlled = false;
    if (this.faults.length > 0) return;
    if (++this.settlings <= MOST_SETTLINGS) this.settle(this.circuit);
    else if (this.settlings === MOST_SETTLINGS + 1)
      this.circuit.unsupported(`Solve (RegControl, CapControl) × ${this.settlings}`);
  }

  private change(edit: () => void): void {
    this.keepSettledControls();
    if (this.solved) this.solved.changedAt ??= this.circuit.place;
    edit();
  }

  private set(tokens: Token[]): void {
    for (const [name, value] of optionsIn(tokens)) {
      if (name === 'controlmode' || name === 'loadmult') this.keepSettledControls();
      if (name === 'mode') this.harmonicMode = /^\s*h/i.test(value);
      if (name === 'class' || name === 'type') this.objects.useClass(value);
      else if (name === 'object' || name === 'element') this.objects.select(value);
      else setOption(this.circuit, name, value);
    }
  }

  private solve(tokens: Token[]): void {
    this.set(tokens.filter(({ name }) => name !== undefined));
    this.circuit.builds++;
    if (!this.harmonicMode) return void (this.solved = { controlled: this.circuit.options.controls });
    if (!this.solved?.changedAt) return;
    const message = text(
      'the network changes here, between its load flow and its harmonics. Both are solved on the changed network.',
      'a rede muda aqui, entre o fluxo de potência e os harmônicos. Ambos são resolvidos na rede alterada.',
    );
    this.circuit.warn('changed-between-solves', message, this.solved.changedAt);
    this.solved = undefined;
  }

  /** After `Compile`, paths start at the compiled file's folder; after `Redirect`, where they did before. */
  private include(tokens: Token[], compile: boolean): void {
    const { folder } = this.files;
    const path = this.circuit.locate(tokens[0]?.text ?? '');
    this.readFile(path);
    this.files.folder = compile ? dirname(path) : folder;
  }
}

/** Throws an `InputError` with every fault found, each with its file and line. */
export function readScript(path: string, settle: SettleControls): Circuit {
  return new Interpreter(path, settle).read(path);
}

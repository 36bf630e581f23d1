import { Script } from 'node:vm';
import { didYouMean } from '../../../../core/case/nearest.ts';
import { text } from '../../../../core/language/text.ts';
import { dssClasses } from '../classes/classes.ts';
import { voltageSourceClass } from '../classes/sources.ts';
import { operate } from '../classes/switches.ts';
import { checkLimit, DSS_LIMITS } from '../limits.ts';
import type { Circuit, DssClass, DssObject } from './circuit.ts';
import { editObject } from './editing.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import type { Token } from './tokens.ts';
import { wholeNumber } from './values.ts';

/** The script's pattern is only data to it. It runs under a time limit, since some patterns never finish. */
const matcher = new Script('names.map((name) => pattern.test(name))');
const MATCHING_MILLISECONDS = 1000;

function matching(names: string[], source: string): string[] {
  if (source === '.*') return names;
  try {
    const matches: unknown = matcher.runInNewContext(
      { names, pattern: new RegExp(source, 'i') },
      { timeout: MATCHING_MILLISECONDS },
    );
    return names.filter((_, index) => Array.isArray(matches) && matches[index] === true);
  } catch (error) {
    const message = text(
      `${quoted(source)} is not a regular expression that can be used. To edit all, write as in Load..*`,
      `${quoted(source)} não é uma expressão regular utilizável. Para editar todos, escreva como em Load..*`,
    );
    throw new ScriptFault('bad-pattern', message, { fatal: !(error instanceof SyntaxError) });
  }
}

/** The commands that define, choose and change objects. */
export class ObjectCommands {
  private readonly circuit: Circuit;
  private kind: DssClass<object> | undefined;
  /** What `~` goes on editing. Null after a command that failed, whose continuations are then skipped. */
  private active: DssObject<object> | undefined | null;
  private assignments = 0;

  constructor(circuit: Circuit) {
    this.circuit = circuit;
  }

  /** Without a class, a name belongs to the class last used. */
  private split(fullName = ''): [kind: DssClass<object>, name: string] {
    this.active = null;
    const dot = fullName.indexOf('.');
    const className = fullName.slice(0, Math.max(0, dot)).trim().toLowerCase();
    const name = fullName.slice(dot + 1).trim();
    if (className === 'circuit') return [this.useClass(voltageSourceClass.name), 'source'];
    if (name !== '' && dot > 0) return [this.useClass(className), name];
    if (name !== '' && this.kind) return [this.kind, name];
    const message = text(
      'an object must be named with its class, as in Line.L1.',
      'um objeto deve ser nomeado com sua classe, como em Line.L1.',
    );
    throw new ScriptFault('no-name', message);
  }

  useClass(name: string): DssClass<object> {
    const kind = dssClasses.get(name.toLowerCase());
    if (kind) return (this.kind = kind);
    const hint = didYouMean(name, [...dssClasses.keys()]);
    const message = text(
      `${quoted(name)} is not a class of OpenDSS.${hint.en}`,
      `${quoted(name)} não é uma classe do OpenDSS.${hint.pt}`,
    );
    throw new ScriptFault('unknown-class', message);
  }

  select(fullName: string | undefined): DssObject<object> {
    const [kind, name] = this.split(fullName);
    return (this.active = this.circuit.get(kind, name));
  }

  create(tokens: readonly Token[]): void {
    const first = tokens[0];
    const [kind, typed] = this.split(first?.text);
    const name = typed.toLowerCase();
    const known = this.circuit.shelf(kind).get(name);
    if (known && kind.properties.find('enabled') === 'enabled') {
      const [fullName, { file, line }] = [quoted(`${kind.name}.${name}`), known.place];
      const message = text(
        `${fullName} was already defined (${file}, line ${line}). This line edits it.`,
        `${fullName} já foi definido (${file}, linha ${line}). Esta linha o edita.`,
      );
      this.circuit.warn('defined-twice', message);
    }
    if (/^\s*circuit\./i.test(first.text))
      this.circuit.options.name = first.text.trim().slice('circuit.'.length);
    this.active = known ?? this.circuit.add(kind, name);
    this.more(tokens.slice(1));
  }

  more(properties: readonly Token[]): void {
    if (this.active === null) return;
    if (!this.active) {
      throw new ScriptFault(
        'no-object',
        text('there is no object to go on editing.', 'não há objeto para continuar editando.'),
      );
    }
    checkLimit('assignments', (this.assignments += properties.length));
    editObject(this.circuit, this.useClass(this.active.kind), this.active, properties);
  }

  edit([first, ...properties]: readonly Token[]): void {
    this.select(first?.text);
    this.more(properties);
  }

  /** `Load.L1.kw=5`, `L1.kw=5` or `kw=5`, and any properties after it. */
  assign(path: string, value: string, rest: readonly Token[]): void {
    const dot = path.lastIndexOf('.');
    if (dot >= 0) this.select(path.slice(0, dot));
    this.more([{ name: path.slice(dot + 1), text: value }, ...rest]);
  }

  batchEdit([first, ...properties]: readonly Token[]): void {
    const [kind, pattern] = this.split(first?.text);
    const shelf = this.circuit.shelf(kind);
    checkLimit('assignments', (this.assignments += shelf.size));
    for (const name of matching([...shelf.keys()], pattern)) {
      this.active = shelf.get(name);
      this.more(properties);
    }
  }

  enable([first]: readonly Token[], enabled: boolean): void {
    const [kind, name] = this.split(first?.text);
    const objects = name === '*' ? this.circuit.all(kind) : [this.select(first.text)];
    checkLimit('assignments', (this.assignments += objects.length));
    for (const object of objects) object.enabled = enabled;
  }

  operate([first, terminal, conductor]: readonly (Token | undefined)[], open: boolean): void {
    const object = this.select(first?.text);
    const number = (token: Token | undefined): number =>
      wholeNumber(token?.text ?? '0', 0, DSS_LIMITS.conductors);
    operate(object, number(terminal) || (object.switchedTerminal ?? 1), number(conductor), open);
  }
}

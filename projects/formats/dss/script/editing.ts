import { didYouMean } from '../../../../core/case/nearest.ts';
import { text } from '../../../../core/language/text.ts';
import { evaluate } from './arithmetic.ts';
import type { Circuit, DssClass, DssObject } from './circuit.ts';
import { quoted, ScriptFault } from './script-fault.ts';
import type { Token } from './tokens.ts';
import { flagOf } from './values.ts';

function unknownProperty(kind: DssClass<object>, token: Token): ScriptFault {
  if (token.name === undefined) {
    const value = quoted(token.text);
    const message = text(
      `${value} follows the last property of ${kind.name}. Give it a name, or put it in brackets with the value before it.`,
      `${value} vem após a última propriedade de ${kind.name}. Dê-lhe um nome, ou ponha-o entre parênteses com o valor anterior.`,
    );
    return new ScriptFault('unknown-property', message);
  }
  const hint = didYouMean(token.name, kind.properties.names);
  const message = text(
    `${kind.name} has no property ${quoted(token.name)}.${hint.en}`,
    `${kind.name} não tem a propriedade ${quoted(token.name)}.${hint.pt}`,
  );
  return new ScriptFault('unknown-property', message);
}

function copyState<State extends object>(kind: DssClass<State>, state: State, model: State): void {
  const own = { ...state };
  Object.assign(state, structuredClone(model));
  for (const key of kind.ownOnly ?? []) state[key] = own[key];
}

function assign(
  circuit: Circuit,
  kind: DssClass<object>,
  object: DssObject<object>,
  property: string,
  value: string,
): void {
  const { state } = object;
  const setter = kind.set[property];
  const present: unknown = Reflect.get(state, property);
  if (setter) setter(state, value, circuit);
  else if (typeof present === 'number') Reflect.set(state, property, evaluate(value));
  else if (typeof present === 'boolean') Reflect.set(state, property, flagOf(value));
  else if (property === 'enabled') object.enabled = flagOf(value);
  else if (property === 'like') copyState(kind, state, circuit.get(kind, value).state);
  else if (
    property === 'basefreq' &&
    evaluate(value) !== circuit.options.frequencyHz &&
    !/control|fuse|relay|recloser/.test(kind.name)
  ) {
    circuit.unsupported(`${object.kind}.${object.name} basefreq=${quoted(value)}`);
  } else if (kind.unsupported?.includes(property) && !/^(n|no|false|none)$/i.test(value)) {
    circuit.unsupported(`${object.kind}.${object.name} ${property}=${quoted(value)}`);
  }
  kind.after?.(state, property, circuit);
}

function readOnlyEnabled(object: DssObject<object>, tokens: readonly Token[]): void {
  const token = tokens.findLast(({ name }) => /^enabled?$/i.test(name ?? ''));
  if (token) object.enabled = flagOf(token.text);
}

/** Sets properties from left to right. A value without a name goes to the property after the last one set. */
export function editObject(
  circuit: Circuit,
  kind: DssClass<object>,
  object: DssObject<object>,
  tokens: readonly Token[],
): void {
  if (kind.properties.names.length === 0) return readOnlyEnabled(object, tokens);
  let position = -1;
  for (const token of tokens) {
    position = token.name === undefined ? position + 1 : kind.properties.positionOf(token.name);
    const property: string | undefined = kind.properties.names[position];
    if (property === undefined && kind.takesAnyName?.(object.state)) continue;
    if (property === undefined) throw unknownProperty(kind, token);
    try {
      if (token.text !== '') assign(circuit, kind, object, property, token.text);
    } catch (error) {
      if (!(error instanceof ScriptFault) || error.fatal) throw error;
      const where = `${object.kind}.${object.name}, ${property}`;
      throw new ScriptFault(error.code, text(`${where}: ${error.words.en}`, `${where}: ${error.words.pt}`));
    }
  }
  kind.finish?.(object.state, circuit);
}

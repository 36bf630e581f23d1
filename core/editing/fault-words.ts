import type { Draft } from '../api/patch.ts';
import type { Fault } from '../language/faults.ts';
import { both, text, type Language, type Text, type Words } from '../language/text.ts';
import { caseField, findList } from './case-lists.ts';
import { columnsOf } from './columns.ts';
import { fieldAt } from './fields.ts';

/** Where a fault lies, in the words of the forms: "Drive 1 · Active power". */
export function placeInLabels(draft: Draft, { path = [], id }: Fault): Words {
  const list = findList(path[0]);
  const field = path.length === 0 ? undefined : fieldAt(caseField, draft, path);
  if (!list || typeof path[1] !== 'number') return field?.label ?? '';
  const item = id ?? both`${list.one} ${path[1] + 1}`;
  return path.length > 2 && field ? both`${item} · ${field.label}` : item;
}

const labelsByList = new Map<unknown, Map<string, Text>>();

function labelsIn(key: unknown): Map<string, Text> {
  const labels =
    labelsByList.get(key) ??
    new Map(columnsOf(findList(key)?.item ?? caseField).map(({ field }) => [field.key, field.label]));
  labelsByList.set(key, labels);
  return labels;
}

/**
 * A fault's cause as a sentence of its own, for someone who sees forms and no JSON: keys such as `lengthKm`
 * become their fields' labels. What stands in quotes is the user's, and is left alone.
 */
export function causeInLabels({ message, path = [] }: Fault): Text {
  const labels = labelsIn(path[0]);
  const worded = (language: Language): string => {
    const cause = message[language].replace(/"[^"]*"|\b[a-z]+\d?[A-Z]\w*/g, (word) => {
      const label = labels.get(word);
      return label ? `“${label[language]}”` : word;
    });
    return cause.charAt(0).toUpperCase() + cause.slice(1);
  };
  return text(worded('en'), worded('pt'));
}

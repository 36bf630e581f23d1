import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { applyPatches } from '../../../core/api/patch.ts';
import { field } from '../../../core/case/field.ts';
import { checkCase } from '../../../core/case/parse.ts';
import { findList, tabledLists } from '../../../core/editing/case-lists.ts';
import { cellText, readCell } from '../../../core/editing/cell-text.ts';
import { readRange, writeRange } from '../../../core/editing/clipboard.ts';
import { columnsOf } from '../../../core/editing/columns.ts';
import { completeEdit } from '../../../core/editing/complete-edit.ts';
import { planDeletion } from '../../../core/editing/deletion.ts';
import { causeInLabels, placeInLabels } from '../../../core/editing/fault-words.ts';
import { describeSchema, labelWithUnit, switchedVariant } from '../../../core/editing/fields.ts';
import { addTypicalSpectrum } from '../../../core/editing/new-element.ts';
import { pasteRange } from '../../../core/editing/paste.ts';
import { text } from '../../../core/language/text.ts';
import { typicalSpectra } from '../../../core/standards/typical-spectra.ts';
import { listSheets } from '../../../projects/formats/tables/sheet-layout.ts';
import { smallPlant } from '../../small-plant.ts';

const plant = {
  ...smallPlant,
  scenarios: [{ id: 'day', outOfService: [{ list: 'loads', id: 'drive' }] }, { id: 'night' }],
};
const edited = (patches, draft = plant) => applyPatches(draft, completeEdit(draft, patches, 'en')).draft;
const rename = (list, index, value) => ({ op: 'set', path: [list, index, 'id'], value });

describe('renaming', () => {
  test('carries every reference along', () => {
    const draft = edited([rename('buses', 1, 'MCC'), rename('loads', 0, 'VFD'), rename('spectra', 0, '6p')]);
    expect([draft.lines[0].to, draft.loads[0].bus, draft.studies[1].bus]).toEqual(['MCC', 'MCC', 'MCC']);
    expect(draft.scenarios[0].outOfService).toEqual([{ list: 'loads', id: 'VFD' }]);
    expect(checkCase(draft)).toEqual([]);
  });

  test('never merges two buses, nor rewires a list pasted over itself in another order', () => {
    expect(() => edited([rename('buses', 1, 'grid')])).toThrow(/"grid" is already in use/);
    expect(() => edited([rename('buses', 1, undefined)])).toThrow(/needs a name/);
    expect(edited([rename('buses', 0, 'plant'), rename('buses', 1, 'grid')]).lines).toEqual(plant.lines);
  });
});

describe('deleting', () => {
  const names = (places) => places.map(({ list, index }) => plant[list][index].id).sort();

  test('a bus takes what stands on it, says so, and is undone whole', () => {
    const { patches, alsoDeleted, changed } = planDeletion(plant, [{ list: 'buses', index: 1 }]);
    expect([names(alsoDeleted), names(changed)]).toEqual([['drive', 'feeder', 'scan'], ['day']]);
    const { draft, inverse } = applyPatches(plant, patches);
    expect(checkCase(draft)).toEqual([]);
    expect(applyPatches(draft, inverse).draft).toEqual(plant);
  });

  test('a spectrum leaves its loads in place', () => {
    const { patches, alsoDeleted, changed } = planDeletion(plant, [{ list: 'spectra', index: 0 }]);
    expect([alsoDeleted, names(changed)]).toEqual([[], ['drive']]);
    expect(applyPatches(plant, patches).draft.loads).toEqual([
      { id: 'drive', bus: 'plant', kw: 2000, kvar: 700 },
    ]);
  });

  test('one of two namesakes takes nothing with it', () => {
    const twice = { ...plant, buses: [...plant.buses, plant.buses[1]] };
    expect(planDeletion(twice, [{ list: 'buses', index: 2 }]).patches).toHaveLength(1);
  });
});

describe('pasting', () => {
  function paste(clipboard, { language = 'en', top = 1, left = 0 } = {}) {
    const columns = columnsOf(findList('loads').item).filter((column) => !column.field.threePhase);
    const target = {
      path: ['loads'],
      columns: columns.slice(left),
      allColumns: columns,
      indexOf: (row) => top + row,
      itemCount: 1,
      language,
    };
    const { patches, remarks } = pasteRange(readRange(clipboard), target);
    return { loads: edited(patches).loads, remarks: remarks.map(({ en }) => en) };
  }

  test('adds rows, takes decimal commas in any language, and ignores the last line end', () => {
    expect(paste('a\tplant\t1.200\t0,5\r\n\t\t\t\r\nb\tgrid\t3\t4\r\n').loads.slice(1)).toEqual([
      { id: 'a', bus: 'plant', kw: 1200, kvar: 0.5 },
      { id: 'b', bus: 'grid', kw: 3, kvar: 4 },
    ]);
    expect(paste('55\r\n', { top: 0, left: 2 }).loads).toEqual([{ ...plant.loads[0], kw: 55 }]);
  });

  test('matches a row of headers by name, converts units and names the nameless', () => {
    const { loads, remarks } = paste('Q (kvar)\tP (MW)\tObs\tBarra\n30\t0,25\tnova\tplant');
    expect(loads[1]).toEqual({ id: 'Load 2', bus: 'plant', kw: 250, kvar: 30 });
    expect(remarks).toEqual([expect.stringContaining('"Obs"')]);
  });

  test('says how it read a number that could be either', () => {
    expect(paste('a\tplant\t1,500\t2')).toMatchObject({
      loads: [{}, { kw: 1500 }],
      remarks: ['"1,500" was read as 1500. Check it.'],
    });
    expect(paste('a\tplant\t1,500\t2', { language: 'pt' }).loads[1].kw).toBe(1.5);
  });

  test('keeps what it cannot read, for the cell to be marked', () => {
    const { loads } = paste('a\tplant\tlots\t2');
    expect(checkCase({ ...plant, loads })).toMatchObject([{ code: 'wrong-type', path: ['loads', 1, 'kw'] }]);
  });

  test('copied text cannot run as a formula, and pastes back as it was', () => {
    const range = [
      ['=1+1', 'a\tb', '-2.5'],
      ['say "x"', '', 'two\nlines'],
    ];
    expect(writeRange(range)).toMatch(/^'=1\+1\t/);
    expect(readRange(writeRange(range))).toEqual(range);
  });
});

describe('fields', () => {
  const label = text('Field', 'Campo');
  const of = (schema, info) => describeSchema(field(schema, label, info));

  test.each([
    [z.array(z.number()), [4.7, 6.6], '4,7; 6,6', ['4,7 6,6', '4.7, 6.6', '4.7,6.6']],
    [z.array(z.int()), [1, 2], '1; 2', ['1,2', '1 2']],
    [z.array(z.array(z.number())), [[1], [0.5, 2]], '1 | 0,5; 2', ['1\n0,5\t2']],
    [z.union([z.literal('all'), z.array(z.string())]), ['a', 'b c'], 'a; b c', ['a;b c']],
    [z.union([z.literal('all'), z.array(z.string())]), 'all', 'all', ['ALL']],
    [z.boolean(), false, 'Não', ['nao', 'FALSE', '0']],
    [z.literal([1, 3]), 3, '3', []],
  ])('value %#', (schema, value, written, alsoTyped) => {
    expect(cellText(of(schema), value, 'pt')).toBe(written);
    for (const cell of [written, ...alsoTyped])
      expect(readCell(of(schema), cell, { mark: ',' })).toEqual({ value });
  });

  test('a number may carry a unit of the right kind', () => {
    const voltage = of(z.number(), { unit: 'kV' });
    expect(readCell(voltage, '380 V', { mark: '.' })).toEqual({ value: 0.38 });
    expect(readCell(voltage, '380 A', { mark: '.' }).problem.en).toBe('"380 A" is not a number in kV.');
  });

  test('another variant keeps the fields that both have', () => {
    const member = (kind, shape) => z.object({ kind: z.literal(kind), bus: z.string(), ...shape });
    const meter = of(
      z.discriminatedUnion('kind', [
        member('v', { volts: z.number() }),
        member('i', { rows: z.array(z.number()) }),
      ]),
    );
    expect(switchedVariant(meter, { kind: 'v', bus: 'a', volts: 1 }, 'i')).toEqual({
      kind: 'i',
      bus: 'a',
      rows: [],
    });
  });

  test('every column of every list has a header of its own, in both languages', () => {
    expect(listSheets).toHaveLength(tabledLists.length);
    for (const { list, columns, headers } of listSheets) {
      for (const column of columns) {
        for (const header of Object.values(labelWithUnit(column))) {
          expect(headers.match(header)?.column.path, `${list.key}: ${header}`).toEqual(column.path);
          expect(headers.match(header.toUpperCase())?.column.path, `${list.key}: ${header}`).toEqual(
            column.path,
          );
        }
      }
    }
  });
});

test('a typical spectrum is copied once, with its origin', () => {
  const first = addTypicalSpectrum(plant, typicalSpectra[0], 'en');
  const { draft } = applyPatches(plant, first.patches);
  expect(draft.spectra[1].origin).toBe(typicalSpectra[0].origin.en);
  expect(addTypicalSpectrum(draft, typicalSpectra[0], 'en')).toEqual({ ...first, patches: [] });
});

test('a fault is worded with the labels of the forms', () => {
  const draft = { ...plant, lines: [{ id: 'feeder', from: 'grid', to: 'lengthKm', xOhm: 1 }] };
  const faults = checkCase(draft);
  const [missing, unknown] = ['missing', 'unknown-reference'].map((code) =>
    faults.find((one) => one.code === code),
  );
  expect(placeInLabels(draft, missing).pt).toBe('feeder · Resistência');
  expect(causeInLabels(missing).en).toContain('“Resistance per km” with “Length”');
  expect(causeInLabels(unknown).en).toContain('Unknown bus "lengthKm"');
});

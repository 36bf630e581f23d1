import { z } from 'zod';
import { isRecord } from '../case/schema-walk.ts';
import { InputError } from '../language/faults.ts';
import { text } from '../language/text.ts';

/** A case as it is being edited: JSON in the shape of a case, which may hold faults. Never changed in place. */
export type Draft = Readonly<Record<string, unknown>>;

export const draftSchema: z.ZodType<Draft, object> = z.record(z.string(), z.unknown());

const key = z.string().refine((name) => name !== '__proto__');
const path = z
  .array(z.union([key, z.int().nonnegative()]))
  .min(1)
  .max(16);

/**
 * `set` writes a key or an item, making the parents that are missing; with no value it removes the key.
 * `insert` puts an item before the index that ends its path. `remove` takes out an item or a key.
 */
export const patchSchema = z.discriminatedUnion('op', [
  z.strictObject({ op: z.literal('set'), path, value: z.unknown().optional() }),
  z.strictObject({ op: z.literal('insert'), path, value: z.unknown() }),
  z.strictObject({ op: z.literal('remove'), path }),
]);

export type Patch = z.infer<typeof patchSchema>;
type Step = Patch['path'][number];
type Container = Record<string, unknown> | unknown[];

function misfit(patch: Patch): InputError {
  const message = text(
    'This edit does not fit the case as it is now. Nothing was changed.',
    'Esta edição não se aplica ao caso como ele está agora. Nada foi alterado.',
  );
  return new InputError({ code: 'patch-misfit', path: patch.path, message });
}

function childOf(parent: Container, step: Step): unknown {
  return Object.hasOwn(parent, step) ? Reflect.get(parent, step) : undefined;
}

/** Makes the change in the container that `patch` leads into, and gives the patch that takes it back. */
function change(parent: Container, patch: Patch): Patch {
  const { path } = patch;
  const step = path[path.length - 1];
  const before = childOf(parent, step);
  const value = patch.op === 'remove' ? undefined : patch.value;
  if (!Array.isArray(parent)) {
    if (patch.op === 'insert') throw misfit(patch);
    if (value === undefined) Reflect.deleteProperty(parent, step);
    else parent[step] = value;
    return before === undefined ? { op: 'remove', path } : { op: 'set', path, value: before };
  }
  const index = Number(step);
  if (patch.op === 'remove') {
    if (index >= parent.length) throw misfit(patch);
    parent.splice(index, 1);
    return { op: 'insert', path, value: before };
  }
  if (index > parent.length || value === undefined) throw misfit(patch);
  const grows = patch.op === 'insert' || index === parent.length;
  parent.splice(index, grows ? 0 : 1, value);
  return grows ? { op: 'remove', path } : { op: 'set', path, value: before };
}

/** `copies` holds the containers made for this batch of patches, which can be changed in place. */
function applyPatch(root: Container, patch: Patch, copies: Set<unknown>): Patch | undefined {
  const fits = (container: unknown, step: Step): container is Container =>
    typeof step === 'number' ? Array.isArray(container) : isRecord(container);
  if (!fits(root, patch.path[0])) throw misfit(patch);
  let parent = root;
  let restore: Patch | undefined;
  for (const [depth, step] of patch.path.slice(0, -1).entries()) {
    const next = patch.path[depth + 1];
    const child = childOf(parent, step);
    if (copies.has(child) && fits(child, next)) {
      parent = child;
      continue;
    }
    const missing = !fits(child, next);
    if (missing && (patch.op === 'remove' || patch.value === undefined)) return undefined;
    const empty = typeof next === 'number' ? [] : {};
    const copy: Container = missing ? empty : Array.isArray(child) ? [...child] : { ...child };
    const undo = change(parent, { op: 'set', path: patch.path.slice(0, depth + 1), value: copy });
    if (missing) restore ??= undo;
    copies.add(copy);
    parent = copy;
  }
  const undo = change(parent, patch);
  return restore ?? undo;
}

/**
 * Applies patches in order, all or none. The new draft shares with the old whatever they did not touch, so a
 * list has changed exactly when its identity has. `inverse` takes them back.
 */
export function applyPatches(draft: Draft, patches: readonly Patch[]): { draft: Draft; inverse: Patch[] } {
  const root = { ...draft };
  const copies = new Set<unknown>();
  const inverse = patches.flatMap((patch) => applyPatch(root, patch, copies) ?? []);
  return { draft: root, inverse: inverse.reverse() };
}

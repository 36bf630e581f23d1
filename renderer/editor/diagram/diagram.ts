import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Draft } from '../../../core/api/patch.ts';
import { addBranch, addBus, addShunt, reconnectPatches } from '../../../core/diagram/diagram-edits.ts';
import {
  centredView,
  contains,
  fittedView,
  fromView,
  visibleBox,
  widened,
  type Point,
  type Size,
  type View,
} from '../../../core/diagram/geometry.ts';
import { arrangePatches, layoutOf, positionPatches } from '../../../core/diagram/layout.ts';
import { centreOf, figuresOf, sceneOf, type Figure } from '../../../core/diagram/scene.ts';
import type { DiagramStyle } from '../../../core/diagram/settings.ts';
import type { CaseList } from '../../../core/editing/case-lists.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import { text } from '../../../core/language/text.ts';
import { clamp } from '../../../core/numeric/extremes.ts';
import { language } from '../../language.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';
import { useEditing } from '../editing.ts';

const LARGEST_FITTED_SCALE = 1.1;
const LARGEST_SCALE = 4;
const READABLE_SCALE = 0.9;

/** What the diagram shows and where it looks. It lasts while other screens are visited. */
export const useDiagram = defineStore('diagram', () => {
  const project = useProject();
  const variant = useVariant();
  const editing = useEditing();

  const layout = computed(() => layoutOf(variant.draft));
  /** Buses that are being dragged, or whose move is being saved. */
  const moved = shallowRef<ReadonlyMap<number, Point>>();
  const scene = computed(() => {
    const points = layout.value.points.map((point, bus) => moved.value?.get(bus) ?? point);
    return sceneOf(variant.draft, { ...layout.value, points });
  });
  const selected = computed(() => figuresOf(scene.value, editing.selection));

  /** The list that the next click adds to, and for a branch the bus where it was begun. */
  const tool = shallowRef<CaseList>();
  const wireStart = shallowRef<number>();
  watch(tool, () => (wireStart.value = undefined), { flush: 'sync' });

  const size = shallowRef<Size>({ width: 800, height: 500 });
  /** Until the user pans, zooms or draws, the view keeps the whole network in sight. */
  const chosenView = shallowRef<View>();
  const wholeView = computed(() => fittedView(scene.value.box, size.value, LARGEST_FITTED_SCALE, 28));
  const view = computed(() => chosenView.value ?? wholeView.value);

  function fit(): void {
    chosenView.value = undefined;
  }

  function holdView(): void {
    chosenView.value = view.value;
  }

  watch(
    () => project.summary?.id,
    () => {
      tool.value = undefined;
      fit();
    },
  );
  watch(
    () => variant.id,
    () => (wireStart.value = undefined),
  );

  /** `at`, in pixels, stays where it is. */
  function zoom(factor: number, at: Point = { x: size.value.width / 2, y: size.value.height / 2 }): void {
    const scale = clamp(view.value.scale * factor, Math.min(0.3, wholeView.value.scale / 2), LARGEST_SCALE);
    const { x, y } = fromView(at, view.value);
    chosenView.value = { scale, x: at.x - x * scale, y: at.y - y * scale };
  }

  function pan(pixels: Point, from = view.value): void {
    chosenView.value = { ...from, x: from.x + pixels.x, y: from.y + pixels.y };
  }

  /** Brings a figure into sight if it is not; with `close`, to the middle and near enough to read. */
  function show(figure: Figure, close = false): void {
    const { scale } = view.value;
    const point = centreOf(figure);
    if (close) chosenView.value = centredView(point, Math.max(scale, READABLE_SCALE), size.value);
    else if (!contains(widened(visibleBox(view.value, size.value), -24 / scale), point)) {
      chosenView.value = centredView(point, scale, size.value);
    }
  }

  async function move(points: ReadonlyMap<number, Point>): Promise<void> {
    moved.value = points;
    await variant.edit(
      (draft) => positionPatches(layoutOf(draft), points),
      text('Move on the diagram', 'Mover no diagrama'),
    );
    if (moved.value === points) moved.value = undefined;
  }

  async function arrange(style?: DiagramStyle): Promise<void> {
    await variant.edit(
      (draft) => arrangePatches(layoutOf(draft), style),
      text('Arrange the diagram', 'Organizar o diagrama'),
    );
    fit();
  }

  function reconnect(figure: Figure, end: number, bus: number): void {
    void variant.edit(
      (draft) => reconnectPatches(draft, figure, end, bus),
      text(`Reconnect ${figure.id}`, `Reconectar ${figure.id}`),
    );
  }

  /** Adds to a bus. A branch goes to another bus, to a new one at a point, or to a new one wherever there is room. */
  function addAt(list: CaseList, bus: number, to?: number | Point): void {
    const make = (draft: Draft) =>
      terminalsOf(list) === 2
        ? addBranch(draft, list, bus, to, language.value)
        : addShunt(draft, list, bus, language.value);
    void editing.add(make, list.one);
  }

  /** Uses the tool on a bus or on an empty point. A branch takes two uses. With `again`, the tool stays in hand. */
  function useTool(target: number | Point, again = false): void {
    const [list, start] = [tool.value, wireStart.value];
    if (!list) return;
    if (list.key === 'buses') {
      if (typeof target === 'number') return;
      void editing.add((draft) => addBus(draft, language.value, target), list.one);
    } else if (start !== undefined) {
      if (target === start) return;
      addAt(list, start, target);
    } else if (typeof target !== 'number') return;
    else if (terminalsOf(list) === 2) return void (wireStart.value = target);
    else addAt(list, target);
    wireStart.value = undefined;
    if (!again) tool.value = undefined;
  }

  return {
    ...{ layout, scene, selected, moved, tool, wireStart, size, view },
    ...{ fit, holdView, zoom, pan, show, move, arrange, reconnect, addAt, useTool },
  };
});

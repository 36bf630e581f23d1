import { computed, shallowRef } from 'vue';
import { grabbedEnd, snapped } from '../../../core/diagram/diagram-edits.ts';
import {
  boxAround,
  contains,
  distance,
  fromView,
  type Box,
  type Point,
  type View,
} from '../../../core/diagram/geometry.ts';
import { centreOf, figureAt, type Figure } from '../../../core/diagram/scene.ts';
import { samePlace, useEditing } from '../editing.ts';
import { useDiagram } from './diagram.ts';

const REACH_PIXELS = 9;
const DRAG_PIXELS = 4;
/** Farther out, buses are so small that a drag is surely meant to pan. */
const LEAST_DRAGGING_SCALE = 0.2;

interface Press {
  pixel: Point;
  point: Point;
  view: View;
  figure?: Figure;
  /** What dragging from here does. */
  intent: 'pan' | 'sweep' | 'move' | 'reconnect' | 'draw';
  dragged: boolean;
}

/** What the mouse does on the diagram. */
export function usePointer() {
  const diagram = useDiagram();
  const editing = useEditing();
  const press = shallowRef<Press>();
  const point = shallowRef<Point>();
  const hovered = shallowRef<Figure>();

  function locate(event: MouseEvent, busesOnly: boolean): { pixel: Point; point: Point; figure?: Figure } {
    const pixel = { x: event.offsetX, y: event.offsetY };
    const at = fromView(pixel, diagram.view);
    const reach = ((busesOnly ? 2 : 1) * REACH_PIXELS) / diagram.view.scale;
    const bus = figureAt(diagram.scene.buses, at, reach);
    return {
      pixel,
      point: at,
      figure: bus ?? (busesOnly ? undefined : figureAt(diagram.scene.elements, at, reach)),
    };
  }

  function intentOf(event: PointerEvent, figure?: Figure): Press['intent'] {
    if (event.button !== 0) return 'pan';
    if (diagram.tool) return figure && diagram.wireStart === undefined ? 'draw' : 'pan';
    if (event.shiftKey) return 'sweep';
    if (!figure || diagram.view.scale < LEAST_DRAGGING_SCALE) return 'pan';
    if (figure.role === 'bus') return 'move';
    return editing.selection.some((place) => samePlace(place, figure)) || figure.role === 'shunt'
      ? 'reconnect'
      : 'pan';
  }

  function movedPoints({ figure, point: start }: Press, now: Point): Map<number, Point> {
    const isSelected = figure && editing.selection.some((place) => samePlace(place, figure));
    const buses = (isSelected ? editing.selection : [figure]).flatMap((one) =>
      one?.list === 'buses' ? one.index : [],
    );
    const { points } = diagram.layout;
    return new Map(
      buses.map((bus) => [
        bus,
        snapped({ x: points[bus].x + now.x - start.x, y: points[bus].y + now.y - start.y }),
      ]),
    );
  }

  function down(event: PointerEvent): void {
    diagram.holdView();
    const found = locate(event, diagram.tool !== undefined);
    press.value = { ...found, view: diagram.view, intent: intentOf(event, found.figure), dragged: false };
    if (event.target instanceof Element) event.target.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    const pressed = press.value;
    const pixel = { x: event.offsetX, y: event.offsetY };
    if (pressed && !pressed.dragged && distance(pixel, pressed.pixel) > DRAG_PIXELS)
      press.value = { ...pressed, dragged: true };
    if (pressed && press.value?.dragged && pressed.intent === 'pan') {
      return diagram.pan({ x: pixel.x - pressed.pixel.x, y: pixel.y - pressed.pixel.y }, pressed.view);
    }
    point.value = fromView(pixel, diagram.view);
    if (pressed && press.value?.dragged && pressed.intent === 'move')
      diagram.moved = movedPoints(pressed, point.value);
    const isBusy = press.value?.dragged && (pressed?.intent === 'move' || pressed?.intent === 'sweep');
    hovered.value = isBusy
      ? undefined
      : locate(event, diagram.tool !== undefined || press.value?.dragged === true).figure;
  }

  function click({ figure, point: at }: Press, event: PointerEvent): void {
    if (diagram.tool) return diagram.useTool(figure?.index ?? at, event.shiftKey);
    const others = editing.selection.filter((place) => !figure || !samePlace(place, figure));
    if (!event.shiftKey && !event.ctrlKey && !event.metaKey) editing.selectAll(figure ? [figure] : []);
    else if (figure)
      editing.selectAll(others.length < editing.selection.length ? others : [...others, figure]);
  }

  function drop(pressed: Press, event: PointerEvent): void {
    const { figure, intent } = pressed;
    const end = locate(event, true);
    if (intent === 'move') void diagram.move(movedPoints(pressed, end.point));
    if (intent === 'reconnect' && figure && end.figure)
      diagram.reconnect(figure, grabbedEnd(figure, pressed.point), end.figure.index);
    if (intent === 'draw' && figure) {
      diagram.useTool(figure.index, event.shiftKey);
      if (diagram.wireStart !== undefined) diagram.useTool(end.figure?.index ?? end.point, event.shiftKey);
    }
    if (intent === 'sweep') {
      const box = boxAround([pressed.point, end.point]);
      editing.selectAll(
        [...diagram.scene.buses, ...diagram.scene.elements].filter((one) => contains(box, centreOf(one))),
      );
    }
  }

  function up(event: PointerEvent): void {
    const pressed = press.value;
    press.value = undefined;
    if (pressed?.dragged) drop(pressed, event);
    else if (pressed && event.button === 0) click(pressed, event);
  }

  /** Gives up whatever is under way, and says whether anything was. */
  function cancel(): boolean {
    const pressed = press.value;
    if (pressed?.intent === 'move') diagram.moved = undefined;
    press.value = hovered.value = undefined;
    return pressed !== undefined;
  }

  const wire = computed<[Point, Point] | undefined>(() => {
    const { points } = diagram.layout;
    const { intent, figure, dragged, point: start } = press.value ?? {};
    if (!point.value) return undefined;
    if (diagram.wireStart !== undefined && points[diagram.wireStart])
      return [points[diagram.wireStart], point.value];
    if (!dragged || !figure || !start || (intent !== 'draw' && intent !== 'reconnect')) return undefined;
    return [
      figure.role === 'branch' ? points[figure.buses[1 - grabbedEnd(figure, start)]] : start,
      point.value,
    ];
  });

  const sweep = computed<Box | undefined>(() =>
    press.value?.dragged && press.value.intent === 'sweep' && point.value
      ? boxAround([press.value.point, point.value])
      : undefined,
  );

  const cursor = computed(() => {
    if (press.value?.dragged)
      return press.value.intent === 'pan' || press.value.intent === 'move' ? 'grabbing' : 'crosshair';
    return diagram.tool ? 'crosshair' : hovered.value ? 'pointer' : 'grab';
  });

  return { down, move, up, cancel, hovered, wire, sweep, cursor };
}

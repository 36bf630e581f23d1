import { distance, fromView, type Point } from '../../../core/diagram/geometry.ts';
import { terminalsOf } from '../../../core/editing/new-element.ts';
import { useEditing } from '../editing.ts';
import { useDiagram } from './diagram.ts';

const ways: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const NUDGE = 20;
const PAN_PIXELS = 80;
export const ZOOM_STEP = 1.3;

/** The nearest bus that way, counting distance to the side double. */
function nextBus(points: Point[], from: Point, way: Point): number | undefined {
  let [best, least]: [number | undefined, number] = [undefined, Infinity];
  points.forEach((point, bus) => {
    const ahead = (point.x - from.x) * way.x + (point.y - from.y) * way.y;
    const aside = Math.abs((point.x - from.x) * way.y - (point.y - from.y) * way.x);
    const cost = distance(point, from) + aside;
    if (ahead > 0 && cost < least) [best, least] = [bus, cost];
  });
  return best;
}

/** What the keys do while the diagram has the focus. The handler says whether it used the key. */
export function useKeyboard(): (event: KeyboardEvent) => boolean {
  const diagram = useDiagram();
  const editing = useEditing();
  const currentBus = (): number | undefined => diagram.selected[0]?.buses[0];

  function step(way: Point): void {
    const { points, graph } = diagram.layout;
    const from = currentBus();
    const bus = from === undefined ? graph.order.at(0) : nextBus(points, points[from], way);
    if (bus === undefined) return;
    editing.select({ list: 'buses', index: bus });
    diagram.show(diagram.scene.buses[bus]);
  }

  function nudge(way: Point): void {
    const { points } = diagram.scene.layout;
    const buses = diagram.selected.filter(({ role }) => role === 'bus').map(({ index }) => index);
    diagram.holdView();
    if (buses.length > 0)
      void diagram.move(
        new Map(
          buses.map((bus) => [bus, { x: points[bus].x + NUDGE * way.x, y: points[bus].y + NUDGE * way.y }]),
        ),
      );
  }

  function enter(): void {
    const { tool, size, view } = diagram;
    const bus = currentBus();
    if (!tool) editing.focusRequests++;
    else if (terminalsOf(tool) === 0)
      diagram.useTool(fromView({ x: size.width / 2, y: size.height / 2 }, view));
    else if (bus !== undefined) diagram.useTool(bus);
  }

  return ({ key, shiftKey, ctrlKey, metaKey, altKey }) => {
    const way = ways[key];
    if (way && (ctrlKey || metaKey)) diagram.pan({ x: -PAN_PIXELS * way.x, y: -PAN_PIXELS * way.y });
    else if (ctrlKey || metaKey || altKey) return false;
    else if (way) (shiftKey ? nudge : step)(way);
    else if (key === '+' || key === '=' || key === '-') diagram.zoom(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (key === '0' || key === 'Home') diagram.fit();
    else if (key === 'Enter') enter();
    else if (key === 'Delete' || key === 'Backspace') void editing.remove(editing.selection);
    else if (key === 'Escape' && diagram.tool) diagram.tool = undefined;
    else if (key === 'Escape') editing.select();
    else return false;
    return true;
  };
}

// The library runs on its user's Node, and Node 20 lacks these two.
function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item, index: number) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const [index, item] of [...items].entries()) {
    const key = keyOf(item, index);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

function supply(owner: object, value: unknown): void {
  if (!('groupBy' in owner))
    Object.defineProperty(owner, 'groupBy', { value, configurable: true, writable: true });
}

supply(Map, groupBy);
supply(Object, (...given: Parameters<typeof groupBy>) =>
  Object.setPrototypeOf(Object.fromEntries(groupBy(...given)), null),
);

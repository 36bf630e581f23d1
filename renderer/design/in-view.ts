import { onBeforeUnmount, ref, watch, type Ref } from 'vue';

/** Whether an element is in view, or within `marginPixels` of it. A negative margin asks for that much to show. */
export function useInView(
  element: Readonly<Ref<Element | null>>,
  marginPixels: number,
): Readonly<Ref<boolean>> {
  const inView = ref(false);
  const watcher = new IntersectionObserver(
    (entries) => (inView.value = entries[entries.length - 1].isIntersecting),
    {
      scrollMargin: `${marginPixels}px 0px`,
    },
  );
  watch(element, (mounted) => mounted && watcher.observe(mounted), { flush: 'post' });
  onBeforeUnmount(() => watcher.disconnect());
  return inView;
}

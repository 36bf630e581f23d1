import { onBeforeUnmount, ref, watch, type Ref } from 'vue';

/** Whether an element is in view, or about to be scrolled into it. */
export function useInView(element: Readonly<Ref<Element | null>>): Readonly<Ref<boolean>> {
  const inView = ref(false);
  const watcher = new IntersectionObserver(
    (entries) => (inView.value = entries[entries.length - 1].isIntersecting),
    {
      scrollMargin: '200px',
    },
  );
  watch(element, (mounted) => mounted && watcher.observe(mounted), { flush: 'post' });
  onBeforeUnmount(() => watcher.disconnect());
  return inView;
}

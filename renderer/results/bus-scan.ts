import { shallowRef, watch } from 'vue';
import { failureOf } from '../../core/api/envelope.ts';
import type { Fault } from '../../core/language/faults.ts';
import type { ScanResult } from '../../core/studies/scan/result.ts';
import { api } from '../api.ts';
import { isScan } from './result-kinds.ts';
import { useVariant } from '../stores/variant.ts';

/** Long enough that walking from bus to bus with the keys starts no scan on the way. */
const PAUSE_MILLISECONDS = 150;
/** Past this many buses the scan takes fewer points. Its peaks are refined all the same. */
const MOST_FINELY_SCANNED = 1000;

/** The impedance scan at a bus, run on demand and stored nowhere. It is run again when `inputs` changes. */
export function useBusScan(subject: () => { bus: string; scenario: string; inputs: string }) {
  const variant = useVariant();
  const scan = shallowRef<ScanResult>();
  const faults = shallowRef<Fault[]>([]);

  watch(
    () => JSON.stringify(subject()),
    (_now, _before, onCleanup) => {
      const { bus, scenario } = subject();
      if (scan.value?.bus !== bus) scan.value = undefined;
      faults.value = [];
      const step = variant.busCount > MOST_FINELY_SCANNED ? 0.25 : 0.1;
      const settings = { id: 'scan', kind: 'scan', bus, step, scenarios: [scenario] };
      let cancel: (() => void) | undefined;
      let wanted = true;
      const pause = setTimeout(async () => {
        const running = api.start('study/preview', { on: variant.id ?? '', settings });
        cancel = running.cancel;
        try {
          const { result } = await running.done;
          if (wanted && isScan(result)) scan.value = result;
        } catch (error) {
          if (wanted) faults.value = failureOf(error).faults;
        }
      }, PAUSE_MILLISECONDS);
      onCleanup(() => {
        wanted = false;
        clearTimeout(pause);
        cancel?.();
      });
    },
    { immediate: true },
  );

  return { scan, faults };
}

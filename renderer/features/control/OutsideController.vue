<script setup lang="ts">
import { NButton, NInputNumber, NSelect } from 'naive-ui';
import { computed, onBeforeUnmount, ref, shallowRef } from 'vue';
import type { InputOf } from '../../../core/api/api.ts';
import type { LinkProgress } from '../../../core/api/control.ts';
import { text } from '../../../core/language/text.ts';
import { presentControl } from '../../../core/studies/control/present/control.ts';
import { defaults } from '../../../core/studies/control/settings.ts';
import { api } from '../../api.ts';
import BlockList from '../../blocks/BlockList.vue';
import LabelledField from '../../design/LabelledField.vue';
import ProgressBar from '../../design/ProgressBar.vue';
import { sayNumber, t } from '../../language.ts';
import ResultNotes from '../../results/ResultNotes.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { attempt, useNotices } from '../../stores/notices.ts';
import { useVariant } from '../../stores/variant.ts';
import { isControlRun, type ControlRun } from './control-run.ts';
import RunExplorer from './RunExplorer.vue';

/** Runs the study against a program that the user starts. Nothing of it is kept in the project. */
const { run } = defineProps<{ run: ControlRun }>();
const variant = useVariant();
const navigation = useNavigation();

const LOCKSTEP = 0;
const port = ref<number | null>(5410);
const pace = ref(LOCKSTEP);
const adcBits = ref<number>(defaults.adcBits);
const scenario = ref<string>();
const progress = shallowRef<LinkProgress>();
const outcome = shallowRef<ControlRun>();
let cancel = (): void => {};

const paces = computed(() => [
  { value: LOCKSTEP, label: t('Lockstep', 'Passo a passo') },
  { value: 1, label: t('Real time', 'Tempo real') },
  ...[0.5, 0.1, 0.01].map((value) => ({
    value,
    label: `${sayNumber(value)} × ${t('real time', 'tempo real')}`,
  })),
]);
const resolutions = [8, 10, 12, 14, 16, 24].map((value) => ({ value, label: `${value} bits` }));
const scenarios = computed(() => run.result.scenarios.map(({ id }) => ({ value: id, label: id })));
const overview = computed(() => {
  const shown = outcome.value;
  return shown ? presentControl(shown.result, shown.source, shown.settings)[0].blocks : [];
});

async function start(controller: InputOf<'control/link'>['controller']): Promise<void> {
  const variantId = variant.id;
  if (variantId === undefined) return;
  const options = { scenario: scenario.value, adcBits: adcBits.value, pace: pace.value || undefined };
  const running = api.start(
    'control/link',
    { variantId, studyId: run.settings.id, controller, ...options },
    (latest) => (progress.value = latest),
  );
  cancel = running.cancel;
  outcome.value = undefined;
  progress.value = { fraction: 0 };
  const done = await attempt(
    running.done,
    text('The run with the controller failed', 'A execução com o controlador falhou'),
  );
  progress.value = undefined;
  if (done && isControlRun(done)) outcome.value = done;
}

async function saveExample(): Promise<void> {
  const file = await attempt(api.call('control/saveExample', {}));
  // Opening a script could run it, so that is not offered.
  if (file) useNotices().toast(text(`Saved ${file.name}`, `${file.name} foi salvo`));
}

onBeforeUnmount(() => cancel());
</script>

<template>
  <div class="panel padded stack">
    <p class="muted">
      {{
        t(
          'Your own program can take the place of the controllers. Sintonia waits for it on a port of this computer; you start it yourself.',
          'Um programa seu pode tomar o lugar dos controladores. O Sintonia o aguarda em uma porta deste computador; é você quem o inicia.',
        )
      }}
      <button type="button" class="link" @click="navigation.go('manual', 'control#controller-in-the-loop')">
        {{ t('The protocol', 'O protocolo') }}
      </button>
      ·
      <button type="button" class="link" @click="saveExample">
        {{ t('Save the example controller…', 'Salvar o controlador de exemplo…') }}
      </button>
    </p>
    <div class="row fields">
      <LabelledField v-if="scenarios.length > 1" :label="t('Scenario', 'Cenário')">
        <NSelect
          :value="scenario ?? scenarios[0].value"
          :options="scenarios"
          @update:value="scenario = $event"
        />
      </LabelledField>
      <LabelledField :label="t('Timing', 'Ritmo')"
        ><NSelect v-model:value="pace" :options="paces"
      /></LabelledField>
      <LabelledField :label="t('ADC resolution', 'Resolução do conversor')">
        <NSelect v-model:value="adcBits" :options="resolutions" />
      </LabelledField>
      <LabelledField :label="t('Port', 'Porta')">
        <NInputNumber
          v-model:value="port"
          :min="0"
          :max="65535"
          :precision="0"
          :show-button="false"
          :placeholder="t('Any free one', 'Qualquer livre')"
        />
      </LabelledField>
      <span class="grow" />
      <NButton :disabled="progress !== undefined" @click="start('example')">{{
        t('Try the example', 'Testar o exemplo')
      }}</NButton>
      <NButton type="primary" :disabled="progress !== undefined" @click="start({ port: port ?? 0 })">
        {{ t('Wait for my controller', 'Aguardar meu controlador') }}
      </NButton>
    </div>
  </div>
  <ProgressBar v-if="progress" :progress="progress" @cancel="cancel()" />
  <p v-if="progress?.port !== undefined" class="muted">
    {{ t('Now start your controller. For the example:', 'Agora inicie o controlador. Para o exemplo:') }}
    <code>node example-controller.mjs --port {{ progress.port }}</code>
  </p>
  <div v-if="outcome" class="stack" data-testid="outside-result">
    <BlockList :blocks="overview">
      <template #notes><ResultNotes :notes="outcome.result.notes" /></template>
    </BlockList>
    <RunExplorer :run="outcome" />
  </div>
</template>

<style scoped>
.fields {
  flex-wrap: wrap;
  align-items: end;
}

.fields > label {
  width: 150px;
}

code {
  color: var(--ink);
  font-family: var(--font-code);
  user-select: all;
}
</style>

import { text, type Text } from '../../core/language/text.ts';
import { SAMPLE_BUSES } from '../../core/measurements/sample-buses.ts';
import { useMeasurements } from '../features/meters/measurements.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useVariant } from '../stores/variant.ts';

export interface TourStep {
  title: Text;
  body: Text;
  /** Brings the workbench to where the step takes place. */
  arrive(): void;
  task?: TourTask;
}

/** What the user is asked to do, or to have done. */
export interface TourTask {
  /** Selectors of the buttons to press, in order. */
  buttons: string[];
  isDone(): boolean;
  /** What to notice afterwards. */
  outcome: Text;
}

/** The tour makes its variants in this order. */
const [MODEL, MEASURED, REMEDIED] = [0, 1, 2];

function show(variantPlace: number, screenId: string, subject?: string): void {
  const project = useProject();
  project.select(project.variants[Math.min(variantPlace, project.variants.length - 1)].id);
  useNavigation().go(screenId, subject);
}

function hasResult(kind: string): boolean {
  return useProject().current?.results.some((result) => result.kind === kind) ?? false;
}

const studyOfKind = (kind: string) => useVariant().studies.find((study) => study.kind === kind)?.id;
const hasVariant = (place: number): boolean => useProject().variants.length > place;

export const tourSteps: TourStep[] = [
  {
    title: text('The network', 'A rede'),
    body: text(
      'A plant with drives and a capacitor bank. Yours can be drawn here, pasted from Excel, or imported from OpenDSS or MATPOWER. Orange buses break the standard; click one to see why.',
      'Uma planta com inversores e um banco de capacitores. A sua pode ser desenhada aqui, colada do Excel ou importada do OpenDSS ou do MATPOWER. As barras em laranja violam a norma; clique em uma para ver por quê.',
    ),
    arrive: () => show(MODEL, 'diagram'),
  },
  {
    title: text('The verdict comes first', 'O veredito vem primeiro'),
    body: text(
      'Results says what fails, by how much, and where it comes from. It follows every edit by itself. The standard is chosen at the top.',
      'Resultados diz o que não atende, por quanto e de onde vem. A tela acompanha sozinha cada edição. A norma é escolhida no alto.',
    ),
    arrive: () => show(MODEL, 'results'),
  },
  {
    title: text('Add what was measured', 'Adicione o que foi medido'),
    body: text(
      'So far the drives have catalogue spectra. On site you would drop your analysers’ files here. For now, add the sample recordings.',
      'Até aqui os inversores têm espectros de catálogo. Em campo você soltaria aqui os arquivos dos analisadores. Por ora, adicione as medições de exemplo.',
    ),
    arrive: () => show(MODEL, 'meters'),
    task: {
      buttons: ['[data-tour=samples]'],
      isDone: () => useMeasurements().all.length >= SAMPLE_BUSES.length,
      outcome: text(
        'Three simulated weeks, one for each of three buses. Each is judged by the standard’s own percentiles.',
        'Três semanas simuladas, uma para cada uma de três barras. Cada uma é avaliada pelos percentis da própria norma.',
      ),
    },
  },
  {
    title: text('Estimate the rest', 'Estime o restante'),
    body: text(
      'Three meters, ten buses. Estimate the network to find the distortion where nobody measured.',
      'Três medidores, dez barras. Estime a rede para conhecer a distorção onde ninguém mediu.',
    ),
    arrive: () => show(MODEL, 'meters'),
    task: {
      buttons: ['[data-tour=estimate]', '[role=dialog] [type=submit]'],
      isDone: () => hasResult('estimation'),
      outcome: text(
        'Every bus now has an estimate with its 95 % interval. The plant is worse than its catalogue model.',
        'Cada barra tem agora uma estimativa com seu intervalo de 95 %. A planta está pior que o modelo de catálogo.',
      ),
    },
  },
  {
    title: text('Keep it as a variant', 'Guarde como variante'),
    body: text(
      'A remedy should be sized on the plant as it is. Save the estimate as a variant; the original stays untouched.',
      'A solução deve ser dimensionada para a planta como ela é. Salve a estimativa como variante; a original fica intacta.',
    ),
    arrive: () => show(MODEL, 'studies', studyOfKind('estimation')),
    task: {
      buttons: ['[data-tour=keep]'],
      isDone: () => hasVariant(MEASURED),
      outcome: text(
        'The box in the top bar switches between variants. Each has its own results.',
        'A caixa na barra superior alterna entre as variantes. Cada uma tem seus próprios resultados.',
      ),
    },
  },
  {
    title: text('Fix it', 'Corrija'),
    body: text(
      'This is the measured variant, and it fails. One button searches capacitor banks, passive filters and active filters.',
      'Esta é a variante medida, e ela não atende. Um só botão busca bancos de capacitores, filtros passivos e filtros ativos.',
    ),
    arrive: () => show(MEASURED, 'results'),
    task: {
      buttons: ['[data-tour=verdict-action]'],
      isDone: () => hasResult('remedy'),
      outcome: text(
        'The best of each kind, side by side, with cost, margin and robustness. The prices are placeholders until you enter yours.',
        'O melhor de cada tipo, lado a lado, com custo, margem e robustez. Os preços são provisórios até que você informe os seus.',
      ),
    },
  },
  {
    title: text('Take the recommendation', 'Aceite a recomendação'),
    body: text(
      'The reasons for it are under the cards, and will go into the report. Save it as a variant.',
      'Os motivos estão abaixo dos cartões e irão para o relatório. Salve-a como variante.',
    ),
    arrive: () => show(MEASURED, 'remedies'),
    task: {
      buttons: ['[data-recommended] .n-button'],
      isDone: () => hasVariant(REMEDIED),
      outcome: text(
        'In the new variant the remedy is ordinary equipment, which you can edit on the diagram.',
        'Na nova variante a solução é um equipamento comum, que você pode editar no diagrama.',
      ),
    },
  },
  {
    title: text('Simulate it in time', 'Simule no tempo'),
    body: text(
      'An active filter must also settle and stay stable. Add a study of filter control, and run it as suggested.',
      'Um filtro ativo também precisa acomodar-se e ficar estável. Adicione um estudo de controle dos filtros e execute-o como sugerido.',
    ),
    arrive: () => show(REMEDIED, 'studies'),
    task: {
      buttons: [
        '[data-tour=add-study]',
        '[data-kind=control]',
        'main:has([data-study-kind=control]) [data-tour=run]',
      ],
      isDone: () => hasResult('control'),
      outcome: text(
        'The timeline shows the distortion fall as the filter starts. In the settings you can add events, such as a bank switching.',
        'A linha do tempo mostra a distorção cair quando o filtro parte. Nos parâmetros você pode incluir eventos, como a manobra de um banco.',
      ),
    },
  },
  {
    title: text('Compare', 'Compare'),
    body: text(
      'The model, the measured plant and the remedy: a scorecard, what differs in the inputs, and their spectra and waveforms overlaid.',
      'O modelo, a planta medida e a solução: um quadro comparativo, o que muda nos dados, e seus espectros e formas de onda sobrepostos.',
    ),
    arrive: () => show(REMEDIED, 'compare'),
  },
  {
    title: text('Hand it over', 'Entregue'),
    body: text(
      'Fill in the cover and save the PDF: it holds all that you just did. F1 opens the manual from any screen.',
      'Preencha a capa e salve o PDF: ele traz tudo o que você acabou de fazer. F1 abre o manual em qualquer tela.',
    ),
    arrive: () => show(REMEDIED, 'report'),
  },
];

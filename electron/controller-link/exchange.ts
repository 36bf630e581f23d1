import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { en, pt, text } from '../../core/language/text.ts';
import type { OutsideSimulation } from '../../core/studies/control/outside/outside-simulation.ts';
import {
  answerSchema,
  greetingSchema,
  PROTOCOL,
  type Answer,
} from '../../core/studies/control/outside/protocol.ts';
import type { OutsideRun } from '../../core/studies/control/result.ts';
import type { Connection } from './connections.ts';
import { linkFault, parseLine, type LineChannel } from './line-channel.ts';

/** Long enough to stop a controller in a debugger when in lockstep. */
const PATIENCE_SECONDS = { lockstep: 120, paced: 5 };
/** Timers are no finer than this; the rest of a wait is spent polling. */
const TIMER_MS = 3;

type Timing = Pick<OutsideRun, 'overruns' | 'slips' | 'speed'>;

function silence(n: number, seconds: number) {
  return linkFault(
    'controller-silent',
    text(
      `The controller did not answer sample ${n} within ${seconds} s. It must flush its output after each line.`,
      `O controlador não respondeu à amostra ${n} em ${seconds} s. Ele deve descarregar a saída após cada linha.`,
    ),
  );
}

/** Sends each sample and applies the answer. */
class Exchange {
  overruns = 0;
  slips = 0;
  private readonly simulation: OutsideSimulation;
  private readonly channel: LineChannel;
  private readonly progress: () => void;
  private readonly schema: ReturnType<typeof answerSchema>;
  private readonly example: string;

  constructor(simulation: OutsideSimulation, channel: LineChannel, progress: () => void) {
    const { filters } = simulation.setupMessage;
    [this.simulation, this.channel, this.progress] = [simulation, channel, progress];
    this.schema = answerSchema(filters.length);
    this.example = JSON.stringify({ n: 1, filters: filters.map(() => [0, 0, 0]) });
  }

  /** Time stands still until each sample is answered. */
  async inLockstep(): Promise<void> {
    for (let sample = this.simulation.nextSample(); sample; sample = this.simulation.nextSample()) {
      this.channel.send(sample);
      const line = await this.channel.next(PATIENCE_SECONDS.lockstep, this.progress);
      if (line === undefined) throw silence(sample.n, PATIENCE_SECONDS.lockstep);
      this.simulation.apply(this.answer(line, sample.n, sample.n));
    }
  }

  /** Each sample has one period to be answered; otherwise it is an overrun, and the newest answer is held. */
  async paced(periodMs: number): Promise<void> {
    let newest: Answer | undefined;
    let heardAt = performance.now();
    let tick = heardAt;
    for (let sample = this.simulation.nextSample(); sample; sample = this.simulation.nextSample()) {
      // When the simulation itself is late the clock slips, so that the controller is not blamed for it.
      if (performance.now() - tick > periodMs / 2) {
        tick = performance.now();
        this.slips++;
      }
      this.channel.send(sample);
      tick += periodMs;
      do {
        await (tick - performance.now() > TIMER_MS ? sleep(1) : nextTurn());
        this.progress();
        while (newest?.n !== sample.n) {
          const line = this.channel.poll();
          if (line === undefined) break;
          newest = this.answer(line, (newest?.n ?? 0) + 1, sample.n);
          heardAt = performance.now();
        }
      } while (performance.now() < tick);
      if (newest?.n !== sample.n) this.overruns++;
      if (performance.now() - heardAt > 1000 * PATIENCE_SECONDS.paced + 2 * periodMs)
        throw silence((newest?.n ?? 0) + 1, PATIENCE_SECONDS.paced);
      this.simulation.apply(newest);
    }
  }

  private answer(line: string, first: number, last: number): Answer {
    const answer = parseLine(line, this.schema, this.example);
    if (answer.n >= first && answer.n <= last) return answer;
    const [given, sent] = [String(answer.n), String(last)];
    throw linkFault(
      'controller-out-of-step',
      text(
        en`The controller answered sample ${given} out of turn; the last one sent is ${sent}.`,
        pt`O controlador respondeu à amostra ${given} fora da vez; a última enviada é a ${sent}.`,
      ),
    );
  }
}

/** Runs the whole simulation over a connection. `pace` is simulated seconds for each second of the clock. */
export async function exchange(
  simulation: OutsideSimulation,
  { channel, greeting }: Connection,
  pace: number | undefined,
  progress: () => void,
): Promise<Timing> {
  const { setupMessage } = simulation;
  simulation.greet(
    parseLine(greeting, greetingSchema, JSON.stringify({ protocol: PROTOCOL, output: 'currents' })),
  );
  channel.send(setupMessage);
  const run = new Exchange(simulation, channel, progress);
  const started = performance.now();
  await (pace === undefined ? run.inLockstep() : run.paced(1000 / setupMessage.sampleHz / pace));
  const seconds = (performance.now() - started) / 1000;
  channel.send({ end: true });
  return {
    overruns: run.overruns,
    slips: run.slips,
    speed: setupMessage.samples / setupMessage.sampleHz / seconds,
  };
}

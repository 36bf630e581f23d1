import { seededRandom, type Random } from '../../../numeric/random.ts';

/** A communication link that delays every message alike, loses some, and can be cut at a bus or as a whole. */
export class Link {
  readonly delaySamples: number;
  sent = 0;
  lost = 0;
  private readonly lossShare: number;
  private readonly random: Random;
  private readonly isCut: (bus: string) => boolean;
  private readonly queue: { due: number; buses: string[]; deliver(): void }[] = [];
  private now = 0;

  constructor(delaySamples: number, lossPercent: number, seed: number, isCut: (bus: string) => boolean) {
    this.delaySamples = delaySamples;
    this.lossShare = lossPercent / 100;
    this.random = seededRandom(seed);
    this.isCut = isCut;
  }

  /** `buses` are where the message starts and ends; the supervisor stands at none. */
  send(buses: string[], deliver: () => void): void {
    this.sent++;
    if (this.random.uniform() < this.lossShare || buses.some(this.isCut)) this.lost++;
    else this.queue.push({ due: this.now + this.delaySamples, buses, deliver });
  }

  advanceTo(sample: number): void {
    this.now = sample;
    while (this.queue.length > 0 && this.queue[0].due <= sample) {
      const message = this.queue.shift();
      if (message?.buses.some(this.isCut)) this.lost++;
      else message?.deliver();
    }
  }
}

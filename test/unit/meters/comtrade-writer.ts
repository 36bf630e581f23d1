import { distorted, wave } from './waves.ts';

export const RATE_HZ = 3840;
const STEP = 0.01;

/** A record of a voltage in kV, a secondary current and one digital channel, each with a THD of 5 %. */
export function comtradeRecord({
  revision = '1999',
  type = 'ASCII',
  count = 800,
  declared = count,
  rate = RATE_HZ,
  tick = (n) => Math.round((1e6 * n) / RATE_HZ),
} = {}) {
  const old = revision === '';
  const cfg = [
    old ? 'Mill,Recorder' : `Mill,Recorder,${revision}`,
    '3,2A,1D',
    `1,VA,A,,kV,${STEP},0,0,-32767,32767${old ? '' : ',1,1,P'}`,
    `2,IA,A,,A,${STEP},0,0,-32767,32767${old ? '' : ',400,5,S'}`,
    old ? '1,Trip,0' : '1,Trip,,,0',
    '60',
    rate ? '1' : '0',
    `${rate},${declared}`,
    ...Array(2).fill(old ? '03/25/24,10:00:00.000000' : '25/03/2024,10:00:00.000000'),
    type,
    ...(old ? [] : ['1']),
    '',
  ].join('\r\n');
  const signal = wave(distorted, 60);
  const rows = Array.from({ length: count }, (_, n) => {
    const raw = (seconds) => Math.round(signal(seconds) / STEP);
    return [n + 1, tick(n), raw(n / RATE_HZ), raw(n / RATE_HZ - 1 / 720), 0];
  });
  if (type === 'ASCII') return { cfg, dat: Buffer.from(rows.map((row) => `${row}\r\n`).join('')) };
  const [size, write] = {
    BINARY: [2, 'writeInt16LE'],
    BINARY32: [4, 'writeInt32LE'],
    FLOAT32: [4, 'writeFloatLE'],
  }[type];
  const records = rows.map(([number, time, volts, amps]) => {
    const record = Buffer.alloc(10 + 2 * size);
    record.writeUInt32LE(number, 0);
    record.writeUInt32LE(time, 4);
    record[write](volts, 8);
    record[write](amps, 8 + size);
    return record;
  });
  return { cfg, dat: Buffer.concat(records) };
}

export function combined({ cfg, dat }, type) {
  const size = type === 'ASCII' ? '' : `: ${dat.length}`;
  const head = `--- file type: CFG ---\r\n${cfg}--- file type: HDR ---\r\nA note\r\n--- file type: DAT ${type}${size} ---\r\n`;
  return Buffer.concat([Buffer.from(head), dat]);
}

import type { Model } from '../../../core/family';

const SERIES = ['740A', '740D', '740C', '740E', '754A'] as const;

/** A point in the history of the 7040 and the 7540, by which the manual dates each feature. */
export type Release = `${(typeof SERIES)[number]} ${number}`;

interface AsiModel extends Model {
  /** As System's Model Number holds it. */
  number: number;
  inputs: number;
  /** Relays and triacs. The amber LEDs follow them in the Binary Output object. */
  relays: number;
  leds: number;
  analogOutputs: number;
  staticBytes: number;
  dynamicBytes: number;
  /** Its firmware, latest first, each with the release that has the same features. */
  firmware: Readonly<Record<string, Release>>;
}

function series(name: string, like: (typeof SERIES)[number], versions: string): Record<string, Release> {
  return Object.fromEntries(
    versions.split(' ').map((version) => [`${name} ${version}`, `${like} ${version}` as Release]),
  );
}

const LARGE = { inputs: 16, relays: 12, leds: 4, analogOutputs: 8 };
const SMALL = { inputs: 8, relays: 8, leds: 2, analogOutputs: 4 };
const NO_TERMINALS = { inputs: 0, relays: 0, leds: 0, analogOutputs: 0 };
const E_VERSIONS = '2.8 2.4 2.2 2.1 1.9 1.8 1.6 1.0';

export const MODELS: readonly AsiModel[] = [
  {
    id: 'ASIC/2-7540',
    description: '16 inputs, 12 relays, 8 analog outputs; flash',
    number: 7540,
    ...LARGE,
    staticBytes: 24_560,
    dynamicBytes: 29_400,
    firmware: series('754A', '754A', '2.2 2.0 1.7 1.5 1.4 1.3 1.2 1.1 1.0'),
  },
  {
    id: 'ASIC/2-8540',
    description: '8 inputs, 8 binary and 4 analog outputs; flash',
    number: 8540,
    ...SMALL,
    staticBytes: 24_560,
    dynamicBytes: 29_400,
    firmware: series('854A', '754A', '2.2 2.0 1.7 1.5 1.4 1.3'),
  },
  {
    id: 'ASIC/2-7040',
    description: '16 inputs, 12 relays, 8 analog outputs',
    number: 7040,
    ...LARGE,
    staticBytes: 24_340,
    dynamicBytes: 29_000,
    firmware: {
      ...series('740E', '740E', E_VERSIONS),
      ...series('740C', '740C', '2.7 1.9 1.2 1.1 1.0'),
      '740D 1.2': '740D 1.2',
      '740B 1.2': '740A 2.1',
      ...series('740A', '740A', '1.9 1.2'),
    },
  },
  {
    id: 'ASIC/2-8040',
    description: '8 inputs, 3 relays, 5 triacs, 4 analog outputs',
    number: 8040,
    ...SMALL,
    staticBytes: 8176,
    dynamicBytes: 29_000,
    firmware: {
      ...series('840E', '740E', E_VERSIONS),
      '840C 1.7': '740C 2.7',
      '840C 1.0': '740C 2.0',
      '840B 1.0': '740A 2.1',
      '840A 1.0': '740A 2.1',
    },
  },
  {
    id: 'SINC/3-3000',
    description: 'Network controller: RS-232 access, a system bus and two local buses',
    number: 3000,
    ...NO_TERMINALS,
    staticBytes: 24_064,
    dynamicBytes: 24_064,
    firmware: { '300B 3.1': '740E 2.1', '300B 2.1': '740E 2.1', '300B 2.0': '740E 2.0', '300B 1.0': '740E 1.0' },
  },
  {
    id: 'SINC/2-2000',
    description: 'RS-232 access to a system bus',
    number: 2000,
    ...NO_TERMINALS,
    staticBytes: 8176,
    dynamicBytes: 8176,
    firmware: { '200B 2.1': '740A 1.9' },
  },
];

/** A model on one firmware. */
export class Platform {
  readonly model: AsiModel;
  readonly firmware: string;
  private readonly level: number;

  /** A firmware that the model never had counts as its latest, and is reported by the checks. */
  constructor(model: string, firmware?: string) {
    this.model = MODELS.find(({ id }) => id === model) ?? MODELS[0]!;
    const known = this.model.firmware;
    this.firmware = firmware && Object.hasOwn(known, firmware) ? firmware : Object.keys(known)[0]!;
    this.level = levelOf(known[this.firmware]!);
  }

  get isSinc(): boolean {
    return this.model.inputs === 0;
  }

  reaches(release: Release | undefined): boolean {
    return release === undefined || this.level >= levelOf(release);
  }

  /** This model's first firmware with the features of a release, if it has one. */
  firstWith(release: Release): string | undefined {
    return Object.entries(this.model.firmware).findLast(([, like]) => levelOf(like) >= levelOf(release))?.[0];
  }
}

function levelOf(release: Release): number {
  return SERIES.findIndex((name) => release.startsWith(name)) * 10 + Number(release.slice(5));
}

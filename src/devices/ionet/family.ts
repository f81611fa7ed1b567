import { InputError } from '../../core/errors';
import type { Family } from '../../core/family';
import { storeSetting } from '../../core/setting-rows';
import type { Table } from '../../core/table';
import { asBurned, changesSinceBurn } from './model/burned';
import { checkIonet } from './model/check';
import { ionetFields, onSameBus, type IonetController } from './model/controller';
import { dipswitchesOf } from './model/dipswitches';
import { checkSource } from './language/check';
import { CRLF, readSourceFile, writeSourceFile } from './exchange/file';
import { parameterOf, parseSource } from './language/source';
import { LAST } from './language/syntax';
import { neutralOf } from './neutral/program';
import { ionetProtocol } from './protocol/protocol';
import { alarmsOf, blocksOf, disuseOf, pointOf, pointsOf } from './model/points';
import { programOf, settingOf, startingSource } from './model/program';
import { referencesOf, remapSource, stationAt, stimuliOf } from './model/references';
import { delaysOf } from './model/timing';
import { IonetDevice } from './sim/device';
import { TokenNetwork } from './sim/network';
import { DEFAULTS, isSetting, SETTINGS } from './model/settings';

/** A blank one takes its network's baud rate and a starting source. A copy keeps what it has. */
function adopt(draft: IonetController, peers: readonly IonetController[]): void {
  const bus = onSameBus(draft, peers);
  if (draft.address === undefined && !draft.source) {
    if (bus[0]?.baud) draft.baud ??= bus[0].baud;
    draft.source = startingSource(programOf(draft));
  }
  let { address } = programOf(draft);
  for (let tried = 0; tried <= LAST.address && stationAt(bus, address); tried++) address = (address + 1) & LAST.address;
  draft.address = address;
  delete draft.burned;
}

function tables(controller: IonetController): Table[] {
  const program = programOf(controller);
  const switches: Table = {
    title: 'Dipswitches',
    columns: ['Block', '1', '2', '3', '4', '5', '6', '7', '8'],
    rows: dipswitchesOf(program).map((block, index) => [
      `SW${index + 1}`,
      ...block.map(({ label, on }) => (label ? `${label} ${on ? 'ON' : 'off'}` : 'not used')),
    ]),
  };
  if (!program.programmed) return [switches];
  const { source = [], burned } = controller;
  const same = changesSinceBurn(controller).length === 0;
  const note =
    burned && `${same ? 'This is' : 'This differs from'} the source marked as burned ${burned.date ?? ''}`.trim();
  return [
    switches,
    { title: 'Source', columns: ['Line', 'Text'], rows: source.map((text, at) => [at + 1, text]), note },
  ];
}

export const ionet: Family<IonetController, TokenNetwork> = {
  id: 'ionet',
  name: 'IO-NET',
  models: [{ id: 'IO-NET', description: 'Vigilant fire and smoke control: 32 inputs, 32 outputs, a token network' }],
  fields: ionetFields,
  adopt,

  points: pointsOf,
  point: pointOf,
  blocks: blocksOf,
  alarms: alarmsOf,
  disuse: disuseOf,
  settings: () => Object.keys(SETTINGS),
  setting: settingOf,
  configure(draft, address, value) {
    if (!pointOf(draft, address)) throw new InputError(`${draft.id} (IO-NET) has no point "${address}"`);
    if (isSetting(address)) storeSetting(draft, address, SETTINGS[address], value);
    return isSetting(address);
  },

  references: referencesOf,
  remap: remapSource,
  check: checkIonet,

  network: (host) => new TokenNetwork(host),
  start: (controller, host, network) => new IonetDevice(controller, host, network),
  neutral: neutralOf,
  protocol: ionetProtocol,

  source: {
    read(bytes, base) {
      const { file, findings } = readSourceFile(bytes);
      if (!file) return { controller: base, findings };
      const source = parseSource(file.lines);
      const address = parameterOf(source, 'ADDR') ?? base.address;
      const { sourceEnding, ...rest } = base;
      const controller: IonetController = { ...rest, ...(address !== undefined && { address }), source: file.lines };
      if (file.ending !== CRLF) controller.sourceEnding = file.ending;
      const { firmware, modem } = programOf(controller);
      return {
        controller,
        findings: [
          ...checkSource(source, { firmware, modem, address: base.address === undefined ? undefined : address }),
          ...findings,
        ],
      };
    },
    write(controller) {
      const { programmed, source } = programOf(controller);
      const { bytes, findings } = writeSourceFile({
        lines: [...source.lines],
        ending: controller.sourceEnding ?? CRLF,
      });
      const message = 'It is in non-programmed mode, and needs no source. This one does the same.';
      return { bytes, findings: programmed ? findings : [{ severity: 'warning', message }] };
    },
    check(bytes) {
      const { file, findings } = readSourceFile(bytes);
      if (!file) return findings;
      return [...checkSource(parseSource(file.lines), { firmware: DEFAULTS.firmware, modem: false }), ...findings];
    },
  },

  tables,
  stimuli: stimuliOf,
  delays: (controller) => delaysOf(programOf(controller)),
  asBurned,
};

import { ArrowRight, Network, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress, splitAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { FIRST_FLOAT_VARIABLE, LAST_VARIABLE, type AsconController } from '../../../devices/ascon/model/controller';
import { producedBy, referencesOf } from '../../../devices/ascon/model/points';
import { fixedRow } from '../../../devices/ascon/model/rows';
import { isSource } from '../../../devices/ascon/model/settings';
import { peersOf } from '../../../project/project';
import { Button, IconButton } from '../../controls/inputs/Button';
import { NumberInput } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { Banner, Empty } from '../../controls/notices';
import { PlaceLink, PointLink } from '../../controls/points/PointLink';
import { PointPicker } from '../../controls/points/PointPicker';
import { useMode } from '../../state/mode';
import { editController } from '../../state/points';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import type { ViewProps } from '../parts';
import './ArcnetView.css';

type Produced = NonNullable<AsconController['arcnet']>;

export function ArcnetView({ controller }: ViewProps): ReactNode {
  const { id, bus, arcnet = [] } = controller;
  const simulating = useMode() === 'simulate';
  const project = useProject((whole) => whole);
  const units: AsconController[] = [controller, ...peersOf(project, controller).filter((peer) => peer.bus === bus)];
  const shared = units
    .flatMap((producer) => producedBy(producer).map((entry) => ({ ...entry, producer })))
    .sort((a, b) => a.variable - b.variable);
  const change = (label: string, recipe: (list: Produced) => unknown): void =>
    editController(controller, label, (draft) => recipe((draft.arcnet ??= [])));

  function share(): void {
    let variable = FIRST_FLOAT_VARIABLE;
    while (shared.some((entry) => entry.variable === variable)) variable++;
    if (variable > LAST_VARIABLE) throw new InputError('Every float variable has a producer');
    change('Share a value', (list) => list.push({ variable, source: 'R1' }));
  }
  const add = (
    <Button small icon={Plus} onClick={() => attempt(share)}>
      Share a value
    </Button>
  );

  return (
    <Page title="ARCNET" subtitle="Shared variables, protocol type A">
      <Banner>A browser cannot reach ARCNET, so this is simulated only: no real unit is read or written.</Banner>
      {shared.length === 0 ? (
        <Card>
          <Empty icon={Network} title="No unit on this bus shares a value" actions={add}>
            A producer broadcasts a value under a number. Another unit uses it by wiring a block to LAN.256, say.
          </Empty>
        </Card>
      ) : (
        <Card title="On the network">
          <div className="ac-network">
            {shared.map(({ variable, source, producer }, index) => {
              const point = `LAN.${variable}`;
              const consumers = units.filter((unit) => referencesOf(unit, []).some((use) => use.source === point));
              return (
                <div key={index}>
                  <PointLink address={joinAddress(producer.id, source.address)} />
                  <ArrowRight aria-hidden />
                  <span className="ac-variable">
                    {point} {simulating && <LiveValue point={point} />}
                  </span>
                  <ArrowRight aria-hidden />
                  <span className="row wrap">
                    {consumers.map((unit) => (
                      <PlaceLink key={unit.id} to={{ controller: unit.id, place: '' }}>
                        {unit.id}
                      </PlaceLink>
                    ))}
                    {consumers.length === 0 && <span className="muted">No consumer</span>}
                  </span>
                </div>
              );
            })}
          </div>
        </Card>
      )}
      {shared.length + arcnet.length > 0 && (
        <Card title={`Produced by ${id}`} tools={add}>
          {arcnet.map(({ variable, source }, index) => (
            <div key={index} className="ac-produced">
              <NumberInput
                label={`Number of shared variable ${index + 1}`}
                value={variable}
                min={0}
                max={LAST_VARIABLE}
                units={variable < FIRST_FLOAT_VARIABLE ? 'integer' : 'float'}
                onCommit={(value) => change('Renumber a shared variable', (list) => (list[index]!.variable = value))}
              />
              <PointPicker
                label={`Source of variable ${variable}`}
                value={joinAddress(id, source)}
                filter={(candidate) => {
                  const row = candidate.controller.id === id && fixedRow(candidate.point.address);
                  return !!row && isSource(row);
                }}
                onPick={(address) =>
                  change('Change a shared variable', (list) => (list[index]!.source = splitAddress(address).point))
                }
              />
              <IconButton
                icon={Trash2}
                label={`Stop sharing variable ${variable}`}
                onClick={() => change('Stop sharing a value', (list) => list.splice(index, 1))}
              />
            </div>
          ))}
          <p className="small muted">Variables 0 to 255 are integers, and 256 to 511 are floats.</p>
        </Card>
      )}
    </Page>
  );
}

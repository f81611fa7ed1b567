import type { ReactNode } from 'react';
import { LOOPS, MODULES } from '../../devices/ascon/model/modules';
import { moduleName, rangeOf } from '../../devices/ascon/model/points';
import { each } from '../../devices/ascon/model/row';
import { Card, Columns, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { PlaceLink, PointLink } from '../controls/points/PointLink';
import { Faceplate, LoopState, PidMark } from './loops/Faceplate';
import { Gauge } from './loops/Gauge';
import { useNumbers, type ViewProps } from './parts';
import { OWN_TERMINALS, terminalsOf } from './terminals';

export function Overview({ controller }: ViewProps): ReactNode {
  return (
    <Page
      title={controller.name || controller.id}
      subtitle={
        <>
          {controller.model}
          <PidMark />
        </>
      }
    >
      <div className="ac-pairs">
        {each(LOOPS, (loop) => (
          <Card
            key={loop}
            title={<PlaceLink to={`loop/${loop}`}>{moduleName(controller, `LOOP${loop}`)}</PlaceLink>}
            tools={<LoopState loop={loop} />}
          >
            <Faceplate {...{ controller, loop }} />
          </Card>
        ))}
      </div>
      <Columns min={300}>
        <Terminals controller={controller} title="Analog inputs" kinds={['AI', 'FI']} />
        <Terminals controller={controller} title="Analog outputs" kinds={['AO']} />
      </Columns>
      <Columns min={300}>
        <Terminals controller={controller} title="Logic inputs" kinds={['DI']} />
        <Terminals controller={controller} title="Logic outputs" kinds={['DO']} />
      </Columns>
    </Page>
  );
}

/** The unit's own terminals, and those of the auxiliary unit that are in use. */
function Terminals({ controller, title, kinds }: ViewProps & { title: string; kinds: string[] }): ReactNode {
  const modules = kinds.flatMap((kind) => terminalsOf(controller, kind, OWN_TERMINALS[kind]));
  const points = modules.map((module) => MODULES.get(module)!.value!);
  const values = useNumbers(points);
  return (
    <Card title={title}>
      <ul className="point-list ac-terminals">
        {points.map((point, index) => (
          <li key={point}>
            <PointLink point={point} />
            {point.startsWith('R') && (
              <Gauge
                {...rangeOf(controller, point)}
                value={values[index]}
                tone={kinds[0] === 'AO' ? 'output' : 'process'}
              />
            )}
            <LiveValue point={point} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

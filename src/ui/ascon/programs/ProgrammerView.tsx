import { ChartSpline, Pause, Play, Plus, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Program } from '../../../devices/ascon/model/controller';
import { modesOf, REMOTE } from '../../../devices/ascon/model/mode-word';
import { moduleName, sourceOf } from '../../../devices/ascon/model/points';
import { formatLength, programTitle, selects } from '../../../devices/ascon/model/program';
import { addressFor, rowOf } from '../../../devices/ascon/model/rows';
import { settingOf } from '../../../devices/ascon/model/settings';
import { Button } from '../../controls/inputs/Button';
import { counted } from '../../controls/counted';
import { FormRow } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { Readout, Readouts } from '../../controls/points/LiveValue';
import { Badge, Banner, Empty } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { isOfUnit, useMode } from '../../state/mode';
import { simulation, writePoint } from '../../state/simulation';
import { attempt } from '../../state/toasts';
import { CommandField, StandInCard, Tag, useNumbers, type ViewProps } from '../parts';
import { addProgram, numbersOf, programPlace, programsOf, readPrograms, takePrograms } from './program-actions';
import { ProgramChart } from './ProgramChart';

export function ProgrammerView({ controller, programmer: n }: ViewProps & { programmer: number }): ReactNode {
  const { id } = controller;
  const mode = useMode();
  const simulating = mode === 'simulate';
  const at = (name: string): string => addressFor(`PRG${n}.${name}`);
  const programs = programsOf(controller, n);
  const [runs, held, chosen, waiting] = useNumbers([
    at('run'),
    at('hold'),
    at('NPGM'),
    simulating ? at('waiting') : '',
  ]);
  const selected = chosen ?? (mode === 'edit' ? Number(settingOf(controller, rowOf(`PRG${n}.program`))) : NaN);
  const program = programs.find(({ number }) => selects(selected, number));
  const press = (name: string, value: number) => () => attempt(() => writePoint(joinAddress(id, at(name)), value));
  async function start(): Promise<void> {
    const started = await simulation().intervene({ kind: 'write', address: joinAddress(id, at('run')), value: 1 });
    if (started) return;
    const number = numbersOf(n).find((each) => selects(selected, each));
    throw new InputError(
      program
        ? `${programTitle(program)} did not start: it has an error, or the Run state is forced.`
        : `There is no program ${number} to start. Add it, or select another one under Programmer.`,
    );
  }
  const add = (
    <Button small icon={Plus} onClick={() => attempt(() => addProgram(id, n))}>
      Add a program
    </Button>
  );
  const numbers = numbersOf(n);
  const takeSimulated = async (): Promise<void> =>
    takePrograms(id, (await simulation().inspect(id, 'programs')) as Program[]);

  return (
    <Page
      title={moduleName(controller, `PRG${n}`)}
      subtitle={`PRG #${n} · programs ${numbers[0]} to ${numbers.at(-1)}`}
      tools={
        simulating && (
          <>
            <Button icon={held ? Play : Pause} disabled={!runs} onClick={press('hold', Number(!held))}>
              {held ? 'Continue' : 'Hold'}
            </Button>
            <Button
              icon={runs ? Square : Play}
              disabled={chosen === undefined}
              onClick={runs ? press('run', 0) : () => attempt(start)}
            >
              {runs ? 'Stop' : 'Start'}
            </Button>
          </>
        )
      }
      actions={[
        { label: 'Read its programs from the unit…', run: () => readPrograms(id, numbers) },
        { label: 'Take the simulated unit’s programs', enabled: simulating, run: takeSimulated },
      ]}
    >
      {simulating && !!runs && <Unfollowed controller={controller} programmer={n} />}
      <Card
        title={program && <PlaceLink to={programPlace(program.number)}>{programTitle(program)}</PlaceLink>}
        tools={
          <>
            {!!waiting && <Badge tone="warning">Waiting for the process</Badge>}
            {!!held && <Badge tone="warning">Held</Badge>}
            {isOfUnit(mode) && program && <span className="small muted">Drawn from the project’s program</span>}
          </>
        }
      >
        {mode !== 'edit' && (
          <Readouts>
            <Readout point={at('run')} label="State" />
            {simulating && <Readout point={at('setpoint')} label="Setpoint" />}
            <Readout point={at('NSGM')} />
            <Readout
              point={at('SRT')}
              label={simulating && program ? `${program.timeType ? 'Seconds' : 'Minutes'} left` : 'Time left'}
            />
            <Readout point={at('ACYC')} />
          </Readouts>
        )}
        {program ? (
          <ProgramChart {...{ controller, program }} />
        ) : (
          <Empty
            icon={ChartSpline}
            title={Number.isNaN(selected) ? 'No program to show' : `The project has no program ${selected}`}
            actions={
              <>
                {add}
                <Button small onClick={() => attempt(() => readPrograms(id, numbers))}>
                  Read from the unit…
                </Button>
              </>
            }
          >
            Draw its ramps and soaks here, or read the programs that a real unit holds.
          </Empty>
        )}
      </Card>
      <Columns>
        {programs.length > 0 && (
          <Card title="Programs" tools={add}>
            <ul className="point-list">
              {programs.map((each) => (
                <li key={each.number}>
                  <PlaceLink to={programPlace(each.number)}>{programTitle(each)}</PlaceLink>
                  <span className="muted">
                    {counted(each.segments.length, 'segment')} · {formatLength(each)}
                  </span>
                </li>
              ))}
            </ul>
          </Card>
        )}
        <Card title="Programmer">
          {mode !== 'edit' &&
            ['NPGM', 'NSGM', 'SRT', 'TCYC', 'ACYC'].map((name) => <CommandField key={name} point={at(name)} />)}
          <FormRow label="Name" data-name>
            <Tag controller={controller} module={`PRG${n}`} />
          </FormRow>
          {mode === 'online' && (
            <p className="small muted">
              The serial port cannot start, hold or stop a program. Use the front panel, or a computer bit that the
              unit’s strategy has wired to it.
            </p>
          )}
        </Card>
        <StandInCard
          title="Simulated strategy"
          points={['program', 'runsAtPowerUp', 'startOn', 'stopOn', 'holdWhile'].map(at)}
        />
      </Columns>
    </Page>
  );
}

/** A blank unit's loops start in Local mode, so a first program would seem to do nothing. */
function Unfollowed({ controller, programmer: n }: ViewProps & { programmer: number }): ReactNode {
  const [modes] = useNumbers([addressFor(`SDV${n}.modes`)]);
  const wired = sourceOf(controller, `LOOP${n}.remote`) === `PRG${n}.setpoint`;
  if (!wired || modes === undefined || modesOf(modes).active === REMOTE) return null;
  return (
    <Banner>
      <PlaceLink to={`loop/${n}`}>{moduleName(controller, `LOOP${n}`)}</PlaceLink> follows this program only while its
      setpoint’s source is Remote.
    </Banner>
  );
}

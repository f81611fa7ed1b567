import {
  BellRing,
  CalendarClock,
  Crosshair,
  FoldVertical,
  IdCard,
  LogIn,
  LogOut,
  Monitor,
  Network,
  TableProperties,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { Place } from '../../core/point';
import type { AsconController } from '../../devices/ascon/model/controller';
import { LOOPS, MODULES, PROGRAMMERS } from '../../devices/ascon/model/modules';
import { moduleName } from '../../devices/ascon/model/points';
import { programTitle } from '../../devices/ascon/model/program';
import { each } from '../../devices/ascon/model/row';
import { Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import type { FamilyViews, TreeNode } from '../families';
import { navigate } from '../state/route';
import { ArcnetView } from './configuration/ArcnetView';
import { CalibrationView } from './configuration/CalibrationView';
import { ComputerView } from './loops/ComputerView';
import { ConfigurationView } from './configuration/ConfigurationView';
import { DialectFields, IdentityView } from './configuration/IdentityView';
import { LoopView } from './loops/LoopView';
import { Overview } from './Overview';
import type { ViewProps } from './parts';
import {
  addProgram,
  deleteProgram,
  numbersOf,
  programPlace,
  programsOf,
  readPrograms,
} from './programs/program-actions';
import { ProgrammerView } from './programs/ProgrammerView';
import { ProgramView } from './programs/ProgramView';
import { RegistersView } from './RegistersView';
import { InputsView, OutputsView } from './TerminalViews';
import { AlarmsView, LimitsView } from './ThresholdViews';
import { WeekView } from './programs/WeekView';
import './ascon.css';

const PAGES: { place: Place; label: string; icon: LucideIcon; View: ComponentType<ViewProps> }[] = [
  { place: 'inputs', label: 'Inputs', icon: LogIn, View: InputsView },
  { place: 'outputs', label: 'Outputs', icon: LogOut, View: OutputsView },
  { place: 'alarms', label: 'Alarms', icon: BellRing, View: AlarmsView },
  { place: 'limits', label: 'Limits', icon: FoldVertical, View: LimitsView },
  { place: 'clock', label: 'Weekly clock', icon: CalendarClock, View: WeekView },
  { place: 'computer', label: 'Computer I/O', icon: Monitor, View: ComputerView },
  { place: 'arcnet', label: 'ARCNET', icon: Network, View: ArcnetView },
  { place: 'configuration', label: 'Configuration', icon: Workflow, View: ConfigurationView },
  { place: 'registers', label: 'Register map', icon: TableProperties, View: RegistersView },
  { place: 'identity', label: 'Identity and port', icon: IdCard, View: IdentityView },
  { place: 'calibration', label: 'Calibration', icon: Crosshair, View: CalibrationView },
];

function tree(controller: AsconController): TreeNode[] {
  const { id } = controller;
  const node = (module: string): TreeNode => {
    const { place, value } = MODULES.get(module)!;
    return { label: moduleName(controller, module), place, value };
  };
  const programmers = each(PROGRAMMERS, (n): TreeNode => ({
    ...node(`PRG${n}`),
    menu: () => [{ label: 'Add a program', run: () => addProgram(id, n) }],
  }));
  const programs = each(PROGRAMMERS, (n) =>
    programsOf(controller, n).map((program): TreeNode => ({
      label: program.name || programTitle(program),
      place: programPlace(program.number),
      detail: `#${program.number}`,
      menu: () => [
        { label: 'Duplicate', run: () => addProgram(id, n, program) },
        { label: 'Delete', keys: 'Delete', danger: true, run: () => deleteProgram(id, program) },
      ],
    })),
  );
  return [
    { label: 'Loops', place: 'loop', heading: true, children: each(LOOPS, (n) => node(`LOOP${n}`)) },
    { label: 'Programmers', place: 'programmer', heading: true, children: programmers },
    ...(programs.length > 0
      ? [{ label: 'Programs', place: 'program', heading: true, detail: String(programs.length), children: programs }]
      : []),
    ...PAGES.map(({ place, label, icon }) => ({ place, label, icon })),
  ];
}

function View({ controller, place }: ViewProps & { place: Place }): ReactNode {
  const [kind, digits] = place.split('/');
  const n = Number(digits);
  const page = PAGES.find((each) => each.place === place);
  if (page) return <page.View controller={controller} />;
  if (kind === 'loop' && MODULES.has(`LOOP${n}`)) return <LoopView controller={controller} loop={n} />;
  if (kind === 'programmer' && MODULES.has(`PRG${n}`)) return <ProgrammerView controller={controller} programmer={n} />;
  if (kind !== 'program') return <Overview controller={controller} />;
  const program = controller.programs?.find(({ number }) => number === n);
  if (program) return <ProgramView {...{ controller, program }} />;
  return (
    <Page title={`Program ${digits}`}>
      <Empty title="The project has no such program">Add one from a programmer’s page.</Empty>
    </Page>
  );
}

const views: FamilyViews<AsconController> = {
  tree,
  View,
  Properties: DialectFields,
  actions: ({ id }) => [
    { label: 'Add a setpoint program', run: () => addProgram(id, 1) },
    { label: 'Read all programs from the unit…', run: () => readPrograms(id, each(PROGRAMMERS, numbersOf)) },
  ],
  openFinding({ id, programs }, { path = [] }) {
    const program = programs?.[Number(path[path.indexOf('programs') + 1])];
    const place =
      path.includes('programs') && program ? programPlace(program.number) : path.includes('arcnet') && 'arcnet';
    if (place) navigate({ controller: id, place });
    return !!place;
  },
};

export default views;

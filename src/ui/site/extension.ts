import {
  Bell,
  Cable,
  ChartLine,
  CircleDot,
  CircleHelp,
  ClipboardCheck,
  FileClock,
  FileText,
  Flag,
  GitCompare,
  ListChecks,
  ShieldCheck,
  Unplug,
} from 'lucide-react';
import { lazy } from 'react';
import { isChartable } from '../../logs/values';
import { terminalBehind } from '../../studies/faults';
import type { Action } from '../state/actions';
import type { Extension, PointProps } from '../state/extensions';
import { useMode } from '../state/mode';
import { getProject } from '../state/project';
import { navigate } from '../state/route';
import { KeepingBanner } from './log/LogBanners';
import { LogBar } from './log/LogBar';
import { openStoredLog, pickLog } from './log/open';
import { limitActions } from './events/limits';
import { BreachBanner } from './rules/BreachBanner';
import { RULES } from './rules/proofs';
import { RulesDetail } from './rules/Verdict';
import { RecordingBanner } from './scenarios/RecordingBanner';
import { markExpected, mayDropRecording, startRecording, useRecording } from './scenarios/recording';
import { SCENARIOS } from './scenarios/results';
import { ScenarioBanner } from './scenarios/ScenarioBanner';
import { ScenariosDetail } from './scenarios/Verdict';
import type { Suite } from './suite/suite';
import { askRunUntil } from './time/RunUntil';
import { TimeBar } from './time/TimeBar';
import { addToTrend } from './time/trends';
import { showWhy, Why } from './Why';
import { askForFault, FaultsBanner } from './wiring/faults';
import './site.css';

const OPEN_LOG: Action = { label: 'Open a log file…', icon: FileClock, run: pickLog };

const simulating = (): boolean => useMode.getState() === 'simulate';

function trendMenu({ address, point }: PointProps): Action[] {
  if (!isChartable(point) || getProject().trend?.includes(address)) return [];
  return [{ label: 'Add to Trends', icon: ChartLine, run: () => addToTrend(address) }];
}

function whyMenu({ address, point }: PointProps): Action[] {
  const explains = simulating() || useMode.getState() === 'log';
  if (!explains || point.secret || point.role === 'setting') return [];
  return [{ label: 'Why?', icon: CircleHelp, run: () => showWhy(address) }];
}

function simulationMenu({ address, point }: PointProps): Action[] {
  if (!simulating() || point.secret || point.format.kind === 'reference') return [];
  const terminal = terminalBehind(getProject(), address);
  return [
    terminal && { label: 'Fault…', icon: Unplug, run: () => askForFault(terminal.address) },
    { label: 'Run until it…', icon: Flag, run: () => askRunUntil(address) },
    useRecording.getState().on && { label: 'Expect this value', icon: CircleDot, run: () => markExpected(address) },
  ].filter((action) => !!action);
}

function judgeAll({ list, verb, icon, judge }: Suite): Action {
  const run = (): Promise<void> => {
    navigate({ place: list });
    return judge();
  };
  return { label: `${verb} all ${list}`, icon, enabled: !!getProject()[list]?.length, run };
}

function actions(): Action[] {
  return [
    { ...OPEN_LOG, menu: 'project' },
    { label: 'Run until…', icon: Flag, enabled: simulating, run: () => askRunUntil() },
    { label: 'Switch a fault on…', icon: Unplug, enabled: simulating, menu: 'simulation', run: () => askForFault() },
    { label: 'Record a scenario', icon: CircleDot, enabled: !useRecording.getState().on, run: startRecording },
    ...[SCENARIOS, RULES].map(judgeAll),
  ];
}

const site: Extension = {
  sitePages: [
    {
      id: 'wiring',
      label: 'Wiring and plant',
      icon: Cable,
      View: lazy(() => import('./wiring/WiringPage')),
      edits: ['wires', 'plants'],
    },
    { id: 'trends', label: 'Trends', icon: ChartLine, View: lazy(() => import('./time/TrendsPage')), edits: ['trend'] },
    { id: 'events', label: 'Events', icon: Bell, View: lazy(() => import('./events/EventsPage')), edits: ['limits'] },
    {
      id: 'scenarios',
      label: 'Scenarios',
      icon: ListChecks,
      View: lazy(() => import('./scenarios/ScenariosPage')),
      Detail: ScenariosDetail,
      edits: ['scenarios'],
    },
    {
      id: 'rules',
      label: 'Rules',
      icon: ShieldCheck,
      View: lazy(() => import('./rules/RulesPage')),
      Detail: RulesDetail,
      edits: ['rules'],
    },
    {
      id: 'checkout',
      label: 'Checkout',
      icon: ClipboardCheck,
      View: lazy(() => import('./checkout/CheckoutPage')),
      edits: ['checkout'],
    },
    { id: 'compare', label: 'Compare', icon: GitCompare, View: lazy(() => import('./ComparePage')) },
    { id: 'report', label: 'Report', icon: FileText, View: lazy(() => import('./ReportPage')) },
  ],
  banners: [TimeBar, LogBar, KeepingBanner, ScenarioBanner, BreachBanner, RecordingBanner, FaultsBanner],
  inspector: [Why],
  pointMenu: (target) => [...whyMenu(target), ...simulationMenu(target), ...trendMenu(target), ...limitActions(target)],
  actions,
  logSources: () => [OPEN_LOG],
  logActions: (log) => [{ label: 'Open', enabled: log.rows > 0, run: () => openStoredLog(log) }],
  mayStopSimulation: mayDropRecording,
  hasUnkeptWork: () => useRecording.getState().on,
};

export default site;

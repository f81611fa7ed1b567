import type { ReactNode } from 'react';
import { Setting } from '../controls/points/Field';
import { Card } from '../controls/layout';
import { fitColumns } from '../controls/tables/fitColumns';
import { isOfUnit, useMode } from '../state/mode';
import { StandInMark, Tag, type ViewProps } from './parts';
import './tables.css';

export interface ModuleColumn {
  header: string;
  width?: number;
  cell(module: string): ReactNode;
  /** `stand-in` is left out online and in a log, and `simulating` shows only then. */
  only?: 'stand-in' | 'simulating';
}

/** A column of each module's setting of this name. */
export function settingColumn(header: string, name: string, width?: number, only?: ModuleColumn['only']): ModuleColumn {
  return { header, width, only, cell: (module) => <Setting point={`${module}.${name}`} /> };
}

interface ModuleTableProps extends ViewProps {
  title: string;
  modules: readonly string[];
  columns: readonly ModuleColumn[];
  tools?: ReactNode;
}

/** A row for each module. Online its columns are wider, as the unit's value may stand beside a setting. */
export function ModuleTable({ controller, title, modules, columns, tools }: ModuleTableProps): ReactNode {
  const mode = useMode();
  const shown = columns.filter(({ only }) => !only || (only === 'stand-in' ? !isOfUnit(mode) : mode === 'simulate'));
  const standIns = shown.some(({ only }) => only === 'stand-in');
  const legend = standIns && (
    <span className="row small muted">
      * <StandInMark />
    </span>
  );
  return (
    <Card
      title={title}
      flush
      tools={
        <>
          {tools}
          {legend}
        </>
      }
    >
      <div className="ac-scroll">
        <table ref={fitColumns} className="plain-table ac-table" aria-label={title}>
          <thead>
            <tr>
              <th style={{ width: 52 }}>I/O</th>
              <th>Name</th>
              {shown.map(({ header, width, only }) => (
                <th key={header} style={{ width: width && mode === 'online' ? 2 * width + 30 : width }}>
                  {header}
                  {only === 'stand-in' && ' *'}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {modules.map((module) => (
              <tr key={module}>
                <th scope="row">{module}</th>
                <td>
                  <Tag {...{ controller, module }} />
                </td>
                {shown.map(({ header, cell }) => (
                  <td key={header}>{cell(module)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}

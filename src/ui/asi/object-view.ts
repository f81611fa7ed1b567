import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Code } from '../../devices/asi/model/catalog';
import type { AsiController, StoredInstance } from '../../devices/asi/model/controller';
import type { Instance } from '../../devices/asi/model/instance';
import type { Column } from '../controls/tables/DataTable';

export interface InstanceProps {
  /** To read. It is made anew by each edit. */
  instance: Instance;
}

export interface ControllerProps {
  controller: AsiController;
}

/** Its width is a first guess. The table then fits it to its texts. */
export type SummaryColumn = Column<Instance> & {
  width: number;
  /** What a cell that is pasted here is written to. */
  key?: string;
};

/** How one object is shown: a summary at the place `PID`, and each instance at `PID/0`. */
export interface ObjectView {
  code: Code;
  icon?: LucideIcon;
  singular: string;
  plural: string;
  /** What it is for, in a sentence. */
  about: string;
  /** Lays one instance out, within an `InstancePage`. */
  View: ComponentType<InstanceProps>;
  /** The summary's columns after the name, the most needed first: a property's key, or a column of its own. */
  columns?: readonly (string | SummaryColumn)[];
  /** The settings of a new instance, as the project file has them. */
  starter?: StoredInstance;
}

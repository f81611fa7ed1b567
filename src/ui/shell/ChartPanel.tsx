import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/inputs/Button';
import { Chart } from '../controls/charts/Chart';
import { useCanChart } from '../controls/charts/useCanChart';
import { Empty } from '../controls/notices';
import { PointPicker } from '../controls/points/PointPicker';
import { setCharted, usePanels } from '../state/panels';

export default function ChartPanel(): ReactNode {
  const charted = usePanels((panels) => panels.charted);
  const canChart = useCanChart();
  const picker = (
    <PointPicker
      label="Add a point to the chart"
      placeholder="Add a point"
      filter={canChart}
      onPick={(address) => setCharted(address, true)}
    />
  );
  if (charted.length === 0)
    return (
      <Empty title="Chart any points together" actions={picker}>
        Click a live value and choose Chart, or type a point's name.
      </Empty>
    );
  return (
    <div className="chart-panel">
      <Chart
        height={120}
        traces={charted.map((address) => ({ address }))}
        tools={picker}
        legendTools={(address) => (
          <IconButton small icon={X} label={`Remove ${address}`} onClick={() => setCharted(address, false)} />
        )}
      />
    </div>
  );
}

import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Plant } from '../../devices/plant/model/model';
import { modelOf } from '../../devices/plant/model/points';
import { LiveValue } from '../controls/points/LiveValue';
import { PointLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { PlantPicture } from './pictures';

/** A plant at a glance: its picture, and its first output. */
export function PlantTile({ plant }: { plant: Plant }): ReactNode {
  const [output = ''] = Object.keys(modelOf(plant).outputs);
  const valued = ['simulate', 'log'].includes(useMode());
  return (
    <div className="card plant-tile">
      <div className="row">
        <PointLink address={plant.id}>{plant.name ?? plant.id}</PointLink>
        {valued && <LiveValue address={joinAddress(plant.id, output)} />}
      </div>
      <PlantPicture plant={plant} />
    </div>
  );
}

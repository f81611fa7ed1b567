import { ArrowLeftRight, Bell, Cable, Gauge, Pencil, ShieldAlert, type LucideIcon } from 'lucide-react';
import type { EventKind } from '../../../sim/events/event';

export const KINDS: Record<EventKind, { one: string; many: string; icon: LucideIcon }> = {
  alarm: { one: 'Alarm', many: 'Alarms', icon: Bell },
  limit: { one: 'Limit', many: 'Limits', icon: Gauge },
  rule: { one: 'Rule', many: 'Rules', icon: ShieldAlert },
  link: { one: 'Link', many: 'Link', icon: Cable },
  write: { one: 'Write', many: 'Writes', icon: Pencil },
  change: { one: 'Change', many: 'Changes', icon: ArrowLeftRight },
};

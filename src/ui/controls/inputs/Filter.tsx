import type { ReactNode } from 'react';

interface FilterProps {
  label?: string;
  value: string;
  onChange(text: string): void;
}

export function Filter({ label = 'Filter', value, onChange }: FilterProps): ReactNode {
  return (
    <div className="input">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}

import type { JSX } from 'preact';

/** Strokes on a 24-unit grid. */
const PATHS = {
  download: 'M12 4v11m-5-5 5 5 5-5M5 20h14',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  retry: 'M19 12a7 7 0 1 1-2.2-5.1L19 9m0-5v5h-5',
  spinner: 'M12 4a8 8 0 1 1-8 8',
  folder: 'M3.5 6.5a1 1 0 0 1 1-1h5l2 2.5h8a1 1 0 0 1 1 1v8.5a1 1 0 0 1-1 1h-15a1 1 0 0 1-1-1z',
  more: 'm7 10 5 5 5-5',
  up: 'M12 19V5m-6 6 6-6 6 6',
  close: 'm7 7 10 10M17 7 7 17',
  playhead: 'M7 4h10v5l-5 4-5-4zm5 9v7',
  list: 'M4 7h16M4 12h16M4 17h10',
  choose: 'm3.5 7.5 2 2L9 6m-5.5 10.5 2 2L9 15m4-7.5h7.5M13 16.5h7.5',
  pause: 'M9 6v12m6-12v12',
  play: 'M8 6v12l10-6z',
  edit: 'm5 19 1-4L16 5l3 3L9 18z',
  options: 'M4 8h8m4 0h4M4 16h4m4 0h8M14 5.5v5M10 13.5v5',
  alert: 'M12 4 3 19.5h18zm0 6v4m0 2.8v.2',
  note: 'M10 17V6l8-1.5V15M10 17a2 2 0 1 1-4 0 2 2 0 0 1 4 0m8-2a2 2 0 1 1-4 0 2 2 0 0 1 4 0',
  search: 'M16 10.5a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0m-1.5 4L19 19',
  swap: 'M5 8.5h14L15.5 5M19 15.5H5L8.5 19',
  open: 'M10 6H5v13h13v-5M14 5h5v5m0-5-8 8',
  account: 'M15.5 8.5a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0M5 19.5c1-3.2 3.6-4.5 7-4.5s6 1.3 7 4.5',
  next: 'M6 6v12l9-6zm12 0v12',
  previous: 'M18 6v12l-9-6zM6 6v12',
  back: 'M19 12H5m6-6-6 6 6 6',
  remove: 'M5 7h14M9.5 7V4.5h5V7M7 7l1 12.5h8L17 7',
  undo: 'M5 9h9a5 5 0 0 1 0 10H9M8.5 5.5 5 9l3.5 3.5',
  dash: 'M7 12h10',
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={name} width="20" height="20" viewBox="0 0 24 24" aria-hidden="true">
      <path
        d={PATHS[name]}
        fill="none"
        stroke="currentColor"
        stroke-width="1.8"
        stroke-linecap="round"
        stroke-linejoin="round"
      />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  isMinor?: boolean;
  isDisabled?: boolean;
  onClick(event: MouseEvent): void;
}

export function IconButton({ icon, label, isMinor, isDisabled, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={isMinor ? 'icon-button minor' : 'icon-button'}
      title={label}
      aria-label={label}
      aria-disabled={isDisabled || undefined}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

import './icon.css';

const PATHS = {
  tick: 'M4.8 8.3l2.2 2.2 4.2-4.7',
  cross: 'M5.5 5.5l5 5m0-5l-5 5',
  dash: 'M5 8h6',
  bang: 'M8 4.5v4.2M8 11.4v.1',
  clock: 'M8 4.5V8l2.4 1.6',
  wave: 'M4.3 8.8c1.2-3 2.5-2.3 3.7-.8s2.5 2.2 3.7-.8',
  query: 'M6 6.2a2 2 0 1 1 3 1.7c-.7.4-1 .7-1 1.4M8 11.6v.1',
  pause: 'M6.3 5.5v5m3.4-5v5',
  play: 'M5 3.5v9L12.5 8z',
  pointer: 'M4 2.5v10l2.8-2.4 1.7 3.7 1.7-.8-1.6-3.6 3.7-.3z',
  stop: 'M5.5 3.5v9m5-9v9',
  dot: 'M8 8v.1',
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8 6 12.5',
  up: 'M3.5 10L8 5.5l4.5 4.5',
  down: 'M3.5 6L8 10.5 12.5 6',
  close: 'M4 4l8 8m0-8l-8 8',
  plus: 'M3.5 8h9M8 3.5v9',
  minus: 'M3.5 8h9',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  terminal: 'M3 4.5L6.5 8 3 11.5M8.5 12H13',
  exchange: 'M3 5.5h10L10.5 3M13 10.5H3L5.5 13',
  picture: 'M2 3h12v10H2zM2 11l3.5-3.5L9 11l2-2 3 3M10.8 6v.1',
  file: 'M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5',
  download: 'M8 2.5v8M4.5 7.5L8 11l3.5-3.5M3 13.5h10',
  print: 'M4.5 6V2.5h7V6M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7v4h-7z',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zv12M8 5h4.5M8 8h6M8 11h4.5',
  keys: 'M1.5 4h13v8.5h-13zM4.5 7v.1M7 7v.1M9.3 7v.1M11.6 7v.1M5.5 10h5',
  info: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 7.5V11M8 5v.1',
  unfold: 'M5 5.5l3-3 3 3M5 10.5l3 3 3-3',
  fold: 'M5 2.8l3 3 3-3M5 13.2l3-3 3 3',
};

export type IconName = keyof typeof PATHS;

/** Hidden from screen readers, because the text beside it says the same. `disc` draws it on a coloured circle. */
export function Icon({ name, disc }: { name: IconName; disc?: boolean }) {
  return (
    <svg class={disc ? 'icon disc' : 'icon'} viewBox="0 0 16 16" aria-hidden="true">
      {disc && <circle cx="8" cy="8" r="8" />}
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" class="button bare" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

import './top-bar.css';
import { useRef, useState } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import { useLoaded } from '../data/loading';
import { dataUrl } from '../data/pieces';
import { useRun } from '../data/run';
import { Dialog } from '../parts/dialog';
import { IconButton } from '../parts/icon';
import { startPrinting } from '../static/print';
import { useKeys } from './keys';
import { Link, navigate, type Route, TO_RUN } from './route';
import { switchTheme } from './theme';

const KEYS = [
  ['/', 'Search'],
  ['j k', 'Next and previous test'],
  ['Enter', 'Open the test, or enlarge the screenshot'],
  ['Esc', 'Close, go back to the list, or clear the search'],
  ['↓ ↑', 'Next and previous step'],
  ['→ ←', 'Unfold and fold a step'],
  ['] [', 'Next and previous screenshot'],
  ['i', 'Inspect the page at a failure'],
  ['?', 'This help'],
];

const TERMS = [
  ['coupon', 'In the title, file, tags, properties, a failure or its cause'],
  ['"sold\u00a0out"', 'The whole phrase'],
  ['@smoke', 'With this tag'],
  ['s:failed', 'With this verdict; s:failing is any that counts as a failure'],
  ['s:new', 'A new failure; also s:changed, s:same and s:known'],
  ['owner:pay', 'With this owner, or any other property'],
  ['p:phone', 'In this project'],
  ['!@slow', 'Without this tag. Put ! before any term to exclude it'],
];

function Help({ onClose }: { onClose(): void }) {
  const list = (rows: string[][]) => (
    <dl class="fields help">
      {rows.map(([keys = '', meaning]) => (
        <div>
          <dt class="line">
            {keys.split(' ').map((key) => (
              <kbd>{key}</kbd>
            ))}
          </dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
  return (
    <Dialog title="Keys and search" onClose={onClose}>
      <div class="padded stack">
        <h3>Keys</h3>
        {list(KEYS)}
        <h3>Search</h3>
        {list(TERMS)}
      </div>
    </Dialog>
  );
}

function Logo() {
  const { logo = '' } = useRun();
  const { value } = useLoaded(logo, async () => logo && dataUrl(blobPiece(logo)));
  return value ? <img class="logo" src={value} alt="Logo" /> : null;
}

export function TopBar({ route }: { route: Route }) {
  const { title } = useRun();
  const box = useRef<HTMLInputElement>(null);
  const [isHelping, setHelping] = useState(false);
  useKeys({ '/': () => [box.current?.focus(), box.current?.select()], '?': () => setHelping(true) });
  // The first letter adds an entry to the browser's history. Later letters replace that entry.
  const find = (q: string) => {
    navigate({ ...TO_RUN, q }, route.test || !route.q ? 'push' : 'replace');
    scrollTo(0, 0);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing || !['Escape', 'Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    if (event.key !== 'Escape') return document.querySelector<HTMLElement>('a[data-test]')?.focus();
    if (route.q && !route.test) navigate({ q: undefined });
    box.current?.blur();
  };
  return (
    <header class="top-bar">
      <Logo />
      <Link to={{ ...TO_RUN, q: undefined, view: undefined }} class="run-title clipped" title={title}>
        {title}
      </Link>
      <input
        ref={box}
        type="search"
        aria-label="Search tests"
        placeholder="Search tests, @tag, s:failed, p:project"
        spellcheck={false}
        value={route.q ?? ''}
        onInput={({ currentTarget }) => find(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      <span class="wide-only">
        <IconButton icon="print" label="Print" onClick={startPrinting} />
      </span>
      <span>
        <IconButton icon="keys" label="Help" onClick={() => setHelping(true)} />
      </span>
      {isHelping && <Help onClose={() => setHelping(false)} />}
    </header>
  );
}

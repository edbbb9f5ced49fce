// Light or dark. The system decides until the reader chooses. `localStorage` throws in a sandboxed iframe.
const KEY = 'dossier-theme';
const system = matchMedia('(prefers-color-scheme: dark)');
let chosen: string | null = null;

function apply(): void {
  document.documentElement.dataset.theme = chosen ?? (system.matches ? 'dark' : 'light');
}

export function startTheme(): void {
  try {
    chosen = localStorage.getItem(KEY);
  } catch {}
  system.addEventListener('change', apply);
  apply();
}

export function switchTheme(): void {
  chosen = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
  apply();
  try {
    localStorage.setItem(KEY, chosen);
  } catch {}
}

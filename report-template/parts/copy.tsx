import { useState } from 'preact/hooks';
import { Icon, type IconName } from './icon';

const STATUS_MILLISECONDS = 2_000;

/** The clipboard API is missing over plain HTTP, and refused in iframes. `execCommand` still works there. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return isCopied;
  }
}

export function CopyButton({ label, text, icon = 'copy' }: { label: string; text(): string; icon?: IconName }) {
  const [status, setStatus] = useState('');
  const act = async () => {
    setStatus((await copy(text())) ? 'Copied' : 'Copying is blocked here');
    setTimeout(() => setStatus(''), STATUS_MILLISECONDS);
  };
  return (
    <button type="button" class="button" onClick={act}>
      <Icon name={status === 'Copied' ? 'tick' : icon} />
      <span aria-live="polite">{status || label}</span>
    </button>
  );
}

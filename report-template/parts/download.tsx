import type { Screenshot } from '../../src/read/attempt';
import { attachmentFileName } from '../../src/text/file-names';
import { compose } from '../data/pictures';
import { Icon } from './icon';

const KEEP_DOWNLOAD_MILLISECONDS = 60_000;

type Bytes = Uint8Array<ArrayBuffer>;

/** Gives bytes of no type, so that a browser saves them and never opens them as a page. */
export function DownloadButton({ name, bytes }: { name: string; bytes(): Bytes | Promise<Bytes> }) {
  const download = async () => {
    const href = URL.createObjectURL(new Blob([await bytes()], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MILLISECONDS);
  };
  return (
    <button type="button" class="button" onClick={download}>
      <Icon name="download" /> Download
    </button>
  );
}

/** An attached PNG is stored as a screenshot is, so its file is made again. */
export function PictureDownload({ screenshot: { title, picture } }: { screenshot: Screenshot }) {
  const bytes = async () => {
    const [, base64 = ''] = (await compose(picture.frame, true)).split(',');
    return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  };
  return (
    <DownloadButton
      name={attachmentFileName({ name: title, contentType: 'image/png', extension: '.png' })}
      bytes={bytes}
    />
  );
}

// Named values in XML, in HTML, and in a multipart body. An attribute such as `token="a"` is an assignment.
import { fromMarkup } from '../forms';
import { type FoundByPlace, guess } from '../policy';
import { inNamedValue } from './named-value';
import { matchAt } from './quotes';

const TAG = /<([A-Za-z][\w:.-]{0,80})((?:\s(?:[^<>"]|"[^"<]{0,4000}"){0,400})?)>/g;
const ATTRIBUTE = /\s([\w:-]{1,40})=(\\*["'])((?:(?!\2).){0,4000})\2/dg;
const CONTENT = /(\s{0,200}(?:<!\[CDATA\[)?)((?<=CDATA\[)[\s\S]{1,9999}?(?=\]\]>)|[^<]{1,9999}(?=<\\?\/))/y;
/** The content of these HTML elements is a caption, whatever their name is. */
const CAPTION = /^(a|summary|button|label|span|div|p|option|td|th|li|h\d)$/i;
const PART =
  /form-data; name=\\*"([^"\\\r\n]{1,100})\\*"(?:\r?\n|\\+r\\+n)(?:[\w-]{1,40}: [^\r\n\\]{1,200}(?:\r?\n|\\+r\\+n)){0,3}(?:\r?\n|\\+r\\+n)([\s\S]{0,9999}?)(?:(?:\r?\n|\\+r\\+n)--|$)/dg;

function findInElements(text: string, found: FoundByPlace[]): void {
  for (const { 0: whole, 1: tag = '', 2: written = '', index } of text.matchAll(TAG)) {
    const offset = index + 1 + tag.length;
    const attributes = new Map(
      [...written.matchAll(ATTRIBUTE)].map(({ 1: name = '', 3: value = '', indices }) => {
        const [from = 0, to = 0] = indices?.[3] ?? [];
        return [name.toLowerCase(), { from: offset + from, to: offset + to, value: fromMarkup(value) }];
      }),
    );
    const type = attributes.get('type')?.value.toLowerCase();
    const ownName = CAPTION.test(tag) ? undefined : (attributes.get('name') ?? attributes.get('key'))?.value;
    const value = attributes.get('value') ?? attributes.get('content');
    if (value?.value && type === 'password') found.push({ ...value, name: 'password', ...guess(value.value) });
    else if (value && ownName && !/^(submit|button|checkbox|radio)$/.test(type ?? ''))
      found.push(...inNamedValue(text, ownName, value, 'field'));

    const [, lead = '', content = ''] = matchAt(CONTENT, text, index + whole.length) ?? [];
    const inner = content.trimEnd();
    const from = index + whole.length + lead.length;
    if (!inner || whole.endsWith('/>') || /^(input|meta)$/i.test(tag)) continue;
    const between = { from, to: from + inner.length, value: lead.endsWith('[') ? inner : fromMarkup(inner) };
    found.push(...inNamedValue(text, ownName ?? tag, between, 'field'));
  }
}

function findInParts(text: string, found: FoundByPlace[]): void {
  for (const { 1: name = '', 2: value = '', indices } of text.matchAll(PART)) {
    const [from = 0, to = 0] = indices?.[2] ?? [];
    found.push(...inNamedValue(text, name, { from, to, value }, 'parameter'));
  }
}

export function findInMarkup(text: string, found: FoundByPlace[]): void {
  if (text.includes('<')) findInElements(text, found);
  if (text.includes('form-data;')) findInParts(text, found);
}

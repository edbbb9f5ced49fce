// Finds the line of an aria snapshot that made it fail. Playwright's diff cannot: a snapshot may leave out nodes and
// attributes, or use patterns, so most lines that differ have matched.
//
// Each rule here accepts more than Playwright's does. So a line that is named is surely at fault.
import { asPattern } from './headline';

const NODE = /^- '?([a-z]+|\/url)(?: ("(?:[^"\\]|\\.)*"|\/.+?\/(?=$|[ :'])))?((?: \[[^\]]+\])*)'?(?::(?: (.*))?)?$/;

function nodeOf(line: string) {
  const [, role, name = '', attributes = '', text = ''] = NODE.exec(line.trim()) ?? [];
  return { role, name, attributes, text };
}

const unquoted = (text: string) => text.replace(/^(["'])(.*)\1$/, '$2');
const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, '');

function fits(wanted: string, found: string): boolean {
  const pattern = asPattern(wanted);
  if (pattern) return pattern.test(unquoted(found).replace(/\\(["\\])/g, '$1'));
  // A pattern in quotes has YAML's escapes too.
  return unquoted(wanted).startsWith('/') || letters(found).includes(letters(wanted));
}

/** The first line of `expected` that no line of `actual` can match. */
export function unmatchedAriaLine(expected: string[], actual: string[]): string | undefined {
  const nodes = actual.map(nodeOf);
  if (nodes.some(({ role }, index) => !role && !/^\s*(- \/|$)/.test(actual[index] ?? ''))) return undefined;
  return expected.find((line) => {
    const { role, name, attributes, text } = nodeOf(line);
    if (!role) return false;
    const states = (attributes.match(/\[[^\]]+\]/g) ?? []).filter((state) => !state.endsWith('=false]'));
    const isLike = (node: (typeof nodes)[number]) =>
      node.role === role &&
      fits(name, node.name) &&
      states.every((state) => node.attributes.includes(state.replace('=true]', ']')));
    const hasText = nodes.some((node) => fits(text, node.text) || fits(text, node.name));
    return !hasText || (role !== 'text' && !nodes.some(isLike));
  });
}

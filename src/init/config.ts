// Adds the reporter to a Playwright config. The config is read and never run.
import type { AnyNode, Program } from 'acorn';
import { CannotEdit, type Change, literalValue, nameOf, nodesIn, propertyOf, Source } from './source';

const REPORTER = 'playwright-dossier/reporter';
const COMPUTED = 'its reporters are computed, or come from another file';

/** The expression without brackets and type annotations. A name stands for its `const`, if nothing else uses that. */
function meaningOf(node: AnyNode, program: Program): AnyNode {
  if (/^(Parenthesized|TSAs|TSSatisfies)Expression$/.test(node.type))
    return meaningOf(Reflect.get(node, 'expression'), program);
  if (node.type !== 'Identifier') return node;
  const declarators = program.body.flatMap((each) =>
    each.type === 'VariableDeclaration' && each.kind === 'const' ? each.declarations : [],
  );
  const isNamed = (each: AnyNode) => each.type === 'Identifier' && each.name === node.name;
  const value = declarators.find(({ id }) => isNamed(id))?.init;
  // The key and the value of `{ reporter }` start at one place.
  const uses = new Set([...nodesIn(program)].filter(isNamed).map(({ start }) => start));
  return value && uses.size === 2 ? meaningOf(value, program) : node;
}

function exportedIn(program: Program, { text }: Source): AnyNode | undefined {
  for (const node of program.body) {
    if (node.type === 'ExportDefaultDeclaration') return node.declaration as AnyNode;
    const assigned = node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression';
    if (assigned && /^module\.exports\s*=/.test(text.slice(node.start, node.end)))
      return Reflect.get(node.expression, 'right');
  }
  return undefined;
}

function addReporter(source: Source, program: Program): void {
  const quote = [...nodesIn(program)].some((node) => node.type === 'Literal' && node.raw?.[0] === "'") ? "'" : '"';
  const ours = `[${quote}${REPORTER}${quote}]`;

  function addTo(given: AnyNode): void {
    const value = meaningOf(given, program);
    if (value.type === 'ConditionalExpression') [value.consequent, value.alternate].forEach(addTo);
    else if (value.type === 'ArrayExpression') source.append(value, ours);
    // In a `const` of its own, a list would get a type that Playwright refuses.
    else if (value.start < given.start || value.end > given.end) throw new CannotEdit(COMPUTED);
    else if (value.type === 'Literal' && typeof value.value === 'string')
      source.replace(given, `[[${value.raw}], ${ours}]`);
    else if (value.type === 'Identifier' && value.name === 'undefined') source.replace(given, `[${ours}]`);
    else throw new CannotEdit(COMPUTED);
  }

  const exported = exportedIn(program, source);
  const whole = exported && meaningOf(exported, program);
  const isDefined = whole?.type === 'CallExpression' && Reflect.get(whole.callee, 'name') === 'defineConfig';
  const parts = isDefined ? whole.arguments : [whole];
  const last = parts.at(-1);
  const config = last && meaningOf(last, program);
  if (config?.type !== 'ObjectExpression') throw new CannotEdit('it does not export an object that is written in it');
  const reporter = propertyOf(config, 'reporter');
  // Whatever comes later wins. With no `reporter` here, an earlier part may have one, which ours would replace.
  const later = config.properties.filter(({ start }) => start > (reporter?.start ?? 0));
  if (later.some((each) => each.type !== 'Property' || !nameOf(each)) || (!reporter && parts.length > 1))
    throw new CannotEdit(COMPUTED);
  if (reporter) addTo(reporter.value);
  else source.append(config, `reporter: [${ours}]`);
}

export interface ReadConfig {
  change?: Change;
  /** As they are written, and only if they are plain text. */
  tsconfig?: string;
  testDirs: string[];
}

/** The change that the config needs, if any, and what it says about the tests. */
export async function planConfig(path: string): Promise<ReadConfig> {
  const source = new Source(path);
  const read: ReadConfig = { testDirs: [] };
  try {
    const program = (await source.parse()) as Program;
    const nodes = [...nodesIn(program)];
    const valuesOf = (name: string) =>
      nodes.map((node) => literalValue(propertyOf(node, name)?.value)).filter((value) => typeof value === 'string');
    Object.assign(read, { tsconfig: valuesOf('tsconfig')[0], testDirs: valuesOf('testDir') });
    if (nodes.some((node) => node.type === 'Literal' && node.value === REPORTER)) return read;
    addReporter(source, program);
    return { ...read, change: { path, content: source.content, added: "Dossier's reporter" } };
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    const lines = `  reporter: [\n    // Your other reporters stay here.\n    ['${REPORTER}'],\n  ],`;
    return { ...read, change: { path, advice: `${error.message}. Add Dossier to your reporters:\n\n${lines}` } };
  }
}

import type { Suite, TestCase } from '@playwright/test/reporter';
import { declarationsIn, isHidden } from '../format/declaration';
import type { TestRecord } from '../format/records';
import type { Test } from '../format/run';
import { cut } from '../text/text';
import type { DeclaredTest, ReporterOptions } from './options';
import type { Sources } from './sources';
import { docCommentAbove, nameToSentence } from './titles';

function describesOf(test: TestCase): Suite[] {
  const describes: Suite[] = [];
  for (let suite: Suite | undefined = test.parent; suite?.type === 'describe'; suite = suite.parent)
    describes.unshift(suite);
  return describes;
}

function specOf(test: TestCase): string {
  let suite: Suite | undefined = test.parent;
  while (suite && suite.type !== 'file') suite = suite.parent;
  return suite?.location?.file ?? test.location.file;
}

/** The title and description that the `titles` option gives. */
function titleAndDescription(
  declared: DeclaredTest,
  titles: ReporterOptions['titles'],
): { title: string; description?: string } {
  const { title, comment } = declared;
  if (titles === 'comment' && comment) {
    const [first = title, ...rest] = comment.split('\n');
    return { title: first.trim(), description: rest.join('\n').trim() || undefined };
  }
  if (titles === 'sentence') return { title: nameToSentence(title), description: comment };
  const own = typeof titles === 'function' ? titles(title, declared) : undefined;
  return { title: typeof own === 'string' && own ? own : title, description: comment };
}

/** A test as it is declared, without attempts. `annotations` are an attempt's, once there is one. */
export function describeTest(
  test: TestCase,
  sources: Sources,
  titles: ReporterOptions['titles'],
  annotations = test.annotations,
): Test {
  const { line, column } = test.location;
  const file = sources.relative(test.location.file);
  const specFile = sources.relative(specOf(test));
  const inFeature = sources.inFeature(test.location);
  const all = declarationsIn(annotations);
  const own = declarationsIn(annotations, test.location);
  const titleOf = (suite: Suite) =>
    suite.location && declarationsIn(annotations, suite.location).findLast(({ title }) => title)?.title;
  const path = describesOf(test)
    .map((suite) => titleOf(suite) ?? suite.title)
    .filter(Boolean);
  const project = test.parent.project()?.name ?? '';
  const comment = docCommentAbove(sources.lines(file) ?? [], line);
  const worded = titleAndDescription({ title: test.title, path, file, line, project, comment }, titles);
  const last = <K extends keyof (typeof all)[number]>(among: typeof all, key: K) =>
    among.findLast((each) => each[key] !== undefined)?.[key];
  const title = last(own, 'title');
  const parameters = all.flatMap((each) => each.parameters ?? []);
  // All the rows of a table share one comment. The row's title is added, so that they can be told apart.
  const row = titles === 'comment' && comment && parameters.length > 0 ? `: ${test.title}` : '';
  return {
    id: test.id,
    title: cut(title ?? worded.title + row),
    declaredTitle: test.title,
    path,
    // The first two are the root and the project.
    declaredPath: test.titlePath().slice(2, -1),
    ...(inFeature ? { ...inFeature, generatedSpec: { file, line } } : { file, line, column }),
    specFile: specFile === file ? undefined : specFile,
    project,
    repeat: test.repeatEachIndex,
    tags: [...new Set(test.tags)],
    description: last(own, 'description') ?? (title ? comment : worded.description) ?? last(all, 'description'),
    uid: last(own, 'uid'),
    owner: last(all, 'owner'),
    components: [...new Set(all.flatMap((each) => each.components ?? []))],
    links: all.flatMap((each) => each.links ?? []),
    parameters,
    properties: [],
    annotations: annotations.flatMap(({ type, description }) =>
      isHidden(type) ? [] : [{ name: String(type), value: cut(String(description ?? '')) }],
    ),
    publish: last(all, 'publish'),
    verdict: 'not-run',
    attempts: [],
  };
}

/** Adds what the test set through `report` while it ran. */
export function withTestRecords(test: Test, remarks: TestRecord[]): Test {
  const properties = new Map(remarks.flatMap(({ property }) => (property ? [[property.name, property] as const] : [])));
  return {
    ...test,
    title: remarks.findLast(({ title }) => title)?.title ?? test.title,
    description: remarks.findLast(({ description }) => description !== undefined)?.description ?? test.description,
    links: [...test.links, ...remarks.flatMap(({ link }) => link ?? [])],
    properties: [...properties.values()],
  };
}

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { putJson, readBlob } from '../../src/store/blobs';
import { openReport } from '../../src/store/container-reader';
import { writeContainer } from '../../src/store/container-writer';
import { readDetail } from '../../src/store/report';
import { inspectSpool, recoverSpool } from '../../src/store/spool/recover';
import { SECRET, spoolIn, VERDICTS } from './stored-run';

const RUNS = { seed: 7, numRuns: 250 };
const share = fc.integer({ min: 0, max: 99_999 }).map((part) => part / 100_000);

/** What a crash leaves: a lost end, or a block that never reached the disk. */
const crash = fc.record({ kind: fc.constantFrom('cut', 'zeros'), at: share, size: fc.integer({ min: 1, max: 300 }) });
/** What mail and editors do, too. */
const anyDamage = fc.record({
  kind: fc.constantFrom('cut', 'zeros', 'letter', 'letter', 'drop', 'repeat'),
  at: share,
  size: fc.integer({ min: 1, max: 300 }),
});

function damaged(bytes, { kind, at: part, size }) {
  const at = Math.floor(part * bytes.length);
  const [before, block, after] = [bytes.subarray(0, at), bytes.subarray(at, at + size), bytes.subarray(at + size)];
  const pieces = {
    cut: [before],
    zeros: [before, Buffer.alloc(block.length), after],
    letter: [before, Buffer.from('0a1B9z'[size % 6]), bytes.subarray(at + 1)],
    drop: [before, after],
    repeat: [before, block, block, after],
  };
  return Buffer.concat(pieces[kind]);
}

async function contentOf(report) {
  const details = [];
  for (const attempt of report.run.tests.flatMap(({ attempts }) => attempts)) {
    const detail = await readDetail(report, attempt);
    const [, attachment] = detail.body;
    details.push({ detail, attached: attachment && String(await readBlob(report.blobs, attachment.blob)) });
  }
  return { run: report.run, details };
}

const read = (opening) => opening.then((report) => contentOf(report).finally(() => report.close()));

test.describe('a report', () => {
  async function written() {
    const path = test.info().outputPath('report.html');
    const spool = await spoolIn(test.info().outputPath());
    await writeContainer(path, await spool.finish(), { head: '', body: [] });
    spool.close({ keep: false });
    return { path, whole: readFileSync(path), content: await read(openReport(path)) };
  }

  test('that is damaged anywhere reads as it was written, or is refused by name', async () => {
    const { path, whole, content } = await written();
    const reasons = new Set();
    const holds = async (damage) => {
      writeFileSync(path, damaged(whole, damage));
      const result = await read(openReport(path)).catch((error) => error);
      reasons.add(result.reason);
      if (result instanceof Error)
        expect(result).toMatchObject({ name: 'ReportError', message: expect.stringContaining(path) });
      else expect(result).toEqual(content);
    };
    await fc.assert(fc.asyncProperty(anyDamage, holds), RUNS);
    expect([...reasons]).toEqual(expect.arrayContaining([undefined, 'not-a-report', 'cut-short', 'damaged']));
  });

  test('that was saved with a byte-order mark and CRLF reads as it was written', async () => {
    const { path, whole, content } = await written();
    writeFileSync(path, `\uFEFF${String(whole).replaceAll('\n', '\r\n')}`);
    expect(await read(openReport(path))).toEqual(content);
  });

  test('of a newer format asks for an upgrade', async () => {
    const { path, whole } = await written();
    writeFileSync(path, String(whole).replace('data-dossier-format="1"', 'data-dossier-format="2"'));
    await expect(openReport(path)).rejects.toThrow(/newer format 2, .* Upgrade/);
  });
});

test.describe('a spool', () => {
  const FILES = ['journal.jsonl', 'blobs.bin'];

  async function left() {
    const spool = await spoolIn(test.info().outputPath('reports'));
    spool.close({ keep: true });
    const { folder } = spool;
    const whole = Object.fromEntries(FILES.map((name) => [name, readFileSync(join(folder, name))]));
    return (name, change) => {
      for (const each of FILES) writeFileSync(join(folder, each), each === name ? change(whole[each]) : whole[each]);
      return read(inspectSpool(folder).then((found) => recoverSpool(found, found.reportPath)));
    };
  }

  test('that a crash has damaged gives the attempts before the damage, and is never called passed', async () => {
    const recover = await left();
    const counts = new Set();
    const holds = async (name, damage) => {
      const result = await recover(name, (bytes) => damaged(bytes, damage)).catch((error) => error);
      if (result instanceof Error) return expect(result.message).toMatch(/is damaged: its first line/);
      const { run, details } = result;
      counts.add(details.length);
      const expected = VERDICTS.map((verdict, index) => (index < details.length ? verdict : 'not-run'));
      expect(run.tests.map(({ verdict }) => verdict)).toEqual(run.tests.length > 0 ? expected : []);
      expect(run.verdict).toBe('interrupted');
      if (name === 'blobs.bin') expect(JSON.stringify(result)).not.toContain(SECRET);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...FILES), crash, holds), RUNS);
    expect([...counts].sort()).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('with a torn line in its middle says what that cost, and masks secrets from after it', async () => {
    const recover = await left();
    const result = await recover('journal.jsonl', (bytes) => String(bytes).replace(/^.*"attempt".*"t2".*$/m, '{"ty'));
    expect(result.run.notes[0]).toBe("Part of the run's data is damaged. The report lacks 2 later attempts.");
    expect(result.details.map(({ detail }) => detail.body[0].message)).toEqual(['0 [masked]', '1 [masked]']);
  });

  /** Records a run while `isFull` decides which writes fail. */
  async function onFullDisk(isFull) {
    const fs = require('node:fs');
    const { writeSync } = fs;
    fs.writeSync = (file, bytes, ...rest) => {
      if (isFull(String(bytes))) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      return writeSync(file, bytes, ...rest);
    };
    const spool = await spoolIn(test.info().outputPath('full')).finally(() => Object.assign(fs, { writeSync }));
    const recover = () => read(inspectSpool(spool.folder).then((found) => recoverSpool(found, found.reportPath)));
    return { spool, recover };
  }

  test('whose disk filled up says what it lacks, and catches up once there is room', async () => {
    const { spool, recover } = await onFullDisk((text) => /"attempt".*"t2"/.test(text));
    expect((await recover()).run.notes).toEqual([
      "The disk stopped taking the run's data, so the saved data lacks 3 attempts (1 failed).",
    ]);
    expect(spool.loss()).toBeUndefined();
    expect((await recover()).run.tests.map(({ verdict }) => verdict)).toEqual(VERDICTS);
    spool.close({ keep: false });
  });

  test('that had no room for one blob loses the steps of that attempt alone', async () => {
    let blobs = 0;
    const { spool, recover } = await onFullDisk((text) => !/^[{ ]/.test(text) && ++blobs === 4);
    const result = await recover();
    expect(result.run.tests.map(({ verdict }) => verdict)).toEqual(VERDICTS);
    expect(result.details.map(({ detail }) => detail.body[0].message).slice(0, 3)).toEqual([
      '0 [masked]',
      "Dossier could not record this attempt's steps: the disk was full",
      '2 [masked]',
    ]);
    expect(JSON.stringify(result)).not.toContain(SECRET);
    spool.close({ keep: false });
  });

  test('with any damage is recovered or refused by name', async () => {
    const recover = await left();
    const holds = async (name, damage) => {
      const result = await recover(name, (bytes) => damaged(bytes, damage)).catch((error) => error);
      if (result instanceof Error) expect(result.message).toMatch(/^The spool \S+ (is damaged|has the newer format)/);
      else expect(result.run.verdict).not.toBe('passed');
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...FILES), anyDamage, holds), RUNS);
  });

  test("reads and writes nothing outside its report's folder, whatever names it holds", async () => {
    const root = test.info().outputPath('root');
    const names = fc.array(fc.constantFrom('..', '../', '..\\', '/', 'private', 'CON', 'C:', '\0', '.', root), {
      maxLength: 4,
    });
    const holds = async (...parts) => {
      const [report, name, file] = parts.map((part) => part.join(''));
      rmSync(root, { recursive: true, force: true });
      mkdirSync(root);
      writeFileSync(join(root, 'private'), 'not ours');
      const spool = await spoolIn(join(root, 'reports'));
      const [{ attempts, ...declared }] = spool.run.tests;
      const body = [{ type: 'attachment', at: 0, name, contentType: 'text/plain', size: 1, file }];
      const detail = await putJson(spool.blobs, { setup: [], body, teardown: [], failures: [] });
      spool.add({ type: 'attempt', test: declared, attempt: { ...attempts[0], detail }, outcomes: {} });
      spool.close({ keep: true });
      const journal = join(spool.folder, 'journal.jsonl');
      writeFileSync(
        journal,
        readFileSync(journal, 'utf8').replace('"report.html"', () => JSON.stringify(report)),
      );

      const found = await inspectSpool(spool.folder);
      const recovered = await recoverSpool(found, found.reportPath);
      await writeContainer(found.reportPath, recovered, { head: '', body: [] }).finally(recovered.close);
      expect(readdirSync(root).sort()).toEqual(['private', 'reports']);
      const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
      const copies = files.filter((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8') === 'not ours');
      expect(copies).toHaveLength(1);
    };
    await fc.assert(fc.asyncProperty(names, names, names, holds), {
      ...RUNS,
      numRuns: 40,
      examples: [[['../x'], ['../x'], ['../../../private']]],
    });
  });
});

// What is printed: the summary, then the chosen tests with their failures, steps and pictures. It exists only then.
import './document.css';
import { render } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { blobPiece } from '../../src/model/container';
import type { Test } from '../../src/model/run';
import { countVerdicts, worstFirst } from '../../src/model/verdict';
import { formatCount, plural } from '../../src/wording/format';
import { runSentence } from '../../src/wording/run';
import { formatTestLocation } from '../../src/wording/test';
import { dataUrlNow } from '../data/pieces';
import { RunContext, useRun } from '../data/run';
import { Fields } from '../parts/text';
import { VerdictMark } from '../parts/verdict';
import { RunErrors, runLine } from '../run/summary';
import { guarded } from './guarded';
import { PrintedTest } from './test';

/** docs/report.md states these for users. Later tests get a line each. */
const TESTS_IN_FULL = 200;
const STEP_PICTURES = 1_000;

interface Chosen {
  tests: Test[];
  query?: string;
}

function Evidence({ tests: given, query }: Chosen) {
  const run = useRun();
  const tests = worstFirst({ ...run, tests: given });
  const room = { pictures: STEP_PICTURES };
  const extent = `This document covers ${formatCount(tests.length)} of ${plural(run.tests.length, 'test')}`;
  return (
    <>
      <div class="line">
        {guarded(() => run.logo && <img class="logo" src={dataUrlNow(blobPiece(run.logo))} alt="Logo" />)}
        <h1>{run.title}</h1>
      </div>
      <p class="line printed-verdict">
        <VerdictMark verdict={run.verdict} worded /> · {runSentence(run)}
      </p>
      <p class="line">
        {countVerdicts(run.tests, run.outcomes).map(([verdict, count]) => (
          <span class="button">
            <VerdictMark verdict={verdict} worded /> <b>{formatCount(count)}</b>
          </span>
        ))}
      </p>
      <p>{runLine(run)}</p>
      <Fields fields={run.metadata} inline />
      {run.notes.map((note) => (
        <p class="notice">{note}</p>
      ))}
      <RunErrors all />
      {tests.length < run.tests.length && <p class="notice">{query ? `${extent}: ${query}` : `${extent}.`}</p>}
      {tests.length > TESTS_IN_FULL && (
        <p class="notice">The worst {TESTS_IN_FULL} are printed with their steps. Search to print others.</p>
      )}
      {tests.length > 1 && (
        <div>
          {tests.map((test) => (
            <p class="printed-line">
              <VerdictMark verdict={test.verdict} worded />
              <span>
                {test.title} <small>{formatTestLocation(test)}</small>
              </span>
            </p>
          ))}
        </div>
      )}
      {tests.slice(0, TESTS_IN_FULL).map((test) => (
        <PrintedTest test={test} room={room} />
      ))}
    </>
  );
}

/** `print()` alone would start the job with no pause for the pictures. */
export function startPrinting(): void {
  dispatchEvent(new Event('beforeprint'));
  setTimeout(() => print());
}

/** It renders a tree of its own, as a change of state would come too late for the printer. */
export function PrintDocument({ tests, query }: Chosen) {
  const run = useRun();
  const paper = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const media = matchMedia('print');
    const draw = (isPrinting: boolean) => {
      if (!paper.current || (isPrinting && paper.current.firstChild)) return;
      const evidence = (
        <RunContext.Provider value={run}>
          <Evidence tests={tests} query={query} />
        </RunContext.Provider>
      );
      render(isPrinting ? evidence : null, paper.current);
    };
    const listening = new AbortController();
    const { signal } = listening;
    // Chromium switches the medium to and fro within one print job.
    let isInJob = false;
    const follow = ({ type }: Event) => {
      if (type.endsWith('print')) isInJob = type === 'beforeprint';
      draw(isInJob || media.matches);
    };
    addEventListener('beforeprint', follow, { signal });
    addEventListener('afterprint', follow, { signal });
    media.addEventListener('change', follow, { signal });
    // Under an emulated printer the page starts in print, before its blobs are there.
    if (document.readyState === 'loading') addEventListener('DOMContentLoaded', follow, { signal });
    else if (media.matches) draw(true);
    return () => {
      listening.abort();
      draw(false);
    };
  }, [run, tests, query]);
  return <div ref={paper} class="on-paper" />;
}

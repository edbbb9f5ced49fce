// Every private part of Playwright that Dossier uses. Three tests work from this list:
// - unit/core/private-parts.spec.ts compares it with the names in fixtures/ and src/reporter/.
// - internals.spec.ts tries each part on bare Playwright, and fails for a part that it does not try.
// - core/missing-parts.spec.ts renames each of PARTS in Playwright, and checks what is left of the report.

interface Part {
  /** What Dossier needs it for. */
  use: string;
  /** Members of it that Dossier reads, and its name in older versions. They are tried with it. */
  also?: string[];
  /** Where the name stands in Playwright's code, if the word alone would match other things. */
  pattern?: RegExp;
  /** The name in the run's one warning, if the part is missing. Without it, the report loses too little to warn of. */
  warns?: string | true;
  /** Without the part, Dossier cannot follow the steps, or sees no calls to the browser. */
  loses?: 'steps' | 'calls';
  /** Only `merge-reports` uses it. */
  merged?: true;
}

export const PARTS: Record<string, Part> = {
  // The test and its steps.
  _stepMap: { use: 'The steps that have begun', warns: true, loses: 'steps' },
  _addStep: {
    use: 'Seeing each step begin and end',
    also: ['stepId', 'title', 'category', 'group', 'error', 'complete', 'info'],
    warns: true,
    loses: 'steps',
  },
  _parentStep: { use: 'The step that code runs in', warns: true, loses: 'steps' },
  endWallTime: { use: 'Whether a step has ended', warns: 'step.endWallTime', loses: 'steps' },
  _steps: { use: 'Sparing _parentStep a search of all steps' },
  boxedStack: { use: "Pointing a boxed step's error at its caller" },
  infectParentStepsWithError: { use: "Marking a failed check's steps for other reporters" },
  _onDidFinishTestFunctionCallbacks: {
    use: 'The last screenshot, before any hook',
    also: ['_onDidFinishTestFunctions'],
    warns: true,
  },
  _failWithError: { use: 'Seeing each failure, and failing softly', warns: true },
  _attach: { use: 'Attaching without a step', warns: true },
  _resolveSnapshotPaths: { use: "The path of a snapshot's baseline" },
  _callbacks: { use: 'Giving the blob reporter the records', also: ['onAttach', '_onAttach'], warns: 'onAttach' },
  _timeoutManager: { use: 'Keeping screenshots out of the timeout', warns: true },
  _running: { use: 'The same', also: ['slot', 'timeout', 'elapsed'], warns: true },
  _updateTimeout: { use: 'The same', warns: true },
  TimeoutManagerError: { use: 'Telling a timeout from an error', warns: true },
  TestSkipError: { use: 'Letting test.skip() through a soft step', warns: true },
  StepSkipError: { use: "Letting a step's skip() through a check", warns: true },
  TestAbortError: { use: 'Letting test.abort() through a soft step' },
  'all-hooks-included': { use: 'Recording in beforeAll and afterAll' },
  testType: {
    use: "The fixtures that mergeTests joins, to find a suite's own `step`",
    pattern: /(?<=Symbol\(")testType/,
  },

  // Calls to a browser.
  _connection: { use: 'The way to all parts below', warns: true, loses: 'calls' },
  sendMessageToServer: { use: 'Seeing every call', also: ['internal'], warns: true, loses: 'calls' },
  _wrapApiCall: { use: "Keeping Dossier's own calls out of reports and traces", warns: true, loses: 'calls' },
  _type: { use: 'The kind of object that is called', warns: true, loses: 'calls' },
  _parent: { use: 'Its frame, page and context', warns: true, loses: 'calls' },
  _channel: { use: 'Checking for _object, and hearing the sockets of routeWebSocket', warns: '_channel._object' },
  _object: { use: 'The new page or context in a reply', warns: '_channel._object' },
  _guid: { use: "The page that a test's own CDP session belongs to" },
  _options: { use: 'Whether a screenshot would close an open list', also: ['deviceScaleFactor'] },
  dispatch: { use: "Telling a route's handler from the test", pattern: /\bdispatch(?=\()/, warns: true },
  getObjectWithKnownName: { use: 'The same', warns: true },
  _shouldCloseConnectionOnClose: { use: 'A last screenshot before a remote browser closes' },
  _disconnectFromReusedContext: { use: 'The same, for a reused context' },

  // The server side, when the browser is local.
  toImpl: { use: 'The way to all parts below, and the bodies of API requests', also: ['requestfinished', 'delegate'] },
  _mainFrameSession: { use: "A screenshot that is asked for before the test's next line" },
  _client: { use: 'The same' },
  _browser: { use: 'Letting an action go early on a large page, if the browser is headless', also: ['headful'] },
  _sessions: { use: 'The same, if the page is in one process' },
  nonStallingEvaluateInExistingContext: { use: "The same: waiting for frames outside the page's own world" },
  _expectInternal: { use: 'Whether an assertion had to wait' },
  _getResponseBodyCallback: { use: 'Reading a body without asking the server again' },
  _request: { use: 'Telling a body that a route gave' },
  _responseBodyOverride: { use: 'The same' },
  _networkManager: { use: 'The bodies of unread error responses, and of forms that a page sends' },
  _requestIdToRequest: { use: 'The same', also: ['session'] },
  _requestId: { use: 'The same' },

  // The runner.
  v2: { use: 'The config before global setup', also: ['onConfigure'], pattern: /(?<=")v2(?=")/ },
  configDir: { use: "The config's folder" },
  _mode: { use: 'Telling a run from --list and merge-reports' },
  onReportConfigure: { use: 'Which blob is being replayed', also: ['onReportEnd'], merged: true },
  _getOnlyItems: { use: 'Whether test.only chose the tests' },
  PW_TEST_REPORTER: { use: 'Noticing a blob reporter that the environment adds' },
  PWTEST_WATCH: { use: 'Not publishing from watch mode' },
};

/** What Playwright does without promising it, and has no name to take away. */
export const HABITS = {
  'node: frames': "A step's location skips files whose name starts with `node:`, so a wrapper can hide there",
  'direct caller': "A test's location is that of the direct caller of test()",
  'source text': "A test's fixtures are read from its function's toString()",
  'Symbol(step)': 'A thrown object is given its step, which Dossier takes out of the message',
  'server commands': 'Editors and coding assistants start test-server and run-test-mcp-server',
};

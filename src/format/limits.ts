/** Past any of these, Dossier cuts and says so. docs/limits.md states them for users. */
export const LIMITS = {
  /** Characters of one value, title, log line or message. */
  text: 100_000,
  /** Levels of a value that are shown. */
  valueDepth: 20,
  /** Items of one array, set or map that are shown. */
  valueItems: 1_000,
  /** Levels of steps. Deeper ones are listed at the last level. */
  stepDepth: 100,
  /** Log lines of one attempt, and passing checks likewise. Failures are always kept. */
  entries: 1_000_000,
  /** Characters in all the log lines and passing checks of one attempt. */
  entryText: 64_000_000,
  /** Passing checks of one attempt for which the stack is read, to list them under a page object's method. */
  namedChecks: 200,
  /** Screenshots of failures in one attempt. */
  failureScreenshots: 100,
  /** Screenshots of actions and of passing assertions in one attempt. */
  actionScreenshots: 200,
  /** Height of a full-page screenshot, in CSS pixels. */
  pageHeight: 10_000,
  /** Milliseconds that a screenshot may take. */
  captureTime: 1_800,
  /** Milliseconds in which a page is read at a failure. It must begin to answer within `captureTime`. */
  readingTime: 5_000,
  /** Elements of a page that are recorded at a failure, and of each frame in it. */
  elements: 5_000,
  elementsOfFrame: 1_000,
  frames: 10,
  /** Characters of an element's name, text or attribute. */
  elementText: 200,
  /** Failed locators of one attempt that are explained. */
  explanations: 20,
  /** Other failures of one attempt that get the page's elements. */
  otherReadings: 5,
  /** Errors that an attempt catches, for which the page is read all the same. */
  caughtReadings: 3,
  /** Characters of a page's visible words that a screenshot keeps, and the nodes that are read for them. */
  words: 20_000,
  wordNodes: 10_000,
  /** Passing tests of one run that a likely cause is held against. */
  controls: 2_000,
  /** Differences that are listed between a failure and its last pass. */
  differences: 20,
  /** Rows of requests in one attempt. Past it, as many again that failed, and the last `recentRequests`. */
  requests: 5_000,
  /** The requests before a failure whose headers and bodies are kept. */
  recentRequests: 200,
  /** Bytes of one body of a request or an answer. */
  body: 50_000,
  /** Characters in all the bodies of one attempt. Its first failure makes this much room again. */
  bodies: 5_000_000,
  /** Answers below 400 to a page's XHR and fetch requests whose bodies are read when the attempt has failed. */
  routineBodies: 20,
  /** Bytes of a JSON answer before those whose body is kept too. */
  earlyBody: 10_000,
  /** Bytes of a page's answer that are read from the browser. */
  pageBody: 5_000_000,
  /** Bytes of a JSON answer whose shape is kept. */
  shapedBody: 2_000_000,
  /** JSON answers of one attempt whose shapes are kept: this many of the first, and of the last. */
  shapedAnswers: 100,
  /** Values in the shape of one answer. The outer ones come first. */
  shapeValues: 1_000,
  /** Characters of a string in a shape. Of a longer one only the type is kept. */
  shapeValue: 2_000,
  /** WebSockets of one attempt. Past it, as many again that failed. */
  sockets: 50,
  /** Messages of one WebSocket that are kept. */
  firstMessages: 10,
  lastMessages: 40,
  /** Bytes of one message that are kept. */
  message: 5_000,
  /** Characters of a request's address, of one header, and of one field of a multipart form. */
  requestValue: 20_000,
  /** Pairs of pictures that are compared for one test. */
  comparedPictures: 40,
  /** Pixels of the pictures that are compared in one run: about 1,000 pairs of 1280 × 720. */
  comparedPixels: 1_000_000_000,
  outliers: 1_000,
  indexedFailures: 20,
  indexedMeasurements: 500,
} as const;

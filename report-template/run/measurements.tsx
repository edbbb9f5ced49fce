import './measurements.css';
import { useMemo } from 'preact/hooks';
import type { Attempt, Test } from '../../src/format/run';
import { decidingAttempt } from '../../src/format/verdict';
import { formatLimits, formatMeasured } from '../../src/text/measurement';
import { formatCount, plural } from '../../src/text/numbers';
import { useKept } from '../navigation/place';
import { Link, toTest } from '../navigation/route';
import { useShowMore } from '../parts/more';
import { Plot } from '../parts/plot';
import { joinWithDots } from '../parts/text';
import { countValues, formatNumber, type Reading, type Series, seriesOf } from './series';

function limitsOf({ readings }: Series): string {
  const all = new Set(readings.map(({ measurement }) => formatLimits(measurement)));
  return all.size > 1 ? 'Differ by case' : [...all][0] || 'None';
}

function toneOf(readings: Reading[]): string {
  return readings.some(({ measurement }) => !measurement.passed && !measurement.excused) ? 'fail' : 'warn';
}

function caseOf({ test }: Reading): string {
  return joinWithDots(test.title, test.project);
}

function toReading({ test }: Reading) {
  return toTest(test.id, test.attempts.indexOf(decidingAttempt(test) as Attempt));
}

function Readings({ name, unit, readings }: Series) {
  const [shown, more] = useShowMore(
    readings.toSorted((a, b) => +a.measurement.passed - +b.measurement.passed),
    20,
    'values',
    `${name} ${unit}`,
  );
  return (
    <div class="stack">
      <table class="readings">
        <thead>
          <tr>
            <th>Test</th>
            <th>Value</th>
            <th>Limits</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((reading, index) => (
            <tr>
              <td>
                <Link to={toReading(reading)} data-test={`${name} ${unit} ${index} ${reading.test.id}`}>
                  {caseOf(reading)}
                </Link>
              </td>
              <td>
                {formatMeasured(reading.measurement)}{' '}
                {!reading.measurement.passed && (
                  <span class={`pill ${toneOf([reading])}`}>
                    {reading.measurement.excused ? 'Outside, does not count' : 'Outside'}
                  </span>
                )}
              </td>
              <td>{formatLimits(reading.measurement)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}

function SeriesCard({ series }: { series: Series }) {
  const { name, unit, readings } = series;
  const [isOpen, setOpen] = useKept(`values of ${name} ${unit}`, !series.spread);
  const points = readings.flatMap((reading) => {
    const { value, min, max, equals, passed, excused, series } = reading.measurement;
    const exactly = typeof equals === 'number' ? equals : undefined;
    const title = `${caseOf(reading)}: ${formatMeasured(reading.measurement)}`;
    const range = series?.count ? ([Number(series.min), Number(series.max)] as [number, number]) : undefined;
    const point = {
      value: Number(value),
      min: min ?? exactly,
      max: max ?? exactly,
      failed: !passed,
      excused,
      title,
      range,
    };
    return value === undefined ? [] : { ...point, to: toReading(reading) };
  });
  const ends = [readings[0], readings.length > 1 ? readings.at(-1) : undefined].map((each) =>
    each ? caseOf(each) : '',
  );
  return (
    <section class="card padded stack">
      <h2>
        {name} <small>{joinWithDots(unit, readings[0]?.measurement.description)}</small>
      </h2>
      {series.spread && (
        <Plot
          label={`${name}: ${plural(countValues(readings.filter(({ measurement }) => measurement.value !== undefined)).all, 'value')} against their limits`}
          points={points}
          format={formatNumber}
          ends={ends as [string, string]}
        />
      )}
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{plural(countValues(readings).all, 'value')}</summary>
        {isOpen && <Readings {...series} />}
      </details>
    </section>
  );
}

function SeriesRow({ series }: { series: Series }) {
  const { name, unit, readings, spread } = series;
  const { all, outside } = countValues(readings);
  const figure = (value?: number) => (value === undefined ? '–' : `${formatNumber(value)} ${unit ?? ''}`);
  return (
    <tr>
      <th scope="row">{name}</th>
      <td class="limits">{limitsOf(series)}</td>
      <td class="figure wide-only">{formatCount(all)}</td>
      <td class="figure wide-only">{figure(spread?.min)}</td>
      <td class="figure">{figure(spread?.mean)}</td>
      <td class="figure wide-only">{figure(spread?.max)}</td>
      <td class="figure">{outside > 0 ? <span class={`pill ${toneOf(readings)}`}>{formatCount(outside)}</span> : 0}</td>
    </tr>
  );
}

export function Measurements({ tests }: { tests: Test[] }) {
  const all = useMemo(() => seriesOf(tests), [tests]);
  const [shown, more] = useShowMore(all, 20, 'measurements');
  const leftOut = tests
    .map(decidingAttempt)
    .reduce((sum, attempt) => sum + (attempt ? attempt.measurementCount - attempt.measurements.length : 0), 0);
  if (all.length === 0) {
    return (
      <p class="card empty">
        These tests measured nothing. <code>check.measure('Load time', 420, {"{ max: 500, unit: 'ms' }"})</code> records
        a value with its limits.
      </p>
    );
  }
  return (
    <>
      {leftOut > 0 && <p class="notice">{plural(leftOut, 'more value')} can be seen only in the tests' own steps.</p>}
      <div class="card">
        <table class="measured" aria-label="Measurements">
          <thead>
            <tr>
              <th>Measurement</th>
              <th>Limits</th>
              <th class="figure wide-only">Values</th>
              <th class="figure wide-only">Lowest</th>
              <th class="figure">Mean</th>
              <th class="figure wide-only">Highest</th>
              <th class="figure">Outside</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((series) => (
              <SeriesRow series={series} />
            ))}
          </tbody>
        </table>
      </div>
      {more}
      <div class="columns">
        {shown.map((series) => (
          <SeriesCard key={`${series.name}\n${series.unit}`} series={series} />
        ))}
      </div>
    </>
  );
}

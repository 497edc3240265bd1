// Draws each element that has a data-chart attribute, as ChartData wrote it.
"use strict";

// Okabe and Ito's colours, which stay apart for colour-blind readers, then darker ones.
const COLOURS = [
  ...["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"],
  ...["#5e3c99", "#8c510a", "#6b7d00", "#a50f15", "#08306b", "#888888"],
];
const REFERENCE = "#444";
const WHOLE_STEPS = Array.from({ length: 16 }, (_, power) => [1, 2, 5].map((factor) => factor * 10 ** power)).flat();
const HEIGHT = 300;
const FONT = "12px system-ui, sans-serif";

/** Spells a number with no more than the given significant digits, and no long row of zeros. */
function spell(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 10 ** Math.max(7, digits))
    ? rounded.toExponential().replace("+", "")
    : rounded.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** Spells ticks with just enough digits to tell neighbours apart. */
function spellTicks(ticks, step) {
  const largest = Math.max(step, ...ticks.map(Math.abs));
  const digits = Math.min(17, Math.ceil(Math.log10(largest / step)) + 2);
  return ticks.map((tick) => spell(Math.abs(tick) < step / 1e6 ? 0 : tick, digits));
}

/** Powers of ten, and as many of their multiples as there is room for. */
function logTicks(plot, axis, low, high, step) {
  const stride = Math.max(1, Math.ceil(step));
  const factors = step <= 0.05 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : step < 0.3 ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = Math.floor(low / stride) * stride; power <= high; power += stride) {
    ticks.push(...factors.map((factor) => power + Math.log10(factor)));
  }
  const shown = ticks.filter((tick) => tick >= low && tick <= high);
  return shown.length >= 2 ? shown : [low, high];
}

function spellTimes(plot, ticks) {
  const daily = ticks.length > 1 && ticks.every((tick) => tick % 86400 === 0);
  let lastDay;
  return ticks.map((tick) => {
    const [day, time] = spellTime(tick).split(" ");
    const label = daily ? day : day === lastDay ? time : time + "\n" + day;
    lastDay = day;
    return label;
  });
}

function spellTime(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, 16).replace("T", " ");
}

// Logarithms are taken here: uPlot's own log scale fails on the tiny gaps of a converged solve.
const SCALES = {
  LINEAR: {
    place: (value) => value,
    spell: (position) => spell(position, 10),
    axis: { values: (plot, ticks, axis, space, step) => spellTicks(ticks, step) },
  },
  LOG: {
    place: (value) => (value > 0 ? Math.log10(value) : null),
    spell: (position) => spell(10 ** position, 4),
    axis: { splits: logTicks, values: (plot, ticks) => ticks.map((tick) => spell(10 ** tick, 3)) },
  },
  TIME: { place: (value) => value, spell: spellTime, axis: { values: spellTimes, space: 80 } },
};

/** Puts traces on the one sorted x column that uPlot needs. A hole is null; no point is undefined. */
function align(chart) {
  const points = chart.traces
    .flatMap((trace, column) =>
      trace.x.map((x, k) => ({
        x: SCALES[chart.x.scale].place(x),
        y: SCALES[chart.y.scale].place(trace.y[k]),
        column,
      })),
    )
    .filter((point) => point.x !== null)
    .sort((a, b) => a.x - b.x);
  const xs = [];
  const columns = chart.traces.map(() => []);
  let firstRowOfX = 0;
  for (const { x, y, column } of points) {
    if (x !== xs[xs.length - 1]) {
      firstRowOfX = xs.length;
    }
    const row = Math.max(firstRowOfX, columns[column].length);
    xs[row] = x;
    columns[column][row] = y;
  }
  return [xs, ...columns.map((column) => Array.from(xs, (x, row) => column[row]))];
}

/** A range with a margin, and wide enough for ticks even if all values are equal. */
function padded(margin) {
  return (plot, low, high) => {
    if (low === null) {
      return [0, 1];
    }
    const size = Math.max(Math.abs(low), Math.abs(high));
    const pad = high - low > 1e-12 * size ? margin * (high - low) : 0.1 * size || 1;
    return [low - pad, high + pad];
  };
}

function series(chart) {
  let coloured = 0;
  const steps = uPlot.paths.stepped({ align: 1 });
  return chart.traces.map((trace, index) => {
    // Steps often coincide, so the first is wide enough to show under the others.
    const underneath = index === 0 && trace.style === "STEPS" && chart.traces.length > 1 && trace.x.length < 400;
    const dashed = trace.style === "DASHED";
    const colour = dashed ? REFERENCE : COLOURS[coloured++ % COLOURS.length];
    const dotted = trace.style === "POINTS" || trace.y.filter((y) => y !== null).length === 1;
    const crowded = trace.x.length > 100;
    return {
      label: trace.name,
      stroke: colour,
      width: underneath ? 4 : 1.5,
      dash: dashed ? [6, 4] : undefined,
      fill: trace.style === "AREA" ? colour : undefined,
      paths: { POINTS: () => null, STEPS: steps, AREA: steps }[trace.style],
      points: { show: dotted, size: crowded ? 4 : 7, width: 0, fill: crowded ? colour + "99" : colour },
      value: (plot, y) => (y == null ? "" : SCALES[chart.y.scale].spell(y)),
    };
  });
}

function axis({ label, scale }, more) {
  const look = { stroke: "#566170", font: FONT, labelFont: FONT, labelSize: 20, grid: { stroke: "#edf0f3", width: 1 } };
  return { label, ...look, ticks: look.grid, ...SCALES[scale].axis, ...more };
}

function draw(element) {
  const chart = JSON.parse(element.dataset.chart);
  const timed = chart.x.scale === "TIME";
  const times = timed ? (chart.traces[0]?.x ?? []) : [];
  element.parentElement.classList.toggle("wide", times.at(-1) - times[0] > 14 * 86400);
  const scattered = chart.traces.some((trace) => trace.style === "POINTS");
  const counted = chart.x.scale === "LINEAR" && chart.traces.every((trace) => trace.x.every(Number.isInteger));
  const filled = chart.traces.some((trace) => trace.style === "AREA");
  const yRange = (plot, low, high) => padded(0.05)(plot, filled ? Math.min(0, low) : low, high);
  const size = () => ({ width: element.clientWidth, height: HEIGHT });
  const options = {
    ...size(),
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    padding: [12, 32, 0, 0],
    scales: { x: { time: timed, range: padded(scattered ? 0.03 : 0.01) }, y: { range: yRange } },
    axes: [
      axis(chart.x, { size: timed ? 46 : 32, space: 80, ...(counted && { incrs: WHOLE_STEPS }) }),
      axis(chart.y, { size: (plot, labels) => 22 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length)) }),
    ],
    legend: { markers: { width: 0, fill: (plot, k) => plot.series[k].stroke(plot, k) } },
    series: [
      { label: chart.x.label, value: (plot, x) => (x == null ? "" : SCALES[chart.x.scale].spell(x)) },
      ...series(chart),
    ],
  };
  const plot = new uPlot({ ...options, hooks: { draw: [() => element.classList.add("drawn")] } }, align(chart), element);
  new ResizeObserver(() => plot.setSize(size())).observe(element);
}

document.querySelectorAll("[data-chart]").forEach(draw);

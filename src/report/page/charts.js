import {
  BarController, BarElement, Chart, Legend, LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController, Tooltip,
} from "chart.js";
import { html } from "./dom.js";
import { numberText, textWithin } from "./numbers.js";

Chart.register(BarController, BarElement, Legend, LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController, Tooltip);

const [FIRST, SECOND] = ["#1f5fa8", "#c9620a"];
const SERIES = [FIRST, SECOND, "#2a8a5c", "#b5334a", "#7555a8", "#8a6d1f", "#1c98b0", "#d061a8", "#555555", "#8aa82a"];
/** A curve with more points than this has no dots. */
const MOST_DOTS = 120;
/** In pixels. Both axes of a chart that keeps its shape take this much, which leaves a square. */
const AXIS_THICKNESS = 58;

/**
 * How each style differs from a plain line. `alpha` is its opacity in hexadecimal.
 * @type {Record<string, any>}
 */
const STYLES = {
  bars: { type: "bar", borderWidth: 0, maxBarThickness: 16 },
  dashed: { borderColor: "#c33", borderDash: [6, 4] },
  faint: { borderColor: "#c8c8c8" },
  envelope: { alpha: "59" },
  hatching: { alpha: "4d", borderWidth: 0.7, pointHitRadius: 0 },
  outline: { borderColor: "#222", pointHitRadius: 0 },
};

/** @param {CurveData} curve @param {number} place among the curves */
function datasetOf({ style, is_second: isSecond, label, points }, place) {
  const { alpha = "", ...own } = STYLES[style] || {};
  const colour = (label ? SERIES[place % SERIES.length] : isSecond ? SECOND : FIRST) + alpha;
  return {
    type: "scatter", label, showLine: true, borderColor: colour, backgroundColor: colour, borderWidth: 1.6, order: -place,
    pointRadius: style === "line" && !label && points.length <= MOST_DOTS ? 1.6 : 0, pointHitRadius: 10, ...own,
    data: points.map((point) => (point ? { x: point[0], y: point[1] } : { x: NaN, y: NaN })),
  };
}

/** @param {string} title */
function axisOf(title) {
  const callback = (/** @type {number} */ value) => numberText(value, Math.abs(value) * 1e-9);
  return {
    type: "linear", offset: false, title: { display: title !== "", text: title }, grid: { color: "#e8e8e8", offset: false },
    ticks: { maxTicksLimit: 7, maxRotation: 0, includeBounds: false, callback },
  };
}

/** @param {ChartData} chart */
function axesOf(chart) {
  const axes = { x: axisOf(chart.x_label), y: axisOf(chart.y_label) };
  if (chart.has_logarithmic_x) axes.x.type = "logarithmic";
  if (chart.x_label === "step") Object.assign(axes.x.ticks, { precision: 0 });
  axes.x.offset = chart.curves.some(({ style }) => style === "bars");
  const { centre } = chart;
  if (!centre) return axes;
  let reach = 0;
  for (const point of chart.curves.flatMap((curve) => curve.points))
    if (point) reach = Math.max(reach, 1.06 * Math.abs(point[0] - centre[0]), 1.06 * Math.abs(point[1] - centre[1]));
  [axes.x, axes.y].forEach((axis, k) => Object.assign(axis, {
    min: centre[k] - (reach || 1),
    max: centre[k] + (reach || 1),
    afterFit: (/** @type {any} */ scale) => Object.assign(scale,
      { [k === 0 ? "height" : "width"]: AXIS_THICKNESS, paddingLeft: 0, paddingRight: 0, paddingTop: 0, paddingBottom: 0 }),
  }));
  return axes;
}

/**
 * Writes each mark's text towards the middle of the chart, so that it is never cut off.
 * @param {ChartData} chart
 */
function markWriter({ marks }) {
  const afterDatasetsDraw = (/** @type {any} */ { ctx: pen, scales, chartArea: area }) => {
    pen.save();
    Object.assign(pen, { font: "600 13px sans-serif", strokeStyle: "#fff", lineWidth: 3 });
    for (const { point, text, is_second: isSecond } of marks) {
      const [x, y] = [scales.x.getPixelForValue(point[0]), scales.y.getPixelForValue(point[1])];
      const isOnRight = x > area.left + area.width / 2;
      const place = [x + (isOnRight ? -6 : 6), y + (y > area.top + area.height / 2 ? -6 : 15)];
      Object.assign(pen, { textAlign: isOnRight ? "right" : "left", fillStyle: isSecond ? SECOND : FIRST });
      pen.fillRect(x - 2.5, y - 2.5, 5, 5);
      pen.strokeText(text, ...place);
      pen.fillText(text, ...place);
    }
    pen.restore();
  };
  return { id: "marks", afterDatasetsDraw };
}

/** @param {Element} holder */
function drawChart(holder) {
  if (holder.querySelector("canvas")) return;
  /** @type {ChartData} */
  const chart = JSON.parse(holder.textContent || "");
  const canvas = holder.appendChild(html("canvas", { role: "img", "aria-label": `${chart.y_label} against ${chart.x_label}` }));
  const label = (/** @type {any} */ { dataset, parsed, chart: { scales } }) => {
    const [x, y] = ["x", "y"].map((axis) => textWithin(parsed[axis], scales[axis].max - scales[axis].min));
    return [dataset.label, `${chart.x_label || "x"} = ${x}`, `${chart.y_label} = ${y}`].filter(Boolean);
  };
  const isFirst = (/** @type {unknown} */ _, /** @type {number} */ place) => place === 0;
  new Chart(canvas, {
    data: { datasets: chart.curves.map(datasetOf) },
    plugins: [markWriter(chart)],
    options: {
      animation: false, maintainAspectRatio: false, devicePixelRatio: Math.max(window.devicePixelRatio, 2), scales: axesOf(chart),
      layout: { autoPadding: false, padding: { top: 8, right: 8 } }, interaction: { mode: "nearest", intersect: true },
      plugins: {
        legend: { display: chart.curves.some((curve) => curve.label), reverse: true, labels: { boxWidth: 14, boxHeight: 2 } },
        tooltip: { displayColors: false, filter: isFirst, callbacks: { label, title: () => "" } },
      },
    },
  });
}

/** A chart is drawn as it nears the window, or for a print, so a page with hundreds opens at once. */
export function drawCharts() {
  const holders = document.querySelectorAll(".chart");
  const observer = new IntersectionObserver((entries) => {
    for (const { isIntersecting, target } of entries) if (isIntersecting) drawChart(target);
  }, { rootMargin: "300%" });
  holders.forEach((holder) => observer.observe(holder));
  window.addEventListener("beforeprint", () => holders.forEach(drawChart));
}

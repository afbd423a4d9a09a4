// What every page may need: charts, wide formulas and answer fields.

// plotly.js is large, so it is fetched only where there is a chart.
const charts = [...document.querySelectorAll(".chart")];

function drawChart(element) {
  const style = getComputedStyle(document.documentElement);
  const colour = (name) => style.getPropertyValue(name).trim();
  const { data, layout } = JSON.parse(element.dataset.figure);
  for (const axis of [layout.xaxis, layout.yaxis]) {
    Object.assign(axis, { gridcolor: colour("--rule"), zerolinecolor: colour("--muted") });
    axis.title.standoff = 10;
  }
  Object.assign(layout, {
    colorway: [colour("--accent"), "#c96a1b", "#3b8f63", "#9a5fb5", "#b5494f", "#7a8494"],
    font: { family: style.fontFamily, color: colour("--ink"), size: 13 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    margin: { l: 50, r: 12, t: 12, b: 44 },
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
    dragmode: false,
  });
  Plotly.react(element, data, layout, { responsive: true, displayModeBar: false });
}

if (charts.length) {
  const script = document.createElement("script");
  script.src = charts[0].dataset.script;
  script.onload = () => {
    charts.forEach(drawChart);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => charts.forEach(drawChart);
  };
  document.head.append(script);
}

// A formula that cannot wrap scrolls, and then the keyboard must be able to reach it.
document.fonts.ready.then(() => {
  for (const equation of document.querySelectorAll(".equation")) {
    if (equation.scrollWidth > equation.clientWidth) equation.tabIndex = 0;
  }
});

// An answer's field shows how its number is read, by the same reader that will mark it.
document.addEventListener("input", ({ target: field }) => {
  if (!field.dataset.reader) return;
  const about = document.getElementById(field.getAttribute("aria-describedby"));
  about.querySelector(".verdict")?.remove();
  clearTimeout(field.readingTimer);
  field.readingTimer = setTimeout(async () => {
    const typed = field.value;
    const answer = await fetch(field.dataset.reader + encodeURIComponent(typed)).catch(() => null);
    const markup = answer?.ok ? await answer.text() : "";
    if (field.value === typed) about.querySelector(".reading").innerHTML = markup;
  }, 500);
});

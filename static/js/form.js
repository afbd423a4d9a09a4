// Conveniences for a calculator's form. The form also works without them.

function dataRows(grid) {
  return [...grid.querySelectorAll(":scope > .scroll tbody tr:not(.faults)")];
}

function addRow(grid) {
  const rows = dataRows(grid);
  const row = rows.at(-1).cloneNode(true);
  for (const cell of row.querySelectorAll("[name]")) {
    cell.name = cell.name.replace(/\.\d+\./, `.${rows.length}.`);
    cell.value = "";
    cell.removeAttribute("aria-invalid");
    cell.removeAttribute("aria-describedby");
  }
  grid.querySelector("tbody").append(row);
  return row;
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-add-row]");
  if (button) {
    event.preventDefault();
    addRow(button.closest(".grid")).querySelector("[name]").focus();
  }
  // Changing the language sends the form along, so that nothing typed is lost.
  const language = event.target.closest(".languages a");
  const form = document.getElementById("inputs");
  if (language && form) {
    event.preventDefault();
    form.action = language.href;
    if (!("solved" in form.dataset)) {
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "edit" }));
    }
    form.submit();
  }
});

document.addEventListener("paste", (event) => {
  const grid = event.target.closest(".grid");
  const start = event.target.closest("td");
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!grid || !start || start.closest(".picker") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const rows = dataRows(grid);
  const first = rows.indexOf(start.parentElement);
  text.split(/\r?\n/).forEach((line, down) => {
    const row = rows[first + down] ?? addRow(grid);
    line.split("\t").forEach((value, across) => {
      const cell = row.cells[start.cellIndex + across]?.querySelector("[name]");
      if (cell) cell.value = value;
    });
  });
});

function showFieldsThatApply() {
  for (const field of document.querySelectorAll("[data-choice]")) {
    const chosen = document.getElementById(`${field.dataset.choice}-input`).value;
    field.hidden = !field.dataset.options.split(" ").includes(chosen);
  }
}

document.addEventListener("change", showFieldsThatApply);
showFieldsThatApply();

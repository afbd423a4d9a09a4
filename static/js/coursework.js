// Conveniences for the pages of a course. They also work without them.

// A new course starts in the browser's time zone.
const zone = document.querySelector("[data-guess-zone] [name=time_zone]");
const here = Intl.DateTimeFormat().resolvedOptions().timeZone.replace("Kiev", "Kyiv");
if (zone && [...zone.options].some((option) => option.value === here)) zone.value = here;

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// Answers are kept as a draft while they are typed.
const answers = document.querySelector("form[data-draft]");
if (answers) {
  const status = answers.querySelector("[data-saved]");
  let waiting = null;

  function stopWaiting() {
    clearTimeout(waiting);
    waiting = null;
  }

  async function save() {
    stopWaiting();
    const body = new URLSearchParams(new FormData(answers));
    const options = { method: "POST", body, keepalive: true };
    const answer = await fetch(answers.dataset.draft, options).catch(() => null);
    status.textContent = answer?.status === 204 ? status.dataset.saved : status.dataset.unsaved;
  }

  answers.addEventListener("input", () => {
    stopWaiting();
    status.textContent = "";
    waiting = setTimeout(save, 2000);
  });
  answers.addEventListener("submit", stopWaiting);
  document.addEventListener("visibilitychange", () => waiting && save());
}

// Keeps what was typed through signing in. Saving also works without this script.

// "Sign in" on a calculator's page takes the form along.
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-holding]");
  const form = document.getElementById("inputs");
  if (!link || !form || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const button = Object.assign(document.createElement("button"), { hidden: true });
  button.formAction = link.dataset.holding;
  if (!("solved" in form.dataset)) button.name = "edit";
  form.append(button);
  button.click();
  button.remove();
});

// Signing in from another tab replaces the token that this page's forms were given.
document.addEventListener("formdata", (event) => {
  const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  if (token && event.formData.has("csrfmiddlewaretoken")) {
    event.formData.set("csrfmiddlewaretoken", token);
  }
}, true);

// In the picker of elements, Enter presses the button of its own part, not "Calculate".
document.addEventListener("keydown", (event) => {
  const part = event.target.closest("[data-pressing]");
  if (event.key === "Enter" && part && event.target.matches("input")) {
    event.preventDefault();
    [...part.querySelectorAll("button")].find((b) => b.value === part.dataset.pressing)?.click();
  }
});

// Conveniences only: every page works without them. Listeners are on the document, since htmx replaces the body.
"use strict";

function showChosenFiles(input) {
  const files = [...input.files];
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  const { maxBytes, maxFiles, tooLarge, tooMany } = input.dataset;
  const refusal = bytes > Number(maxBytes) ? tooLarge : files.length > Number(maxFiles) ? tooMany : "";
  const shown = input.form.querySelector("[data-chosen]");
  input.setCustomValidity(refusal);
  shown.textContent = refusal || files.map((file) => file.name).join(", ");
  shown.classList.toggle("errorlist", Boolean(refusal));
}

function acceptFiles(zone) {
  const input = zone.querySelector("input");
  input.addEventListener("change", () => showChosenFiles(input));
  addEventListener("pageshow", () => showChosenFiles(input));
  // The whole page takes a drop: a near miss would otherwise open the file in place of the site.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("dragging");
    if (event.dataTransfer.files.length) {
      input.files = event.dataTransfer.files;
      showChosenFiles(input);
    }
  });
}

document.querySelectorAll("[data-drop-zone]").forEach(acceptFiles);

document.addEventListener("submit", ({ submitter: button }) => {
  if (!button?.dataset.busy) return;
  const label = button.textContent;
  button.textContent = button.dataset.busy;
  addEventListener("pageshow", () => (button.textContent = label), { once: true });
});

document.addEventListener("click", async ({ target: button }) => {
  if (!button.dataset?.copy) return;
  const field = document.getElementById(button.dataset.copy);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = button.dataset.done;
  } catch {
    // There is no clipboard over plain HTTP. The link stays selected, to be copied by hand.
  }
});

// What htmx has just put on the page is read out and scrolled to, as a new page would be.
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target === document.body) {
    (document.getElementById("answer") ?? document.getElementById("content")).focus({ preventScroll: true });
    scrollTo(0, 0);
  } else {
    target.querySelector("[aria-invalid=true]")?.focus();
  }
});

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, ({ detail: { target } }) => {
    if (target.dataset.offline) target.textContent = target.dataset.offline;
  });
}

addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("details:not([open], .no-print)");
  closed.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});

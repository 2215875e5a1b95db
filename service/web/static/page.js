// Forms work without this script. With it, chosen files survive an error or a question,
// which a page load would clear.

async function send(form, submitter) {
  const main = document.querySelector("main");
  main.setAttribute("aria-busy", "true");
  const body = new FormData(form, submitter);
  // Of a preview's many choices, only those that were changed need sending.
  for (const name of ["column", "word"]) {
    const changed = body.getAll(name).filter((value) => value.split("|")[0] !== value.split("|")[1]);
    body.delete(name);
    for (const value of changed) body.append(name, value);
  }
  try {
    const reply = await fetch(form.action, { method: "POST", body });
    if (reply.redirected) return location.assign(reply.url);
    if (reply.headers.has("Content-Disposition")) return save(await reply.blob());
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    const next = document.adoptNode(page.querySelector("main"));
    if (!next.querySelector("[data-stored]")) {
      for (const input of form.querySelectorAll("input[type=file]")) {
        next.querySelector(`#${input.id}`)?.replaceWith(input);
      }
    }
    main.replaceWith(next);
    const lead = next.querySelector("[data-focus]");
    lead?.focus({ preventScroll: true });
    lead?.scrollIntoView({ block: "center" });
  } catch {
    alert("The service did not answer, or a chosen file has changed. What you typed is kept.");
  } finally {
    main.removeAttribute("aria-busy");
  }
}

function save(blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = "report.html";
  link.click();
}

document.addEventListener("submit", (event) => {
  if (event.target.enctype !== "multipart/form-data") return;
  event.preventDefault();
  if (!document.querySelector("[aria-busy]")) send(event.target, event.submitter);
});

// Answers about one file say nothing of the next, and a unit carried over would be a wrong number.
document.addEventListener("input", (event) => {
  if (!event.target.matches("input[type=file], textarea, select[name=upload]")) return;
  for (const answer of event.target.form.querySelectorAll(".answers, .question, .preview")) answer.remove();
});

// What is stored must be what the preview showed.
document.addEventListener("input", ({ target }) => {
  if ("needsPreview" in target.dataset) target.form.querySelector("[data-store]")?.remove();
  if (!("keepsPreview" in target.dataset)) target.form?.querySelector(".preview")?.remove();
});

document.addEventListener("input", async (event) => {
  const note = event.target.closest("fieldset")?.querySelector("[data-smys]");
  if (!note) return;
  const fields = [...new FormData(event.target.form)].filter(([name]) => /^(pipe\.|units$)/.test(name));
  const asked = (note.dataset.asked = new URLSearchParams(fields).toString());
  const reply = await fetch(`${note.dataset.smys}?${asked}`).catch(() => null);
  const text = reply?.ok && !reply.redirected ? await reply.text() : "";
  if (note.dataset.asked === asked) note.textContent = text;
});

document.addEventListener("change", (event) => {
  const name = event.target.dataset.ticks;
  if (!name) return;
  for (const box of event.target.form.querySelectorAll(`input[name=${name}]`)) box.checked = event.target.checked;
});

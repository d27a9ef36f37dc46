// Applies a choice of units at once, and closes a menu that is left.

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement && target.form?.matches(".display")) target.form.requestSubmit();
});

document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!(target instanceof Node && menu.querySelector("summary")?.contains(target))) menu.removeAttribute("open");
  }
});

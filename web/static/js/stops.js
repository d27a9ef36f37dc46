// @ts-check
// Keeps the list's ticks in step with "Every stop", and lets Shift tick a range.

const every = document.querySelector('#stops [name="matching"]');
const boxes = [...document.querySelectorAll("input")].filter((input) => input.name === "stop");

if (every instanceof HTMLInputElement) {
  every.addEventListener("change", () => {
    for (const box of boxes) box.checked = every.checked;
  });

  let last = 0;
  for (const [index, box] of boxes.entries()) {
    box.addEventListener("click", (event) => {
      if (event.shiftKey) {
        for (const between of boxes.slice(Math.min(last, index), Math.max(last, index) + 1)) between.checked = box.checked;
      }
      last = index;
      every.checked = false;
    });
  }
}

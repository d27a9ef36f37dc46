// Adds a button that prints the page. Without script, the browser's menu does the same.

const button = document.createElement("button");
button.className = "button primary";
button.textContent = "Print";
button.addEventListener("click", () => window.print());
document.getElementById("print-actions")?.append(button);

export {};

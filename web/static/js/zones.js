// Starts an empty time zone at the browser's own, and suggests the others.

const field = document.getElementById("time_zone");

if (field instanceof HTMLInputElement) {
  field.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
  const zones = document.createElement("datalist");
  zones.id = "zones";
  zones.append(...Intl.supportedValuesOf("timeZone").map((zone) => new Option(zone)));
  field.after(zones);
  field.setAttribute("list", zones.id);
}

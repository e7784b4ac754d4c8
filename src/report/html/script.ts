/** The page's controls. They start hidden, so the page reads whole where a CI viewer blocks scripts. */
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
for (const control of all("[hidden]")) control.hidden = false;

byId("theme").onclick = () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
};

for (const button of all("[data-copy]")) {
  button.onclick = async () => {
    const code = button.previousElementSibling;
    getSelection().selectAllChildren(code);
    let copied = true;
    try {
      await navigator.clipboard.writeText(code.textContent);
    } catch {
      copied = document.execCommand("copy");
    }
    button.textContent = copied ? "Copied" : "Selected";
    setTimeout(() => (button.textContent = "Copy"), 2000);
  };
}

const statements = all(".statement");
const controls = all("#filters select, #filters input");

function filter() {
  if (controls.length === 0) return;
  const [paper, status, words] = controls.map((control) => control.value.trim().toLowerCase());
  for (const each of statements) {
    const text = each.firstElementChild.textContent.toLowerCase();
    each.hidden = !((!paper || each.dataset.paper === paper) && (!status || each.dataset.status === status) && text.includes(words));
  }
  for (const group of all(".group")) group.hidden = all(".statement", group).every((each) => each.hidden);
  byId("shown").value = statements.filter((each) => !each.hidden).length + " of " + statements.length + " shown";
}
for (const control of controls) control.oninput = filter;
filter();

byId("expand")?.addEventListener("click", ({ target }) => {
  const open = target.textContent === "Expand all";
  for (const each of statements) each.open = open;
  target.textContent = open ? "Collapse all" : "Expand all";
});

function reveal(hash) {
  const target = statements.find((each) => "#" + each.id === hash);
  if (!target) return;
  if (target.hidden) for (const control of controls) control.value = "";
  filter();
  target.open = true;
}
for (const link of all("a.cell")) link.onclick = () => reveal(link.hash);
reveal(location.hash);
`;

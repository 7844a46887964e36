// Applies the reader's choice of light or dark before the page is first painted, so this is not a module.
(() => {
  const root = document.documentElement;
  root.classList.add("js");
  try {
    root.dataset.theme = localStorage.getItem("saigen-theme") ?? "";
  } catch {
    // Storage is forbidden: follow the system.
  }
  addEventListener("click", (event) => {
    if (event.target.id !== "Theme") return;
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = dark ? "light" : "dark";
    try {
      localStorage.setItem("saigen-theme", root.dataset.theme);
    } catch {
      // The choice lasts for this page only.
    }
  });
})();

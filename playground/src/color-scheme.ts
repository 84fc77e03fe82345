/** Makes a button switch between light and dark. Until it is pressed, the system decides. */
export function connectColorScheme(button: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen: boolean | undefined;
  const isDark = () => chosen ?? system.matches;
  const show = () => {
    document.documentElement.dataset.scheme = isDark() ? "dark" : "light";
    button.ariaPressed = String(isDark());
  };
  system.addEventListener("change", show);
  button.addEventListener("click", () => {
    chosen = !isDark();
    show();
  });
  show();
}

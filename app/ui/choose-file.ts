/** Opens the browser's file dialog. `onChoose` is not called if it is cancelled. */
export function chooseFile(accept: string, onChoose: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept,
    hidden: true,
  });
  // Safari tells nothing to an input that is not in the page.
  document.body.append(input);
  input.oncancel = input.onchange = () => {
    input.remove();
    if (input.files?.[0]) onChoose(input.files[0]);
  };
  input.click();
}

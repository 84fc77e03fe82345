// The build and Vitest both give a file's text for such an import.
declare module "*?raw" {
  const text: string;
  export default text;
}

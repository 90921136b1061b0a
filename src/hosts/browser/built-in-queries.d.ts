/** Made by scripts/browser-bundle.ts: the text of every file under queries/, by its path in the package. */
declare module "ncl-fmt:queries" {
  const queries: Readonly<Record<string, string>>;
  export default queries;
}

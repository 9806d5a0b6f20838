// The bundler gathers imported style sheets into the page's one sheet.
declare module "*.css";

// It gives a Markdown file as text.
declare module "*.md" {
  const text: string;
  export default text;
}

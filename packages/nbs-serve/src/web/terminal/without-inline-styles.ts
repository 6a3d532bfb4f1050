// xterm.js writes <style> elements and `style` attributes, both of which the page's policy forbids. This sends them
// through the CSS object model, which it allows. xterm's `documentOverride` would not do: its rows and its viewport
// use the global document regardless.

class AdoptedStyle extends HTMLElement {
  private readonly sheet: CSSStyleSheet = new CSSStyleSheet();

  override get textContent(): string {
    return Array.from(this.sheet.cssRules, ({ cssText }) => cssText).join("\n");
  }

  override set textContent(css: string | null) {
    this.sheet.replaceSync(css ?? "");
  }

  connectedCallback(): void {
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.sheet];
  }

  disconnectedCallback(): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== this.sheet);
  }
}

export function avoidInlineStyles(): void {
  if (customElements.get("adopted-style")) return;
  customElements.define("adopted-style", AdoptedStyle);
  const create = document.createElement.bind(document);
  document.createElement = (tag: string, options?: ElementCreationOptions): never =>
    create(tag === "style" ? "adopted-style" : tag, options) as never;
  HTMLSpanElement.prototype.setAttribute = function (name: string, value: string): void {
    if (name === "style") this.style.cssText = value;
    else Element.prototype.setAttribute.call(this, name, value);
  };
}

import type { EditorState } from "@codemirror/state";
import type { Heights } from "../../editor/view/scrolling.js";

let paneCount = 0;

/**
 * Builds and updates the elements around a rendering: the tabs, the notice, the cursor's marker and the warning bars.
 */
export class PaneDom {
  readonly root: HTMLElement;
  readonly scroller: HTMLElement;
  /** Belongs to the renderer. */
  readonly output: HTMLElement;
  /** Stands beside the block that holds the cursor, so that the rendering itself stays as it was drawn. */
  readonly marker: HTMLElement;

  /** Keeps the scroller long enough for its scroll position. */
  private readonly prop: HTMLElement;
  private readonly flags: HTMLElement;
  private readonly html: HTMLElement;
  private readonly notice: HTMLElement;
  private readonly tabs: { tab: HTMLElement; panel: HTMLElement }[];

  constructor(
    private readonly document: Document,
    state: EditorState,
    private readonly onShowRendering: () => void,
  ) {
    this.output = this.create("div", "output");
    this.marker = this.create("div", "marker");
    this.prop = this.create("div", "prop");
    this.flags = this.create("div", "flags");
    // A host may give this the classes of what it has around a text, for the sake of its stylesheets.
    // It comes first, so that its background does not cover the bars.
    const sheet = this.create("div", "sheet", this.output);
    this.scroller = this.create("div", "scroller", sheet, this.marker, this.flags, this.prop);
    this.html = this.create("pre", "html");
    this.notice = Object.assign(this.create("div", "notice"), { role: "status" });

    const id = `cm-tw-preview-${++paneCount}`;
    this.tabs = [
      this.createTab(state.phrase("Preview"), this.scroller, `${id}-rendering`),
      this.createTab(state.phrase("HTML"), this.html, `${id}-html`),
    ];
    const tabList = Object.assign(this.create("div", "tabs", ...this.tabs.map(({ tab }) => tab)), { role: "tablist" });
    tabList.addEventListener("keydown", ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight")
        this.select(this.html.hidden ? this.html : this.scroller)?.focus();
    });

    this.root = this.create("div", "", tabList, this.notice, this.scroller, this.html);
    this.markSelected(this.scroller);
  }

  get showsRendering(): boolean {
    return !this.scroller.hidden;
  }

  /** Shows a message above the rendering, or none. */
  showNotice(message: string, action?: { label: string; run(): void }): void {
    if ((this.notice.firstChild?.textContent ?? "") === message) return;
    this.notice.textContent = message;
    if (!action) return;
    const button = Object.assign(this.create("button", "action", action.label), {
      type: "button",
      onclick: action.run,
    });
    this.notice.append(" ", button);
  }

  /** Places a bar beside a stretch of the rendering, given by heights in the window. */
  place(bar: HTMLElement, { top, bottom }: Heights): void {
    bar.style.top = `${top - this.scroller.getBoundingClientRect().top + this.scroller.scrollTop}px`;
    bar.style.height = `${bottom - top}px`;
  }

  /**
   * Keeps the pane from scrolling back when the rendering gets shorter, as it does for a moment while `''` is unclosed.
   * With false, it lets that happen again.
   */
  keepScrolled(isKept: boolean): void {
    const { scrollTop, clientHeight } = this.scroller;
    const top = isKept && scrollTop > 0 ? `${Math.floor(scrollTop) + clientHeight - 1}px` : "";
    if (this.prop.style.top !== top) this.prop.style.top = top;
  }

  /** Marks the blocks that have warnings. */
  showFlags(flags: readonly { span: Heights; message: string }[]): void {
    const bars = flags.map(({ span, message }) => {
      const bar = Object.assign(this.create("div", "flag"), { title: message });
      this.place(bar, span);
      return bar;
    });
    if (bars.length > 0 || this.flags.firstChild) this.flags.replaceChildren(...bars);
  }

  updateHtml(): void {
    this.html.textContent = this.html.hidden ? "" : this.output.innerHTML;
  }

  private select(panel: HTMLElement): HTMLElement | undefined {
    this.markSelected(panel);
    this.updateHtml();
    if (this.showsRendering) this.onShowRendering();
    return this.tabs.find((each) => each.panel === panel)?.tab;
  }

  private markSelected(selected: HTMLElement): void {
    for (const { tab, panel } of this.tabs) {
      panel.hidden = panel !== selected;
      tab.setAttribute("aria-selected", String(panel === selected));
      tab.tabIndex = panel === selected ? 0 : -1;
    }
  }

  private createTab(label: string, panel: HTMLElement, id: string): { tab: HTMLElement; panel: HTMLElement } {
    const tab = Object.assign(this.create("button", "tab", label), { id, type: "button", role: "tab" });
    tab.addEventListener("click", () => this.select(panel));
    panel.role = "tabpanel";
    panel.setAttribute("aria-labelledby", id);
    return { tab, panel };
  }

  private create(tag: string, part: string, ...children: (Node | string)[]): HTMLElement {
    const element = this.document.createElement(tag);
    element.className = part ? `cm-tw-preview-${part}` : "cm-tw-preview";
    element.append(...children);
    return element;
  }
}

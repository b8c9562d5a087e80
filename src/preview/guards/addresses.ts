// An address that is being typed is not loaded until it has stayed the same for a moment.

/** The attributes that make a request, each after its tag, as in `img src`. */
const LOADS =
  /^((img|source) (src|srcset)|(iframe|frame|embed|audio|video|track|input) src|video poster|object data|(link|image|use|feImage) href)$/;

/** The attributes that act on the whole page: they would leave it, move all its links, or take its focus. */
const NEVER_SET = /^(meta http-equiv|base href|\S+ autofocus)$/i;

const NAMES = /^(src|srcset|poster|data|href|style|http-equiv|autofocus)$/i;

const IS_LOCAL = /^\s*(data:|blob:|about:|#|$)/i;

/** A `url()` of CSS that makes a request. */
export const CSS_REQUEST = /url\((?!\s*["']?(?:data:|blob:|#))[^)]*\)?/gi;

/** Holds back the attributes that load something. */
export class AddressGuard {
  /** For each element, the timer of each attribute that waits. */
  private readonly waiting = new WeakMap<EventTarget, Map<string, number>>();
  /** The pictures that have loaded, and so come from the browser's cache. */
  private readonly loaded = new Set<string | null>();

  constructor(
    private readonly container: HTMLElement,
    private readonly win: typeof window,
    private readonly pause: number,
    private readonly isTyping: () => boolean,
    signal: AbortSignal,
  ) {
    const onResult = (event: Event): void => {
      const target = event.target as Element;
      // The empty address that stands in for the real one is no failure for a widget to act on.
      if (this.waiting.get(target)?.size) event.stopImmediatePropagation();
      else if (event.type === "load" && target.localName === "img") this.loaded.add(target.getAttribute("src"));
    };
    for (const type of ["load", "error"]) container.addEventListener(type, onResult, { capture: true, signal });
  }

  /**
   * Takes over the setting of attributes, until the function that it returns is called. A frame starts to load, and a
   * `<meta>` to refresh, as soon as it is in the page, so clearing their attributes after the drawing would be too late.
   */
  intercept(): () => void {
    const isTyping = this.isTyping();
    const set = (element: Element, name: string, value: string, write: (value: string) => void): void =>
      NAMES.test(name) ? this.set(element, name, String(value), write, isTyping) : write(value);
    const { prototype } = this.win.Element;
    const { setAttribute, setAttributeNS } = prototype;
    prototype.setAttribute = function (name, value) {
      set(this, name, value, (given) => setAttribute.call(this, name, given));
    };
    prototype.setAttributeNS = function (namespace, name, value) {
      set(this, name, value, (given) => setAttributeNS.call(this, namespace, name, given));
    };
    return () => Object.assign(prototype, { setAttribute, setAttributeNS });
  }

  private set(element: Element, name: string, value: string, write: (value: string) => void, isTyping: boolean): void {
    const place = `${element.localName} ${name.toLowerCase()}`;
    if (NEVER_SET.test(place)) return;
    const timers = this.waiting.get(element) ?? new Map<string, number>();
    this.win.clearTimeout(timers.get(name));
    timers.delete(name);

    const isCached = place === "img src" && this.loaded.has(value);
    const harmless =
      name === "style" ? value.replace(CSS_REQUEST, "none") : LOADS.test(place) && !IS_LOCAL.test(value) ? "" : value;
    if (!isTyping || isCached || harmless === value || element.getAttribute(name) === value) return write(value);
    // A stand-in is set at once, so that the attributes keep their written order in the HTML.
    write(harmless);
    const release = (): void => {
      // A page that takes the focus as it loads must not catch a key.
      if (element.localName === "iframe" && this.isTyping()) return wait();
      timers.delete(name);
      if (!this.container.contains(element)) return;
      // `style.name` attributes may have added to a style since.
      const now = element.getAttribute(name);
      write(name === "style" && now !== harmless ? `${now};${value}` : value);
    };
    const wait = (): void => void this.waiting.set(element, timers.set(name, this.win.setTimeout(release, this.pause)));
    wait();
  }
}

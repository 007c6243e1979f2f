/* Previews of cited entries, and "copy BibTeX" buttons. The pages work without this script. */
(() => {
  "use strict";

  const CITATION = "a.refsections-link, a.refsections-mark";
  const MARGIN = 8;
  const OPEN_DELAY = 120;
  const CLOSE_DELAY = 250;
  const COPIED_DELAY = 1500;
  const wantsPreviews = document.currentScript.dataset.previews !== "off";

  /** A copy of the formatted entry or footnote that a link leads to, or null. */
  function contentFor(link) {
    for (const source of document.querySelectorAll("template.refsections-preview-source")) {
      if (new URL(source.dataset.href, document.baseURI).href === link.href) {
        return document.importNode(source.content, true);
      }
    }
    if (link.href.split("#")[0] !== location.href.split("#")[0]) return null;
    const entry = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    if (!entry) return null;
    const content = new DocumentFragment();
    for (const paragraph of entry.querySelectorAll(":scope > p:not(.refsections-paragraph)")) {
      const copy = content.appendChild(document.createElement("span"));
      copy.classList.toggle("refsections-volume", paragraph.matches(".refsections-volume"));
      copy.append(...paragraph.cloneNode(true).childNodes);
    }
    content.querySelectorAll("[id]").forEach((element) => element.removeAttribute("id"));
    return content.hasChildNodes() ? content : null;
  }

  function opaqueBackgroundOf(element) {
    for (; element; element = element.parentElement) {
      const color = getComputedStyle(element).backgroundColor;
      if (!/^transparent$|^rgba\(|\//.test(color)) return color;
    }
    return "Canvas";
  }

  /** The part of the window that shows, which is less than all of it on a zoomed phone. */
  function visibleArea() {
    const { offsetLeft, offsetTop, width, height } = visualViewport;
    return new DOMRect(offsetLeft + MARGIN, offsetTop + MARGIN, width - 2 * MARGIN, height - 2 * MARGIN);
  }

  class Preview {
    box = null;
    link = null;
    /** Which line of a link that wraps the pointer is on. */
    line = 0;
    timer = 0;

    /** Returns whether there is anything to show. */
    open(link, pointer = null) {
      clearTimeout(this.timer);
      if (link === this.link) return true;
      this.close();
      const content = contentFor(link);
      if (!content) return false;
      const box = document.createElement("span");
      box.className = box.id = "refsections-preview";
      box.setAttribute("role", "tooltip");
      box.append(content);
      const text = link.closest("p, li, td, th, dd, div, section, body");
      const { color, fontFamily } = getComputedStyle(text);
      box.style.setProperty("--refsections-page-background", opaqueBackgroundOf(text));
      box.style.setProperty("--refsections-page-color", color);
      box.style.setProperty("--refsections-page-font", fontFamily);
      // Next to the link, so that Tab goes on into the entry's links.
      link.after(box);
      // The top layer escapes whatever clips or covers its place in the page.
      if (box.showPopover) {
        box.popover = "manual";
        box.showPopover();
      }
      link.setAttribute("aria-describedby", box.id);
      // The browser's own tooltip would cover the preview.
      if (link.title) link.dataset.title = link.title;
      link.removeAttribute("title");
      const line = pointer ? [...link.getClientRects()].findIndex((one) => pointer.clientY <= one.bottom) : 0;
      Object.assign(this, { box, link, line });
      if ([...box.querySelectorAll("span.math")].some((formula) => !formula.firstElementChild)) this.typeset();
      this.place();
      return true;
    }

    /** At once if it can be: from file://, MathJax 4's promises wait for a worker that never starts. */
    typeset() {
      try {
        window.MathJax?.typeset?.([this.box]);
      } catch {
        window.MathJax.typesetPromise([this.box]).then(() => this.place()); // It has to load something first.
      }
    }

    close() {
      clearTimeout(this.timer);
      const { box, link } = this;
      if (!box) return;
      this.box = this.link = null;
      link.removeAttribute("aria-describedby");
      if (link.dataset.title) link.title = link.dataset.title;
      delete link.dataset.title;
      window.MathJax?.typesetClear?.([box]);
      box.remove();
    }

    later(action, delay) {
      clearTimeout(this.timer);
      this.timer = setTimeout(action, delay);
    }

    holds(node) {
      return node instanceof Node && Boolean(this.box?.contains(node) || this.link?.contains(node));
    }

    /** Below the link, or above it where there is more room, and always inside the window. */
    place() {
      if (!this.box) return;
      const { style, scrollTop } = this.box;
      const area = visibleArea();
      const anchor = this.link.getBoundingClientRect();
      // Hidden and not closed: the page may still be scrolling to a link that has just got the focus.
      const away = anchor.bottom < area.top - MARGIN || anchor.top > area.bottom + MARGIN;
      style.setProperty("--refsections-page-width", `${area.width}px`);
      Object.assign(style, { left: "0", top: "0", maxHeight: "", visibility: away ? "hidden" : "" });
      const size = this.box.getBoundingClientRect();
      const roomBelow = area.bottom - anchor.bottom - MARGIN / 2;
      const roomAbove = anchor.top - area.top - MARGIN / 2;
      const below = size.height <= roomBelow || roomBelow >= roomAbove;
      const height = Math.min(size.height, below ? roomBelow : roomAbove);
      if (height < size.height) style.maxHeight = `${height}px`;
      const start = (this.link.getClientRects()[this.line] ?? anchor).left - MARGIN;
      style.top = `${below ? anchor.bottom + MARGIN / 2 : anchor.top - MARGIN / 2 - height}px`;
      style.left = `${Math.max(area.left, Math.min(start, area.right - size.width))}px`;
      this.box.scrollTop = scrollTop;
    }
  }

  function enablePreviews() {
    const preview = new Preview();
    const citationAt = ({ target }) => (preview.box?.contains(target) ? null : target.closest?.(CITATION));
    let touching = false;
    let openBeforeTouch = null;

    document.addEventListener("pointerover", (event) => {
      if (event.pointerType === "touch") return;
      const link = citationAt(event);
      if (preview.holds(event.target)) clearTimeout(preview.timer);
      else if (link) preview.later(() => preview.open(link, event), OPEN_DELAY);
    });
    document.addEventListener("pointerout", (event) => {
      if (event.pointerType === "touch" || preview.holds(event.relatedTarget)) return;
      if (citationAt(event) || preview.holds(event.target)) preview.later(() => preview.close(), CLOSE_DELAY);
    });
    document.addEventListener("pointerdown", (event) => {
      touching = event.pointerType === "touch";
      openBeforeTouch = preview.link;
      if (!preview.holds(event.target)) preview.close();
    });
    document.addEventListener("focusin", (event) => {
      const link = citationAt(event);
      if (link) preview.open(link);
      // A click on the preview's text gives the focus to something around it.
      else if (!preview.holds(event.target) && !preview.box?.matches(":hover")) preview.close();
    });
    // The first tap shows the entry, and the second follows the link. Capturing goes before themes' scripts.
    const onClick = (event) => {
      const link = citationAt(event);
      if (!link) return;
      if (touching && link !== openBeforeTouch && preview.open(link, event)) {
        event.preventDefault();
        event.stopPropagation();
      } else {
        preview.close();
      }
    };
    document.addEventListener("click", onClick, true);
    document.addEventListener("keydown", (event) => {
      touching = false;
      if (event.key !== "Escape") return;
      if (preview.box?.contains(document.activeElement)) preview.link.focus();
      preview.close();
    });
    addEventListener("hashchange", () => preview.close());
    addEventListener("scroll", (event) => preview.holds(event.target) || preview.place(), true);
    visualViewport.addEventListener("resize", () => preview.place());
  }

  /** Returns whether it worked. */
  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // A page that comes over plain http has no navigator.clipboard.
      const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", fill);
      const copied = document.execCommand("copy");
      document.removeEventListener("copy", fill);
      return copied;
    }
  }

  function enableCopyButtons() {
    for (const link of document.querySelectorAll("a.refsections-bibtex")) {
      const button = document.createElement("button");
      Object.assign(button, { type: "button", className: link.className, textContent: link.dataset.copy });
      button.addEventListener("click", async () => {
        const bibtex = decodeURIComponent(link.href.slice(link.href.indexOf(",") + 1));
        if (!(await copy(bibtex))) return link.click();
        // The same width, so that the lines around it stay where they are.
        button.style.minWidth = `${button.getBoundingClientRect().width}px`;
        button.setAttribute("aria-live", "polite");
        button.textContent = link.dataset.copied;
        setTimeout(() => (button.textContent = link.dataset.copy), COPIED_DELAY);
      });
      link.replaceWith(button);
    }
  }

  if (wantsPreviews) enablePreviews();
  enableCopyButtons();
})();

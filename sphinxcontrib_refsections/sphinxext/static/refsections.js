/* Previews of cited entries, and "copy BibTeX" buttons. The pages work without this script. */
(() => {
  "use strict";

  const CITATION = "a.refsections-link, a.refsections-mark";
  const MARGIN = 8;
  const OPEN_DELAY = 120;
  const CLOSE_DELAY = 250;
  const wantsPreviews = document.currentScript.dataset.previews !== "off";

  /** A copy of the formatted entry or footnote that a link leads to, or null. */
  function contentFor(link) {
    const href = link.getAttribute("href");
    const paragraph = document.createElement("p");
    const sources = document.querySelectorAll("template.refsections-preview-source");
    const source = Array.from(sources).find((template) => template.dataset.href === href);
    const onPage = href.startsWith("#") && document.getElementById(decodeURIComponent(href.slice(1)));
    const text = source?.content ?? (onPage && onPage.querySelector("p"));
    if (!text) return null;
    paragraph.append(...text.cloneNode(true).childNodes);
    paragraph.querySelectorAll("[id]").forEach((element) => element.removeAttribute("id"));
    return paragraph;
  }

  function opaqueBackgroundOf(element) {
    for (; element; element = element.parentElement) {
      const color = getComputedStyle(element).backgroundColor;
      if (!/^transparent$|^rgba\(.*, 0(\.\d+)?\)$|\/ 0(\.\d+)?\)$/.test(color)) return color;
    }
    return "Canvas";
  }

  class Preview {
    box = null;
    link = null;
    timer = 0;

    open(link) {
      clearTimeout(this.timer);
      if (link === this.link) return true;
      this.close();
      const content = contentFor(link);
      if (!content) return false;
      const box = document.createElement("span");
      box.className = "refsections-preview";
      box.id = "refsections-preview";
      box.setAttribute("role", "tooltip");
      box.append(content);
      const text = link.closest("p, li, td, th, dd, dt, figcaption, caption, div, section");
      const page = getComputedStyle(text);
      box.style.setProperty("--refsections-page-background", opaqueBackgroundOf(text));
      box.style.setProperty("--refsections-page-color", page.color);
      box.style.fontFamily = page.fontFamily;
      // Next to the link, so that Tab goes on into the entry's links.
      link.after(box);
      // The top layer escapes whatever clips or covers its place in the page.
      if (box.showPopover) {
        box.popover = "manual";
        box.showPopover();
      }
      link.setAttribute("aria-describedby", box.id);
      this.hideTitle(link);
      Object.assign(this, { box, link });
      this.place();
      if (box.querySelector(".math:not(:has(mjx-container))")) {
        window.MathJax?.typesetPromise?.([box]).then(() => this.place());
      }
      return true;
    }

    close() {
      clearTimeout(this.timer);
      const { box, link } = this;
      if (!box) return;
      this.box = this.link = null;
      link.removeAttribute("aria-describedby");
      if (link.dataset.title) link.title = link.dataset.title;
      delete link.dataset.title;
      box.remove();
    }

    /** The browser's own tooltip would cover the preview. */
    hideTitle(link) {
      if (link.title) link.dataset.title = link.title;
      link.removeAttribute("title");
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
      const { clientWidth: width, clientHeight: height } = document.documentElement;
      const anchor = this.link.getBoundingClientRect();
      if (anchor.bottom < 0 || anchor.top > height) return this.close();
      const style = this.box.style;
      Object.assign(style, { left: "0", top: "0", maxHeight: "" });
      const size = this.box.getBoundingClientRect();
      const roomBelow = height - anchor.bottom - 2 * MARGIN;
      const roomAbove = anchor.top - 2 * MARGIN;
      const below = size.height <= roomBelow || roomBelow >= roomAbove;
      const shown = Math.min(size.height, below ? roomBelow : roomAbove);
      if (shown < size.height) style.maxHeight = `${shown}px`;
      style.top = `${below ? anchor.bottom + MARGIN / 2 : anchor.top - MARGIN / 2 - shown}px`;
      style.left = `${Math.max(MARGIN, Math.min(anchor.left - MARGIN, width - size.width - MARGIN))}px`;
    }
  }

  function enablePreviews() {
    const preview = new Preview();
    const citationAt = ({ target }) => (preview.box?.contains(target) ? null : target.closest?.(CITATION));
    let touching = false;
    let openBeforeTouch = null;
    let dismissed = null;

    document.addEventListener("pointerover", (event) => {
      if (event.pointerType === "touch") return;
      const link = citationAt(event);
      if (preview.holds(event.target)) clearTimeout(preview.timer);
      else if (link) preview.later(() => preview.open(link), OPEN_DELAY);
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
      if (link && link !== dismissed) preview.open(link);
      else if (!preview.holds(event.target)) preview.close();
      dismissed = null;
    });
    // The first tap shows the entry, and the second follows the link. Capturing goes before themes' scripts.
    const onClick = (event) => {
      const link = citationAt(event);
      if (!link) return;
      if (touching && link !== openBeforeTouch && preview.open(link)) {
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
      if (preview.box?.contains(document.activeElement)) {
        dismissed = preview.link;
        preview.link.focus();
      }
      preview.close();
    });
    addEventListener("scroll", (event) => preview.holds(event.target) || preview.place(), true);
    addEventListener("resize", () => preview.place());
  }

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      return false; // No clipboard on plain http, or no permission.
    }
  }

  function enableCopyButtons() {
    for (const details of document.querySelectorAll("details.refsections-bibtex")) {
      const label = details.querySelector("summary").textContent;
      const source = details.querySelector("pre");
      const button = document.createElement("button");
      Object.assign(button, { type: "button", className: "refsections-copy", textContent: label });
      button.setAttribute("aria-live", "polite");
      button.addEventListener("click", async () => {
        if (await copy(source.textContent)) {
          button.textContent = details.dataset.copied;
          setTimeout(() => (button.textContent = label), 1500);
        } else {
          button.hidden = true;
          Object.assign(details, { hidden: false, open: true });
          getSelection().selectAllChildren(source);
        }
      });
      details.hidden = true;
      details.before(button);
    }
  }

  if (wantsPreviews) enablePreviews();
  enableCopyButtons();
})();

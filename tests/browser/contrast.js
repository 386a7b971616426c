// Contrast takes most of axe's time and depends on style alone, so it is measured once for each style.
;(() => {
  const backgrounds = new Map()
  const styles = new Set()
  const isText = node => node.nodeType === Node.TEXT_NODE && /[\p{L}\d]/u.test(node.data)
  for (const element of document.querySelectorAll("*")) {
    const { color, fontSize, fontWeight, background, opacity } = getComputedStyle(element)
    backgrounds.set(element, `${backgrounds.get(element.parentElement)} ${element.localName} ${background} ${opacity}`)
    const style = [backgrounds.get(element), color, fontSize, fontWeight, element.type, element.disabled].join()
    const hasText = element.matches("input, select, textarea") || [...element.childNodes].some(isText)
    const box = element.getBoundingClientRect()
    const isFirst = hasText && box.width > 1 && box.right <= innerWidth && !styles.has(style)
    element.toggleAttribute("data-contrast", isFirst)
    if (isFirst) styles.add(style)
  }
  axe.configure({ rules: [{ id: "color-contrast", selector: "[data-contrast]" }] })
})()

// Runs axe. Contrast takes most of its time and depends on style alone, so it is measured once for each style.
async stylesThatPassed => {
  const backgrounds = new Map()
  const passed = new Set(stylesThatPassed.split("\n"))
  const styles = new Set()
  const isText = node => node.nodeType === Node.TEXT_NODE && /[\p{L}\d]/u.test(node.data)
  for (const element of document.querySelectorAll("*")) {
    const { color, fontSize, fontWeight, backgroundColor, backgroundImage, opacity } = getComputedStyle(element)
    const behind = [backgrounds.get(element.parentElement), element.localName, backgroundColor, backgroundImage, opacity].join()
    backgrounds.set(element, behind)
    const style = [behind, color, fontSize, fontWeight, element.type, element.disabled].join()
    const hasText = element.matches("input, select, textarea") || [...element.childNodes].some(isText)
    const box = element.getBoundingClientRect()
    const isFirst = hasText && box.width > 1 && box.right <= innerWidth && !styles.has(style) && !passed.has(style)
    element.toggleAttribute("data-contrast", isFirst)
    if (isFirst) styles.add(style)
  }
  axe.configure({ rules: [{ id: "color-contrast", selector: "[data-contrast]" }] })
  const { violations } = await axe.run({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } })
  return { violations, styles: [...styles] }
}

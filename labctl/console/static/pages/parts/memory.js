// What this browser remembers. It is a convenience, so storage that is full, barred or damaged is no error.

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`labctl.${key}`)) ?? {};
  } catch {
    return {};
  }
}

export function remember(key, values) {
  try {
    localStorage.setItem(`labctl.${key}`, JSON.stringify(values));
  } catch {
    // The values are typed again next time.
  }
}

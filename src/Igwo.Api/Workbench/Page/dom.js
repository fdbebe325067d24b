export const find = (selector, within = document) => within.querySelector(selector);

export const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];

// Children that are strings become text, never markup.
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Says at the top of the page what went wrong. No message hides the last one.
export function complain(message) {
  find("#trouble").textContent = message ?? "";
  find("#trouble").hidden = !message;
}

// Wraps a handler, so that its failure is shown and not lost.
export const guarded = handler => async event => {
  try {
    await handler(event);
  } catch (failure) {
    complain(failure.message);
  }
};

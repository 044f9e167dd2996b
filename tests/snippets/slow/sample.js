// Slow patterns in each kind of literal, run on every short text.
const path = /^(?:[a1]+\/?)*$/i;
const quoted = new RegExp('^"(?:[^"\\\\]+|\\\\.)*"$');
const joined = new RegExp("^(?:\\d+" + /* a number */ ")+,$");
const raw = new RegExp(String.raw`^(?:\w|\d)+$`);

function tryAll(text) {
  console.log(JSON.stringify([path.exec(text), quoted.exec(text), joined.exec(text), raw.exec(text)]));
  if (text.length < 4) for (const letter of 'a1, "\\/') tryAll(text + letter);
}
tryAll("");
console.log("done");

// Answers requests with JavaScript's own RegExp. engines.py describes the lines.
"use strict";

function answer(call, flags, offset, pattern, subject, template) {
  const sticky = call === "prefix" ? "y" : "";
  const global = ["replace", "split"].includes(call) ? "" : "g";
  let regex;
  try {
    regex = new RegExp(pattern, flags + sticky + global + "d");
  } catch {
    return "error";
  }
  if (call === "split") return subject.split(regex).map(encode);
  if (call.startsWith("replace")) return [encode(subject.replace(regex, template))];
  regex.lastIndex = offset;
  const matches = call === "all" ? [...subject.matchAll(regex)] : [regex.exec(subject)];
  return matches.filter(Boolean).map((match) => [...match.indices]);
}

const encode = (text) => (text === undefined ? null : Buffer.from(text, "utf16le").toString("hex"));
const decode = (hex) => Buffer.from(hex, "hex").toString("utf16le");

console.log(process.versions.node);
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [call, flags, offset, ...texts] = line.split(",");
  try {
    console.log(JSON.stringify(answer(call, flags, Number(offset), ...texts.map(decode))));
  } catch {
    console.log('"gave up"');
  }
});

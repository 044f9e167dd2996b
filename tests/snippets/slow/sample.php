<?php
// Slow patterns in each kind of literal, run on every short text.
$try_all = function ($text) use (&$try_all) {
    preg_match('/^(\w+\s?)*$/', $text, $words);
    preg_match("~^\"(?:[^\"\\\\]+|\\\\.)*\"$~u", $text, $quoted);
    preg_match('/^(?:\d+' /* a number */ . ',?)*$/D', $text, $joined);
    preg_match(<<<'PATTERN'
        {^(?: [a1]+  # a name
              /?     # its end
          )*$}x
        PATTERN, $text, $spread);
    echo json_encode([$words, $quoted, $joined, $spread]), "\n";
    foreach (strlen($text) < 4 ? str_split('a1, "\\/') : [] as $letter) {
        $try_all($text . $letter);
    }
};
$try_all("");
echo "done\n";

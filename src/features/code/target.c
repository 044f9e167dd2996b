#include "src/features/code/target.h"

#include "src/source/uses.h"

#define COMMON (RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_UTF)
#define UNICODE_TEXT (RX_UTF | RX_UCP)
#define ASCII_CLASSES (RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW | RX_ASCII_POSIX)

static const Target javascript = {
    .language = SOURCE_JS,
    .flavor = "javascript",
    .stated = COMMON | RX_UNICODE | RX_UNICODE_SETS,
    .readings = {RX_UTF | RX_UNICODE},
    .reading_count = 1,
    .anchors_any_call = true,
    .template_style = {"$", '$', "$&", "$`", "$'", "$%u", "$%02u", "$<%.*s>", NULL},
    .forms =
        {
            .start = "const pattern = @P;\n"
                     "const text = @S;\n",
            .first = "const match = pattern.exec(text);\n"
                     "if (match) {\n"
                     "  console.log(match[0]);\n"
                     "}\n",
            .all = "for (const match of text.matchAll(pattern)) {\n"
                   "  console.log(match[0]);\n"
                   "}\n",
            .replace_first = "console.log(text.replace(pattern, @R));\n",
            .replace_all = "console.log(text.replace(pattern, @R));\n",
            .split = "for (const part of text.split(pattern)) {\n"
                     "  console.log(part ?? \"\");\n"
                     "}\n",
        },
};

static const Target python = {
    .language = SOURCE_PYTHON,
    .flavor = "python",
    .stated = COMMON | RX_EXTENDED | RX_ASCII | RX_BYTES,
    .readings = {RX_UTF, RX_UTF | RX_ASCII, RX_BYTES},
    .reading_count = 3,
    .flags = (const NamedFlag[]){{RX_ASCII, "re.ASCII"},
                                 {RX_CASELESS, "re.IGNORECASE"},
                                 {RX_MULTILINE, "re.MULTILINE"},
                                 {RX_DOTALL, "re.DOTALL"},
                                 {RX_EXTENDED, "re.VERBOSE"},
                                 {0}},
    .template_style = {"\\", '\\', "\\g<0>", NULL, NULL, "\\%u", "\\g<%u>", "\\g<%.*s>", NULL},
    .forms =
        {
            .start = "import re\n\n"
                     "pattern = re.compile(@P@F)\n"
                     "text = @S\n",
            .first = "match = pattern.@M(text)\n"
                     "if match:\n"
                     "    print(match[0])\n",
            .all = "for match in pattern.finditer(text):\n"
                   "    print(match[0])\n",
            .replace_first = "print(pattern.sub(@R, text, count=1))\n",
            .replace_all = "print(pattern.sub(@R, text))\n",
            .split = "for part in pattern.split(text):\n"
                     "    print(part or \"\")\n",
            .search = "search",
            .prefix = "match",
            .whole = "fullmatch",
        },
};

static const Target java = {
    .language = SOURCE_JAVA,
    .flavor = "java",
    .stated = COMMON | RX_EXTENDED | RX_UNICODE_CASE | RX_UCP | RX_UNIX_LINES | RX_LITERAL,
    .readings = {RX_UTF, RX_UTF | RX_UNICODE_CASE, UNICODE_TEXT, RX_UTF | RX_UNIX_LINES,
                 RX_UTF | RX_UNICODE_CASE | RX_UNIX_LINES, UNICODE_TEXT | RX_UNIX_LINES},
    .reading_count = 6,
    .flags = (const NamedFlag[]){{RX_CASELESS, "Pattern.CASE_INSENSITIVE"},
                                 {RX_UNICODE_CASE, "Pattern.UNICODE_CASE"},
                                 {RX_UCP, "Pattern.UNICODE_CHARACTER_CLASS"},
                                 {RX_MULTILINE, "Pattern.MULTILINE"},
                                 {RX_DOTALL, "Pattern.DOTALL"},
                                 {RX_UNIX_LINES, "Pattern.UNIX_LINES"},
                                 {RX_EXTENDED, "Pattern.COMMENTS"},
                                 {RX_LITERAL, "Pattern.LITERAL"},
                                 {0}},
    /* A backslash keeps a digit from joining the number. */
    .template_style = {"$\\", '\\', "$0", NULL, NULL, "$%u", "$%u\\", "${%.*s}", NULL},
    .forms =
        {
            .start = "import java.util.regex.*;\n\n"
                     "class Snippet {\n"
                     "    public static void main(String[] args) {\n"
                     "        Pattern pattern = Pattern.compile(@P@F);\n"
                     "        String text = @S;\n",
            .first = "        Matcher matcher = pattern.matcher(text);\n"
                     "        if (matcher.@M()) {\n"
                     "            System.out.println(matcher.group());\n"
                     "        }\n",
            .all = "        Matcher matcher = pattern.matcher(text);\n"
                   "        while (matcher.find()) {\n"
                   "            System.out.println(matcher.group());\n"
                   "        }\n",
            .replace_first =
                "        System.out.println(pattern.matcher(text).replaceFirst(@R));\n",
            .replace_all = "        System.out.println(pattern.matcher(text).replaceAll(@R));\n",
            .split = "        for (String part : pattern.split(text)) {\n"
                     "            System.out.println(part);\n"
                     "        }\n",
            .end = "    }\n"
                   "}\n",
            .search = "find",
            .prefix = "lookingAt",
            .whole = "matches",
        },
};

/* What 10.42 understands also runs on the later versions that newer PHPs bring. */
static const Target php = {
    .language = SOURCE_PHP,
    .flavor = "pcre2-10.42",
    .stated = COMMON | RX_EXTENDED | RX_UCP | RX_DOLLAR_ENDONLY | RX_DUPNAMES | RX_UNGREEDY,
    .readings = {UNICODE_TEXT, 0, UNICODE_TEXT | RX_DOLLAR_ENDONLY, RX_DOLLAR_ENDONLY},
    .reading_count = 4,
    .has_byte_strings = true,
    .anchors_any_call = true,
    .template_style = {"$\\", '\\', "${0}", NULL, NULL, "$%u", "${%u}", NULL, NULL},
    .forms =
        {
            .start = "<?php\n"
                     "$pattern = @P;\n"
                     "$text = @S;\n",
            .first = "if (preg_match($pattern, $text, $match)) {\n"
                     "    echo $match[0], \"\\n\";\n"
                     "}\n",
            .all = "preg_match_all($pattern, $text, $matches, PREG_SET_ORDER);\n"
                   "foreach ($matches as $match) {\n"
                   "    echo $match[0], \"\\n\";\n"
                   "}\n",
            .replace_first = "echo preg_replace($pattern, @R, $text, 1), \"\\n\";\n",
            .replace_all = "echo preg_replace($pattern, @R, $text), \"\\n\";\n",
            .split = "foreach (preg_split($pattern, $text) as $part) {\n"
                     "    echo $part, \"\\n\";\n"
                     "}\n",
        },
};

static const Target perl = {
    .language = SOURCE_PERL,
    .flavor = "perl",
    .stated = COMMON | RX_EXTENDED | RX_EXTENDED_MORE | RX_NO_AUTO_CAPTURE | RX_UCP |
              ASCII_CLASSES | RX_CASELESS_RESTRICT,
    .readings = {RX_UTF, RX_UTF | ASCII_CLASSES, 0},
    .reading_count = 3,
    .has_byte_strings = true,
    .template_style = {"$@\\", '\\', "$&", "$`", "$'", "$%u", "${%u}", "$+{%.*s}", "[{-"},
    .forms =
        {
            .start = "my $pattern = @P;\n"
                     "my $text = @S;\n",
            .first = "if ($text =~ $pattern) {\n"
                     "    print \"$&\\n\";\n"
                     "}\n",
            .all = "while ($text =~ /$pattern/g) {\n"
                   "    print \"$&\\n\";\n"
                   "}\n",
            .replace_first = "print $text =~ s/$pattern/@R/r, \"\\n\";\n",
            .replace_all = "print $text =~ s/$pattern/@R/gr, \"\\n\";\n",
            .split = "for my $part (split $pattern, $text) {\n"
                     "    print $part // \"\", \"\\n\";\n"
                     "}\n",
        },
};

static const Target *target_at(size_t index)
{
    static const Target *const targets[] = {&javascript, &python, &java, &php, &perl};
    return index < RX_COUNT_OF(targets) ? targets[index] : NULL;
}

const Target *target_named(const char *name)
{
    SourceLanguage language = source_language_named(name);
    for (size_t i = 0; target_at(i); i++)
        if (target_at(i)->language == language)
            return target_at(i);
    return NULL;
}

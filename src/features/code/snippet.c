#include "src/features/code/snippet.h"

#include <stdio.h>

#include "src/base/text.h"
#include "src/source/write/literal.h"

static bool has(RxText text, char byte)
{
    return text.data && memchr(text.data, byte, text.length);
}

void snippet_write_literal(const Translation *translation, Buffer *out)
{
    const Question *question = &translation->question;
    RxOptionSet options = question->setup.options;
    SourceQuoting quoting = source_usual_quoting(translation->target->language, options);
    if (quoting.language == SOURCE_PYTHON && (options & RX_EXTENDED) &&
        has(question->pattern, '\n')) {
        memset(quoting.open, '"', 3);
        memset(quoting.close, '"', 3);
    }
    /* Without u, Perl reads a text by Unicode's rules only if it has a wide character. */
    if (quoting.language == SOURCE_PERL && (options & RX_UTF) && !(options & RX_ASCII_BSW))
        quoting.flags[0] = 'u';
    quoting = source_quoting_for_all(quoting, question->search.all && !question->split);
    source_write_literal(&quoting, question->pattern, options, out);
}

static void add_named_flags(const Translation *translation, Buffer *out)
{
    const char *separator = ", ";
    for (const NamedFlag *flag = translation->target->flags; flag->name; flag++)
        if (translation->question.setup.options & flag->option) {
            buffer_printf(out, "%s%s", separator, flag->name);
            separator = " | ";
        }
}

static void add_string(const Translation *translation, RxText text, Buffer *out)
{
    SourceLanguage language = translation->target->language;
    SourceQuoting quoting = {language, QUOTES_STRING, .open = "\"", .close = "\""};
    if (language == SOURCE_PHP || language == SOURCE_PERL) {
        quoting.interpolates = has(text, '\n');
        quoting.is_raw = !quoting.interpolates;
        quoting.open[0] = quoting.close[0] = quoting.is_raw ? '\'' : '"';
    } else if (language == SOURCE_PYTHON) {
        quoting.is_raw = has(text, '\\');
        snprintf(quoting.prefix, sizeof quoting.prefix, "%s%s", quoting.is_raw ? "r" : "",
                 translation->question.setup.options & RX_BYTES ? "b" : "");
    }
    source_write_string(&quoting, text, out);
}

/* Perl's template stands between slashes, and has its escapes already. */
static void add_perl_template(RxText text, Buffer *out)
{
    for (size_t at = 0; at < text.length; at++) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte == '\\' && at + 1 < text.length)
            buffer_add(out, (RxText){text.data + at++, 2});
        else if (byte == '\n')
            buffer_add_string(out, "\\n");
        else if (byte < ' ' || byte == 0x7F)
            buffer_printf(out, "\\x%02x", byte);
        else
            buffer_printf(out, byte == '/' || byte == '\\' ? "\\%c" : "%c", byte);
    }
}

static void add_form(const Translation *translation, const char *form, RxText subject, Buffer *out)
{
    const Question *question = &translation->question;
    const SnippetForms *forms = &translation->target->forms;
    for (; form && *form; form++) {
        if (*form != '@') {
            buffer_add_byte(out, *form);
            continue;
        }
        form++;
        if (*form == 'P')
            snippet_write_literal(translation, out);
        else if (*form == 'F')
            add_named_flags(translation, out);
        else if (*form == 'M')
            buffer_add_string(out, question->setup.options & RX_ENDANCHORED ? forms->whole
                                   : question->setup.options & RX_ANCHORED  ? forms->prefix
                                                                            : forms->search);
        else if (*form == 'R' && translation->target->language == SOURCE_PERL)
            add_perl_template(question->replacement, out);
        else
            add_string(translation, *form == 'R' ? question->replacement : subject, out);
    }
}

void snippet_write(const Translation *translation, RxText subject, Buffer *out)
{
    const Question *question = &translation->question;
    const SnippetForms *forms = &translation->target->forms;
    bool all = question->search.all;
    if (translation->target->language == SOURCE_PERL && (question->setup.options & RX_UTF) &&
        !(text_is_ascii(question->pattern) && text_is_ascii(subject) &&
          text_is_ascii(question->replacement)))
        buffer_add_string(out, "use utf8;\nuse open qw(:std :utf8);\n\n");
    add_form(translation, forms->start, subject, out);
    add_form(translation,
             question->split              ? forms->split
             : question->replacement.data ? (all ? forms->replace_all : forms->replace_first)
             : all                        ? forms->all
                                          : forms->first,
             subject, out);
    add_form(translation, forms->end, subject, out);
}

#include "src/source/wrapping.h"

#include "src/base/memory.h"
#include "src/source/languages.h"

static void keep(RxText pasted, RxSpan span, Unwrapped *out)
{
    PUSH(&out->kept, span);
    buffer_add(&out->code, rx_text_slice(pasted, span));
}

/* Narrows the scanner to what is between the fences, if there are any. */
static void enter_fences(Scanner *in)
{
    Scanner inside = *in;
    scanner_take_while(&inside, is_space);
    if (!scanner_take(&inside, "```") || !scanner_skip_past(&inside, "\n"))
        return;
    in->at = inside.at;
    scanner_skip_to(&inside, "```");
    in->text.length = inside.at;
}

/* ---- Commands ---- */

static bool is_option_byte(char byte)
{
    return !is_space(byte) && byte != '\'';
}

/* Up to the next pipe. With any of the others it is rather code that has a command in a string. */
static bool is_command_byte(char byte)
{
    return !is_one_of(byte, "|(;`");
}

/* The interpreter and its options, up to the quote that opens the program. */
static bool take_interpreter(Scanner *in, const char *interpreters)
{
    scanner_skip_blanks(in);
    scanner_take(in, "$ ");
    RxText name = scanner_take_while(in, is_letter);
    if (name.length == 0 || !text_is_any(name, interpreters))
        return false;
    scanner_take_while(in, is_digit);
    size_t options = 0;
    for (; scanner_skip_blanks(in) > 0 && scanner_take(in, "-"); options++)
        scanner_take_while(in, is_option_byte);
    return options > 0 && scanner_take(in, "'");
}

static bool find_program(Scanner in, const char *interpreters, RxSpan *program)
{
    while (!take_interpreter(&in, interpreters)) {
        scanner_take_while(&in, is_command_byte);
        if (!scanner_take(&in, "|"))
            return false;
    }
    uint32_t start = in.at;
    if (!scanner_skip_to(&in, "'"))
        return false;
    *program = scanner_since(&in, start);
    scanner_skip(&in, 1);
    /* Otherwise the shell joins more to it, or another option may hold more of the program. */
    return (scanner_done(&in) || is_space(scanner_peek(&in, 0))) && !scanner_skip_to(&in, "'");
}

/* ---- Prompts ---- */

/* IPython's `In [3]:` and `Out[3]:`. */
static bool take_numbered(Scanner *in, const char *start)
{
    return scanner_take(in, start) && scanner_take_while(in, is_digit).length > 0 &&
           scanner_take(in, "]:");
}

static bool take_prompt(Scanner *in, bool may_continue)
{
    Scanner after = *in;
    scanner_skip_blanks(&after);
    bool is_prompt =
        scanner_take(&after, ">>>") || take_numbered(&after, "In [") ||
        (may_continue && (scanner_take(&after, "...:") || scanner_take(&after, "...")));
    scanner_take(&after, " ");
    if (is_prompt)
        *in = after;
    return is_prompt;
}

static void keep_session(Scanner in, Unwrapped *out)
{
    while (!scanner_done(&in)) {
        bool is_answer =
            !take_prompt(&in, true) && take_numbered(&(Scanner){in.text, in.at}, "Out[");
        uint32_t start = in.at;
        scanner_skip_past(&in, "\n");
        if (!is_answer)
            keep(in.text, scanner_since(&in, start), out);
    }
}

void wrapping_remove(SourceLanguage language, RxText pasted, Unwrapped *out)
{
    Scanner in = {pasted, 0};
    RxSpan program;
    enter_fences(&in);
    Scanner first = in;
    scanner_take_while(&first, is_space);
    if (find_program(in, language_of(language)->interpreters, &program))
        keep(pasted, program, out);
    else if (language == SOURCE_PYTHON && take_prompt(&first, false))
        keep_session(in, out);
    else
        keep(pasted, (RxSpan){in.at, (uint32_t)in.text.length}, out);
}

/* Between two stretches, an end belongs to the first. */
static uint32_t origin_of(const Unwrapped *unwrapped, uint32_t offset, bool is_end)
{
    for (size_t i = 0; i < unwrapped->kept.count; i++) {
        RxSpan span = unwrapped->kept.items[i];
        if (offset < span.end - span.start + is_end || i + 1 == unwrapped->kept.count)
            return RX_MIN(span.start + offset, span.end);
        offset -= span.end - span.start;
    }
    return 0;
}

RxSpan wrapping_origin(const Unwrapped *unwrapped, RxSpan in_code)
{
    return (RxSpan){origin_of(unwrapped, in_code.start, false),
                    origin_of(unwrapped, in_code.end, in_code.end > in_code.start)};
}

void wrapping_free(Unwrapped *unwrapped)
{
    buffer_free(&unwrapped->code);
    free(unwrapped->kept.items);
}

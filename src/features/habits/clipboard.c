#include "src/features/habits/clipboard.h"

#include "src/debugger/item.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/panes/results.h"
#include "src/panes/views.h"
#include "src/source/uses.h"
#include "src/source/write/literal.h"

/* In base64 this is the megabyte beyond which terminals drop the sequence without a word. */
#define MOST_COPIED_BYTES 750000

static void add_base64(Buffer *out, RxText text)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < text.length; at += 3) {
        size_t count = RX_MIN(text.length - at, (size_t)3);
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (i < count ? (uint8_t)text.data[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            buffer_add(out, (RxText){i <= count ? &DIGITS[bits >> (18 - 6 * i) & 63] : "=", 1});
    }
}

/* Each appends its text, or returns why there is none. */
typedef const char *Taker(Debugger *debugger, Buffer *out);

static const char *take_pattern(Debugger *debugger, Buffer *out)
{
    buffer_add(out, debugger->source);
    return debugger->has_pattern ? NULL : "there is no pattern yet";
}

/* PHP is where most people write PCRE's patterns. */
static SourceLanguage language_of(const RxFlavor *flavor)
{
    SourceLanguage language = source_language_named(rx_flavor_name(flavor));
    return language == SOURCE_NONE ? SOURCE_PHP : language;
}

static const char *take_literal(Debugger *debugger, Buffer *out)
{
    const Settings *settings = &debugger->settings;
    if (!debugger->has_pattern)
        return "there is no pattern yet";
    RxOptionSet options = settings_options(settings);
    SourceQuoting quoting = settings->quoting;
    if (quoting.language == SOURCE_NONE)
        quoting = source_usual_quoting(language_of(settings->flavor), options);
    quoting = source_quoting_for_all(quoting, settings->all);
    if (source_write_literal(&quoting, debugger->source, options, out))
        return NULL;
    return "this pattern has no literal; `code LANGUAGE` writes it as source code";
}

static const char *take_match(Debugger *debugger, Buffer *out)
{
    if (debugger_summary(debugger)->match_count == 0)
        debugger_record(debugger, RX_TO_THE_END);
    if (debugger_summary(debugger)->match_count == 0)
        return "there is no match";
    size_t index = view_current_match(debugger);
    RxSpan span = rx_trace_match(debugger_trace(debugger), index)[0];
    buffer_add(out, subject_slice(debugger_subject(debugger), span));
    return NULL;
}

static const char *take_subject(Debugger *debugger, Buffer *out)
{
    buffer_add(out, debugger_subject(debugger));
    return NULL;
}

static const char *take_result(Debugger *debugger, Buffer *out)
{
    if (!results_rewrite(debugger))
        return "there is no replacement and no split";
    results_finish(debugger);
    const Outcome *outcome = results_outcome(debugger);
    if (!outcome || !outcome_ran(outcome))
        return "there is no result, because of an error";
    buffer_add(out, buffer_text(&outcome->replaced));
    for (size_t i = 0; i < outcome->parts.count; i++) {
        if (outcome_part(outcome, i).data)
            buffer_add(out, outcome_part(outcome, i));
        buffer_add_byte(out, '\n');
    }
    return NULL;
}

static const struct {
    const char *name;
    Taker *take;
} CHOICES[] = {{"pattern", take_pattern},
               {"literal", take_literal},
               {"match", take_match},
               {"subject", take_subject},
               {"result", take_result}};

static Status send_to_terminal(Call *call, const char *name, RxText text)
{
    if (text.length > MOST_COPIED_BYTES)
        return call_fail(call, "the %s is too long to copy: the limit is %s bytes", name,
                         number_text(MOST_COPIED_BYTES).text);
    Buffer sequence = {0};
    buffer_add_string(&sequence, "\033]52;c;");
    add_base64(&sequence, text);
    buffer_add_byte(&sequence, '\a');
    fputs(sequence.data, stdout);
    fflush(stdout);
    buffer_free(&sequence);
    SAY(call->out, "Sent the {} to the clipboard: {}", as_words(name),
        text.length > 0 ? as_code(text) : as_words("it is empty"));
    page_end_wrapped(call->out, 2);
    return STATUS_OK;
}

Status clipboard_command(Call *call)
{
    RxText word = rx_text(call->operand_count > 0 ? call->operands[0] : CHOICES[0].name);
    size_t i = 0;
    while (i < RX_COUNT_OF(CHOICES) && !word_begins(word, CHOICES[i].name))
        i++;
    if (i == RX_COUNT_OF(CHOICES))
        return call_fail(call, "`copy` takes one of these: " CLIPBOARD_CHOICES);
    if (!call->console->in_tui && !call->console->interactive)
        return call_fail(call, "`copy` needs a terminal");
    Buffer text = {0};
    const char *obstacle = CHOICES[i].take(call->debugger, &text);
    Status status = obstacle ? call_fail(call, "%s", obstacle)
                             : send_to_terminal(call, CHOICES[i].name, buffer_text(&text));
    buffer_free(&text);
    return status;
}

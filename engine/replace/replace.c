#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/compile/pattern.h"
#include "engine/replace/template.h"

static RxStatus check_template(RxText text, bool utf, RxError *error)
{
    if (text.length > RX_MAX_SUBJECT)
        return rx_error_set(error, RX_BAD_TEMPLATE, (RxSpan){0, 0},
                            "the replacement is longer than the limit of 1 GiB");
    uint32_t valid = (uint32_t)(utf ? rx_utf8_valid_length(text) : text.length);
    if (valid < text.length)
        return rx_error_set(error, RX_BAD_TEMPLATE, (RxSpan){valid, valid + 1},
                            "the replacement is not valid UTF-8");
    return RX_OK;
}

static void copy_subject(const RxTemplate *reader, uint32_t from, size_t to)
{
    rx_output_span(reader->output, reader->subject, (RxSpan){from, (uint32_t)to});
}

static bool expand(RxTemplate *reader)
{
    reader->at = 0;
    if (reader->perl)
        return rx_expand_perl(reader);
    if (RX_HAS(reader->flavor, TEMPLATE_FORGIVES_DOLLARS))
        return rx_expand_javascript(reader);
    if (RX_HAS(reader->flavor, TEMPLATE_HAS_NO_DOLLARS))
        return rx_expand_python(reader);
    if (RX_HAS(reader->flavor, TEMPLATE_BACKSLASH_QUOTES))
        return rx_expand_java(reader);
    return rx_expand_pcre2(reader);
}

/* Python reads a template before it searches. */
static bool passes_early_reading(RxTemplate reader)
{
    RxOutput nowhere = {.status = RX_STOPPED};
    reader.output = &nowhere;
    reader.match = &(RxMatch){0};
    return !RX_HAS(reader.flavor, TEMPLATE_HAS_NO_DOLLARS) || rx_expand_python(&reader);
}

static RxStatus replace_matches(RxMatcher *matcher, RxTemplate reader, bool all)
{
    if (!passes_early_reading(reader))
        return RX_BAD_TEMPLATE;
    RxOutput *output = reader.output;
    RxMatch match;
    reader.match = &match;
    bool found = false;
    uint32_t copied = 0;
    while ((all || !found) && output->status == RX_OK) {
        RxStatus status = rx_matcher_next(matcher, &match, reader.error);
        if (status == RX_NO_MATCH)
            break;
        if (status != RX_OK)
            return status;
        RxSpan span = match.groups[0];
        if (span.start < copied || span.start > span.end)
            return rx_error_set(reader.error, RX_RUN_ERROR, (RxSpan){0, 0},
                                "\\K moved the start of a match past its end, or into the match "
                                "before it, so there is nothing to replace");
        copy_subject(&reader, copied, span.start);
        if (!expand(&reader))
            return RX_BAD_TEMPLATE;
        if (!RX_HAS(reader.flavor, TEMPLATE_CASE_LASTS))
            output->next.on = output->rest.on = false;
        copied = span.end;
        found = true;
    }
    copy_subject(&reader, copied, reader.subject.length);
    if (output->status == RX_MEMORY_LIMIT)
        return rx_error_set(reader.error, RX_MEMORY_LIMIT, (RxSpan){0, 0},
                            "the new text would be larger than the memory limit of %zu bytes",
                            output->limit);
    if (output->status != RX_OK || !RX_PUSH(&output->bytes, '\0'))
        return rx_error_no_memory(reader.error);
    return found ? RX_OK : RX_NO_MATCH;
}

RxStatus rx_replace(const RxPattern *pattern, RxText subject, const RxSearch *search,
                    RxText replacement, char **result, size_t *length, RxError *error)
{
    *result = NULL;
    *length = 0;
    RxError unreported;
    error = error ? error : &unreported;
    const RxTree *tree = rx_pattern_tree(pattern);
    RxStatus status = check_template(replacement, tree->options & RX_UTF, error);
    if (status != RX_OK)
        return status;
    RxMatcher *matcher = rx_matcher_new(pattern, subject, search, error);
    if (!matcher)
        return error->status;

    RxOutput output = {
        .limit = search && search->max_memory ? search->max_memory : RX_DEFAULT_MAX_MEMORY,
        .rules = {tree->options & (RX_UTF | RX_UCP), tree->tables, &tree->flavor},
        .halves = pattern->facts.features.halves,
    };
    bool perl = RX_HAS(&tree->flavor, TEMPLATE_INTERPOLATES);
    RxTemplate reader = {
        .pattern = pattern,
        .flavor = &tree->flavor,
        .utf = tree->options & RX_UTF,
        .extended = tree->options & RX_SUBSTITUTE_EXTENDED,
        .perl = perl,
        .subject = subject,
        .text = replacement,
        .output = &output,
        .error = error,
        .end = (uint32_t)replacement.length,
    };
    status = replace_matches(matcher, reader, search && search->all);
    rx_matcher_free(matcher);
    if (status != RX_OK && status != RX_NO_MATCH) {
        free(output.bytes.items);
        return status;
    }
    *result = output.bytes.items;
    *length = output.bytes.count - 1;
    return status;
}

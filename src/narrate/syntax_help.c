#include "src/narrate/syntax_help.h"

#include <ctype.h>

#include "src/examples/outcome.h"
#include "src/input/escapes.h"
#include "src/narrate/describe.h"
#include "src/page/say.h"

static const SyntaxTopic topics[] = {
#include "src/narrate/syntax_topics.def"
};

typedef struct {
    const char *of; /* the topic's form */
    RxTrait trait;
    bool with;
    const char *form, *title, *text, *pattern, *subject, *match;
    bool refuses; /* the example has no match */
    RxOptionSet options;
} Variant;

static const Variant variants[] = {
#define WITH(constant) .trait = RX_TRAIT_##constant, .with = true
#define WITHOUT(constant) .trait = RX_TRAIT_##constant
#include "src/narrate/syntax_variants.def"
};

const SyntaxTopic *syntax_topic_at(size_t index)
{
    return index < RX_COUNT_OF(topics) ? &topics[index] : NULL;
}

static bool key_fits(RxText key, RxText text)
{
    if (isalpha((unsigned char)key.data[0]))
        return key.length == text.length && strncasecmp(key.data, text.data, key.length) == 0;
    return key.length <= text.length && memcmp(key.data, text.data, key.length) == 0;
}

const SyntaxTopic *syntax_topic_find(RxText text)
{
    /* What makes {2,5}? lazy comes at its end. */
    if (text.length > 2 && text.data[0] == '{' && text.data[text.length - 2] == '}')
        text = (RxText){text.data + text.length - 2, 2};
    const SyntaxTopic *best = NULL;
    size_t longest = 0;
    for (const SyntaxTopic *topic = topics; topic < topics + RX_COUNT_OF(topics); topic++) {
        for (const char *at = topic->keys; *at; at += strspn(at, " ")) {
            RxText key = {at, strcspn(at, " ")};
            if (key.length > longest && key_fits(key, text)) {
                best = topic;
                longest = key.length;
            }
            at += key.length;
        }
    }
    return best;
}

/* ---- A topic in a flavor ---- */

static const Variant *variant_of(const char *form, const RxFlavor *flavor)
{
    for (const Variant *row = variants; row < variants + RX_COUNT_OF(variants); row++) {
        if (strcmp(row->of, form) == 0 && (flavor->traits[row->trait] != 0) == row->with)
            return row;
    }
    return NULL;
}

const char *syntax_variant_at(size_t index, const RxFlavor *flavor, bool *applies)
{
    if (index >= RX_COUNT_OF(variants))
        return NULL;
    *applies = variant_of(variants[index].of, flavor) == &variants[index];
    return variants[index].of;
}

static const char *either(const char *first, const char *second)
{
    return first ? first : second;
}

static void apply_variant(SyntaxEntry *entry, const Variant *variant)
{
    SyntaxTopic *topic = &entry->topic;
    topic->form = either(variant->form, topic->form);
    topic->title = either(variant->title, topic->title);
    topic->text = either(variant->text, topic->text);
    topic->pattern = either(variant->pattern, topic->pattern);
    topic->subject = either(variant->subject, topic->subject);
    topic->match = variant->refuses ? NULL : either(variant->match, topic->match);
    entry->options = variant->options;
}

SyntaxEntry syntax_entry(const SyntaxTopic *topic, const RxFlavor *flavor)
{
    SyntaxEntry entry = {*topic, .flavor = flavor};
    if (variant_of(topic->form, flavor))
        apply_variant(&entry, variant_of(topic->form, flavor));
    Buffer subject = {0};
    input_unescape(rx_text(entry.topic.subject), false, &subject, &entry.error);
    Question question = {rx_text(entry.topic.pattern),
                         .setup = {flavor, .options = entry.options | RX_UTF}};
    Outcome outcome = outcome_find(&question, buffer_text(&subject));
    entry.error = outcome_ran(&outcome) ? (RxError){0} : outcome.error;
    entry.exists = entry.topic.match
                       ? outcome.status == RX_OK &&
                             rx_text_equal(outcome_text(&outcome, 0, 0), rx_text(entry.topic.match))
                       : outcome.status == RX_NO_MATCH;
    outcome_free(&outcome);
    buffer_free(&subject);
    return entry;
}

/* ---- Drawing ---- */

static void draw_index(Page *page, const RxFlavor *flavor)
{
    size_t first_line = page_line_count(page), missing = 0;
    const char *section = "";
    for (size_t i = 0; i < RX_COUNT_OF(topics); i++) {
        SyntaxEntry entry = syntax_entry(&topics[i], flavor);
        missing += !entry.exists;
        if (!entry.exists)
            continue;
        if (strcmp(topics[i].section, section) != 0) {
            section = topics[i].section;
            page_gap(page);
            page_add(page, ROLE_HEADING, section);
            page_end_line(page);
        }
        page_printf(page, ROLE_CODE, "  %s", entry.topic.form);
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_PLAIN, entry.topic.title);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    page_gap(page);
    SAY(page,
        "That is the {} flavor; others have {} more. For more on any, with an example: `help (?=` "
        "or `help \\b`.",
        as_words(rx_flavor_name(flavor)), as_number(missing));
    page_end_wrapped(page, 0);
}

/* Under another title, the same notation is another construct. */
static RxFlavorList flavors_where(const SyntaxTopic *topic, const char *title, bool exists)
{
    bool chosen[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++) {
        SyntaxEntry entry = syntax_entry(topic, rx_flavor_at(i));
        chosen[i] = (entry.exists && strcmp(entry.topic.title, title) == 0) == exists;
    }
    return rx_flavors_listed(chosen);
}

static void draw_absence(Page *page, const SyntaxTopic *topic, const SyntaxEntry *own)
{
    page_printf(page, ROLE_WARNING, "The %s flavor does not have this",
                rx_flavor_name(own->flavor));
    if (own->error.status == RX_OK)
        SAY(page, ", and reads {} as something else without an error",
            as_whole_code(rx_text(own->topic.pattern)));
    SAY(page, ". It is in {}.", as_words(flavors_where(topic, topic->title, true).text));
    page_end_wrapped(page, 0);
    if (own->error.hint[0])
        page_paragraph(page, ROLE_PLAIN, "hint: %s", own->error.hint);
    page_gap(page);
}

static void draw_example(Page *page, const SyntaxEntry *entry)
{
    const SyntaxTopic *topic = &entry->topic;
    SAY(page, "Example: {}", as_whole_code(rx_text(topic->pattern)));
    if (entry->options)
        SAY(page, ", with {},", as_words(first_option(entry->options)->name));
    say(page, " on ");
    page_printf(page, ROLE_QUOTED, "\"%s\"", topic->subject);
    SAY(page, topic->match ? " matches {}." : " does not match.",
        as_quoted(rx_text(either(topic->match, ""))));
    page_end_wrapped(page, 2);
}

static void draw_commands(Page *page, const SyntaxEntry *entry, const RxFlavor *current)
{
    const SyntaxTopic *topic = &entry->topic;
    const char *flavor = rx_flavor_name(entry->flavor),
               *option = first_option(entry->options)->name;
    say(page, "To step through it from the shell:");
    page_end_line(page);
    page_add(page, ROLE_CODE, "  rxdbg debug");
    if (entry->flavor != rx_flavor_at(0) || entry->flavor != current)
        page_printf(page, ROLE_CODE, " --flavor %s", flavor);
    if (entry->options)
        page_printf(page, ROLE_CODE, " -o %s", option);
    page_printf(page, ROLE_CODE, "%s '%s' '%s'", strchr(topic->subject, '\\') ? " -e" : "",
                topic->pattern, topic->subject);
    page_end_wrapped(page, 0);
    say(page, "or at the prompt:");
    page_end_line(page);
    if (entry->flavor != rx_flavor_at(0) || entry->flavor != current)
        page_paragraph(page, ROLE_CODE, "  set flavor %s", flavor);
    if (entry->options)
        page_paragraph(page, ROLE_CODE, "  set %s on", option);
    page_paragraph(page, ROLE_CODE, "  pattern %s", topic->pattern);
    page_paragraph(page, ROLE_CODE, "  subject \"%s\"", topic->subject);
    page_paragraph(page, ROLE_CODE, "  trace");
}

static void draw_topic(Page *page, const SyntaxTopic *topic, const RxFlavor *flavor)
{
    SyntaxEntry own = syntax_entry(topic, flavor);
    SyntaxEntry shown =
        own.exists
            ? own
            : syntax_entry(topic, topic->flavor ? rx_flavor_named(topic->flavor) : rx_flavor_at(0));
    SAY(page, "{}  {}", as_styled(ROLE_CODE, shown.topic.form),
        as_styled(ROLE_HEADING, shown.topic.title));
    page_end_wrapped(page, 2);
    page_gap(page);
    if (!own.exists) {
        draw_absence(page, topic, &own);
        SAY(page, "In {}: ", as_words(rx_flavor_name(shown.flavor)));
    }
    say(page, shown.topic.text);
    page_end_wrapped(page, 0);
    page_gap(page);
    draw_example(page, &shown);
    RxFlavorList lacking = flavors_where(topic, shown.topic.title, false);
    if (own.exists && lacking.count > 0)
        page_paragraph(page, ROLE_PLAIN, "It is missing from %s.", lacking.text);
    page_gap(page);
    draw_commands(page, &shown, flavor);
}

bool view_syntax_help(Page *page, RxText topic, const RxFlavor *flavor)
{
    if (topic.length == 0 || key_fits(rx_text("syntax"), topic)) {
        draw_index(page, flavor);
        return true;
    }
    const SyntaxTopic *found = syntax_topic_find(topic);
    if (found)
        draw_topic(page, found, flavor);
    return found != NULL;
}

#include "src/narrate/syntax_help.h"

#include <ctype.h>

#include "engine/flavor/setup.h"
#include "src/page/say.h"

static const SyntaxTopic topics[] = {
#include "src/narrate/syntax_topics.def"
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

static void draw_index(Page *page)
{
    size_t first_line = page_line_count(page);
    for (size_t i = 0; i < RX_COUNT_OF(topics); i++) {
        if (i == 0 || strcmp(topics[i].section, topics[i - 1].section) != 0) {
            page_gap(page);
            page_add(page, ROLE_HEADING, topics[i].section);
            page_end_line(page);
        }
        page_printf(page, ROLE_CODE, "  %s", topics[i].form);
        page_end_cell(page, CELL_LEFT);
        page_add(page, ROLE_PLAIN, topics[i].title);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    page_gap(page);
    say(page, "For more on any of them, with an example: `help (?>` or `help \\b`.");
    page_end_wrapped(page, 0);
}

static void draw_flavors(Page *page, const SyntaxTopic *topic)
{
    const char *separator = "These flavors refuse the example: ";
    const RxFlavor *flavor;
    for (size_t i = 0; (flavor = rx_flavor_at(i)); i++) {
        RxSetup setup = {flavor, .options = RX_UTF & rx_flavor_option_set(flavor)};
        RxError error;
        RxPattern *pattern = rx_compile_with(rx_text(topic->pattern), &setup, &error);
        if (!pattern) {
            page_printf(page, ROLE_PLAIN, "%s%s", separator, rx_flavor_name(flavor));
            separator = ", ";
        }
        rx_pattern_free(pattern);
    }
    if (page_column(page) > 0) {
        say(page, ".");
        page_end_wrapped(page, 0);
    }
}

static void draw_example(Page *page, const SyntaxTopic *topic)
{
    bool escapes = strchr(topic->subject, '\\');
    SAY(page, "Example: {} on ", as_whole_code(rx_text(topic->pattern)));
    page_printf(page, ROLE_QUOTED, "\"%s\"", topic->subject);
    SAY(page, topic->match ? " matches {}." : " does not match.",
        as_quoted(rx_text(topic->match ? topic->match : "")));
    page_end_wrapped(page, 2);
    draw_flavors(page, topic);

    page_gap(page);
    say(page, "To step through it from the shell:");
    page_end_line(page);
    page_printf(page, ROLE_CODE, "  rxdbg debug%s%s%s '%s' '%s'", topic->flavor ? " --flavor " : "",
                topic->flavor ? topic->flavor : "", escapes ? " -e" : "", topic->pattern,
                topic->subject);
    page_end_wrapped(page, 0);
    say(page, "or at the prompt:");
    page_end_line(page);
    if (topic->flavor)
        page_paragraph(page, ROLE_CODE, "  set flavor %s", topic->flavor);
    page_paragraph(page, ROLE_CODE, "  pattern %s", topic->pattern);
    page_paragraph(page, ROLE_CODE, "  subject \"%s\"", topic->subject);
    page_paragraph(page, ROLE_CODE, "  trace");
}

bool view_syntax_help(Page *page, RxText topic)
{
    if (topic.length == 0 || key_fits(rx_text("syntax"), topic)) {
        draw_index(page);
        return true;
    }
    const SyntaxTopic *found = syntax_topic_find(topic);
    if (!found)
        return false;
    SAY(page, "{}  {}", as_styled(ROLE_CODE, found->form), as_styled(ROLE_HEADING, found->title));
    page_end_wrapped(page, 2);
    page_gap(page);
    say(page, found->text);
    page_end_wrapped(page, 0);
    page_gap(page);
    draw_example(page, found);
    return true;
}

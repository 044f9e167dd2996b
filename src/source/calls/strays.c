/* The mentions of a pattern that no call was followed back to. If a pattern goes to `match` and is
 * also put in a list or given to a function, `match` is not all that may run it: judged by that
 * call alone, it would be called linear, and patched with a fix that holds only there. */
#include "src/base/memory.h"
#include "src/source/calls/drafts.h"
#include "src/source/flow/names.h"
#include "src/source/flow/shapes.h"

/* It is declared, assigned, compared or a key, so that its value goes nowhere. */
static bool is_idle(const Reader *reader, Range path)
{
    const Tokens *tokens = reader->tokens;
    uint32_t before = path.first - 1;
    if (token_is(tokens, path.end, "= := => == != === !== is ( ? &&") ||
        token_is(tokens, before,
                 "== != === !== is ! not if let var my our global nonlocal del for as"))
        return true;
    if (bracket_kind(reader, token_at(tokens, path.first)->parent) == BRACKET_PARAMETERS)
        return !token_is(tokens, before, "=");
    if (token_is(tokens, path.end, ":"))
        return !token_is(tokens, before, "?");
    if (token_is(tokens, before, "(") && token_is(tokens, path.end, ")"))
        return token_is(tokens, before - 1, "if while defined isset");
    return reader_is(reader, SOURCE_JAVA) && token_kind(tokens, before) == TOKEN_WORD &&
           shape_ends_operand(reader, before);
}

/* A string may go anywhere, also to another engine, so it counts as a part, which is not patched.
 */
static void add_string(Drafts *drafts, Range value, Patterns *patterns)
{
    Reader *reader = drafts->reader;
    if (!reader->is_followed[value.end - 1] ||
        token_kind(reader->tokens, value.first) != TOKEN_STRING)
        return;
    parts_add(reader, value);
    reader_charge(reader, drafts->list.count);
    for (size_t i = 0; i < drafts->list.count; i++) {
        if (drafts->list.items[i].value.first == value.first)
            PUSH(&patterns->numbers, i + 1);
    }
}

/* `site` is the call of one of the pattern's methods; NULL if the pattern is passed on. */
static void add_stray(Drafts *drafts, uint32_t name, const Site *site)
{
    Reader *reader = drafts->reader;
    Choices choices = choices_possible(reader, name);
    Patterns patterns = {0};
    for (size_t i = 0; i < choices.count; i++) {
        Range value = choices.items[i];
        Site maker;
        if (drafts_add_compiled(drafts, value, &patterns) || site)
            continue;
        /* Most Matchers are passed on only for their groups. */
        if (drafts->has_loose_matcher && site_ending(reader, value, MAKES_MATCHER, &maker))
            drafts_add_receivers(drafts, &maker, &patterns);
        else
            add_string(drafts, value, &patterns);
    }
    for (size_t i = 0; i < patterns.numbers.count; i++) {
        Draft *draft = &drafts->list.items[patterns.numbers.items[i] - 1];
        if (site && !(site->row->does & MAKES_MATCHER))
            draft_add_likely_call(drafts, draft, site);
        else if (draft->stray.end == 0)
            draft->stray = token_at(reader->tokens, name)->span;
    }
    free(patterns.numbers.items);
}

static bool find_method(Reader *reader, uint32_t token, Site *site)
{
    while (token_kind(reader->tokens, token) == TOKEN_WORD && site_next(reader, token, site)) {
        if (site->row->owner == ON_PATTERN)
            return true;
    }
    return false;
}

static void read_name(Drafts *drafts, uint32_t name)
{
    Reader *reader = drafts->reader;
    Site site = {0};
    if (!shape_is_member(reader, name + 2)) {
        if (!reader->is_followed[name] && names_find_possible(reader, name).count > 0 &&
            !is_idle(reader, shape_operand_before(reader, name + 1)))
            add_stray(drafts, name, NULL);
    } else if (find_method(reader, name + 2, &site)) {
        /* A Matcher that no call was followed back to is passed on in its turn. */
        bool loses_matcher =
            (site.row->does & MAKES_MATCHER) && !reader->is_followed[site.arguments.end];
        if (!reader->is_followed[name] || loses_matcher)
            add_stray(drafts, name, &site);
    } else {
        /* What a string's own method, such as `encode`, makes of it is not followed. */
        Choices choices = choices_possible(reader, name);
        for (size_t i = 0; i < choices.count; i++) {
            if (token_kind(reader->tokens, choices.items[i].first) == TOKEN_STRING)
                parts_add(reader, choices.items[i]);
        }
    }
}

void drafts_follow_strays(Drafts *drafts)
{
    Reader *reader = drafts->reader;
    drafts->at = 0;
    for (uint32_t at = 1; at < reader->tokens->list.count && reader->fuel > 0; at++) {
        if (token_is_name(reader->tokens, at))
            read_name(drafts, at);
    }
    /* Those that were not looked for may be there. */
    for (size_t i = 0; reader->fuel == 0 && i < drafts->list.count; i++)
        drafts->list.items[i].stray = drafts->list.items[i].use.span;
}

/* The numbers and names of capture groups. */
#include <unicode/uchar.h>

#include "engine/syntax/parser.h"

char rx_name_closer(int opener)
{
    return (char)(opener == '<' ? '>' : opener == '{' ? '}' : opener == '\'' ? '\'' : 0);
}

static bool has_unicode_names(const RxParser *p)
{
    return rx_option_on(p, RX_UTF) && RX_ALLOWS(p, UNICODE_GROUP_NAMES);
}

static bool is_name_digit(const RxParser *p, uint32_t code)
{
    return has_unicode_names(p) ? u_isdigit((UChar32)code) : rx_is_digit((int)code);
}

static bool is_name_character(const RxParser *p, uint32_t code)
{
    if (code == '_' || is_name_digit(p, code))
        return true;
    if (has_unicode_names(p))
        return u_isalpha((UChar32)code);
    return code <= RX_MAX_BYTE && (p->tree->tables->types[code] & RX_CTYPE_ALPHA);
}

/* Takes the next character if it passes the test. */
static bool accept_if(RxParser *p, bool (*test)(const RxParser *p, uint32_t code))
{
    uint32_t start = p->at;
    if (rx_peek(p) != RX_END && test(p, rx_take_character(p)))
        return true;
    p->at = start;
    return false;
}

static bool fail_name_character(RxParser *p)
{
    RxSpan span = rx_through_next(p, p->at);
    if (rx_peek(p) > '~' && rx_option_on(p, RX_UTF) &&
        !rx_require(p, RX_TRAIT_UNICODE_GROUP_NAMES, span, "names with letters beyond ASCII"))
        return false;
    rx_fail(p, span, "a group's name cannot hold \"%s\"", RX_SHOW(p, span));
    return rx_hint(p, "use only letters, digits and underscores");
}

static bool check_name(RxParser *p, const RxTarget *target, char closer, uint32_t start)
{
    int next = rx_peek(p);
    if (next != RX_END && next != closer && !rx_is_one_of(next, "()>}'"))
        return fail_name_character(p);
    if (target->name.length == 0)
        return rx_fail(p, rx_through_next(p, start), "a group's name is missing after %s",
                       RX_SHOW(p, rx_since(p, start)));
    uint32_t limit = RX_LIMIT(p, MAX_NAME_LENGTH);
    return target->name.length <= limit ||
           rx_fail(p, target->span, "this name is too long: the %s flavor's limit is %u bytes",
                   p->flavor->name, limit);
}

bool rx_parse_name(RxParser *p, char closer, uint32_t start, RxTarget *target)
{
    if (!rx_require(p, RX_TRAIT_NAMED_GROUPS, rx_through_next(p, start), "named groups"))
        return false;
    if (closer == '}')
        rx_skip_padding(p);
    uint32_t first = p->at;
    if (accept_if(p, is_name_digit))
        return rx_fail(p, rx_since(p, first), "a group's name cannot start with a digit");
    while (accept_if(p, is_name_character))
        continue;
    RxSpan span = rx_since(p, first);
    *target = (RxTarget){.name = rx_text_slice(p->text, span), .span = span};
    if (closer == '}')
        rx_skip_padding(p);
    return check_name(p, target, closer, start) && (!closer || rx_expect(p, closer, start));
}

static bool check_duplicate(RxParser *p, const RxTarget *name, uint32_t first)
{
    if (rx_option_on(p, RX_DUPNAMES) || RX_ALLOWS(p, ALWAYS_DUPNAMES))
        return true;
    rx_fail(p, name->span, "group %u is already named \"%s\"", p->names.items[first].group,
            RX_SHOW(p, name->span));
    return rx_hint(p, "choose another name, or start the pattern with (?J) to allow duplicates");
}

static bool add_name(RxParser *p, uint32_t number, const RxTarget *name)
{
    RxCapture *capture = &p->captures.items[number];
    if (rx_text_equal(capture->name, name->name))
        return true;
    if (capture->name.data &&
        !rx_require(p, RX_TRAIT_NAMES_SHARE_NUMBER, name->span, "two names for one group number"))
        return rx_hint(p, "in an earlier alternative, group %u is named \"%s\"", number,
                       rx_excerpt(capture->name).text);
    if (p->names.count >= RX_LIMIT(p, MAX_NAMES))
        return rx_fail(p, name->span, "there are too many named groups: the limit is %u",
                       RX_LIMIT(p, MAX_NAMES));
    capture->name = name->name;
    uint32_t first = 0;
    if (rx_table_get(&p->first_with_name, name->name, &first)) {
        if (!check_duplicate(p, name, first))
            return false;
    } else if (!rx_table_add(&p->first_with_name, name->name, (uint32_t)p->names.count)) {
        return rx_fail_memory(p);
    }
    return RX_PUSH(&p->names, (RxGroupName){name->name, number}) || rx_fail_memory(p);
}

bool rx_add_capture(RxParser *p, RxNode *group, const RxTarget *name)
{
    uint32_t number = group->group.number = ++p->last_group;
    if (number > RX_LIMIT(p, MAX_GROUPS))
        return rx_fail(p, group->span, "there are too many capture groups: the limit is %u",
                       RX_LIMIT(p, MAX_GROUPS));
    if (number == p->captures.count && !RX_PUSH(&p->captures, (RxCapture){.node = group}))
        return rx_fail_memory(p);
    if (!name)
        return true;
    group->group.name = name->name;
    return add_name(p, number, name);
}

/* The numbers and names of capture groups. */
#include <stdlib.h>
#include <unicode/uchar.h>

#include "engine/syntax/parser.h"
#include "engine/tree/queries.h"

enum {
    ZERO_WIDTH_NON_JOINER = 0x200C,
    ZERO_WIDTH_JOINER = 0x200D,
};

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

static bool is_identifier_character(const RxParser *p, uint32_t code, bool first)
{
    if (!RX_ALLOWS(p, ESCAPES_IN_NAMES))
        return u_hasBinaryProperty((UChar32)code, first ? UCHAR_XID_START : UCHAR_XID_CONTINUE);
    if (code == ZERO_WIDTH_NON_JOINER || code == ZERO_WIDTH_JOINER)
        return !first;
    return code == '$' ||
           u_hasBinaryProperty((UChar32)code, first ? UCHAR_ID_START : UCHAR_ID_CONTINUE);
}

static bool is_name_character(const RxParser *p, uint32_t code, bool first)
{
    if (code == '_')
        return RX_ALLOWS(p, UNDERSCORE_IN_NAMES);
    if (RX_ALLOWS(p, IDENTIFIER_NAMES))
        return is_identifier_character(p, code, first);
    if (is_name_digit(p, code))
        return !first;
    if (has_unicode_names(p))
        return u_isalpha((UChar32)code);
    return code <= RX_MAX_BYTE && (p->tree->tables->types[code] & RX_CTYPE_ALPHA);
}

static bool take_name_character(RxParser *p, uint32_t *code)
{
    uint32_t start = p->at;
    if (RX_ALLOWS(p, ESCAPES_IN_NAMES) && rx_accept_text(p, "\\u"))
        return rx_parse_unicode_code(p, start, true, code);
    *code = rx_take_whole_character(p);
    return true;
}

static bool keep_name_character(RxParser *p, uint32_t code)
{
    char bytes[4] = {(char)code};
    uint32_t count = rx_option_on(p, RX_UTF) ? rx_utf8_encode(code, bytes) : 1;
    for (uint32_t i = 0; i < count; i++)
        if (!RX_PUSH(&p->name_bytes, bytes[i]))
            return rx_fail_memory(p);
    return true;
}

/* Takes as much as can be part of a name. */
static bool take_name(RxParser *p, RxTarget *target)
{
    rx_skip_inner_gap(p);
    *target = (RxTarget){.span = rx_since(p, p->at)};
    for (p->name_bytes.count = 0; rx_peek(p) != RX_END; rx_skip_inner_gap(p)) {
        uint32_t start = p->at, code = 0;
        bool first = p->name_bytes.count == 0;
        if (!take_name_character(p, &code))
            return false;
        if (first && is_name_digit(p, code))
            return rx_fail(p, rx_since(p, start), "a group's name cannot start with a digit");
        if (!is_name_character(p, code, first)) {
            p->at = start;
            break;
        }
        if (!keep_name_character(p, code))
            return false;
        target->span.end = p->at;
    }
    target->name = rx_text_slice(p->text, target->span);
    if (target->name.length == p->name_bytes.count)
        return true;
    target->name.length = p->name_bytes.count;
    target->name.data = rx_arena_copy(&p->tree->arena, p->name_bytes.items, target->name.length, 1);
    return target->name.data || rx_fail_memory(p);
}

static bool fail_name_character(RxParser *p)
{
    RxSpan span = rx_through_next(p, p->at);
    if (rx_peek(p) > '~' && rx_option_on(p, RX_UTF) &&
        !rx_require(p, RX_TRAIT_UNICODE_GROUP_NAMES, span, "names with letters beyond ASCII"))
        return false;
    rx_fail(p, span, "a group's name cannot hold \"%s\"", RX_SHOW(p, span));
    return rx_hint(p, RX_ALLOWS(p, UNDERSCORE_IN_NAMES) ? "use only letters, digits and underscores"
                                                        : "use only letters and digits");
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
    if (!take_name(p, target))
        return false;
    if (closer == '}')
        rx_skip_padding(p);
    return check_name(p, target, closer, start) && (!closer || rx_expect(p, closer, start));
}

static bool check_duplicate(RxParser *p, const RxTarget *name, uint32_t first)
{
    if (rx_option_on(p, RX_DUPNAMES) || RX_ALLOWS(p, ALWAYS_DUPNAMES) ||
        RX_ALLOWS(p, ALTERNATIVES_SHARE_NAMES))
        return true;
    rx_fail(p, name->span, "group %u is already named \"%s\"", p->names.items[first].group,
            RX_SHOW(p, name->span));
    return rx_hint(p, "choose another name%s",
                   RX_ALLOWS(p, DUPNAMES_LETTER)
                       ? ", or start the pattern with (?J) to allow duplicates"
                       : "");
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
    group->group.name = rx_arena_copy(&p->tree->arena, &name->name, 1, sizeof name->name);
    return group->group.name ? add_name(p, number, name) : rx_fail_memory(p);
}

/* Of three groups in order, the outer two are alternatives if each is one to the middle one. So it
 * is enough to compare each group with the latest before it that has its name. */
bool rx_check_shared_names(RxParser *p)
{
    if (!RX_ALLOWS(p, ALTERNATIVES_SHARE_NAMES) || p->names.count == p->first_with_name.count)
        return true;
    uint32_t *latest = calloc(p->names.count, sizeof *latest); /* by a name's first use */
    if (!latest)
        return rx_fail_memory(p);
    bool apart = true;
    for (size_t i = 0; i < p->names.count && apart; i++) {
        RxGroupName name = p->names.items[i];
        uint32_t first = 0;
        rx_table_get(&p->first_with_name, name.name, &first);
        const RxNode *group = p->tree->groups[name.group],
                     *earlier = p->tree->groups[latest[first]];
        const RxNode *both = latest[first] ? rx_node_around(earlier, group) : NULL;
        apart = !both || (both != earlier && both->kind != RX_NODE_BRANCH);
        if (!apart) {
            rx_fail(p, group->group.opener, "group %u is already named \"%s\"", latest[first],
                    rx_excerpt(name.name).text);
            rx_hint(p, "only groups in different alternatives may share a name");
        }
        latest[first] = name.group;
    }
    free(latest);
    return apart;
}

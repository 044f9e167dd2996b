#include "engine/edit/spelling.h"

#include <stdio.h>

#include "engine/base/text.h"
#include "engine/unicode/set.h"

enum {
    MOST_RANGES = 10, /* in a class that is written out */
};

RxText rx_fill(RxWork *work, const char *form, const RxText *texts)
{
    size_t length = 0, used = 0;
    for (const char *at = form; *at; at++)
        length += *at == '%' ? texts[used++].length : 1;
    char *result = rx_take(work, length + 1, 1), *end = result;
    if (!result)
        return rx_text("");
    for (const char *at = form; *at; at++) {
        RxText piece = *at == '%' ? *texts++ : (RxText){at, 1};
        if (piece.length)
            end = (char *)memcpy(end, piece.data, piece.length) + piece.length;
    }
    return (RxText){result, length};
}

typedef struct {
    RxWork *work;
    RxText source, copy;
    uint32_t at;
} Copier;

static void copy_with(Copier *c, RxSpan replaced, RxText text)
{
    if (replaced.start < c->at)
        return;
    RxText kept = rx_text_slice(c->source, (RxSpan){c->at, replaced.start});
    c->copy = RX_FILL(c->work, "%%%", c->copy, kept, text);
    c->at = replaced.end;
}

RxText rx_spell_copy(RxWork *work, const RxTree *tree, RxSpan span, const RxEdit *edit)
{
    Copier c = {work, tree->source, rx_text(""), span.start};
    if (edit && (edit->span.start < span.start || edit->span.end > span.end))
        edit = NULL;
    for (const RxNode *node = tree->root; node && rx_spend(work, 1);
         node = rx_node_walk(node, tree->root)) {
        if (node->kind != RX_NODE_GROUP || node->group.kind != RX_GROUP_CAPTURE ||
            node->span.start < span.start || node->span.end > span.end)
            continue;
        if (edit && edit->span.start <= node->span.start) {
            copy_with(&c, edit->span, edit->text);
            edit = NULL;
        }
        copy_with(&c, node->group.opener, rx_text("(?:"));
    }
    if (edit)
        copy_with(&c, edit->span, edit->text);
    copy_with(&c, (RxSpan){span.end, span.end}, rx_text(""));
    return c.copy;
}

RxText rx_spell_number(RxWork *work, uint32_t number)
{
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    return RX_FILL(work, "%", rx_text(digits));
}

static RxText add_way(RxWork *work, RxText ways, RxText source, const RxNode *item, RxText way)
{
    RxSpan branch = item->parent->span;
    return RX_FILL(work, "%|%%%", ways,
                   rx_text_slice(source, (RxSpan){branch.start, item->span.start}), way,
                   rx_text_slice(source, (RxSpan){item->span.end, branch.end}));
}

RxText rx_spell_spread(RxWork *work, RxText source, const RxNode *item, size_t most)
{
    RxText ways = rx_text("");
    bool counts = item->kind == RX_NODE_REPEAT;
    for (const RxNode *way = item->child; !counts && way && ways.length <= most; way = way->next)
        ways = add_way(work, ways, source, item, rx_text_slice(source, way->span));
    for (uint32_t times = counts ? item->repeat.min : 0;
         counts && times <= item->repeat.max && ways.length <= most && rx_spend(work, 1); times++) {
        const char *form = times == 0 ? "" : times == 1 ? "%" : "%{%}";
        ways = add_way(work, ways, source, item,
                       RX_FILL(work, form, rx_text_slice(source, item->child->span),
                               rx_spell_number(work, times)));
    }
    return ways.length > 0 && ways.length <= most ? (RxText){ways.data + 1, ways.length - 1}
                                                  : (RxText){0};
}

/* ---- Classes ---- */

static void add_atom(RxSetBuilder *builder, const RxTree *tree, const RxNode *atom)
{
    if (atom->kind == RX_NODE_DOT) {
        if (!atom->dot.any)
            rx_set_add_range(builder, '\n', '\n');
        rx_set_negate(builder, rx_max_code(tree->options));
    } else if (atom->kind == RX_NODE_SET || atom->character.cases) {
        rx_set_add_set(builder, atom->kind == RX_NODE_SET ? atom->set : atom->character.cases);
    } else {
        rx_set_add_range(builder, atom->character.code, atom->character.code);
    }
}

static const RxSet *finish(RxWork *work, RxSetBuilder *builder)
{
    const RxSet *set = rx_set_finish(builder, &work->arena);
    if (!set)
        rx_work_fail(work, RX_NO_MEMORY);
    return set;
}

static RxText spell_member(RxWork *work, uint32_t code)
{
    static const char controls[] = "\t\n\r\f", letters[] = "tnrf";
    const char *control = code && code < ' ' ? strchr(controls, (int)code) : NULL;
    char text[16];
    if (control)
        snprintf(text, sizeof text, "\\%c", letters[control - controls]);
    else if (code < ' ' || code > '~')
        snprintf(text, sizeof text, code > RX_MAX_BYTE ? "\\x{%x}" : "\\x%02x", code);
    else
        snprintf(text, sizeof text, strchr("\\[]^-", (int)code) ? "\\%c" : "%c", (int)code);
    return RX_FILL(work, "%", rx_text(text));
}

/* The inside of a class, or NULL data when it would be long. */
static RxText spell_members(RxWork *work, const RxSet *set)
{
    RxText text = rx_text("");
    if (set->count > MOST_RANGES)
        return (RxText){0};
    for (uint32_t i = 0; i < set->count; i++) {
        const RxRange *range = &set->ranges[i];
        const char *form = range->first == range->last       ? "%%"
                           : range->first + 1 == range->last ? "%%%"
                                                             : "%%-%";
        text = RX_FILL(work, form, text, spell_member(work, range->first),
                       spell_member(work, range->last));
    }
    return text;
}

/* `outside` is the complement of `set`. */
static RxText spell_class(RxWork *work, const RxSet *set, const RxSet *outside)
{
    bool negated = rx_set_size(outside) < rx_set_size(set);
    RxText members = spell_members(work, negated ? outside : set);
    if (!members.data || (rx_set_size(set) == 1 && set->ranges[0].first < ' '))
        return members;
    return RX_FILL(work, negated ? "[^%]" : "[%]", members);
}

static bool is_class_escape(RxText text)
{
    return text.length == 2 && text.data[0] == '\\' && text.data[1] &&
           strchr("dswhDSWH", text.data[1]);
}

/* What the atom leaves out, as the user wrote it, for the inside of a class; or NULL data. */
static RxText written_exclusions(RxWork *work, const RxNode *atom, RxText text)
{
    if (atom->kind == RX_NODE_DOT)
        return rx_text(atom->dot.any ? "" : "\\n");
    if (is_class_escape(text))
        return RX_FILL(work, "\\%", (RxText){&(char){(char)(text.data[1] ^ ('a' ^ 'A'))}, 1});
    if (text.length > 3 && memcmp(text.data, "[^", 2) == 0 && text.data[text.length - 2] != '-')
        return (RxText){text.data + 2, text.length - 3};
    return (RxText){0};
}

RxText rx_spell_narrowed(RxWork *work, const RxTree *tree, const RxNode *atom,
                         const RxNode *excluded)
{
    RxSetBuilder builder = {0};
    add_atom(&builder, tree, atom);
    const RxSet *before = finish(work, &builder);
    add_atom(&builder, tree, excluded);
    const RxSet *gone = finish(work, &builder);
    if (!before || !gone || !rx_set_intersects(before, gone) || rx_set_subset(before, gone))
        return (RxText){0};
    rx_set_add_set(&builder, before);
    rx_set_subtract(&builder, gone);
    const RxSet *after = finish(work, &builder);
    rx_set_add_set(&builder, after);
    rx_set_negate(&builder, rx_max_code(tree->options));
    const RxSet *outside = finish(work, &builder);
    if (!after || !outside)
        return (RxText){0};

    RxText atom_text = rx_text_slice(tree->source, atom->span);
    RxText excluded_text = rx_text_slice(tree->source, excluded->span);
    bool covers_dot = atom->kind == RX_NODE_DOT && rx_set_has(gone, '\n');
    RxText old = covers_dot ? rx_text("") : written_exclusions(work, atom, atom_text);
    RxText more = is_class_escape(excluded_text) ? excluded_text : spell_members(work, gone);
    RxText extended = old.data && more.data ? RX_FILL(work, "[^%%]", old, more) : (RxText){0};
    RxText listed = spell_class(work, after, outside);
    /* The user's own words are easier to recognise, unless they come out much longer. */
    if (extended.data && (!listed.data || extended.length <= 2 * listed.length))
        return extended;
    if (listed.data || excluded_text.length == 0)
        return listed;
    return RX_FILL(work, "(?:(?!%)%)", excluded_text, atom_text);
}

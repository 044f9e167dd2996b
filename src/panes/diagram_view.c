/* The pattern as a railroad diagram: every way through it from left to right is a way to match. */
#include "src/panes/railroad.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define DEFAULT_WIDTH 100
#define MIN_WIDTH 14
/* The whole diagram is laid out at each draw, so a window takes fewer items than a page. */
#define MOST_ITEMS_IN_A_WINDOW 1500

typedef struct {
    Railroad railroad;
    const RxTree *tree;
    const RxNode *current; /* or NULL */
} Diagram;

static size_t narrowed(size_t width, size_t margin)
{
    return RX_MAX(width, MIN_WIDTH + margin) - margin;
}

/* Starts a label. The current one has a mark as well as its role. */
static Page *start_label(Diagram *diagram, const RxNode *node, bool current)
{
    Page *labels = &diagram->railroad.labels;
    labels->link = (Link){LINK_PATTERN, node->span.start};
    if (current)
        page_add(labels, ROLE_CURRENT, ">");
    return labels;
}

/* A few words for an item, or NULL where it says more as it is written. */
static const char *short_name(const RxTree *tree, const RxNode *node)
{
    static const char *const names[][2] = {
        {"\\d", "digit"},         {"\\D", "non-digit"},         {"\\w", "word char"},
        {"\\W", "non-word char"}, {"\\s", "white space"},       {"\\S", "non-space"},
        {"\\b", "word boundary"}, {"\\B", "no word boundary"},  {"\\A", "start"},
        {"\\Z", "end"},           {"\\R", "line break"},        {"\\X", "grapheme"},
        {"\\G", "search start"},  {"\\K", "match starts here"},
    };
    bool multiline = node->options & RX_MULTILINE;
    if (node->kind == RX_NODE_DOT)
        return node->dot.any ? "any char" : "any char but newline";
    if (node->kind == RX_NODE_ANCHOR && node->anchor.kind == RX_ANCHOR_CARET)
        return multiline ? "line start" : "start";
    if (node->kind == RX_NODE_ANCHOR && node->anchor.kind == RX_ANCHOR_DOLLAR)
        return multiline ? "line end" : "end";
    if (node->kind == RX_NODE_ANCHOR && node->anchor.kind == RX_ANCHOR_END)
        return "very end";
    for (size_t i = 0; i < RX_COUNT_OF(names); i++) {
        if (rx_text_equal(rx_node_text(tree, node), rx_text(names[i][0])))
            return names[i][1];
    }
    return NULL;
}

static Shape *atom_shape(Diagram *diagram, const RxNode *node, size_t width)
{
    bool current = node == diagram->current;
    Page *label = start_label(diagram, node, current);
    Role role = current ? ROLE_CURRENT : syntax_role(node);
    const char *name = short_name(diagram->tree, node);
    if (node->kind == RX_NODE_BACKREF && node->backref.groups.count == 1)
        page_printf(label, role, "same as group %u", node->backref.groups.numbers[0]);
    else if (item_is_lone_half(node))
        page_printf(label, role, "half \\u%04X", node->character.code);
    else if (node->kind == RX_NODE_CALL && node->call.group == 0)
        page_add(label, role, "call the pattern");
    else if (node->kind == RX_NODE_CALL)
        page_printf(label, role, "call group %u", node->call.group);
    else
        page_add_shortened(label, role, name ? rx_text(name) : rx_node_text(diagram->tree, node), 0,
                           width - 3);
    return railroad_stop(&diagram->railroad);
}

static bool is_text(const RxNode *node)
{
    return node->kind == RX_NODE_CHAR && !item_is_lone_half(node);
}

/* As many of the literals from `*next` on as fit; moves `*next` past them. */
static Shape *literals_shape(Diagram *diagram, const RxNode **next, size_t width)
{
    const char *note = " any case";
    const RxNode *first = *next;
    const RxNode *last = item_character_end(first);
    bool current = first == diagram->current || last == diagram->current;
    bool cases = first->character.cases != NULL;
    size_t room = width - 5 - (first->options & RX_CASELESS ? RX_MIN(strlen(note), width / 2) : 0);
    unsigned flags = page_show_flags(&diagram->railroad.labels, SHOW_QUOTED);
    Buffer text = {0};
    item_literals_text(diagram->tree, first, last, &text);
    while (last->next && is_text(last->next)) {
        size_t length = text.length;
        const RxNode *start = last->next, *end = item_character_end(start);
        item_literals_text(diagram->tree, start, end, &text);
        if (visible_width(buffer_text(&text), flags) > room) {
            buffer_set_length(&text, length);
            break;
        }
        last = end;
        cases |= start->character.cases != NULL;
        current |= diagram->current && (start == diagram->current || end == diagram->current);
    }
    Page *label = start_label(diagram, first, current);
    page_add_quoted(label, buffer_text(&text), PAGE_UNLIMITED);
    page_add(label, ROLE_DIM, cases ? note : "");
    buffer_free(&text);
    *next = last->next;
    return railroad_stop(&diagram->railroad);
}

static Shape *item_shape(Diagram *diagram, const RxNode *node, size_t width);

static Shape *branch_shape(Diagram *diagram, const RxNode *branch, const char *lead, size_t width)
{
    const size_t fold_margin = 4;
    Shapes shapes = {0};
    if (lead) {
        page_add(start_label(diagram, branch, false), ROLE_DIM, lead);
        shapes_add(&shapes, railroad_stop(&diagram->railroad));
    }
    bool alone = !lead && branch->child && !branch->child->next;
    size_t each = alone ? width : narrowed(width, fold_margin);
    for (const RxNode *item = branch->child; item;) {
        if (is_text(item)) {
            shapes_add(&shapes, literals_shape(diagram, &item, each));
            continue;
        }
        if (item->kind != RX_NODE_COMMENT && item->kind != RX_NODE_SETTING)
            shapes_add(&shapes, item_shape(diagram, item, each));
        item = item->next;
    }
    return railroad_sequence(&diagram->railroad, shapes, width);
}

static Shape *branches_shape(Diagram *diagram, const RxNode *group, size_t width)
{
    bool tested = group->kind == RX_NODE_CONDITION && group->condition->kind != RX_TEST_DEFINE;
    if (!group->child->next && !tested)
        return branch_shape(diagram, group->child, NULL, width);
    Shapes ways = {0};
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        const char *lead = !tested ? NULL : branch == group->child ? "yes" : "no";
        shapes_add(&ways,
                   branch_shape(diagram, branch, lead, narrowed(width, RAILROAD_CHOICE_MARGIN)));
    }
    if (!group->child->next) {
        page_add(start_label(diagram, group, false), ROLE_DIM, "no");
        shapes_add(&ways, railroad_stop(&diagram->railroad));
    }
    return railroad_choice(&diagram->railroad, ways);
}

static void add_title(Page *label, const RxTree *tree, const RxNode *node)
{
    static const char *const titles[] = {
        [RX_GROUP_RESET] = "shared numbers", [RX_GROUP_ATOMIC] = "atomic",
        [RX_GROUP_AHEAD] = "followed by",    [RX_GROUP_BEHIND] = "preceded by",
        [RX_GROUP_SCAN] = "scan a capture",  [RX_GROUP_SCRIPT_RUN] = "one script",
    };
    if (node->kind == RX_NODE_CONDITION && node->condition->kind == RX_TEST_DEFINE) {
        say(label, "only for calls");
    } else if (node->kind == RX_NODE_CONDITION) {
        say(label, "if ");
        describe_test(label, tree, node);
    } else if (node->group.kind == RX_GROUP_CAPTURE) {
        describe_group(label, tree, node);
    } else {
        SAY(label, node->group.negative ? "not {}" : "{}", as_words(titles[node->group.kind]));
    }
}

static Shape *group_shape(Diagram *diagram, const RxNode *node, size_t width)
{
    if (rx_node_is_group(node, RX_GROUP_PLAIN))
        return branches_shape(diagram, node, width);
    width = narrowed(width, RAILROAD_FRAME_MARGIN);
    Shapes parts = {0};
    if (node->kind == RX_NODE_CONDITION && node->condition->kind == RX_TEST_ASSERTION) {
        shapes_add(&parts, item_shape(diagram, node->condition->test, narrowed(width, 4)));
        shapes_add(&parts, branches_shape(diagram, node, narrowed(width, 4)));
    } else {
        shapes_add(&parts, branches_shape(diagram, node, width));
    }
    Shape *inside = railroad_sequence(&diagram->railroad, parts, width);
    Page *label = start_label(diagram, node, node == diagram->current);
    say(label, " ");
    add_title(label, diagram->tree, node);
    say(label, " ");
    return railroad_frame(&diagram->railroad, inside);
}

static Shape *repeat_shape(Diagram *diagram, const RxNode *node, size_t width)
{
    static const char *const manners[] = {
        [RX_GREEDY] = " ", [RX_LAZY] = ", lazy ", [RX_POSSESSIVE] = ", possessive "};
    uint32_t min = node->repeat.min;
    uint32_t max = node->repeat.max;
    Shape *inside = item_shape(diagram, node->child, narrowed(width, RAILROAD_LOOP_MARGIN));
    if (min == 1 && max == 1)
        return inside;
    bool current = node->child == diagram->current && rx_node_is_group(node->child, RX_GROUP_PLAIN);
    Page *label = start_label(diagram, node, current);
    if (max > 1)
        page_add_glyph(label, ROLE_PLAIN, GLYPH_LEFT, 1);
    if (max <= 1)
        page_add(label, ROLE_SYNTAX_REPEAT, max == 0 ? " always skip" : " skip");
    else if (max == RX_UNBOUNDED)
        page_printf(label, ROLE_SYNTAX_REPEAT, " %u+ times", min);
    else if (min == max)
        page_printf(label, ROLE_SYNTAX_REPEAT, " %u times", min);
    else
        page_printf(label, ROLE_SYNTAX_REPEAT, " %u-%u times", min, max);
    page_add(label, ROLE_SYNTAX_REPEAT, manners[min == max ? RX_GREEDY : node->repeat.greed]);
    return railroad_loop(&diagram->railroad, inside, min == 0, max > 1);
}

static Shape *item_shape(Diagram *diagram, const RxNode *node, size_t width)
{
    if (node->kind == RX_NODE_REPEAT)
        return repeat_shape(diagram, node, width);
    if ((node->kind == RX_NODE_GROUP && !node->group.strings) || node->kind == RX_NODE_CONDITION)
        return group_shape(diagram, node, width);
    if (is_text(node))
        return literals_shape(diagram, &node, width);
    return atom_shape(diagram, node, width);
}

/* An alternative or a plain group has no label of its own, so its first item is lit. */
static const RxNode *lit_node(const RxStep *step)
{
    const RxNode *node =
        step && step->node && step->node->parent ? rx_node_repeated(step->node) : NULL;
    if (!node || (rx_node_is_group(node, RX_GROUP_PLAIN) && rx_node_repeat(node)))
        return node;
    while (node->child && (node->kind == RX_NODE_BRANCH || node->kind == RX_NODE_REPEAT ||
                           rx_node_is_group(node, RX_GROUP_PLAIN)))
        node = node->child;
    return item_class_of_strings(node) ? item_class_of_strings(node) : node;
}

void view_diagram(Page *page, Debugger *debugger, Window window)
{
    const RxTree *tree = window_need_tree(page, debugger, window);
    if (!tree)
        return;
    if (window.height > 0 && tree->node_count > MOST_ITEMS_IN_A_WINDOW) {
        window_remark(page, window, "too large for a pane; the diagram command prints it");
        return;
    }
    Diagram diagram = {
        {.labels.ascii = page->ascii}, tree, lit_node(window_lit_step(debugger, window))};
    size_t width = narrowed(page->width > 0 ? page->width : DEFAULT_WIDTH, 4);
    const Shape *whole = branches_shape(&diagram, tree->root, width);
    size_t first_line = page_line_count(page);
    page_focus_here(page);
    railroad_draw(page, &diagram.railroad, whole);
    window_crop(page, first_line, window);
    railroad_free(&diagram.railroad);
}

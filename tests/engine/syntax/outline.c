#include "tests/engine/syntax/outline.h"

#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/unicode/set.h"

enum {
    MOST_RANGES_SHOWN = 6
};

static void write_node(FILE *out, const RxNode *node);

static void write_code(FILE *out, uint32_t code)
{
    if (code > ' ' && code <= '~')
        fputc((int)code, out);
    else
        fprintf(out, "#%X", code);
}

static void write_set(FILE *out, const RxSet *set)
{
    fputc('[', out);
    for (uint32_t i = 0; i < set->count && set->count <= MOST_RANGES_SHOWN; i++) {
        fputs(i > 0 ? " " : "", out);
        write_code(out, set->ranges[i].first);
        if (set->ranges[i].last > set->ranges[i].first) {
            fputs("..", out);
            write_code(out, set->ranges[i].last);
        }
    }
    fputs(set->count > MOST_RANGES_SHOWN ? "many]" : "]", out);
}

static void write_groups(FILE *out, RxGroupList groups)
{
    for (uint32_t i = 0; i < groups.count; i++)
        fprintf(out, "%c%u", i == 0 ? ':' : ',', groups.numbers[i]);
}

static void write_text(FILE *out, RxText text)
{
    if (text.data)
        fprintf(out, " \"%.*s\"", (int)text.length, text.data);
}

static void write_children(FILE *out, const RxNode *node, const char *separator)
{
    for (const RxNode *child = node->child; child; child = child->next) {
        cr_assert_eq(child->parent, node);
        write_node(out, child);
        fputs(child->next ? separator : "", out);
    }
}

static void write_group(FILE *out, const RxNode *node)
{
    static const char *const words[] = {"root",  "group",  "plain", "reset", "atomic",
                                        "ahead", "behind", "scan",  "script"};
    RxGroupKind kind = node->group.kind;
    bool looks = kind == RX_GROUP_AHEAD || kind == RX_GROUP_BEHIND;
    fprintf(out, "(%s%s%s%s", node->group.negative ? "not-" : "",
            looks && !node->group.atomic ? "loose-" : "",
            kind == RX_GROUP_SCRIPT_RUN && node->group.atomic ? "atomic-" : "", words[kind]);
    if (kind == RX_GROUP_CAPTURE)
        fprintf(out, "%u", node->group.number);
    write_text(out, rx_node_name(node));
    if (kind == RX_GROUP_SCAN)
        write_groups(out, *node->group.scanned);
    fputc(' ', out);
    write_children(out, node, " | ");
    fputc(')', out);
}

static void write_condition(FILE *out, const RxNode *node)
{
    static const char *const words[] = {"set", "called", "define", "false", "", ""};
    fprintf(out, "(if %s", node->condition->holds ? "true" : words[node->condition->kind]);
    write_groups(out, node->condition->groups);
    if (node->condition->callout)
        write_node(out, node->condition->callout);
    if (node->condition->test)
        write_node(out, node->condition->test);
    fputc(' ', out);
    write_children(out, node, " | ");
    fputc(')', out);
}

static void write_branch(FILE *out, const RxNode *node)
{
    if (node->parent->kind == RX_NODE_GROUP && node->parent->group.kind == RX_GROUP_BEHIND)
        fprintf(out, "%u..%u ", node->branch.min_length, node->branch.max_length);
    write_children(out, node, " ");
}

static void write_repeat(FILE *out, const RxNode *node)
{
    static const char *const marks[] = {"", "?", "+"};
    write_children(out, node, "");
    fprintf(out, "{%u,", node->repeat.min);
    if (node->repeat.max != RX_UNBOUNDED)
        fprintf(out, "%u", node->repeat.max);
    fprintf(out, "}%s", marks[node->repeat.greed]);
}

static void write_leaf(FILE *out, const RxNode *node)
{
    static const char *const words[] = {
        [RX_NODE_BYTE] = "byte",       [RX_NODE_LINEBREAK] = "linebreak",
        [RX_NODE_KEEP] = "keep",       [RX_NODE_GRAPHEME] = "grapheme",
        [RX_NODE_CODE] = "code",       [RX_NODE_SETTING] = "setting",
        [RX_NODE_COMMENT] = "comment",
    };
    static const char *const anchors[] = {"^", "$", "A", "z", "Z",     "G",
                                          "b", "B", "<", ">", "break", "not-break"};
    static const char *const verbs[] = {"accept", "fail", "mark", "commit",
                                        "prune",  "skip", "then"};
    if (node->kind == RX_NODE_DOT) {
        fputs(node->dot.any ? "any" : "dot", out);
    } else if (node->kind == RX_NODE_ANCHOR) {
        fputs(anchors[node->anchor.kind], out);
    } else if (node->kind == RX_NODE_BACKREF) {
        fputs("ref", out);
        write_groups(out, node->backref.groups);
    } else if (node->kind == RX_NODE_CALL) {
        fprintf(out, "call%u", node->call.group);
        write_groups(out, node->call.returned);
    } else if (node->kind == RX_NODE_VERB) {
        fputs(verbs[node->verb.kind], out);
        write_text(out, node->verb.name);
    } else if (node->kind == RX_NODE_CALLOUT) {
        fprintf(out, "callout%u", node->callout.number);
        write_text(out, node->callout.text);
    } else {
        fputs(words[node->kind], out);
    }
}

static void write_node(FILE *out, const RxNode *node)
{
    if (node->kind == RX_NODE_GROUP) {
        write_group(out, node);
    } else if (node->kind == RX_NODE_CONDITION) {
        write_condition(out, node);
    } else if (node->kind == RX_NODE_BRANCH) {
        write_branch(out, node);
    } else if (node->kind == RX_NODE_REPEAT) {
        write_repeat(out, node);
    } else if (node->kind == RX_NODE_SET) {
        write_set(out, node->set);
    } else if (node->kind == RX_NODE_CHAR && node->character.cases) {
        write_set(out, node->character.cases);
    } else if (node->kind == RX_NODE_CHAR) {
        write_code(out, node->character.code);
    } else {
        fputc('<', out);
        write_leaf(out, node);
        fputc('>', out);
    }
}

Outline outline_of(const char *pattern, const RxSetup *setup)
{
    Outline outline = {{0}};
    FILE *out = fmemopen(outline.text, sizeof outline.text - 1, "w");
    cr_assert_not_null(out);
    RxError error;
    RxTree *tree = rx_parse(rx_text(pattern), setup, &error);
    if (tree)
        write_children(out, tree->root, " | ");
    else
        fprintf(out, "error %.*s", (int)(error.span.end - error.span.start),
                pattern + error.span.start);
    fclose(out);
    rx_tree_free(tree);
    return outline;
}

void expect_outlines(const char *flavor, const OutlineCase *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        RxSetup setup = {.flavor = rx_flavor_named(flavor), .options = cases[i].options};
        cr_assert_not_null(setup.flavor);
        Outline found = outline_of(cases[i].pattern, &setup);
        cr_expect_str_eq(found.text, cases[i].outline, "%s in %s gave '%s', not '%s'",
                         cases[i].pattern, flavor, found.text, cases[i].outline);
    }
}

RxTree *parse_valid(const char *pattern, const RxSetup *setup)
{
    RxError error;
    RxTree *tree = rx_parse(rx_text(pattern), setup, &error);
    cr_assert_not_null(tree, "%.60s: %s", pattern, error.message);
    return tree;
}

RxError parse_invalid(const char *pattern, const RxSetup *setup)
{
    RxError error;
    cr_assert_null(rx_parse(rx_text(pattern), setup, &error), "%.60s parsed", pattern);
    cr_expect_eq(error.status, RX_BAD_PATTERN);
    return error;
}

#include <criterion/criterion.h>
#include <stdio.h>

#include "tests/engine/syntax/outline.h"

TestSuite(tree, .timeout = 60);

static void expect_walk(const char *pattern, RxOptionSet options, const char *expected)
{
    RxTree *tree = parse_valid(pattern, &(RxSetup){.options = options});
    char found[256] = "";
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        RxText text = rx_text_slice(tree->source, node->span);
        size_t used = strlen(found);
        snprintf(found + used, sizeof found - used, "<%.*s>", (int)text.length, text.data);
        cr_expect_lt(node->id, tree->node_count);
    }
    cr_expect_str_eq(found, expected, "%s gave %s", pattern, found);
    rx_tree_free(tree);
}

Test(tree, is_walked_in_the_order_written)
{
    expect_walk("(x|)é+?", RX_UTF, "<(x|)é+?><(x|)é+?><(x|)><x><x><><é+?><é>");
    expect_walk("(?(?C)(?=x)y)", 0,
                "<(?(?C)(?=x)y)><(?(?C)(?=x)y)><(?(?C)(?=x)y)><(?C)><(?=x)><x><x><y><y>");
    expect_walk("(*CR)x + #c", RX_EXTENDED, "<(*CR)x + #c><(*CR)x + #c><(*CR)><x +><x><#c>");
}

Test(tree, a_walk_stays_inside_its_node)
{
    RxTree *tree = parse_valid("xy", NULL);
    const RxNode *first = tree->root->child->child;
    cr_expect_null(rx_node_walk(first, first));
    rx_tree_free(tree);
}

Test(tree, lists_groups_and_names)
{
    RxTree *tree = parse_valid("(?|(?<id>x)|(y)(?'key'z))", NULL);
    cr_assert_eq(tree->group_count, 3);
    cr_expect_eq(tree->groups[0], tree->root);
    cr_expect(rx_text_equal(rx_text_slice(tree->source, tree->groups[1]->group.opener),
                            rx_text("(?<id>")));
    cr_assert_eq(tree->name_count, 2);
    cr_expect(rx_text_equal(tree->names[1].name, rx_text("key")));
    cr_expect_eq(tree->names[1].group, 2);
    rx_tree_free(tree);
}

Test(tree, gives_each_variable_one_slot)
{
    RxTree *tree = parse_valid("(?{ $n = 1 })\\pL(?{ $sum = $n + $^R })", IN_FLAVOR("perl"));
    cr_assert_eq(tree->variable_count, 3);
    cr_expect(rx_text_equal(tree->variables[0], rx_text("^R")));
    cr_expect(rx_text_equal(tree->variables[2], rx_text("sum")));
    rx_tree_free(tree);
}

static bool names_cr_or_lf(const char *flavor, const char *pattern)
{
    RxTree *tree = parse_valid(pattern, IN_FLAVOR(flavor));
    bool names = tree->names_cr_or_lf;
    rx_tree_free(tree);
    return names;
}

Test(tree, notes_a_written_cr_or_lf)
{
    cr_expect(names_cr_or_lf("pcre2", "\\x0D"));
    cr_expect(names_cr_or_lf("pcre2", "[^x\\n]"));
    cr_expect(names_cr_or_lf("pcre1", "[^\\n]"));
    cr_expect_not(names_cr_or_lf("pcre2", "[^\\n]\\s\\R[\\0-x]"));
}

Test(tree, equal_sets_are_shared)
{
    RxTree *tree = parse_valid("[p-r][rqp]\\w\\w", NULL);
    const RxNode *item = tree->root->child->child;
    cr_expect_eq(item->set, item->next->set);
    cr_expect_eq(item->next->next->set, item->next->next->next->set);
    rx_tree_free(tree);
}

Test(tree, takes_nul_bytes_and_no_text_at_all)
{
    RxTree *tree = rx_parse((RxText){"x\0", 2}, NULL, NULL);
    cr_assert_not_null(tree);
    cr_expect_eq(tree->root->child->child->next->character.code, 0);
    rx_tree_free(tree);
    tree = rx_parse((RxText){0}, NULL, NULL);
    cr_assert_not_null(tree);
    cr_expect_null(tree->root->child->child);
    rx_tree_free(tree);
}

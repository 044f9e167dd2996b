#include <criterion/criterion.h>

#include "engine/tree/queries.h"
#include "tests/engine/syntax/outline.h"

TestSuite(defines, .timeout = 60);

#define TEXT(literal)                \
    {                                \
        literal, sizeof(literal) - 1 \
    }

static const RxDefine defines[] = {
    {TEXT("\\Y"), TEXT("y")},
    {TEXT("\\Y|"), TEXT("(?<=p)q+|(?(R)r)")},
    {TEXT("\\N2"), TEXT("(?<id>\\Y)(?i)")},
    {TEXT("\\d"), TEXT("7")},
    {TEXT("\\L"), TEXT("x\\M")},
    {TEXT("\\M"), TEXT("\\L")},
    {TEXT("\\O"), TEXT("a long way in (")},
    {TEXT("\\P"), TEXT("x)(")},
    {TEXT("\\T"), TEXT("a long way in \\5")},
    {TEXT("\\1"), TEXT("\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2\\2")},
    {TEXT("\\2"), TEXT("\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3\\3")},
    {TEXT("\\3"), TEXT("\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4\\4")},
    {TEXT("\\4"), TEXT("(?#a comment that takes up a little room)")},
};

static const RxSetup setup = {.defines = defines, .define_count = RX_COUNT_OF(defines)};

static void expect_outline(const char *pattern, const char *expected)
{
    Outline found = outline_of(pattern, &setup);
    cr_expect_str_eq(found.text, expected, "%s gave '%s'", pattern, found.text);
}

Test(defines, stand_for_a_group)
{
    expect_outline("\\Y+\\d", "(plain y){1,} (plain 7)");
    expect_outline("\\Y|x", "(plain (behind 1..1 p) q{1,} | (if called r)) x");
    expect_outline("\\N2q\\k<id>", "(plain (group1 \"id\" (plain y)) <setting>) q <ref:1>");
}

Test(defines, are_left_alone_in_classes_and_quotes)
{
    expect_outline("[\\d]\\Q\\Y\\E\\\\Y", "[0..9] \\ Y \\ Y");
}

Test(defines, every_node_points_at_the_escape)
{
    RxTree *tree = parse_valid("x\\Y|z", &setup);
    const RxNode *group = tree->root->child->child->next;
    uint32_t count = 0;
    for (const RxNode *node = group; node; node = rx_node_walk(node, group), count++) {
        cr_expect(node->span.start == 1 && node->span.end == 4);
        cr_expect(node->kind != RX_NODE_REPEAT || node->repeat.quantifier.start == 1);
    }
    cr_expect_eq(count, 11);

    rx_tree_free(tree);
}

Test(defines, a_node_keeps_its_text_in_the_body)
{
    RxTree *tree = parse_valid("\\Y|", &setup);
    const RxNode *group = tree->root->child->child;
    cr_expect_not(group->is_defined);
    cr_expect(rx_text_equal(rx_node_text(tree, group->child->child->next), rx_text("q+")));
    rx_tree_free(tree);
}

Test(defines, errors_point_at_the_escape)
{
    expect_outline("x\\O)", "error \\O");
    expect_outline("(\\P)", "error \\P");
    expect_outline("x\\T", "error \\T");
    cr_expect_str_eq(parse_invalid("\\O", &setup).message,
                     "in the definition of \\O: this ( is never closed");
}

Test(defines, cannot_grow_without_end)
{
    cr_expect_not_null(strstr(parse_invalid("\\L", &setup).message, "in terms of itself"));
    cr_expect_not_null(strstr(parse_invalid("\\1", &setup).message, "256 KiB"));
}

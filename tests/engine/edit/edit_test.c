#include <criterion/criterion.h>

#include "engine/edit/changes.h"
#include "engine/edit/classes.h"
#include "engine/edit/spelling.h"
#include "tests/support/engine.h"

TestSuite(edit, .timeout = 60);

Test(edit, marks_only_what_changed)
{
    static const char *const cases[][3] = {
        {"[\\w.%-]+@", "[\\w.%-]++@", "[\\w.%-]+<+>@"},
        {"(\\d+)*m", "(\\d+)?m", "(\\d+)<?>m"},
        {"\\d+\\.?\\d*", "\\d+(?:\\.\\d*)?", "\\d+<(?:>\\.<>\\d*<)?>"},
        {"a\\sb", "a\\Sb", "a<\\S>b"},
        {"[^\"]é", "[^\"\\\\]è", "<[^\"\\\\]è>"},
        {"", "a", "<a>"},
        {"a\\", "a\\", "a\\"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxWork work = rx_work_start(NULL);
        RxText old = rx_text(cases[i][0]);
        RxEdits edits = rx_edits_between(old, rx_text(cases[i][1]));
        cr_expect_str_eq(rx_edits_apply(&edits, old, &work.arena).data, cases[i][1]);
        for (size_t j = 0; j < edits.count; j++)
            edits.items[j].text = RX_FILL(&work, "<%>", edits.items[j].text);
        cr_expect_str_eq(rx_edits_apply(&edits, old, &work.arena).data, cases[i][2]);
        rx_work_end(&work);
    }
}

Test(edit, merges_changes_beyond_the_most_edits)
{
    RxArena arena = {0};
    RxText old = rx_text("a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t");
    const char *new = "a;b;c;d;e;f;g;h;i;j;k;l;m;n;o;p;q;r;s;;t";
    RxEdits edits = rx_edits_between(old, rx_text(new));
    cr_expect_eq(edits.count, RX_MAX_EDITS);
    cr_expect_str_eq(rx_edits_apply(&edits, old, &arena).data, new);
    rx_arena_free(&arena);
}

/* Each pattern is two atoms, and the first is to lose what the second matches. */
Test(edit, narrows_a_class_in_the_users_words)
{
    static const char *const cases[][3] = {
        {"pcre2", "[^\"]\\\\", "[^\"\\\\]"},       {"pcre2", "\\w\\d", "[^\\W\\d]"},
        {"pcre2", "[\\w.-]\\.", "[\\w-]"},         {"pcre2", ".,", "[^,\\n]"},
        {"pcre2", "[\\s\\S]\\s", "\\S"},           {"pcre2", "[ab]b", "a"},
        {"python", "[a-z\u20ac]a", "[\u20acb-z]"}, {"javascript", ".,", "[^,\\n\\r\\u2028\\u2029]"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        RxWork work = rx_work_start(NULL);
        RxPattern *pattern =
            compiled(cases[i][1], (RxSetup){.flavor = rx_flavor_named(cases[i][0])});
        const RxTree *tree = rx_pattern_tree(pattern);
        const RxNode *atom = tree->root->child->child;
        cr_expect_str_eq(rx_spell_narrowed(&work, tree, atom, atom->next).data, cases[i][2]);
        rx_pattern_free(pattern);
        rx_work_end(&work);
    }
}

Test(edit, proposes_nothing_that_the_flavor_cannot_spell)
{
    RxPattern *pattern = compiled("a+", (RxSetup){.flavor = rx_flavor_named("javascript")});
    const RxTree *tree = rx_pattern_tree(pattern);
    cr_expect_eq(rx_making_possessive(tree, tree->root->child->child).count, 0);
    cr_expect_eq(rx_making_atomic(tree, tree->root->child->child).count, 0);
    rx_pattern_free(pattern);
}

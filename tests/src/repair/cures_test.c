#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/repair/cures/cures.h"
#include "src/repair/cures/sieve.h"
#include "tests/support/generator.h"

#define MOST_EXAMPLES 300

static struct {
    RxArena arena;
    Example examples[MOST_EXAMPLES];
    Expectation expectations[MOST_EXAMPLES];
    size_t count;
    Cures *cures;
} desk;

static void clear_desk(void)
{
    cures_free(desk.cures);
    rx_arena_free(&desk.arena);
    desk.cures = NULL;
    desk.count = 0;
}

TestSuite(cures, .timeout = 120, .fini = clear_desk);

static void add_example(RxText subject, const char *words)
{
    RxError error;
    Expectation *expectation = &desk.expectations[desk.count];
    cr_assert(expectation_read(rx_text(words), false, &desk.arena, expectation, &error), "%s",
              words);
    desk.examples[desk.count++] = (Example){memory_keep(&desk.arena, subject), {expectation, 1, 1}};
}

/* Each is +SUBJECT, -SUBJECT, or SUBJECT => EXPECTATION. */
static const Cures *cure(Question question, const char *const *examples)
{
    clear_desk();
    for (; *examples; examples++) {
        const char *text = *examples, *arrow = strstr(text, " => ");
        if (arrow)
            add_example((RxText){text, (size_t)(arrow - text)}, arrow + strlen(" => "));
        else
            add_example(rx_text(text + 1), text[0] == '+' ? "match" : "nomatch");
    }
    return desk.cures =
               cures_find(&(CureRequest){question, desk.examples, .example_count = desk.count});
}

static Question in(const char *flavor, const char *pattern)
{
    return (Question){rx_text(pattern), .setup.flavor = rx_flavor_named(flavor)};
}

static Question replacing(const char *flavor, const char *pattern, const char *template)
{
    Question question = in(flavor, pattern);
    question.replacement = rx_text(template);
    return question;
}

#define EXAMPLES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const Question *best(Question question, const char *const *examples)
{
    cr_assert_gt(cure(question, examples)->count, 0, "no cure for %s", question.pattern.data);
    return &desk.cures->items[0].question;
}

static void expect_best(const char *flavor, const char *pattern, const char *cured,
                        const char *const *examples)
{
    const char *found = best(in(flavor, pattern), examples)->pattern.data;
    cr_expect_str_eq(found, cured, "%s gave %s, not %s", pattern, found, cured);
}

Test(cures, are_what_a_person_would_write)
{
    expect_best("pcre2", "^[A-Z]+$", "^[A-Z0-9]+$", EXAMPLES("+AB5", "+CD", "-a"));
    expect_best("pcre2", "^\\w+@\\w+$", "^[\\w.]+@[\\w.]+$",
                EXAMPLES("+a.b@c", "+a@b.c", "-a b@c"));
    expect_best("pcre2", "^\\d+$", "^-?\\d+$", EXAMPLES("+-5", "+12", "-1-2"));
    expect_best("pcre2", "^cat|dog$", "^(?:cat|dog)$", EXAMPLES("-catfish", "+dog", "-hotdog"));
    expect_best("pcre2", "^\\d{5}-\\d{4}$", "^\\d{5}(-\\d{4})?$",
                EXAMPLES("+12345", "+12345-6789", "-12345-"));
    expect_best("pcre2", "<(\\w+)>.*</\\w+>", "<(\\w+)>.*</\\1>",
                EXAMPLES("-<a>x</b>", "+<a>x</a>"));
    expect_best("pcre2", "id: \\d+", "(?<=id: )\\d+", EXAMPLES("7 id: 30 => match 30"));
    expect_best("pcre2", ",", "\\s*,\\s*", EXAMPLES("a, b ,c => parts a b c"));
    expect_best("pcre2", "\\d+", "\\d+(?:\\.\\d+)?", EXAMPLES("1.5 or 3. => all 1.5 3"));
}

Test(cures, mend_a_slip_wherever_it_was_made)
{
    expect_best("python", "\\d+.\\d+.\\d+", "\\d+\\.\\d+\\.\\d+", EXAMPLES("+1.2.3", "-12345"));
    expect_best("python", "[\\d{2}]:[\\d{2}]", "[\\d]{2}:[\\d]{2}",
                EXAMPLES("at 12:45 => match 12:45"));
    expect_best("java", "c++", "c\\+\\+", EXAMPLES("+in c++", "-in c"));
    expect_best("javascript", "<a.*id=(.*)/>", "<a.*?id=(.*?)/>",
                EXAMPLES("<a x=/ id=1/ /><a id=2/> => capture 1 \"1/ \""));
}

Test(cures, hold_beyond_the_examples)
{
    expect_best("pcre2", "<p>.*</p>", "<p>.*?</p>", EXAMPLES("<p>a</p><p>b</p> => match <p>a</p>"));
    expect_best("pcre2", "t=(\\d+)", "t=(-?\\d+)", EXAMPLES("t=-5 => capture 1 -5"));
    expect_best("java", "^[^admin].*", "^(?!admin).*", EXAMPLES("+dave", "+bob", "-admin1"));
    expect_best("javascript", "^[^<>]", "^[^<>]+$", EXAMPLES("+abc", "-a<b"));
    expect_best("javascript", "[a-z]", "^[a-z]+$", EXAMPLES("+abc", "-a1"));
    expect_best("pcre2", "^[1-9]\\d*$", "^(0|[1-9]\\d*)$", EXAMPLES("+0", "+10", "-01"));
    expect_best("javascript", "^[a-z]+(-[a-z]+)?$", "^[a-z]+(-[a-z0-9]+)*$",
                EXAMPLES("+my-post-2", "+abc", "--a", "-a--b"));
    expect_best("python", "[.!?]", "(?<=[.!?])\\s+", EXAMPLES("Hi. Ok! So? => parts Hi. Ok! So?"));
}

Test(cures, let_in_several_symbols_at_once)
{
    expect_best("javascript", "^\\d{3}\\d{4}$", "^\\d{3}[ -]?\\d{4}$",
                EXAMPLES("+555 1234", "+555-1234", "+5551234"));
    expect_best("javascript", "^(?=.*\\d)\\w+$", "^(?=.*\\d)[\\w!@#]+$",
                EXAMPLES("+a1!", "+a@1#", "-abc"));
    expect_best("pcre2", "//\\w+\\.\\w+", "//[\\w.-]+\\.\\w+",
                EXAMPLES("see //www.my-site.org now => match //www.my-site.org"));
}

Test(cures, supply_the_text_after_a_row_of_lookaheads)
{
    expect_best("javascript", "^(?=.*\\d){4,}$", "^(?=.*\\d).{4,}$", EXAMPLES("+abc1", "-a1"));
    expect_best("javascript", "(?=.*\\d)^{4,}$", "(?=.*\\d)^.{4,}$", EXAMPLES("+abc1", "-a1"));
    expect_best("python", "^(?=.*\\d)$", "^(?=.*\\d).*$", EXAMPLES("+abc1", "-abc"));
}

Test(cures, spell_out_a_range_of_numbers_as_the_examples_have_them)
{
    expect_best("pcre2", "^[0-59]$", "^[0-5][0-9]$", EXAMPLES("+05", "+30", "-60"));
    expect_best("pcre2", "^[1-12]$", "^(?:1[0-2]|0[1-9])$", EXAMPLES("+01", "+12", "-13"));
    expect_best("pcre2", "^[0-100]$", "^(?:100|[1-9]?[0-9])$", EXAMPLES("+7", "+100", "-101"));
}

Test(cures, keep_a_whole_call_that_suits_some_example)
{
    Question whole = in("java", "\\d+");
    whole.setup.options = RX_ANCHORED | RX_ENDANCHORED;
    cr_expect_eq(best(whole, EXAMPLES("+12", "+3.14", "-abc"))->setup.options, whole.setup.options);
    cr_expect_eq(best(whole, EXAMPLES("+no 12 here", "-abc"))->setup.options, 0);
}

Test(cures, take_a_class_of_strings_as_one_item)
{
    Question strings = in("javascript", "[\\q{ab|c}]+");
    strings.setup.options = RX_UNICODE_SETS;
    cr_expect_str_eq(best(strings, EXAMPLES("abc cab => match cab"))->pattern.data,
                     "[\\q{ab|c}]+$");
}

Test(cures, combine_several_changes)
{
    expect_best("pcre2", "^$\\d+\\.\\d$", "^\\$\\d+\\.\\d+$",
                EXAMPLES("+$12.50", "+$7.5", "-12.5"));
    cr_expect_eq(desk.cures->items[0].mend_count, 2);
    cr_expect_eq(desk.cures->items[0].mends[1].origin.start, 7);
}

Test(cures, are_spelt_in_the_users_flavor)
{
    expect_best("pcre2", "^\\d+$", "^\\d+\\z", EXAMPLES("-12\n", "+12"));
    expect_best("python", "^\\d+$", "^\\d+\\Z", EXAMPLES("-12\n", "+12"));
    expect_best("javascript", "\\Aabc\\Z", "^abc$", EXAMPLES("+abc", "-xabc"));
    expect_best("javascript", "\\d+(?!px)", "\\d+(?!\\d|px)", EXAMPLES("10px 20em => match 20"));
}

Test(cures, mend_a_pattern_that_does_not_compile)
{
    expect_best("perl", "^(\\d+", "^(\\d+)", EXAMPLES("+12", "-a"));
    expect_best("python", "(?<n>a)\\k<n>", "(?P<n>a)(?P=n)", EXAMPLES("+aa", "-ab"));
    expect_best("python", "a(?i)b", "(?i)ab", EXAMPLES("+aB"));
    expect_best("python", "(?<!a|bc)x", "(?<!a)(?<!bc)x", EXAMPLES("+cx", "-bcx", "-ax"));
    expect_best("javascript", "**a:** .*", "\\*\\*a:\\*\\* .*", EXAMPLES("+**a:** b", "-a: b"));
    expect_best("java", "\\", "\\\\", EXAMPLES("+a\\b", "-ab"));
    expect_best("pcre2", "[z-a]+(", "[a-z]+\\(", EXAMPLES("+f(x)", "-f"));
}

Test(cures, mend_the_options_and_the_call)
{
    cr_expect_eq(best(in("javascript", "^\\p{L}+$"), EXAMPLES("+Zoë", "-R2"))->setup.options,
                 RX_UNICODE);
    Question prefix = in("python", "\\d{5}");
    prefix.setup.options = RX_ANCHORED;
    cr_expect_eq(best(prefix, EXAMPLES("-123456", "+12345"))->setup.options,
                 RX_ANCHORED | RX_ENDANCHORED);
    prefix.setup.options |= RX_ENDANCHORED;
    const Cures *cures = cure(prefix, EXAMPLES("+zip 12345"));
    for (size_t i = 0; i < cures->count; i++)
        cr_expect_neq(cures->items[i].question.setup.options, RX_ENDANCHORED,
                      "Python has no such call");
    cr_expect(best(replacing("javascript", "a", "b"), EXAMPLES("aa => result bb"))->search.all);
}

static void expect_template(const char *flavor, const char *template, const char *example,
                            const char *cured)
{
    const Question *found = best(replacing(flavor, "(\\w)-(\\w)", template), EXAMPLES(example));
    cr_expect_str_eq(found->replacement.data, cured, "%s gave %s", template,
                     found->replacement.data);
}

Test(cures, mend_the_template)
{
    expect_template("python", "$2$1", "a-b => result ba", "\\2\\1");
    expect_template("javascript", "\\2", "a-b => result b", "$2");
    expect_template("pcre2", "$10", "a-b => result a0", "${1}0");
    expect_template("java", "$", "a-b => result $", "\\$");
    expect_template("pcre2", "$1 $2", "a-b => result \"b, a\"", "$2, $1");
}

Test(cures, never_take_everything_or_cut_a_character)
{
    const Cures *cures = cure(in("pcre2", "^\\d$"), EXAMPLES("+a", "+!", "+ "));
    for (size_t i = 0; i < cures->count; i++) {
        Outcome outcome =
            outcome_find(&cures->items[i].question, rx_text("\"q' (7),.;:-_/<Z>[@]=&"));
        cr_expect_neq(outcome.status, RX_OK, "%s", cures->items[i].question.pattern.data);
        outcome_free(&outcome);
    }
    cures = cure(in("pcre2", "^[aé°]+$"), EXAMPLES("-©", "+aé"));
    cr_expect_eq(cures->items[0].question.setup.options, RX_UTF);
    for (size_t i = 0; i < cures->count; i++) {
        RxText pattern = cures->items[i].question.pattern;
        cr_expect_eq(rx_utf8_valid_length(pattern), pattern.length);
    }
}

Test(cures, say_when_they_are_slower)
{
    const Cures *cures = cure(in("javascript", "\\dx"), EXAMPLES("12x => match 12x"));
    cr_assert_str_eq(cures->items[0].question.pattern.data, "\\d+x");
    cr_expect(cures->items[0].is_slower);
    cures = cure(in("javascript", "^\\dx"), EXAMPLES("12x => match 12x"));
    cr_assert_str_eq(cures->items[0].question.pattern.data, "^\\d+x");
    cr_expect_not(cures->items[0].is_slower);
}

static bool matches(const Question *question, RxText subject)
{
    Outcome outcome = outcome_find(question, subject);
    outcome_free(&outcome);
    return outcome.status == RX_OK;
}

/* Every text of a and b up to that length, labelled by the model. */
static void add_examples_of(const Question *model, unsigned longest)
{
    for (unsigned number = 1; number < 2U << longest; number++) {
        char text[16];
        size_t length = 0;
        for (unsigned rest = number; rest > 1; rest /= 2)
            text[length++] = "ab"[rest % 2];
        RxText subject = {text, length};
        add_example(subject, matches(model, subject) ? "match" : "nomatch");
    }
}

Test(cures, satisfy_more_examples_than_steer_the_search)
{
    Question model = in("pcre2", "^(a|baa)*$");
    add_examples_of(&model, 7);
    desk.cures = cures_find(
        &(CureRequest){in("pcre2", "^a*(baa)*$"), desk.examples, .example_count = desk.count});
    cr_assert_gt(desk.cures->count, 0);
    for (size_t i = 0; i < desk.cures->count; i++)
        for (size_t j = 0; j < desk.count; j++)
            cr_expect_eq(matches(&desk.cures->items[i].question, desk.examples[j].subject),
                         desk.expectations[j].kind == EXPECT_MATCH);
}

Test(cures, give_the_nearest_miss_when_the_work_runs_out)
{
    Question model = in("pcre2", "^(a(ba*b)*a|b(ab)*bb)*$");
    add_examples_of(&model, 5);
    desk.cures = cures_find(
        &(CureRequest){in("pcre2", "^[ab]+$"), desk.examples, desk.count, .work = 1000000});
    cr_expect_eq(desk.cures->count, 0);
    cr_assert_gt(desk.cures->nearest.mend_count, 0);
    size_t failures = 0;
    for (size_t i = 0; i < desk.count; i++)
        failures += matches(&desk.cures->nearest.question, desk.examples[i].subject) !=
                    (desk.expectations[i].kind == EXPECT_MATCH);
    cr_expect(failures == desk.cures->nearest.failures && failures < desk.cures->failures);
}

static bool say_stop(uint64_t executed, void *data)
{
    (void)executed;
    ++*(int *)data;
    return false;
}

Test(cures, stop_at_the_first_refused_poll)
{
    int polls = 0;
    Question model = in("pcre2", "^(a(ba*b)*a|b(ab)*bb)*$"), question = in("pcre2", "^[ab]+$");
    question.search = (RxSearch){.poll = say_stop, .poll_data = &polls};
    add_examples_of(&model, 5);
    desk.cures = cures_find(&(CureRequest){question, desk.examples, .example_count = desk.count});
    cr_expect(desk.cures->stopped);
    cr_expect_eq(polls, 1);
}

Test(cures, the_sieve_agrees_with_the_engine)
{
    static const char *const items[] = {"a", "b*", "[ab]", ".+?", "(a|bb)*", "(a?b){2,3}",
                                        "^", "$",  "\\b",  "|",   "(ab*|)+"};
    Question model = in("pcre2", "^a+b?");
    add_examples_of(&model, 5);
    RxWork work = rx_work_start(NULL);
    const Sieve *sieve = sieve_new(&work, desk.examples, desk.count);
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        Buffer text = {0};
        for (int i = 0; i < 4; i++)
            buffer_add_string(&text, items[random_below(&random, RX_COUNT_OF(items))]);
        Question question = in("pcre2", buffer_string(&text));
        question.setup.options = (round & 1 ? RX_ANCHORED : 0) | (round & 2 ? RX_ENDANCHORED : 0);
        RxTree *tree = rx_parse(question.pattern, &question.setup, &(RxError){0});
        Sifting sifting, truth = {0};
        cr_assert(sieve_sift(&work, sieve, tree, &sifting), "%s", text.data);
        for (size_t i = 0; i < desk.count; i++) {
            bool is_wanted = desk.expectations[i].kind == EXPECT_MATCH;
            if (matches(&question, desk.examples[i].subject) != is_wanted)
                ++*(is_wanted ? &truth.missed : &truth.let_in);
        }
        cr_expect(sifting.missed == truth.missed && sifting.let_in == truth.let_in, "%s",
                  text.data);
        rx_tree_free(tree);
        buffer_free(&text);
    }
    rx_work_end(&work);
}

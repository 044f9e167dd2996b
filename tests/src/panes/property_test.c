/* What must hold for every view, and for every answer of `why`, on random patterns. */
#include "src/debugger/item.h"
#include "src/features/why/wording.h"
#include "tests/support/drawing.h"
#include "tests/support/generator.h"

TestSuite(any_pattern, .timeout = 120, .init = session_start, .fini = drawing_finish);

static void load_random(Random *random, char *description, size_t size)
{
    GeneratedCase generated = generate_case(random, GENERATE_EVERYTHING);
    Settings settings = settings_default();
    settings.flavor =
        rx_flavor_at(random_below(random, 2) ? 0 : random_below(random, RX_FLAVOR_COUNT));
    settings.options = generated.options;
    settings.newline = generated.newline;
    settings.offset = generated.offset;
    settings.all = random_below(random, 2);
    settings.optimize = random_below(random, 4) == 0;
    settings.detail = random_below(random, 4) ? DETAIL_FINE : DETAIL_COARSE;
    settings.max_steps = 20000;
    debugger_set_settings(session.debugger, &settings);
    load(generated.pattern, generated.subject, 1 + random_below(random, 30));
    describe_case(&generated, rx_flavor_name(settings.flavor), description, size);
}

/* The rule that the drawing breaks, or NULL. */
static const char *broken_rule(size_t height)
{
    if (height > 0 && page_line_count(&drawing) > height)
        return "too tall";
    for (size_t i = 0; i < page_line_count(&drawing); i++) {
        if (page_line_width(&drawing, i) > drawing.width)
            return "too wide";
    }
    RxText text = buffer_text(&drawing.text);
    for (size_t i = 0; i < text.length; i++) {
        if ((unsigned char)text.data[i] < ' ')
            return "a control character";
    }
    if (rx_utf8_valid_length(text) < text.length || (drawing.ascii && !text_is_ascii(text)))
        return "the wrong encoding";
    return page_column(&drawing) > 0 ? "an unfinished line" : NULL;
}

Test(any_pattern, every_view_stays_inside_its_window)
{
    View *const views[] = {view_pattern,  view_subject,  view_steps,    view_tree,
                           view_timeline, view_where,    view_captures, view_choices,
                           view_heat,     view_scope,    view_bytecode, view_explain,
                           view_diagram,  view_subjects, view_error,    view_profile};
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    for (uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 150); count > 0; count--) {
        char description[1024];
        load_random(&random, description, sizeof description);
        for (size_t i = 0; i < RX_COUNT_OF(views); i++) {
            Window window = {random_below(&random, 9), (int64_t)random_below(&random, 7) - 3,
                             .editing = random_below(&random, 4) == 0,
                             .cursor = random_below(&random, 20)};
            drawing.ascii = random_below(&random, 2);
            const char *text = draw(views[i], 24 + random_below(&random, 60), window);
            const char *rule = broken_rule(window.height);
            if (rule)
                cr_assert_fail("view %zu: %s\n%s\n%s", i, rule, description, text);
        }
    }
}

/* The outcome that the user gets by making the change in a debugger. */
static RxStatus outcome_of(const Why *why, size_t number)
{
    Debugger *copy = debugger_copy(session.debugger);
    why_take(why, number, copy);
    Settings settings = copy->settings;
    settings.all = false;
    settings.max_steps = RX_DEFAULT_MAX_STEPS;
    debugger_set_settings(copy, &settings);
    RxStatus status = debugger_record(copy, RX_TO_THE_END);
    debugger_free(copy);
    return status;
}

Test(any_pattern, every_change_that_why_offers_does_what_it_says)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    size_t offered = 0;
    for (uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 150); count > 0; count--) {
        char description[1024];
        load_random(&random, description, sizeof description);
        Why *why = why_new(session.debugger);
        page_clear(&drawing);
        drawing.width = 60;
        why_draw(&drawing, why, READER_IN_SHELL);
        cr_assert_null(broken_rule(0), "%s", description);
        for (size_t i = 0, number = 1; i < why->findings.count; i++) {
            const Finding *finding = &why->findings.items[i];
            for (size_t j = 0; j < finding->offer_count; j++, offered++)
                cr_assert_eq(outcome_of(why, number++), finding->offers[j].outcome.status, "%s\n%s",
                             description, finding->offers[j].question.pattern.data);
        }
        why_free(why);
    }
    cr_expect_gt(offered, 0);
}

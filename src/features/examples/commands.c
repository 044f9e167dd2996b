#include "engine/base/text.h"
#include "src/command/command.h"
#include "src/features/examples/gallery.h"
#include "src/page/prose.h"
#include "src/page/values.h"

#define USUAL_COUNT 8
/* A longer subject has its remark on the next line. */
#define SUBJECT_COLUMN 32

static size_t width_of(const Page *page, RxText subject)
{
    Page measured = page_like(page, 0);
    page_add_quoted(&measured, subject, PAGE_UNLIMITED);
    size_t width = page_column(&measured);
    page_free(&measured);
    return width;
}

static void draw_list(Page *page, const Gallery *gallery, const Specimens *list)
{
    const size_t indent = 2, gap = 2;
    size_t column = indent + gap;
    for (size_t i = 0; i < list->count; i++) {
        size_t width = width_of(page, list->items[i].subject);
        column = width <= SUBJECT_COLUMN ? RX_MAX(column, indent + width + gap) : column;
    }
    for (size_t i = 0; i < list->count; i++) {
        page_pad(page, indent);
        page_add_quoted(page, list->items[i].subject, PAGE_UNLIMITED);
        Page remark = page_like(page, 0);
        specimen_describe(&remark, &gallery->bench, &list->items[i]);
        page_end_line(&remark);
        if (page_line_width(&remark, 0) > 0) {
            if (page_column(page) + gap > column)
                page_end_wrapped(page, indent);
            page_pad(page, column);
            page_add_line(page, &remark, 0);
        }
        page_end_wrapped(page, column);
        page_free(&remark);
    }
}

static void draw(Page *page, const Gallery *gallery)
{
    if (gallery->matching.count > 0)
        page_paragraph(page, ROLE_GOOD, "These match:");
    else
        page_paragraph(page, ROLE_WARNING,
                       "No subject that matches was found. Perhaps there is none; if you know one, "
                       "give it as the subject.");
    draw_list(page, gallery, &gallery->matching);
    if (gallery->near_misses.count + gallery->matching.count == 0)
        return;
    page_gap(page);
    if (gallery->near_misses.count > 0)
        page_paragraph(page, ROLE_BAD, "These do not:");
    else
        page_paragraph(page, ROLE_WARNING,
                       "No near miss was found: every subject that was tried matches.");
    draw_list(page, gallery, &gallery->near_misses);
}

/* A subject that is not UTF-8 cannot be a string, so it is only among the details. */
static void set_list(json_t *answer, json_t *details, const char *key, const Gallery *gallery,
                     const Specimens *list)
{
    json_t *subjects = json_array();
    for (size_t i = 0; i < list->count; i++) {
        const Specimen *specimen = &list->items[i];
        Page remark = {0};
        specimen_describe(&remark, &gallery->bench, specimen);
        json_t *detail = json_object();
        value_set_bytes(detail, "subject", specimen->subject);
        json_object_set_new(detail, "match", value_span(specimen->match));
        json_object_set_new(detail, "text", prose_take(&remark));
        if (json_object_get(detail, "subject"))
            json_array_append(subjects, json_object_get(detail, "subject"));
        json_array_append_new(details, detail);
    }
    json_object_set_new(answer, key, subjects);
}

static Status run_examples(Call *call)
{
    Debugger *debugger = call->debugger;
    uint64_t count = call_number(call, FLAG_COUNT, USUAL_COUNT);
    RxText hint = debugger->has_subject ? debugger_subject(debugger) : (RxText){0};
    Gallery gallery = gallery_make(debugger_question(call->debugger), debugger->pattern, hint,
                                   count > 0 ? (size_t)RX_MIN(count, SIZE_MAX) : SIZE_MAX);
    if (call->answer) {
        json_t *details = json_array();
        set_list(call->answer, details, "matching", &gallery, &gallery.matching);
        set_list(call->answer, details, "near_misses", &gallery, &gallery.near_misses);
        json_object_set_new(call->answer, "details", details);
    } else {
        draw(call->out, &gallery);
    }
    Status status = gallery.stopped ? STATUS_LIMIT : gallery.matching.count ? STATUS_OK : STATUS_NO;
    gallery_free(&gallery);
    return status;
}

const Command examples_commands[] = {
    {.name = "examples",
     .since = RELEASE_0_2,
     .summary = "list subjects that the pattern matches, and near misses",
     .help =
         "The surprising ones come first, each with its reason, and the matcher has confirmed "
         "every one. There are up to 8 of each kind unless --count says otherwise. A subject, if "
         "there is one, is varied too. The exit status is 1 if no match was found.",
     .places = IN_ALL,
     .needs = NEEDS_PATTERN,
     .flags = FLAGS(FLAG_COUNT),
     .text = run_examples,
     .json = run_examples},
    {0},
};

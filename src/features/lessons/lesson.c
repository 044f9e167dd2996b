#include "src/features/lessons/lesson.h"

#include "src/base/memory.h"
#include "src/base/suggest.h"
#include "src/features/lessons/html.h"
#include "src/features/lessons/markdown.h"

#define MAX_TITLE 200

/* Whether the node is a block of ours. A near miss is a problem, since the exercise would
 * otherwise be shown as a listing, model answer and all. */
static bool read_block_kind(cmark_node *node, FieldReader *reader, BlockKind *kind)
{
    if (cmark_node_get_type(node) != CMARK_NODE_CODE_BLOCK || !*cmark_node_get_fence_info(node))
        return false;
    const char *info = cmark_node_get_fence_info(node);
    Suggestion suggestion = {.word = {info, strcspn(info, " \t")}};
    reader->line = (size_t)cmark_node_get_start_line(node);
    for (*kind = 0; *kind < BLOCK_KIND_COUNT; ++*kind) {
        if (word_is(suggestion.word, block_kind_names[*kind]))
            return true;
        suggestion_offer(&suggestion, block_kind_names[*kind]);
    }
    return suggestion.best &&
           fields_fail_unknown(reader, "kind of block", suggestion.word, suggestion.best);
}

static bool check_fences(cmark_node *document, FieldReader *reader)
{
    cmark_iter *walk = cmark_iter_new(document);
    size_t count = 0;
    while (reader->problem->length == 0 && cmark_iter_next(walk) != CMARK_EVENT_DONE) {
        cmark_node *node = cmark_iter_get_node(walk);
        BlockKind kind;
        if (!read_block_kind(node, reader, &kind))
            continue;
        if (cmark_node_parent(node) != document)
            fields_fail(reader, "this %s block must not be inside a list or a quotation",
                        block_kind_names[kind]);
        else if (++count > LESSON_MAX_BLOCKS)
            fields_fail(reader, "the limit for a lesson is %d blocks", LESSON_MAX_BLOCKS);
    }
    cmark_iter_free(walk);
    return reader->problem->length == 0;
}

static LessonPage *start_page(Lesson *lesson, cmark_node *first)
{
    if (lesson->pages.count > 0)
        lesson->pages.items[lesson->pages.count - 1].end = first;
    PUSH(&lesson->pages, (LessonPage){.first = first});
    return &lesson->pages.items[lesson->pages.count - 1];
}

static bool add_block(Lesson *lesson, LessonPage *page, BlockKind kind, FieldReader *reader)
{
    Block *block = page->block = memory_alloc(1, sizeof *block);
    *block = (Block){.kind = kind, .line = reader->line};
    reader->rest = rx_text(cmark_node_get_literal(page->fence));
    if (!block_parse(block, reader, &lesson->arena))
        return false;
    if (kind == BLOCK_DEMO)
        return true;
    size_t other = lesson_find_question(lesson, block->id);
    reader->line = block->line;
    if (other != SIZE_MAX)
        return fields_fail(reader, "the id \"%s\" is already used by the block at line %zu",
                           block->id.data, lesson->questions.items[other]->line);
    PUSH(&lesson->questions, block); /* NOLINT(bugprone-sizeof-expression): it holds pointers */
    return true;
}

/* A page starts at each heading of level 1 or 2, and after a block that another follows. */
static bool cut_into_pages(Lesson *lesson, cmark_node *title, FieldReader *reader)
{
    LessonPage *page = start_page(lesson, cmark_node_first_child(lesson->document));
    for (cmark_node *node = cmark_node_next(title); node; node = cmark_node_next(node)) {
        int level = cmark_node_get_heading_level(node);
        if (level == 1 || level == 2)
            page = start_page(lesson, node);
        BlockKind kind;
        if (!read_block_kind(node, reader, &kind))
            continue;
        if (page->fence)
            page = start_page(lesson, cmark_node_next(page->fence));
        page->fence = node;
        if (!add_block(lesson, page, kind, reader))
            return false;
    }
    return true;
}

static bool read_document(Lesson *lesson, FieldReader *reader)
{
    cmark_node *title = cmark_node_first_child(lesson->document);
    while (cmark_node_get_type(title) == CMARK_NODE_HTML_BLOCK)
        title = cmark_node_next(title);
    if (title)
        reader->line = (size_t)cmark_node_get_start_line(title);
    bool is_title = cmark_node_get_heading_level(title) == 1;
    lesson->title = markdown_plain_text(is_title ? title : NULL);
    if (lesson->title[0] == '\0')
        return fields_fail(reader, "a lesson starts with its title, as in \"# Anchors\"");
    if (strlen(lesson->title) > MAX_TITLE)
        return fields_fail(reader, "the limit for a title is %d bytes", MAX_TITLE);
    cmark_node *next = cmark_node_next(title);
    lesson->summary =
        markdown_plain_text(cmark_node_get_type(next) == CMARK_NODE_PARAGRAPH ? next : NULL);
    if (!check_fences(lesson->document, reader))
        return false;
    html_convert(lesson->document);
    return cut_into_pages(lesson, title, reader);
}

static Lesson *parse_body(const char *file, RxText text, Buffer *problem)
{
    FieldReader reader = {.file = file, .rest = text, .problem = problem};
    if (!fields_read_header(&reader, "<!-- rxdbg lesson ", LESSON_VERSION, " -->"))
        return NULL;
    /* Some Markdown takes cmark quadratic time. */
    if (text.length > LESSON_MAX_SIZE) {
        fields_fail(&reader, "the limit for a lesson is %d KiB", LESSON_MAX_SIZE >> 10);
        return NULL;
    }
    Lesson *lesson = memory_alloc(1, sizeof *lesson);
    lesson->file = memory_copy_string(file);
    lesson->document = document_parse(file, text, &lesson->losses);
    if (read_document(lesson, &reader))
        return lesson;
    lesson_free(lesson);
    return NULL;
}

Lesson *lesson_parse(const char *file, RxText text, Buffer *problem)
{
    Buffer body = {0};
    document_strip_front_matter(text, &body);
    Lesson *lesson = parse_body(file, buffer_text(&body), problem);
    buffer_free(&body);
    return lesson;
}

Lesson *lesson_load(const char *file, InputFormat format, Buffer *problem)
{
    Buffer text = {0};
    RxError error;
    Lesson *lesson = NULL;
    if (input_read_file(file, INPUT_DOCUMENT, format, &text, &error))
        lesson = lesson_parse(input_name(file), buffer_text(&text), problem);
    else
        buffer_add_string(problem, error.message);
    buffer_free(&text);
    return lesson;
}

void lesson_free(Lesson *lesson)
{
    if (!lesson)
        return;
    for (size_t i = 0; i < lesson->pages.count; i++) {
        Block *block = lesson->pages.items[i].block;
        if (block)
            block_free(block);
        free(block);
    }
    free(lesson->pages.items);
    free(lesson->questions.items);
    faults_free(&lesson->losses);
    free(lesson->file);
    free(lesson->title);
    free(lesson->summary);
    cmark_node_free(lesson->document);
    rx_arena_free(&lesson->arena);
    free(lesson);
}

size_t lesson_find_question(const Lesson *lesson, RxText id)
{
    for (size_t i = 0; i < lesson->questions.count; i++) {
        if (word_is(id, lesson->questions.items[i]->id.data))
            return i;
    }
    return SIZE_MAX;
}

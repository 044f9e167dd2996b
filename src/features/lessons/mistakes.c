#include "src/features/lessons/mistakes.h"

#include "src/base/memory.h"

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_kinds(const Mark *a, const Mark *b)
{
    if (a->question != b->question)
        return compare_sizes(a->question, b->question);
    return strcmp(a->pointer.kind ? a->pointer.kind : "", b->pointer.kind ? b->pointer.kind : "");
}

static int compare_marks(const void *a, const void *b)
{
    const Mark *first = *(const Mark *const *)a, *second = *(const Mark *const *)b;
    int order = compare_kinds(first, second);
    if (order == 0)
        order = compare_sizes(second->learners, first->learners);
    return order != 0 ? order : first < second ? -1 : 1;
}

static int compare_mistakes(const void *a, const void *b)
{
    const Mistake *first = a, *second = b;
    int order = compare_sizes(first->marks[0]->question, second->marks[0]->question);
    if (order == 0)
        order = compare_sizes(!first->marks[0]->pointer.kind, !second->marks[0]->pointer.kind);
    if (order == 0)
        order = compare_sizes(second->learners, first->learners);
    return order != 0 ? order : compare_kinds(first->marks[0], second->marks[0]);
}

Mistakes mistakes_of(const Grading *grading)
{
    const Mark **marks = memory_alloc(grading->marks.count + 1, sizeof(const Mark *));
    size_t count = 0;
    for (size_t i = 0; i < grading->marks.count; i++) {
        if (grading->marks.items[i].verdict.kind != VERDICT_RIGHT)
            marks[count++] = &grading->marks.items[i];
    }
    qsort(marks, count, sizeof(const Mark *), compare_marks);
    Mistakes mistakes = {memory_alloc(count + 1, sizeof(Mistake)), .marks = marks};
    for (size_t start = 0, end = 0; start < count; start = end) {
        size_t learners = 0, question = marks[start]->question;
        while (end < count && compare_kinds(marks[start], marks[end]) == 0)
            learners += marks[end++]->learners;
        bool is_alone = (start == 0 || marks[start - 1]->question != question) &&
                        (end == count || marks[end]->question != question);
        mistakes.items[mistakes.count++] =
            (Mistake){marks + start, end - start, learners, is_alone};
    }
    qsort(mistakes.items, mistakes.count, sizeof(Mistake), compare_mistakes);
    return mistakes;
}

void mistakes_free(Mistakes *mistakes)
{
    free(mistakes->items);
    free(mistakes->marks);
}

#include "src/features/scan/reading.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/features/scan/suppression.h"

#define FIRST_LINE_LENGTH 200

static bool has_extension(const char *path)
{
    const char *slash = strrchr(path, '/');
    return strchr(slash ? slash + 1 : path, '.') != NULL;
}

bool reading_is_worthwhile(const char *path)
{
    return !has_extension(path) || source_language_of_file(path, rx_text("")) != SOURCE_NONE;
}

void reading_remark(ScanFile *file, SourcePlace place, const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    PUSH(&file->remarks,
         (Omission){place, .message = memory_keep(&file->arena, buffer_text(&message)).data});
    buffer_free(&message);
}

static SourceLanguage language_of_path(const char *path)
{
    SourceLanguage language = source_language_of_file(path, rx_text(""));
    if (language != SOURCE_NONE)
        return language;
    Buffer start = {0};
    source_file_peek(path, FIRST_LINE_LENGTH, &start);
    language = source_language_of_file(path, buffer_text(&start));
    buffer_free(&start);
    return language;
}

static bool load(ScanFile *file, const char *encoding)
{
    file->language = language_of_path(file->path);
    if (file->language == SOURCE_NONE) {
        if (file->is_named)
            reading_remark(file, (SourcePlace){0},
                           "not scanned: it is not JavaScript, TypeScript, Python, Java, PHP or "
                           "Perl by its name or its #! line");
        return false;
    }
    bool reads_bytes = file->language == SOURCE_PHP || file->language == SOURCE_PERL;
    RxError error;
    if (source_file_load(&file->source, file->path, &error) &&
        source_file_decode(&file->source, encoding, reads_bytes, &error))
        return true;
    reading_remark(file, (SourcePlace){0}, "not scanned: %s", error.message);
    return false;
}

static void add_entry(ScanFile *file, const SourceUse *use)
{
    SourcePlace place = places_find(&file->places, use->span.start);
    PUSH(&file->entries, (Entry){file, use->span, place, .use = use});
    if (file->source.is_guessed && !text_is_ascii(use->pattern))
        reading_remark(file, place,
                       "the file is not UTF-8, so this pattern was read as Latin-1; --encoding "
                       "names another");
}

static void add_skip(ScanFile *file, const SourceSkip *skip)
{
    SourcePlace place = places_find(&file->places, skip->span.start);
    if (skip->is_fault)
        PUSH(&file->entries, (Entry){file, skip->span, place, .fault = skip});
    else
        PUSH(&file->skipped,
             (Omission){place, memory_keep(&file->arena, rx_text(skip->reason)).data,
                        memory_keep(&file->arena, rx_text(skip->message)).data});
}

static void add_in_order(ScanFile *file)
{
    const SourceUses *found = &file->found;
    for (size_t use = 0, skip = 0; use < found->uses.count || skip < found->skips.count;)
        if (skip == found->skips.count ||
            (use < found->uses.count &&
             found->uses.items[use].span.start <= found->skips.items[skip].span.start))
            add_entry(file, &found->uses.items[use++]);
        else
            add_skip(file, &found->skips.items[skip++]);
}

void reading_run(ScanFile *file, const char *encoding)
{
    file->is_read = load(file, encoding);
    SourceUses *found = &file->found;
    if (file->is_read)
        source_find_uses(file->language, file->path, file->source.text, found);
    if (found->uses.count > 0 || found->skips.count > 0)
        file->places = places_of(file->source.text);
    add_in_order(file);
    if (file->entries.count > 0)
        suppression_read(file);
    else
        reading_drop_text(file);
}

void reading_drop_text(ScanFile *file)
{
    for (size_t i = 0; i < file->entries.count; i++)
        file->entries.items[i].use = NULL; /* none has a fault, or the file would be kept */
    source_uses_free(&file->found);
    places_free(&file->places);
    source_file_free(&file->source);
    file->found = (SourceUses){0};
    file->source = (SourceFile){0};
}
